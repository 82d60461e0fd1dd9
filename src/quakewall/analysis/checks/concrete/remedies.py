"""Why a check of the concrete fails, and the bars or the thickness that would pass it."""

import math
from collections.abc import Callable
from dataclasses import replace

from quakewall.analysis.checks.concrete.basis import ConcreteBasis
from quakewall.analysis.checks.concrete.members import Layer
from quakewall.analysis.checks.concrete.verdicts import Entry, place_of
from quakewall.case.model import Case
from quakewall.case.wall import Wall
from quakewall.concrete.choice import distribution, passing
from quakewall.concrete.explanation import LIMITS
from quakewall.concrete.layers import Face, pass_all
from quakewall.concrete.plain import plain_results
from quakewall.core.notes import Note
from quakewall.core.units import show

_MOST_STEPS = 128  # of 25 mm or 1 in


class Remedies:
    """Finds each layer's remedy once.

    ``entries_for`` designs a changed case. A thickness is first found under the present forces,
    and then confirmed with it, since a thicker member is heavier and stiffer. With None, a reason
    names the check alone.
    """

    def __init__(
        self, basis: ConcreteBasis, case: Case, entries_for: Callable[[Case], list[Entry]] | None
    ) -> None:
        self.basis, self.case, self.entries_for = basis, case, entries_for
        self._found: dict[object, str] = {}

    def reason(self, entry: Entry) -> Note:
        """Return the reason for a failed check."""
        layer, limit = entry.layer, LIMITS[entry.result.limit][0]
        if layer is None:
            return Note("plain-concrete", self._plain(entry))
        if layer.across_given if entry.across else layer.given:
            mesh = layer.across if entry.across else layer.mesh
            kind, text = "given-bars", f"The given {mesh.label} fails in {limit}."
        else:
            kind, text = "no-bars", f"No bars pass {limit} on the {layer.face.name} face."
        if self.entries_for:
            key = (layer, entry.across, _is_embedded(entry))
            if key not in self._found:
                self._found[key] = self._bars(entry, layer) or self._thickness(entry, layer)
            text = f"{text} {self._found[key]}"
        return Note(kind, text)

    def _said(self, thickness: float) -> str:
        return show(thickness, "movement", self.case.units)

    def _bars(self, entry: Entry, layer: Layer) -> str:
        code, meshes = self.basis.code, self.basis.meshes
        if entry.across and layer.across_given:
            return f"{distribution(code, layer.face, layer.mesh, meshes).label} would pass."
        mesh = passing(code, layer.face, meshes) if layer.given else None
        return f"{mesh.label} would pass." if mesh else ""

    def _thickness(self, entry: Entry, layer: Layer) -> str:
        embedded = _is_embedded(entry)
        if embedded and not pass_all(r for r in layer.results if r.limit != "anchorage"):
            return "Make the member pass its other checks first, since that changes its bars."
        for sizes in self._options(layer, embedded):
            if grown := self._grown(entry, layer, sizes):
                keys = (f"wall.{key} = {self._said(size)}" for key, size in grown.items())
                return f"Bars would pass with {' and '.join(keys)}."
        return "No usual thickness passes. It may need stirrups, larger bars or more supports."

    def _grown(self, entry: Entry, layer: Layer, sizes: dict[str, float]) -> dict[str, float]:
        """The least round sizes that pass; empty if there are none."""
        wall, step, first = self.case.wall, self.basis.step, next(iter(sizes.values()))
        spare = step * math.floor(first / step + 1e-6) - first

        def estimated(steps: int) -> bool:
            face = self._thickened(
                layer, spare + steps * step, _is_embedded(entry), len(sizes) == 1
            )
            return passing(self.basis.code, face, self.basis.meshes) is not None

        def grown(steps: int) -> dict[str, float]:
            found = {key: round(size + spare + steps * step, 9) for key, size in sizes.items()}
            foot = wall.model_copy(update=found).bottom_thickness + (wall.toe or wall.heel or 0.0)
            if wall.base_width and foot > wall.base_width:
                found["base_width"] = step * math.ceil(foot / step)
            return found

        if (least := _first(estimated)) is None:
            return {}

        def confirmed(more: int) -> bool:
            changed = wall.model_copy(update=grown(least + more - 1))
            return changed.stem_height > step and self._confirms(changed, entry, layer)

        more = _first(confirmed)
        return {} if more is None else grown(least + more - 1)

    def _options(self, layer: Layer, embedded: bool) -> list[dict[str, float]]:
        """The keys to increase together, with their values; the cheaper choice comes first."""
        wall = self.case.wall
        if embedded or layer.key in ("toe", "heel"):
            return [{"base_thickness": wall.base_thickness or 0.0}]
        if layer.key == "key":
            return [{"key_width": layer.face.thickest}]
        both = {"foot_thickness": wall.bottom_thickness, "thickness": wall.top_thickness}
        if wall.foot_thickness is None:
            return [{"thickness": wall.top_thickness}]
        return [{"foot_thickness": wall.bottom_thickness}, both] if wall.thickness else [both]

    def _thickened(self, layer: Layer, extra: float, embedded: bool, one_key: bool) -> Face:
        face, wall = layer.face, self.case.wall
        if embedded:
            return replace(face, ends=tuple(e._replace(room=e.room + extra) for e in face.ends))
        tapers = one_key and face.member.wall and wall.foot_thickness is not None

        def share(depth: float) -> float:
            return max(depth, 0.0) / wall.stem_height if tapers else 1.0

        actions = (a._replace(thickness=a.thickness + extra * share(a.place)) for a in face.actions)
        return replace(
            face,
            thinnest=face.thinnest + extra * share(0.0),
            thickest=face.thickest + extra,
            actions=tuple(actions),
            ends=tuple(end._replace(leg=end.leg + extra) for end in face.ends if end.leg),
        )

    def _confirms(self, wall: Wall, failed: Entry, layer: Layer) -> bool:
        assert self.entries_for is not None and self.case.concrete is not None
        bars = self.case.concrete.bars.model_copy(update={layer.key: None})
        table = self.case.concrete.model_copy(update={"bars": bars})
        entries = self.entries_for(self.case.model_copy(update={"wall": wall, "concrete": table}))
        return bool(entries) and pass_all(
            entry.result
            for entry in entries
            if entry.layer
            and entry.layer.key == layer.key
            and not entry.across
            and _is_embedded(entry) == _is_embedded(failed)
        )

    def _plain(self, entry: Entry) -> str:
        action, step = entry.result.action, self.basis.step
        assert action is not None
        text = f"The plain concrete is overstressed {place_of(action)}."
        start = step * math.floor(action.thickness / step)

        def passes(steps: int) -> bool:
            thicker = action._replace(thickness=start + steps * step)
            return pass_all(plain_results(self.basis.code, thicker))

        if steps := _first(passes):
            thickness = self._said(start + steps * step)
            text += f" Under the same forces it must be {thickness} thick there, or be reinforced."
        return text


def _is_embedded(entry: Entry) -> bool:
    """Whether the limit state is the anchorage of a wall or a key in the footing."""
    return entry.result.limit == "anchorage" and entry.part not in ("toe", "heel")


def _first(passes: Callable[[int], bool]) -> int | None:
    """The fewest steps that pass, by doubling and then bisection."""
    low, high = 0, 1
    while not passes(high):
        if high >= _MOST_STEPS:
            return None
        low, high = high, 2 * high
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if passes(middle) else (middle, high)
    return high
