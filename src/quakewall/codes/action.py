"""What a code's rule for the seismic action takes from the wall, and what it gives back."""

from dataclasses import dataclass, field
from typing import NamedTuple

from quakewall.codes.rules import PressureRules
from quakewall.codes.spectrum import ResponseSpectrum
from quakewall.core.working import Step

LEAST_MOVEMENT = 0.025  # m, for which US practice reduces kh


@dataclass(frozen=True)
class WallFacts:
    """What a code needs to know of the wall.

    ``movement`` is the permanent displacement in m that the owner accepts, if the case declares
    one. ``saturated_sand`` means drained backfill under the water table, whatever its cohesion.
    ``design_earthquake`` says that the basis of the checks takes kh from the design earthquake, and
    not from the maximum considered one.
    """

    height: float
    gravity: bool = True
    restrained: bool = False
    movement: float | None = None
    saturated_sand: bool = False
    design_earthquake: bool = False


class FreeFieldPeaks(NamedTuple):
    """Peak accelerations in g: at the surface, and their mean over the wall's height."""

    surface: float
    mean: float


@dataclass(frozen=True)
class SeismicAction:
    """The seismic action that a code gives, with accelerations in g.

    Attributes
    ----------
    source
        The code and its main choice, for the reader.
    pga
        The peak acceleration at the site's surface.
    kh, kh_unreduced
        The horizontal coefficient, with and without any reduction for the wall's displacement.
    kv_ratio
        The code's kv over kh.
    pgv
        The peak ground velocity in m/s, where the code gives one.
    rules
        How the code modifies the earth pressure.
    reduces_for_movement
        Whether the code has a rule that takes ``seismic.tolerable_movement``.
    rock_pga, vertical_pga, soil_factor
        The peak on rock, the vertical peak and the site's amplification, where the code has them.
    synthetic_advice
        What to do when synthetic records of the spectrum do not reach ``pga``.
    """

    source: str
    pga: float
    kh: float
    kh_unreduced: float
    steps: tuple[Step, ...]
    kv_ratio: float = 0.0
    spectrum: ResponseSpectrum | None = None
    pgv: float | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    rules: PressureRules = field(default_factory=PressureRules)
    reduces_for_movement: bool = False
    rock_pga: float | None = None
    vertical_pga: float | None = None
    soil_factor: float | None = None
    synthetic_advice: str = ""
