"""One face of a member, the forces on it, and the checks of a layer of bars there."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from quakewall.concrete.bars import Mesh
from quakewall.concrete.code import ConcreteCode, Exposure, Member
from quakewall.concrete.limits import least_cover
from quakewall.concrete.strip import Ratio, Strip
from quakewall.core.working import Sheet

Limit = Literal[
    "flexure",
    "shear",
    "cracking",
    "anchorage",
    "ductility",
    "tension steel",
    "face steel",
    "most steel",
    "spacing",
    "gap",
    "cover",
    "fit",
    "tension",  # the last three are of plain concrete
    "compression",
    "plain shear",
]
SERVICE = "service"
PASSES = 1 + 1e-9
_EXTREME = ("seismic", "impact")
_WELL_USED = 0.5  # of the moment strength; below it, ductility is checked at the peak only
_NOISE = 1e-3  # of a member's largest moment


class Term(NamedTuple):
    """One load's factor, and its factored shear and moment at a section."""

    name: str
    factor: float
    shear: float
    moment: float


class Action(NamedTuple):
    """The forces of one combination at one section, in kN and m.

    ``axial`` is positive in compression. ``place`` is the depth of a wall's section, or the
    distance of a footing's from the stem. ``projection`` is the length of a footing beyond the
    stem. ``terms`` lists the loads that add up to the forces.
    """

    part: str
    situation: str
    combination: str
    moment: float
    shear: float
    axial: float
    thickness: float
    place: float
    kh: float = 0.0
    kv: float = 0.0
    projection: float = 0.0
    terms: Callable[[], Iterable[Term]] = tuple


class End(NamedTuple):
    """Where the bars of a ``part`` must be anchored within ``room`` metres.

    Bars that are ``embedded`` end deep in another member, whose thickness gives the room. Any other
    end needs no anchorage if the concrete alone carries the moment. ``inner`` marks the end of a
    footing's bars that lies beyond the stem, seen from that part. ``leg`` is the room past a bend,
    which counts where the code measures an anchorage along the bar.
    """

    part: str
    room: float
    embedded: bool = False
    inner: bool = False
    leg: float = 0.0


@dataclass(frozen=True, eq=False)
class Face:
    """A face that takes one layer of bars. Lengths are in metres.

    ``actions`` are those that put it in tension, with a positive moment. ``taken`` is the part of
    the thickness that the other layers and their cover fill. ``top`` marks the top of a pour.
    """

    part: str
    name: str
    cover: float
    exposure: Exposure
    member: Member
    thinnest: float
    thickest: float
    taken: float = 0.0
    actions: tuple[Action, ...] = ()
    ends: tuple[End, ...] = ()
    top: bool = False

    @cached_property
    def peak(self) -> Action | None:
        """The factored action with the largest moment."""
        factored = (action for action in self.actions if action.situation != SERVICE)
        return max(factored, key=lambda action: action.moment, default=None)


class Result(NamedTuple):
    """One limit state of a layer, in the code's units. ``rule`` is the key that sets its limit."""

    limit: Limit
    ratio: Ratio
    strip: Strip
    action: Action | None = None
    rule: str = ""
    end: End | None = None


class Anchorage(NamedTuple):
    """The check of one end, whether it is bent, and the mandrel in m if it is no standard hook."""

    result: Result
    hooked: bool
    mandrel: float | None


def in_tension(actions: Sequence[Action], sign: int) -> tuple[Action, ...]:
    """Return the actions that stretch one face, without those that others there exceed.

    ``sign`` is 1 for the face that a positive moment stretches, and −1 for the other.
    """
    noise = _NOISE * max((abs(action.moment) for action in actions), default=0.0)
    groups: dict[tuple[str, str, float], list[Action]] = {}
    mine = [action for action in actions if sign * action.moment > 0]
    if all(sign * action.moment <= max(noise, 1e-9) for action in mine):
        return ()
    for action in sorted(mine, key=lambda action: -sign * action.moment):
        kept = groups.setdefault((action.part, action.situation, round(action.thickness, 6)), [])
        shear = abs(action.shear)
        if not any(o.shear >= shear and _as_bad(o.axial, action.axial) for o in kept):
            kept.append(action._replace(moment=sign * action.moment, shear=shear))
    kept = [action for group in groups.values() for action in group]
    return tuple(sorted(kept, key=lambda action: -action.moment))


def _as_bad(first: float, second: float) -> bool:
    """Return whether one action is at least as severe as another.

    Compression raises strength and lowers ductility, so the axial forces must nearly match.
    """
    return first <= second <= first + 0.02 * abs(first)


def for_action(code: ConcreteCode, action: Action) -> ConcreteCode:
    """Return the code with the strengths of an action's situation."""
    return code.in_extreme_event if action.situation in _EXTREME else code


def action_results(code: ConcreteCode, face: Face, mesh: Mesh, action: Action) -> Iterator[Result]:
    """Yield the limit states of a layer under one action."""
    strip = code.strip(action.thickness, face.cover, mesh, action.projection)
    forces = code.forces(action.moment, action.shear, action.axial)
    if strip.d <= 0:
        limit: Limit = "cracking" if action.situation == SERVICE else "flexure"
        yield Result(limit, Ratio(forces.moment, 0.0, "moment"), strip, action)
        return
    if action.situation == SERVICE:
        yield Result("cracking", code.cracking(strip, forces).ratio, strip, action)
        return
    code = for_action(code, action)
    bending = code.bending(strip, forces.axial)
    yield Result("flexure", Ratio(forces.moment, bending.capacity, "moment"), strip, action)
    if forces.shear:
        resists = code.shear(strip, forces, bending.a)
        yield Result("shear", Ratio(forces.shear, resists, "force"), strip, action)
    least = code.least_steel(strip, forces.moment, bending.capacity)
    yield Result("tension steel", least, strip, action)
    if action is face.peak or forces.moment > _WELL_USED * bending.capacity:
        depth = Ratio(bending.c / strip.d, code.ductility[0], "number")
        yield Result("ductility", depth, strip, action)


def placing_results(
    code: ConcreteCode, face: Face, mesh: Mesh, across: Mesh | None = None
) -> Iterator[Result]:
    """Yield the limits that need no force. Distribution bars lie ``across`` the main ones."""
    unit, rule = code.units.metres, code.rule
    strip = code.strip(face.thickest, face.cover, mesh)
    member = face.member._replace(width=face.member.width / unit)
    main = None if across is None else across.area / unit * code.b
    least, key = code.face_steel(strip, member, main)
    yield Result("face steel", Ratio(least, strip.area, "steel_area"), strip, rule=key)
    working = across is None and bool(face.actions)
    widest = code.widest_spacing((face.thinnest if working else face.thickest) / unit, working)
    key = "spacing"
    if across is None and face.peak:
        at_peak = code.widest_spacing(face.peak.thickness / unit, True, peak=True)
        if at_peak < widest and "peak_spacing" in rule:
            widest, key = at_peak, "peak_spacing"
    yield Result("spacing", Ratio(strip.s, widest, "movement"), strip, rule=key)
    gap = code.least_gap(strip.db)
    # The bars of a wall are lapped side by side, which takes a second diameter from each gap.
    clear = strip.s - strip.db * (2 if member.wall else 1)
    yield Result("gap", Ratio(gap, clear, "movement"), strip, rule="gap")
    if across is not None:
        return
    needed = strip.cover + strip.db + gap + face.taken / unit
    yield Result("fit", Ratio(needed, face.thinnest / unit, "movement"), strip, rule="gap")
    if least_cover(code, face.exposure, strip.db) > strip.cover:
        cover = Ratio(code.least_cover(face.exposure, strip.db), strip.cover, "movement")
        yield Result("cover", cover, strip, rule=f"{face.exposure}_cover")
    if "most_steel" in rule:
        most = rule["most_steel"] * code.b * face.thinnest / unit
        yield Result("most steel", Ratio(strip.area, most, "steel_area"), strip, rule="most_steel")


def anchorage(
    code: ConcreteCode, face: Face, mesh: Mesh, end: End, sheet: Sheet | None = None
) -> Anchorage | None:
    """Return the anchorage of one end, or None if it needs none."""
    share, governing, cracked = 0.0, None, end.embedded
    for action in face.actions:
        if action.part != end.part or action.situation == SERVICE:
            continue
        strip = code.strip(action.thickness, face.cover, mesh)
        moment, _, axial = code.forces(action.moment, 0.0, action.axial)
        capacity = for_action(code, action).bending(strip, axial).capacity
        used = min(Ratio(moment, capacity, "moment").used, 1.0) if axial >= 0 else 1.0
        if governing is None or used > share:
            share, governing = used, action
        cracked = cracked or 6 * moment / (code.b * strip.d**2 or 1) > code.plain_strengths()[0]
    if governing is None or not cracked:
        return None
    strip = code.strip(face.thickest, face.cover, mesh)
    if end.embedded:
        strip = strip._replace(cover=max(strip.cover, strip.s))
    room = max(end.room, 0.0) / code.units.metres
    straight, hook = (rule(strip, face.top, share) for rule in (code.straight, code.hook))
    hooked = end.embedded or straight > room
    mandrel, leg = code.mandrel(strip, share), end.leg / code.units.metres
    if mandrel and min(straight, hook) > room and mandrel / 2 + strip.db <= min(room, leg):
        length = code.straight(strip, face.top, share, sheet)
        code.mandrel(strip, share, sheet)
        # The arc is shorter than the corner that it cuts.
        room += leg - (1 - math.pi / 4) * (mandrel + strip.db) - strip.db / 2
    else:
        rule = code.hook if hooked and hook < straight else code.straight
        length, mandrel = rule(strip, face.top, share, sheet), None
    result = Result("anchorage", Ratio(length, room, "movement"), strip, governing, end=end)
    return Anchorage(result, hooked, mandrel and mandrel * code.units.metres)


def anchorage_results(code: ConcreteCode, face: Face, mesh: Mesh) -> Iterator[Result]:
    """Yield the check of each end that needs anchorage."""
    for end in face.ends:
        if found := anchorage(code, face, mesh, end):
            yield found.result


def all_results(code: ConcreteCode, face: Face, mesh: Mesh) -> tuple[Result, ...]:
    """Return every limit state of a layer of main bars."""
    loaded = (r for action in face.actions for r in action_results(code, face, mesh, action))
    return (*loaded, *placing_results(code, face, mesh), *anchorage_results(code, face, mesh))


def pass_all(results: Iterable[Result]) -> bool:
    """Return whether every limit state is met. It stops at the first that is not."""
    return all(result.ratio.used <= PASSES for result in results)
