"""Any method's pressures on the one beam: static, pseudo-static, or through time."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from quakewall.analysis.loads.results import History, Loads, Reaction
from quakewall.core.arrays import FloatArray
from quakewall.core.units import GRAVITY
from quakewall.structure.beam import Beam, BeamForces
from quakewall.structure.dynamics import DynamicLoad, StaticLoad, envelope

MEAN_FROM = 7  # records; with fewer, the largest governs
HEADLINES = (
    "thrust",
    "increment",
    "wall_shear",
    "wall_moment",
    "total_shear",
    "total_moment",
)
_ROUNDING = 1e-6
_ENVELOPED = ("pressure", "shear", "moment")
_SEISMIC = (*_ENVELOPED, "inertia", "soil_displacement", "wall_displacement")


def pseudo_static_loads(beam: Beam, static: StaticLoad, pressure: FloatArray, kh: float) -> Loads:
    """A seismic pressure diagram, with the wall's own inertia at ``kh``."""
    inertia = beam.mass * (GRAVITY * kh)
    point_loads = beam.lumped_mass * (GRAVITY * kh)
    forces = beam.solve(pressure + inertia, point_loads)
    now = {"pressure": pressure, "inertia": inertia, "shear": forces.shear, "moment": forces.moment}
    envelopes = {name: np.abs(now[name]) for name in _ENVELOPED}
    increment = beam.weights @ pressure
    at_supports = np.array([point_loads, 0 * point_loads])
    return _loads(beam, static, increment, now, envelopes, np.abs(forces.reactions), at_supports)


def loads_through_time(
    beam: Beam,
    static: StaticLoad,
    shaking: DynamicLoad,
    dt: float,
    others: dict[str, FloatArray] | None = None,
) -> tuple[Loads, History]:
    """Peaks, envelopes, and the diagrams at the instant of peak moment.

    ``others`` are the shapes of more ``DIAGRAMS``. The instant is shown in the direction that adds
    to the static moment, since the record could as well have come from the other side.
    """
    forces, amplitudes = shaking.forces(beam), shaking.amplitudes
    shapes = {"pressure": shaking.pressure, "shear": forces.shear, "moment": forces.moment}
    shapes |= others or {}
    envelopes = {name: envelope(values, amplitudes) for name, values in shapes.items()}
    station = int(envelopes["moment"].argmax())
    moment = forces.moment[station] @ amplitudes
    instant = int(np.abs(moment).argmax())
    sign = -1.0 if moment[instant] * static.forces.moment[station] < 0 else 1.0
    shapes["inertia"] = shaking.inertia
    now = {name: sign * (values @ amplitudes[:, instant]) for name, values in shapes.items()}

    resultants = beam.weights @ shaking.pressure @ amplitudes
    worst = resultants[:, np.abs(resultants[0]).argmax()]
    reactions = envelope(forces.reactions, amplitudes)
    at_supports = sign * shaking.at_supports(instant)
    loads = _loads(beam, static, worst * np.sign(worst[0]), now, envelopes, reactions, at_supports)
    series = {"thrust": resultants[0], "overturning": resultants[1], "moment": moment}
    critical = _critical_forces(beam, loads, forces) @ amplitudes
    instants = {instant, *np.abs(critical).argmax(axis=1).tolist()}
    return loads, History(dt, series, shaking.at(sorted(instants)))


def _critical_forces(beam: Beam, loads: Loads, forces: BeamForces) -> FloatArray:
    """The rows of ``forces`` for each span moment, support moment, largest shear and reaction."""
    profile, rows = loads.profile, [*forces.reactions]
    static, swing = profile["static_moment"], profile["moment_envelope"]
    for span in beam.spans:
        moment, shear = forces.moment[span], forces.shear[span]
        extremes = [int((swing + sign * static)[span].argmax()) for sign in (1, -1)]
        rows += [*moment[[0, -1, *extremes]]]
        rows += [*shear[[0, -1, int(profile["total_shear_envelope"][span].argmax())]]]
    found = np.array(rows)
    sizes = np.abs(found).max(axis=1)
    return np.asarray(found[sizes > _ROUNDING * sizes.max()])


def with_peak_pressure(beam: Beam, static: StaticLoad, loads: Loads, pressure: FloatArray) -> Loads:
    """``loads`` and a further seismic pressure, such as the water's, that peaks when they do."""
    forces, profile = beam.solve(pressure), loads.profile
    more = {"pressure": pressure, "shear": forces.shear, "moment": forces.moment}
    now = {name: profile[name] + more.get(name, 0.0) for name in _SEISMIC if name in profile}
    envelopes = {
        name: profile[f"{name}_envelope"] + np.abs(more.get(name, 0.0))
        for name in now
        if name != "inertia"
    }
    increment = beam.weights @ pressure + loads.increment * np.array([1, loads.increment_height])
    reactions = np.abs(forces.reactions)
    reactions[[s.translation > 0 for s in beam.supports]] += [r.seismic for r in loads.reactions]
    return _loads(beam, static, increment, now, envelopes, reactions, loads.at_supports)


def _loads(
    beam: Beam,
    static: StaticLoad,
    increment: FloatArray,
    now: dict[str, FloatArray],
    envelopes: dict[str, FloatArray],
    reactions: FloatArray,
    at_supports: FloatArray | None,
) -> Loads:
    profile = {
        "depth": beam.depth,
        "static_pressure": static.pressure,
        "water_pressure": static.water,
        "static_shear": static.forces.shear,
        "static_moment": static.forces.moment,
        **now,
        "total_pressure": static.pressure + now["pressure"],
        "total_shear": static.forces.shear + now["shear"],
        "total_moment": static.forces.moment + now["moment"],
        **{f"{name}_envelope": values for name, values in envelopes.items()},
        "total_shear_envelope": np.abs(static.forces.shear) + envelopes["shear"],
        "total_moment_envelope": np.abs(static.forces.moment) + envelopes["moment"],
    }
    static_thrust = float(beam.weights[0] @ static.pressure)
    force, moment = increment.tolist()
    held = zip(beam.supports, static.forces.reactions.tolist(), reactions.tolist(), strict=True)
    return Loads(
        thrust=static_thrust + force,
        static_thrust=static_thrust,
        increment=force,
        increment_height=moment / force if force else beam.height / 2,
        wall_shear=float(envelopes["shear"].max()),
        wall_moment=float(envelopes["moment"].max()),
        total_shear=float(profile["total_shear_envelope"].max()),
        total_moment=float(profile["total_moment_envelope"].max()),
        reactions=tuple(
            Reaction(support.name, support.depth, at_rest, seismic, abs(at_rest) + seismic)
            for support, at_rest, seismic in held
            if support.translation > 0
        ),
        profile=profile,
        at_supports=at_supports,
    )


def headline(values: Sequence[float]) -> float:
    """One number for several records: the mean of seven or more, otherwise the largest."""
    return sum(values) / len(values) if len(values) >= MEAN_FROM else max(values)


def headline_loads(each: Sequence[Loads]) -> Loads:
    """``headline`` of every number. Diagrams are the mean, or those of the largest moment."""
    if len(each) == 1:
        return each[0]
    numbers = {name: headline([getattr(loads, name) for loads in each]) for name in HEADLINES}
    largest = max(each, key=lambda loads: loads.total_moment)
    stacks = {
        key: np.array([loads.profile[key] for loads in each if key in loads.profile])
        for key in largest.profile
    }
    at_supports = largest.at_supports
    if len(each) >= MEAN_FROM:
        profile = {key: stack.mean(axis=0) for key, stack in stacks.items()}
        profile["depth"] = each[0].profile["depth"]
        moment = headline([loads.increment * loads.increment_height for loads in each])
        height = moment / numbers["increment"] if numbers["increment"] else each[0].increment_height
        if at_supports is not None:
            at_supports = np.array([loads.at_supports for loads in each]).mean(axis=0)
    else:
        profile = dict(largest.profile)
        profile |= {
            k: s.max(axis=0) for k, s in stacks.items() if k.endswith(("_envelope", "_max"))
        }
        profile |= {k: s.min(axis=0) for k, s in stacks.items() if k.endswith("_min")}
        height = max(each, key=lambda loads: loads.increment).increment_height
    return Loads(
        static_thrust=each[0].static_thrust,
        increment_height=height,
        reactions=tuple(map(_headline_reaction, zip(*(x.reactions for x in each), strict=True))),
        profile=profile,
        at_supports=at_supports,
        **numbers,
    )


def _headline_reaction(same: Sequence[Reaction]) -> Reaction:
    found = replace(
        same[0],
        seismic=headline([reaction.seismic for reaction in same]),
        total=headline([reaction.total for reaction in same]),
    )
    if ranges := [reaction.seismic_range for reaction in same if reaction.seismic_range]:
        least, greatest = -headline([-low for low, _ in ranges]), headline([r[1] for r in ranges])
        return replace(found, seismic_range=(least, greatest))
    return found
