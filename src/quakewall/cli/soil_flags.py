"""Flags that describe a soil, a wall and the earthquake, for commands that take no case file.

They are text, so that any of them may carry a unit.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from quakewall.core.errors import InputError

if TYPE_CHECKING:
    from quakewall.analysis.loads.coefficient import UniformBackfill

Phi = Annotated[str, typer.Option(metavar="DEGREES", help="Friction angle of the soil, φ.")]
Kh = Annotated[str, typer.Option(metavar="G", help="Horizontal seismic coefficient.")]
Kv = Annotated[
    str, typer.Option(metavar="G", help="Vertical seismic coefficient; positive is inertia upward.")
]
Slope = Annotated[
    str,
    typer.Option(
        metavar="DEGREES", help="Slope of the backfill; positive rises away from the wall."
    ),
]
Batter = Annotated[
    str, typer.Option(metavar="DEGREES", help="Batter of the wall's back; positive under the soil.")
]
Cohesion = Annotated[str, typer.Option(metavar="KPA", help='Cohesion, such as 10 or "200 psf".')]
Height = Annotated[str, typer.Option(metavar="M", help='Height of the wall, such as 6 or "20 ft".')]
UnitWeight = Annotated[
    str, typer.Option(metavar="KN/M3", help='Unit weight, such as 19 or "120 pcf".')
]
Phis = Annotated[list[str] | None, typer.Option(metavar="DEGREES", help="φ. Repeatable.")]
Khs = Annotated[list[str] | None, typer.Option(metavar="G", help="kh. Repeatable.")]
DeltaRatio = Annotated[str, typer.Option(metavar="RATIO", help="Wall friction over φ.")]

TWO_THIRDS = "2/3"
_MOST_VALUES = 9
_ANY_PHI = 30.0


def value(flag: str, text: str, kind: str = "number") -> float:
    """Return a flag's quantity in bare units."""
    from quakewall.schema.quantities import parse_quantity

    try:
        return parse_quantity(text, kind)
    except ValueError as error:
        raise InputError(f"--{flag} {text[:60]}: {error}") from None


def values(flag: str, texts: Sequence[str] | None, kind: str = "number") -> tuple[float, ...]:
    if len(texts or ()) > _MOST_VALUES:
        raise InputError(f"--{flag} is given too often: a chart has room for {_MOST_VALUES}.")
    return tuple(value(flag, text, kind) for text in texts or ())


def positive(flag: str, text: str | None, kind: str, needed_by: str = "") -> float:
    if text is None:
        raise InputError(f"--{needed_by} needs --{flag}. Add it.")
    if (found := value(flag, text, kind)) <= 0:
        raise InputError(f"--{flag} {text}: must be above 0")
    return found


def cohesion_ratio(cohesion: str, unit_weight: str | None, height: str | None) -> float:
    """Return c/γH. Soil with no cohesion needs neither γ nor H."""
    if not (c := value("cohesion", cohesion, "stress")):
        return 0.0
    if c < 0:
        raise InputError(f"--cohesion {cohesion}: must be at least 0")
    weight = positive("unit-weight", unit_weight, "unit_weight", "cohesion")
    return c / weight / positive("height", height, "length", "cohesion")


def rise_ratio(slope_height: str | None, height: str | None) -> float | None:
    """Return the slope's rise over H; None for a semi-infinite slope."""
    if slope_height is None:
        return None
    rise = positive("slope-height", slope_height, "length")
    return rise / positive("height", height, "length", "slope-height")


def geometry(kv: str, slope: str, batter: str) -> "UniformBackfill":
    """A setting for a chart that varies the soil and kh itself."""
    from quakewall.analysis.loads.coefficient import UniformBackfill

    angles = (value("slope", slope, "angle"), value("batter", batter, "angle"))
    return UniformBackfill(_ANY_PHI, 0, 0, value("kv", kv, "acceleration"), *angles)


def delta_ratio(text: str) -> float:
    return 2 / 3 if text == TWO_THIRDS else value("delta-ratio", text)
