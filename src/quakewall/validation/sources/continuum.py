"""The thin-layer continuum against Wood's solution, and against plane-strain finite elements."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from quakewall.analysis.context import Context
from quakewall.analysis.methods import METHODS
from quakewall.case.loading import parse_case
from quakewall.core.units import GRAVITY
from quakewall.motion.record import Record
from quakewall.pressure.elastic.continuum.response import continuum
from quakewall.pressure.elastic.wood import wood_plane_strain
from quakewall.site.column import PowerLaw
from quakewall.structure.beam import FIXED, Beam, Support, stations
from quakewall.validation.rows import RecordFolder, Row

DENSITY, POISSON, DAMPING = 1.8, 0.3, 0.05
WALL_DENSITY, WALL_MODULUS, WALL_POISSON = 2.4, 30e6, 0.2
_SURFACE_VS = 0.4  # of that at the base, where Vs grows with depth
_PGA = 0.3
_SOURCE = "Continuum, against nine-node finite elements"


@dataclass(frozen=True)
class ReferenceWall:
    """A concrete wall with rigid floors at the given depths, in linear soil. Lengths are in m."""

    height: float
    thickness: float
    floors: tuple[float, ...]
    base: str
    vs: float
    exponent: float = 0.0
    length: float | None = None

    @property
    def name(self) -> str:
        floors = f"{len(self.floors)} floors" if self.floors[1:] else "a propped top"
        facing = f", facing wall at {self.length:g} m" if self.length else ""
        return f"{self.height:g} m wall with {floors if self.floors else 'a free top'}{facing}"

    def context(self, record: Record) -> Context:
        """Return the case of this wall, with the record at its base and scaled to 0.3 g."""
        wall = {"type": "basement", "height": self.height, "thickness": self.thickness}
        wall |= {"unit_weight": WALL_DENSITY * GRAVITY, "youngs_modulus": WALL_MODULUS}
        wall |= {"poisson": WALL_POISSON, "base_support": self.base}
        wall["top_support"] = "pinned" if self.floors else "free"
        wall["props"] = [{"depth": depth} for depth in self.floors[1:]]
        soil: dict[str, Any] = {"unit_weight": DENSITY * GRAVITY, "phi": 35, "poisson": POISSON}
        soil |= {"vs": self.vs, "curves": "linear", "damping": DAMPING, "length": self.length}
        if self.exponent:
            soil |= {"vs_exponent": self.exponent, "vs_surface": _SURFACE_VS * self.vs}
        seismic = {"records": [{"path": "record", "at": "base", "pga": _PGA}]}
        case = parse_case({"wall": wall, "backfill": soil, "seismic": seismic})
        return Context.of(case, {"record": record})


_KOBE, _CORRALITOS = "KOBE_NIS090.AT2", "RSN753_LOMAP_CLS000.AT2"
# The record; the seismic moment (kN·m/m) and thrust (kN/m) from a separate calculation.
_COMPUTED = {
    ReferenceWall(6, 0.4, (), "fixed", 200): (_KOBE, 136, 92.5),
    ReferenceWall(6, 0.4, (0,), "fixed", 200): (_KOBE, 99.7, 174),
    ReferenceWall(6, 0.4, (0,), "fixed", 200, length=24): (_KOBE, 92.2, 159),
    ReferenceWall(7.2, 0.35, (0, 3.6), "pinned", 250, 0.25): (_CORRALITOS, 49.8, 218),
    ReferenceWall(10.8, 0.45, (0, 3.6, 7.2), "fixed", 300, 0.25): (_CORRALITOS, 86.6, 597),
    ReferenceWall(14.4, 0.5, (0, 3.6, 7.2, 10.8), "pinned", 400): (
        "RSN57_SFERN_ORR021.AT2",
        168,
        1552,
    ),
}


def rows(records: RecordFolder) -> Iterator[Row]:
    yield from _rigid_wall()
    for wall, (name, moment, thrust) in _COMPUTED.items():
        record = records.read(name)
        answer = wall.context(record).result(METHODS["continuum"]).answer if record else None
        for quantity, key, reference, unit in (
            ("Moment increment", "wall_moment", moment, "kN·m/m"),
            ("Thrust increment", "increment", thrust, "kN/m"),
        ):
            yield Row(
                _SOURCE,
                f"{quantity}, {wall.name}",
                reference,
                getattr(answer.loads, key) if answer else None,
                relative=0.02,
                unit=unit,
                published=False,
                skipped="" if record else records.lack(name),
            )


def _rigid_wall() -> Iterator[Row]:
    """A rigid wall of unit height, in soil of unit density, under a steady unit acceleration."""
    depth, supports = stations(1.0), (Support("top", 0.0), Support("base", 1.0, FIXED, FIXED))
    beam = Beam(depth, np.full(depth.size, 1e9), np.zeros(depth.size), supports)
    column = PowerLaw(1.0, 1.0).column(1.0, DAMPING)
    for length, poisson in ((10, 0.3), (3, 0.4), (10, 0.49)):
        response = continuum(beam, column, poisson, length).steady(np.zeros(1))
        ours = np.abs(beam.weights @ response.pressure @ response.amplitudes).ravel().tolist()
        exact = wood_plane_strain(poisson, length)
        for name, reference, value in zip(
            ("Thrust", "Moment"), (exact.thrust, exact.moment), ours, strict=True
        ):
            quantity = f"{name} factor, rigid walls {length} H apart, ν {poisson}"
            source = "Continuum, against Wood (1973)"
            yield Row(source, quantity, reference, value, relative=0.01, published=False)
