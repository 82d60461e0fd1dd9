"""The signed envelope of the forces in the wall: what its bars and its floors are designed for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from quakewall.analysis.loads.forces import HEADLINES, headline_loads
from quakewall.analysis.loads.results import Loads
from quakewall.core.arrays import FloatArray
from quakewall.structure.beam import Beam, BeamForces


@dataclass(frozen=True, eq=False)
class Range:
    """An unfactored force: its static value, and the least and the greatest seismic increment."""

    static: FloatArray
    least: FloatArray
    greatest: FloatArray

    @property
    def seismic(self) -> FloatArray:
        """The largest magnitude of the seismic increment."""
        return np.maximum(self.greatest, -self.least)

    def holding(self, increments: FloatArray) -> "Range":
        """Return the range that also holds these seismic increments (columns)."""
        least = np.minimum(self.least, increments.min(axis=1))
        return Range(self.static, least, np.maximum(self.greatest, increments.max(axis=1)))

    @property
    def total(self) -> FloatArray:
        """The largest magnitude of static plus seismic."""
        return np.maximum(np.abs(self.static + self.least), np.abs(self.static + self.greatest))


@dataclass(frozen=True, eq=False)
class Envelope:
    """Shear (kN/m) and moment (kN·m/m) at each depth (m), and each of ``Loads.reactions`` (kN/m).

    A positive moment puts the soil face in tension. A positive reaction compresses a floor.
    """

    depth: FloatArray
    shear: Range
    moment: Range
    reactions: Range


def envelope_of(loads: Loads) -> Envelope:
    """Return the signed envelope of any loads.

    Elastic and pseudo-static forces act either way. A design load with limited contact pressure has
    its own least and greatest values, which are never inside the elastic ones.
    """
    profile = loads.profile

    def along(name: str) -> Range:
        size = profile[f"{name}_envelope"]
        least, greatest = profile.get(f"{name}_min", -size), profile.get(f"{name}_max", size)
        return Range(profile[f"static_{name}"], least, greatest)

    held = np.array(
        [(r.static, *(r.seismic_range or (-r.seismic, r.seismic))) for r in loads.reactions]
    )
    return Envelope(profile["depth"], along("shear"), along("moment"), Range(*held.T))


def widened(loads: Loads, beam: Beam, forces: BeamForces) -> Loads:
    """Return the loads with an envelope that also holds these seismic forces (columns)."""
    old, held = envelope_of(loads), [support.translation > 0 for support in beam.supports]
    return _with_envelope(
        loads,
        Envelope(
            old.depth,
            old.shear.holding(forces.shear),
            old.moment.holding(forces.moment),
            old.reactions.holding(forces.reactions[held]),
        ),
    )


def enveloping(each: Sequence[Loads]) -> Loads:
    """Return the envelope of a few seismic loads that share one static load.

    Each number is the largest. The diagrams are those of the load with the largest moment.
    """
    signed = []
    for loads in each:
        numbers = {name: getattr(loads, name) for name in HEADLINES}
        signed.append(replace(_with_envelope(loads, envelope_of(loads)), **numbers))
    return headline_loads(signed)


def _with_envelope(loads: Loads, envelope: Envelope) -> Loads:
    profile, held = dict(loads.profile), envelope.reactions
    for name, along in (("shear", envelope.shear), ("moment", envelope.moment)):
        profile[f"{name}_min"], profile[f"{name}_max"] = along.least, along.greatest
        profile[f"{name}_envelope"], profile[f"total_{name}_envelope"] = along.seismic, along.total
    swing = profile["pressure_envelope"]
    profile = {"pressure_min": -swing, "pressure_max": swing} | profile
    columns = np.array([held.least, held.greatest, held.seismic, held.total]).T.tolist()
    return replace(
        loads,
        wall_shear=float(envelope.shear.seismic.max()),
        wall_moment=float(envelope.moment.seismic.max()),
        total_shear=float(envelope.shear.total.max()),
        total_moment=float(envelope.moment.total.max()),
        reactions=tuple(
            replace(reaction, seismic=seismic, total=total, seismic_range=(least, greatest))
            for reaction, (least, greatest, seismic, total) in zip(
                loads.reactions, columns, strict=True
            )
        ),
        profile=profile,
    )
