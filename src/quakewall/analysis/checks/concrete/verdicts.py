"""The limit states of every layer, gathered into a few checks for each part of the wall."""

import math
from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from quakewall.analysis.checks.concrete.members import Layer
from quakewall.concrete.code import ConcreteCode
from quakewall.concrete.explanation import LIMITS, steps_of
from quakewall.concrete.layers import PASSES, Action, Result
from quakewall.concrete.plain import plain_steps
from quakewall.core.prose import say, written_in
from quakewall.core.units import System
from quakewall.core.working import Column, Table, Working
from quakewall.stability.check import Check, Detail, Situation

_PARTS = ("wall", "stem", "toe", "heel", "key")
_SITUATIONS: tuple[Situation, ...] = ("static", "wind", "impact", "seismic")
_BY_SITUATION = ("flexure", "tension", "compression", "shear")
_NAMES = (*_BY_SITUATION, "cracking", "anchorage", "detailing")
_COLUMNS = (
    Column("Load"),
    Column("Factor", "number"),
    Column("Shear", "force"),
    Column("Moment", "moment"),
)


class Entry(NamedTuple):
    """A limit state and its layer, which plain concrete lacks. ``across`` marks its other bars."""

    result: Result
    layer: Layer | None = None
    across: bool = False

    @property
    def part(self) -> str:
        if self.result.action:
            return self.result.action.part
        assert self.layer is not None
        return self.layer.face.part

    @property
    def name(self) -> str:
        """The check that this limit state belongs to."""
        name = LIMITS[self.result.limit][0]
        return name if name in _NAMES else "detailing"

    @property
    def situation(self) -> Situation:
        """Cracking, anchorage and detailing are listed once, with the static checks."""
        action = self.result.action
        named = action.situation if action and self.name in _BY_SITUATION else "static"
        return next(situation for situation in _SITUATIONS if situation == named)


def entries_of(layers: Iterable[Layer]) -> list[Entry]:
    """Return every limit state of the main and the distribution bars."""
    entries = []
    for layer in layers:
        entries += [Entry(result, layer) for result in layer.results]
        entries += [Entry(result, layer, True) for result in layer.across_results]
    return entries


def governing(entries: Iterable[Entry]) -> list[Entry]:
    """Return the limit state that governs each check, in the order of the checks."""
    worst: dict[tuple[str, str, str], tuple[float, Entry]] = {}
    for entry in entries:
        key, used = (entry.situation, entry.part, entry.name), entry.result.ratio.used
        if key not in worst or used > worst[key][0]:
            worst[key] = used, entry

    def order(key: tuple[str, str, str]) -> tuple[int, int, int]:
        return _SITUATIONS.index(key[0]), _PARTS.index(key[1]), _NAMES.index(key[2])

    return [worst[key][1] for key in sorted(worst, key=order)]


def check_of(
    code: ConcreteCode, entry: Entry, system: System, why: Callable[[Entry], str]
) -> Check:
    """Return one check. ``why`` gives the reason for a failure."""
    ratio, action = entry.result.ratio, entry.result.action
    size, passes = code.units.size(ratio.kind), ratio.used <= PASSES
    loaded = action if entry.name != "detailing" else None
    return Check(
        id=f"{entry.situation}-{entry.part}-{entry.name}",
        name=f"{entry.part.capitalize()} {entry.name}",
        situation=entry.situation,
        verdict="pass" if passes else "fail",
        kind=ratio.kind,
        demand=ratio.demand * size,
        capacity=ratio.capacity * size,
        utilisation=ratio.used if math.isfinite(ratio.used) else None,
        combination=loaded.combination if loaded else LIMITS[entry.result.limit][0].capitalize(),
        kh=loaded.kh if loaded else 0.0,
        kv=loaded.kv if loaded else 0.0,
        reason="" if passes else why(entry),
        measure="factored" if entry.name in _BY_SITUATION else "limit",
        place=f"{entry.layer.face.name} face" if entry.layer else "",
        explain=partial(written_in(system)(_detail), code, entry),
    )


def lacking(part: str, situation: str, name: str, reason: str) -> Check:
    """Return the failed check of a situation that has no load to design for."""
    known: Situation = next((each for each in _SITUATIONS if each == situation), "static")
    return Check(
        f"{known}-{part}-{name}",
        f"{part.capitalize()} {name}",
        known,
        "fail",
        "moment",
        reason=reason,
        measure="factored",
    )


def place_of(action: Action) -> str:
    """Return where a section is, in words."""
    if action.part == "key":
        return "under the footing"
    if action.part not in ("toe", "heel"):
        return f"at a depth of {say(action.place, 'length')}"
    return f"{say(action.place, 'length')} from the stem" if action.place else "at the stem's face"


def _detail(code: ConcreteCode, entry: Entry) -> Detail:
    result, layer, action = entry.result, entry.layer, entry.result.action
    words: list[str] = []
    tables: tuple[Table, ...] = ()
    if layer:
        mesh = layer.across if entry.across else layer.mesh
        bars = "distribution bars" if entry.across else "bars"
        words.append(f"The {bars} of the {layer.face.name} face are {mesh.label}.")
        steps = steps_of(code, layer.face, mesh, result)
    else:
        steps = plain_steps(code, result)
    if entry.name == "detailing":
        words.append(f"Of the rules of detailing, {LIMITS[result.limit][0]} governs.")
    elif action and entry.name != "anchorage":
        thickness = say(action.thickness, "movement")
        words.append(f"The section {place_of(action)} is {thickness} thick.")
        shaking = f", with kh = {action.kh:.3g} and kv = {action.kv:.3g}" if action.kh else ""
        words.append(f"{action.combination}{shaking} governs.")
        terms = list(action.terms())
        total = ("Sum", None, sum(t.shear for t in terms), sum(t.moment for t in terms))
        tables = (Table("Loads on the section, with their factors", _COLUMNS, (*terms, total)),)
    title = f"{entry.part.capitalize()} {entry.name}, {entry.situation}"
    return Detail(working=Working(title, (" ".join(words),), steps, tables))
