"""The results of the check of overall stability."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from quakewall.analysis.checks.suite import Findings
from quakewall.core.plain import PRIVATE, plain
from quakewall.core.working import Outline, Table
from quakewall.slope.profile import Line, Profile
from quakewall.slope.surfaces import Circle


@dataclass(frozen=True)
class SlipSurface:
    """A critical surface, in m from the toe's front edge and up from the underside of the base.

    ``value`` is its factor of safety, or its yield acceleration. ``angle`` is Spencer's θ in
    degrees. ``points`` run from the exit to the entry, and on up any tension crack. ``outline`` is
    the same line from the top of the wall's back, as the section is drawn.
    """

    method: str
    value: float
    governs: bool
    circle: Circle | None = field(metadata=PRIVATE)
    angle: float | None
    least_m: float
    kv: float
    points: Line
    outline: Outline = field(metadata=PRIVATE)

    def to_dict(self) -> dict[str, Any]:
        return dict(plain(self) | {"circle": self.circle._asdict() if self.circle else None})


@dataclass(frozen=True)
class Minima:
    """The least factors of safety of one situation, or the least yield accelerations.

    ``bishop`` and ``spencer`` are on circles, and ``least`` is on any surface. Each is None where
    there is no solution. ``reason`` says why the search did not settle, if it did not. ``slices``
    is the slice table of the surface that governs.
    """

    bishop: float | None = None
    spencer: float | None = None
    least: float | None = None
    required: float | None = None
    kh: float = 0.0
    reason: str = ""
    surfaces: tuple[SlipSurface, ...] = field(default=(), metadata=PRIVATE)
    slices: Table | None = None

    @property
    def governing(self) -> SlipSurface | None:
        return next((surface for surface in self.surfaces if surface.governs), None)

    def to_dict(self) -> dict[str, Any]:
        return dict(plain(self) | {"surfaces": [surface.to_dict() for surface in self.surfaces]})


@dataclass(frozen=True, eq=False, kw_only=True)
class OverallStability(Findings):
    """The overall stability of a wall.

    ``seismic`` is None for a case with no seismic coefficient. ``profile`` is the section that was
    analysed, with unfactored strengths. ``notes`` are the assumptions that all the results share.
    """

    static: Minima
    seismic: Minima | None
    yielding: Minima
    profile: Profile
    notes: tuple[str, ...] = ()

    @property
    def ky(self) -> float | None:
        """The yield acceleration in g. There is none if the ground slides under static load."""
        least = self.yielding.least
        return least if least is not None and least > 0 else None

    @property
    def situations(self) -> dict[str, Minima]:
        return {"static": self.static} | ({"seismic": self.seismic} if self.seismic else {})

    @property
    def outlines(self) -> tuple[Outline, ...]:
        """The surface that governs each situation, to draw on the section."""
        found = (minima.governing for minima in self.situations.values())
        return tuple(surface.outline for surface in found if surface)

    def to_dict(self, histories: bool = True) -> dict[str, Any]:
        described = {
            "static": self.static.to_dict(),
            "seismic": self.seismic.to_dict() if self.seismic else None,
            "ky": self.ky,
            "yield": self.yielding.to_dict(),
            "notes": plain(self.notes),
        }
        return {"overall": described}

    def columns(self) -> Iterator[tuple[str, object]]:
        for name, minima in self.situations.items():
            for key in ("bishop", "spencer", "least"):
                yield f"overall.{name}.{key}", getattr(minima, key)
        yield "overall.ky", self.ky


def overall_of(findings: Mapping[str, Findings]) -> OverallStability | None:
    """Return overall stability from ``Results.findings``, or None if it was not checked."""
    found = findings.get("overall")
    return found if isinstance(found, OverallStability) else None
