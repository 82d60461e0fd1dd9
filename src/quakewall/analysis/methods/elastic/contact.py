"""Where elastic pressure asks more of the contact than soil can give."""

from collections.abc import Iterator, Sequence

import numpy as np

from quakewall.analysis.context import Context
from quakewall.analysis.loads.results import Loads
from quakewall.core.arrays import FloatArray
from quakewall.core.notes import Note
from quakewall.core.prose import say
from quakewall.pressure.elastic.winkler.springs import SoilSprings

CONTACT_LIMIT = "contact-limit"
_SOFTEST = 1e-4  # of the stiffest spring; a power law has none at the surface
_NEGLIGIBLE = 0.01  # kPa
_MATTERS = 0.02  # of the force of the seismic pressure's envelope
_MOST_ZONES = 2


def pressure_limits(context: Context) -> tuple[FloatArray, FloatArray]:
    """Return the least and the greatest effective pressure (kPa) at the beam's stations.

    They are Rankine's static active and passive pressures for level ground, with the uniform
    surcharge and cohesion. Soil cannot pull, and the static pressure is always allowed.
    """
    ground, depth = context.ground, context.beam.depth
    static = context.at_rest.pressure - context.at_rest.water
    root = np.tan(np.radians(45 + ground.at("phi", depth) / 2))
    vertical = ground.effective_stress(depth) + ground.uniform_surcharge
    cohesion = 2 * ground.at("cohesion", depth)
    active = np.maximum(vertical / root**2 - cohesion / root, 0.0)
    return np.minimum(active, static), np.maximum(vertical * root**2 + cohesion * root, static)


def spring_flexibility(context: Context, springs: SoilSprings) -> FloatArray:
    """Return the static displacement (m) of the spring at each station, under 1 kN/m."""
    stiffness = springs.static(context.beam.depth)
    return np.asarray(
        1 / (np.maximum(stiffness, _SOFTEST * stiffness.max()) * context.beam.weights[0])
    )


def contact_faults(
    context: Context, each: Sequence[tuple[str, Loads]]
) -> Iterator[tuple[str, bool]]:
    """Yield where the pressure turns tensile or passes the passive limit, and whether that matters.

    Each phrase is for the worst of the named loads, with the seismic pressure acting either way.
    A small excess does not matter, since any earthquake pulls on the top few centimetres.
    """
    depth, passive = context.beam.depth, pressure_limits(context)[1]
    effective = context.at_rest.pressure - context.at_rest.water
    envelopes = np.array([loads.profile["pressure_envelope"] for _, loads in each])
    limits = (
        ("turns tensile", effective),
        ("passes Rankine's passive limit", passive - effective),
    )
    for event, room in limits:
        excess = np.maximum(envelopes - room, 0.0)
        forces = excess @ context.beam.weights[0]
        worst = int(forces.argmax())
        station = int(excess[worst].argmax())
        if excess[worst, station] > _NEGLIGIBLE:
            record = f", worst under {each[worst][0]}" if len(each) > 1 else ""
            phrase = (
                f"{event} {_zones(depth, excess[worst])} (by up to "
                f"{say(excess[worst, station], 'stress')}, {say(forces[worst], 'force')} in all"
                f"{record})"
            )
            matters = forces[worst] > _MATTERS * (envelopes[worst] @ context.beam.weights[0])
            yield phrase, matters


def contact_warning(faults: Sequence[str]) -> Note:
    """Return one warning for the phrases of ``contact_faults``."""
    return Note(
        CONTACT_LIMIT,
        f"The pressure {', and '.join(faults)}. Real soil would open a gap or yield, so the "
        "pressure there is on the safe side.",
    )


def _zones(depth: FloatArray, excess: FloatArray) -> str:
    """The runs of stations with any excess, each with its share of the height."""
    edges = np.concatenate([depth[:1], (depth[:-1] + depth[1:]) / 2, depth[-1:]]).round(2)
    ends = edges[np.flatnonzero(np.diff(excess > 0, prepend=False, append=False))]
    if ends.size > 2 * _MOST_ZONES:
        return f"in places between depths of {say(ends[0], 'length')} and {say(ends[-1], 'length')}"
    zones = (f"{say(top, 'length')} to {say(end, 'length')}" for top, end in ends.reshape(-1, 2))
    return "at depths of " + " and ".join(zones)
