"""Loads on the wall itself, as forces in the beam and as a part of the design load."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from quakewall.analysis.context import Context
from quakewall.analysis.design.envelope import Range, envelope_of
from quakewall.analysis.design.members import member_moments
from quakewall.analysis.design.result import Design
from quakewall.analysis.loads.results import Loads
from quakewall.analysis.methods.soil_report import wall_kh
from quakewall.core.arrays import FloatArray
from quakewall.core.working import Column, Table, Working
from quakewall.stability.geometry import AppliedLoad
from quakewall.stability.polygons import mass_of
from quakewall.structure.beam import BeamForces

INERTIA = "inertia"
_Situations = dict[str, tuple[FloatArray, FloatArray]]  # the least and the greatest value in each
_NOTES = (
    "Loads are nominal. Each live load counts only where it is unfavourable. Wind, impact and the "
    "earthquake are separate situations, and the totals are the largest of them.",
    "A load above the ground reaches the top of the wall as a force and a moment. The shear and "
    "moment diagrams start at the ground.",
)


def wall_load_forces(context: Context) -> dict[str, BeamForces]:
    """Return the beam's forces under each kind of load that the wall has, without any factor.

    The kinds are those of ``AppliedLoad``, and ``"inertia"``: that of the stem above the ground and
    of the weights that the wall carries, at kh and away from the backfill.
    """
    found: dict[str, list[AppliedLoad]] = {}
    for kind, load in _by_kind(context):
        found.setdefault(kind, []).append(load)
    return {kind: applied_forces(context, loads, kind != INERTIA) for kind, loads in found.items()}


def with_wall_loads(context: Context, design: Design) -> Design:
    """Return the design with the loads on the wall in its shear, moment and support forces."""
    if design.loads is None or not (each := list(_by_kind(context))):
        return design
    kinds = wall_load_forces(context)
    live = [applied_forces(context, [load], True) for kind, load in each if kind == "live"]
    loads, situations = _combined(context, design.loads, kinds, live)
    columns = (
        *(Column("Load"), Column("Depth", "length"), Column("Horizontal", "force")),
        *(Column("Vertical", "force"), Column("Moment", "moment")),
    )
    rows = tuple((x.name, x.point[1], x.horizontal, x.vertical, x.moment) for _, x in each)
    tables = (Table("Loads on the wall", columns, rows), situations)
    return replace(
        design,
        loads=loads,
        moments=member_moments(context.beam, loads) if design.moments else design.moments,
        reason=f"{design.reason} The design shear and moment include the loads on the wall, which "
        "the methods' own rows leave out.",
        working=(*design.working, Working("Loads on the wall", _NOTES, tables=tables)),
    )


def _by_kind(context: Context) -> Iterator[tuple[str, AppliedLoad]]:
    geometry, kh = context.geometry, wall_kh(context)
    yield from ((load.kind, load) for load in geometry.loads)
    weights = [(load.name, load.vertical, load.point) for load in geometry.loads if load.shaken]
    if outline := geometry.parts.get("parapet"):
        mass = mass_of(outline, geometry.unit_weight)
        weights.append(("Stem above the ground", mass.weight, (mass.x, mass.depth)))
    for name, weight, point in weights if kh else ():
        yield INERTIA, AppliedLoad(f"{name}, inertia", "dead", kh * weight, 0.0, 0.0, point)


def applied_forces(context: Context, loads: Iterable[AppliedLoad], static: bool) -> BeamForces:
    """Return the beam's forces under these loads, on its ``static`` or its seismic supports.

    Where the stem tapers, a vertical load moves off its centre line and adds a moment.
    """
    beam, geometry = context.beam, context.geometry
    depth, foot = beam.depth, geometry.joints[-1]
    shear, moment = np.zeros(depth.shape), np.zeros(depth.shape)
    for load in loads:
        x, level = load.point
        below = depth >= min(level, beam.height)
        shear += below * load.horizontal
        moment += below * (load.horizontal * (depth - level) + load.moment)
        if load.vertical:
            centres = [sum(geometry.faces_at(min(z, foot))) / 2 for z in depth.tolist()]
            moment += below * load.vertical * (np.array(centres) - x)
    return (beam.under_static_load if static else beam).supported(shear, moment)


def _combined(
    context: Context, earth: Loads, kinds: dict[str, BeamForces], live: list[BeamForces]
) -> tuple[Loads, Table]:
    """Add the dead load to the static forces, and take the envelope of the situations."""
    envelope, profile = envelope_of(earth), dict(earth.profile)
    added = {
        name: _added(context, name, getattr(envelope, name), kinds, live)
        for name in ("shear", "moment", "reactions")
    }
    for name in ("shear", "moment"):
        (force, totals), inertia = added[name], _part(context, kinds.get(INERTIA), name)
        profile[f"static_{name}"], profile[name] = force.static, profile[name] + inertia
        profile[f"total_{name}"] = force.static + profile[name]
        profile[f"{name}_envelope"] = profile[f"{name}_envelope"] + np.abs(inertia)
        profile[f"total_{name}_envelope"] = _largest(totals)
        if f"{name}_min" in profile:
            profile[f"{name}_min"], profile[f"{name}_max"] = force.least, force.greatest
    lowest, highest = zip(*added["moment"][1].values(), strict=True)
    profile["total_moment_min"] = np.min(lowest, axis=0)
    profile["total_moment_max"] = np.max(highest, axis=0)
    force, totals = added["reactions"]
    values = (force.static, force.least, force.greatest, _largest(totals))
    reactions = tuple(
        replace(
            reaction,
            static=static,
            seismic=max(-least, greatest),
            total=total,
            seismic_range=(least, greatest) if reaction.seismic_range else None,
        )
        for reaction, (static, least, greatest, total) in zip(
            earth.reactions, np.transpose(values).tolist(), strict=True
        )
    )

    def peak(number: str, diagram: str) -> float:
        """Several records' headline is a mean of peaks, which exceeds the peak of their mean."""
        excess: float = getattr(earth, number) - earth.profile[diagram].max()
        return float(profile[diagram].max() + max(excess, 0.0))

    loads = replace(
        earth,
        wall_shear=peak("wall_shear", "shear_envelope"),
        wall_moment=peak("wall_moment", "moment_envelope"),
        total_shear=peak("total_shear", "total_shear_envelope"),
        total_moment=peak("total_moment", "total_moment_envelope"),
        reactions=reactions,
        profile=profile,
    )
    shears, moments = added["shear"][1], added["moment"][1]
    columns = (Column("Situation"), Column("Shear", "force"), Column("Moment", "moment"))
    rows = tuple(
        (name, float(np.abs(shear).max()), float(np.abs(moments[name]).max()))
        for name, shear in shears.items()
    )
    return loads, Table("The largest forces in the wall, with the earth pressure", columns, rows)


def _added(
    context: Context, name: str, earth: Range, kinds: dict[str, BeamForces], live: list[BeamForces]
) -> tuple[Range, _Situations]:
    """One force with the dead load and its inertia, and its range in each situation."""
    static = earth.static + _part(context, kinds.get("dead"), name)
    inertia = np.abs(_part(context, kinds.get(INERTIA), name))
    force = Range(static, earth.least - inertia, earth.greatest + inertia)
    highest = static + sum(np.maximum(_part(context, forces, name), 0) for forces in live)
    lowest = static + sum(np.minimum(_part(context, forces, name), 0) for forces in live)
    totals = {"Static": (lowest, highest)}
    for kind in ("wind", "impact"):
        if kind in kinds:
            more = _part(context, kinds[kind], name)
            totals[kind.capitalize()] = (lowest + more, highest + more)
    if context.case.has_earthquake:
        totals["Seismic"] = (lowest + force.least, highest + force.greatest)
    return force, totals


def _largest(situations: _Situations) -> FloatArray:
    """Return the largest magnitude in any situation."""
    return np.asarray(np.abs(list(situations.values())).max(axis=(0, 1)))


def _part(context: Context, forces: BeamForces | None, name: str) -> FloatArray:
    """Return the shear, the moment, or the reactions of the supports that hold translation."""
    if forces is None:
        return np.zeros(1)
    values: FloatArray = getattr(forces, name)
    if name == "reactions":
        return values[[support.translation > 0 for support in context.beam.supports]]
    return values
