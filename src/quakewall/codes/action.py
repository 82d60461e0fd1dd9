"""What every code's rule takes from the wall, and what it gives back."""

from dataclasses import dataclass

from quakewall.codes.spectrum import Spectrum
from quakewall.core.working import Step


@dataclass(frozen=True)
class WallFacts:
    """``movement`` is the permanent movement in m that the owner accepts, if any is declared.

    ``saturated_sand`` means cohesionless backfill under the water table.
    """

    height: float
    gravity: bool = True
    restrained: bool = False
    movement: float | None = None
    saturated_sand: bool = False


@dataclass(frozen=True)
class SeismicAction:
    """A code's answer, in g. ``pga`` is the peak at the site's surface.

    ``kh_unreduced`` takes no reduction for movement. The code's kv is ``kv_ratio`` times kh.
    """

    source: str
    pga: float
    kh: float
    kh_unreduced: float
    steps: tuple[Step, ...]
    kv_ratio: float = 0.0
    spectrum: Spectrum | None = None
    pgv: float | None = None  # m/s
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
