"""The span and support moments of a restrained wall, and its diagram for a frame program."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from quakewall.analysis.design.envelope import envelope_of
from quakewall.analysis.loads.results import Loads
from quakewall.core.arrays import FloatArray
from quakewall.core.working import Axis, Column, Graph, Series, Table, Working
from quakewall.structure.beam import FIXED, Beam
from quakewall.structure.segments import MOST_ABOVE, peak_stations, straight_segments

_ZERO = 1e-5  # of the largest moment
_SLIGHT = 0.01


@dataclass(frozen=True)
class MemberMoment:
    """The design moment of a span or at a support, in kN·m/m, unfactored.

    Attributes
    ----------
    depth
        Where the moment acts, in m.
    moment
        The largest magnitude of static plus seismic.
    tension_face
        ``"soil"`` or ``"inner"``; None where there is no moment.
    static
        The static part, positive when it puts the same face in tension.
    reversed
        The largest moment at that depth with tension on the other face; 0 if it never reverses.
    shear
        At a support, the largest shear beside it in kN/m.
    """

    name: str
    kind: Literal["span", "support"]
    depth: float
    moment: float
    tension_face: Literal["soil", "inner"] | None
    static: float
    reversed: float
    shear: float | None = None


@dataclass(frozen=True)
class Corner:
    """A corner of the straight-segment diagram: its depth in m, and its pressures in kPa.

    ``static`` includes the water, and ``seismic`` includes the inertia of the wall.
    """

    depth: float
    static: float
    seismic: float
    total: float


def member_moments(beam: Beam, loads: Loads) -> tuple[MemberMoment, ...]:
    """Return the moment at each support that holds the wall, and in each span, from the top."""
    found = sorted(_members(beam, loads), key=lambda member: round(member.depth / beam.height, 5))
    # The headline of several records is the mean of their peaks, which lie at different depths.
    largest = max(found, key=lambda member: member.moment)
    if 0 < loads.total_moment - largest.moment <= MOST_ABOVE * largest.moment:
        found[found.index(largest)] = replace(largest, moment=loads.total_moment)
    return tuple(found)


def _members(beam: Beam, loads: Loads) -> Iterator[MemberMoment]:
    profile, along = loads.profile, envelope_of(loads).moment
    soil = profile.get("total_moment_max", along.static + along.greatest)
    inner = -profile.get("total_moment_min", along.static + along.least)
    zero = _ZERO * loads.total_moment

    def at(name: str, kind: Literal["span", "support"], i: int, on_soil: bool) -> MemberMoment:
        own, other = (soil[i], inner[i]) if on_soil else (inner[i], soil[i])
        depth = float(beam.depth[i])
        if own <= zero:
            return MemberMoment(name, kind, depth, 0.0, None, 0.0, 0.0)
        static = float(along.static[i] if on_soil else -along.static[i])
        back = float(other) if other > zero else 0.0
        return MemberMoment(
            name, kind, depth, float(own), "soil" if on_soil else "inner", static, back
        )

    holding = [support for support in beam.supports if support.holds]
    for support in holding:
        beside = np.flatnonzero(np.abs(beam.depth - support.depth) <= _ZERO * beam.height)
        i = int(beside[np.maximum(soil, inner)[beside].argmax()])
        shear = float(profile["total_shear_envelope"][beside].max())
        found = at(support.name, "support", i, bool(soil[i] >= inner[i]))
        yield replace(found, depth=support.depth, shear=shear)
    for number, span in enumerate(beam.spans, 1):
        top, bottom = beam.depth[[span.start, span.stop - 1]]
        sagging, hogging = span.start + _crest(inner[span]), span.start + int(soil[span].argmax())
        on_soil = bool(span.start < hogging < span.stop - 1 and soil[hogging] > inner[sagging])
        found = at(f"span {number}", "span", hogging if on_soil else sagging, on_soil)
        overhang = bottom <= holding[0].depth or top >= holding[-1].depth
        if not overhang or found.moment > _SLIGHT * loads.total_moment:
            yield found


def _crest(moment: FloatArray) -> int:
    """The highest peak between the ends of a span; without one, the higher end.

    A larger moment at an end is the reversed moment of that support.
    """
    inside = moment[1:-1]
    peaks = 1 + np.flatnonzero((inside > moment[:-2]) & (inside >= moment[2:]) & (inside > 0))
    return int(peaks[moment[peaks].argmax()] if peaks.size else moment.argmax())


def segments_of(beam: Beam, loads: Loads) -> tuple[tuple[Corner, ...], Working]:
    """Return the design diagram as straight segments, and the working that compares the two.

    Raises
    ------
    NoSolution
        If a few segments cannot give the moments of the diagram.
    """
    profile = loads.profile
    static, own = profile["static_pressure"], profile["total_moment"]
    seismic = profile["pressure"] + profile["inertia"]
    fit = straight_segments(beam, static, seismic, own)
    columns = np.array([fit.depth.round(5), fit.static, fit.seismic, fit.static + fit.seismic])
    corners = tuple(Corner(*row) for row in (columns.round(9) + 0.0).T.tolist())
    # The two stations beside a support share a row, unless the moment jumps there.
    peaks = {(f"{beam.depth[i]:.4f}", f"{own[i]:.3g}"): i for i in peak_stations(beam, own)}
    rows = tuple(
        (float(beam.depth[i]), float(own[i]), float(fit.moment[i]), float(fit.moment[i] / own[i]))
        for i in peaks.values()
    )
    headings = (
        *(Column("Depth", "length"), Column("Design diagram", "moment")),
        *(Column("Segments", "moment"), Column("Ratio", "number")),
    )
    tables = (
        segments_table(corners),
        *_concentrated(beam, loads.at_supports),
        Table("Moments, positive with the soil face in tension", headings, rows),
    )
    graph = Graph(
        "Static plus seismic, with the wall's inertia",
        Axis("Pressure", "stress"),
        Axis("Depth", "length", downward=True),
        (
            Series("Design diagram", static + seismic, beam.depth),
            Series("Segments", columns[3], fit.depth),
        ),
    )
    notes = (
        "For a frame program. On the same supports, these segments give span and support moments "
        f"that are not lower than those of the design diagram, and at most {100 * MOST_ABOVE:g} % "
        "higher. The static part includes the water, and the seismic part includes the wall's "
        "inertia. Add any loads on the wall itself.",
        "The diagram is one load case. The design moments are an envelope of several, so they can "
        "be larger.",
    )
    return corners, Working("Straight-segment diagram", notes, tables=tables, graphs=(graph,))


def segments_table(corners: tuple[Corner, ...]) -> Table:
    """Return the corners of the straight-segment diagram as a table."""
    columns = (Column(name, "stress") for name in ("Static", "Increment", "Total"))
    rows = tuple((c.depth, c.static, c.seismic, c.total) for c in corners)
    return Table(
        "Design pressure, straight between depths", (Column("Depth", "length"), *columns), rows
    )


def needs_support_actions(beam: Beam, loads: Loads) -> bool:
    """Return whether a support's movement, or a mass on a spring, bends the wall."""
    if loads.at_supports is None:
        return False
    force, movement = loads.at_supports
    return bool(movement.any() or force[[s.translation != FIXED for s in beam.supports]].any())


def _concentrated(beam: Beam, actions: FloatArray | None) -> Iterator[Table]:
    if actions is not None and actions.any():
        columns = (
            *(Column("Support"), Column("Depth", "length")),
            *(Column("Inertia of its mass", "force"), Column("Imposed displacement", "movement")),
        )
        rows = tuple(
            (support.name.capitalize(), support.depth, force, movement)
            for support, force, movement in zip(beam.supports, *actions.tolist(), strict=True)
            if force or movement
        )
        yield Table("Seismic actions at the supports, positive away from the soil", columns, rows)
