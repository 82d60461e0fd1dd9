"""The centrifuge tests of Hushmand et al. (2016), as Brandenberg et al. (2020) tabulate them."""

from typing import Any, NamedTuple

from quakewall.case.loading import parse_case
from quakewall.case.model import Case
from quakewall.core.units import GRAVITY

HALF_WIDTH = 6.1  # m
STEEL = 7.87  # t/m³


class Structure(NamedTuple):
    """Table 1: thicknesses in m, and each wall's springs."""

    wall: float
    roof: float
    floor: float
    top_rotation: float
    base_translation: float | str
    base_rotation: float | str


class Earthquake(NamedTuple):
    """``component`` names the record that drove the shaking table."""

    magnitude: float
    component: str


class Shake(NamedTuple):
    """Table 2: the surface motion in g, m/s, m and s, and seismic moments at the gauge in kN·m/m.

    The last three are the paper's predictions. Its limit methods leave out the wall's inertia.
    """

    test: int
    motion: str
    pga: float
    pgv: float
    pgd: float
    mean_period: float
    measured: float
    predicted: float
    mononobe_okabe: float | None
    seed_whitman: float

    @property
    def gauge(self) -> float:
        """The depth in m at which the moments are read, inferred from the limit methods' values."""
        return 9.0 if self.test == 4 else 9.1

    @property
    def earthquake(self) -> Earthquake:
        return EARTHQUAKES[self.motion.split("-")[0]]


STRUCTURES = {
    1: Structure(0.56, 0.37, 0.69, 8.7e5, 1.7e5, 6.0e6),
    2: Structure(0.56, 0.37, 0.69, 8.7e5, "fixed", "fixed"),
    4: Structure(0.28, 0.28, 0.50, 3.7e5, 1.7e5, 2.5e6),
}
# The magnitudes are not in the paper.
EARTHQUAKES = {
    "Izmit": Earthquake(7.5, "IST180"),
    "Loma Prieta": Earthquake(6.9, "LGP000"),
    "Northridge": Earthquake(6.7, "SCS052"),
}
SHAKES = (
    Shake(1, "Izmit", 0.53, 0.54, 0.09, 0.49, 965, 993, 936, 565),
    Shake(1, "Loma Prieta", 0.81, 0.73, 0.20, 0.60, 1452, 1597, None, 862),
    Shake(1, "Northridge-H", 0.84, 1.05, 0.31, 0.84, 1440, 2357, None, 895),
    Shake(1, "Northridge-L", 0.35, 0.51, 0.13, 0.78, 888, 1422, 435, 374),
    Shake(1, "Northridge-M", 0.55, 0.73, 0.24, 0.83, 1246, 1491, 1005, 583),
    Shake(2, "Izmit", 0.55, 0.44, 0.05, 0.44, 785, 974, 1005, 583),
    Shake(2, "Loma Prieta", 1.25, 0.85, 0.20, 0.50, 2359, 2443, None, 1325),
    Shake(2, "Northridge-H", 1.08, 0.74, 0.23, 0.63, 3091, 1922, None, 1144),
    Shake(2, "Northridge-L", 0.46, 0.36, 0.07, 0.56, 1049, 929, 687, 487),
    Shake(2, "Northridge-M", 0.64, 0.55, 0.13, 0.56, 2318, 1631, 1565, 678),
    Shake(4, "Izmit", 0.44, 0.49, 0.09, 0.52, 514, 324, 557, 408),
    Shake(4, "Loma Prieta", 1.03, 0.73, 0.18, 0.60, 1094, 726, None, 952),
    Shake(4, "Northridge-H", 0.84, 0.97, 0.25, 0.86, 1204, 735, None, 772),
    Shake(4, "Northridge-L", 0.31, 0.49, 0.11, 0.87, 616, 476, 306, 282),
    Shake(4, "Northridge-M", 0.48, 0.76, 0.20, 0.85, 986, 558, 640, 439),
)


def shake_of(test: int, motion: str) -> Shake:
    return next(shake for shake in SHAKES if shake[:2] == (test, motion))


def case_of(shake: Shake) -> Case:
    """The paper gives no lumped masses. As inferred, each wall takes half of a slab B wide."""
    structure = STRUCTURES[shake.test]
    wall: dict[str, Any] = {
        "type": "basement",
        "height": 10.5,
        "thickness": structure.wall,
        "youngs_modulus": 200e6,
        "poisson": 0.3,
        "unit_weight": round(STEEL * GRAVITY, 1),
        "top_support": {
            "rotation": structure.top_rotation,
            "mass": round(STEEL * structure.roof * HALF_WIDTH / 2, 1),
        },
        "base_support": {
            "translation": structure.base_translation,
            "rotation": structure.base_rotation,
            "mass": round(STEEL * structure.floor * HALF_WIDTH / 2, 1),
        },
    }
    sand = {"unit_weight": 15.7, "phi": 35, "poisson": 0.3, "curves": "darendeli", "length": 30}
    return parse_case(
        {
            "title": f"Centrifuge test {shake.test}, {shake.motion}",
            "wall": wall,
            "backfill": sand | {"vs": 186, "vs_surface": 58.8, "vs_exponent": 0.25},
            "seismic": {"kh": shake.pga, "pgv": shake.pgv, "magnitude": shake.earthquake.magnitude},
            "limit": {"increment_height": "H/3"},
            "winkler": {"y_ref": 11, "mean_period": shake.mean_period, "softening": "mean-strain"},
        }
    )


def limit_case_of(shake: Shake, rough: bool) -> Case:
    """The same wall on a fixed base, for a limit method. A ``rough`` wall has δ = ⅔φ."""
    data = case_of(shake).to_dict()
    data["wall"]["base_support"] |= {"translation": "fixed", "rotation": "fixed"}
    data["wall"]["friction"] = 2 / 3 * data["backfill"]["phi"] if rough else 0
    return parse_case(data)
