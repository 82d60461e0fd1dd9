"""A massless wall on a fixed base, without dimensions: after Brandenberg et al. (2020).

The wall's height, and the soil's density and velocity at the base, are all 1.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from quakewall.core.arrays import ComplexArray, FloatArray, require
from quakewall.core.working import Axis, Chart, Graph, Series
from quakewall.pressure.elastic.continuum.response import continuum
from quakewall.pressure.elastic.winkler.response import MOST_FLEXIBLE, wall_response
from quakewall.pressure.elastic.winkler.springs import FITTED_EXPONENT, SoilSprings, soil_springs
from quakewall.site.column import PowerLaw
from quakewall.structure.beam import FIXED, Beam, Support, stations

BETA_H = (0.5, 1.0, 1.5, 2.0)
RIGID_CONTINUUM = (0.940, 0.563)  # Veletsos and Younan's thrust and moment, for ν = ⅓
_DEPTH = Axis("z/H", downward=True)
_STIFFEST = 1e-9  # G·H³/EI that stands for a rigid wall


@dataclass(frozen=True)
class UnitWall:
    """``surface_ratio`` is V0/VH. A ``propped`` top is pinned, and moves with the base."""

    exponent: float = 0.0
    surface_ratio: float = 0.0
    poisson: float = 1 / 3
    propped: bool = False
    damping: float = 0.0

    def __post_init__(self) -> None:
        bounds = {"exponent": FITTED_EXPONENT, "surface_ratio": 1, "poisson": 0.5, "damping": 0.5}
        for name, most in bounds.items():
            value = getattr(self, name)
            require(name, value, 0 <= value <= most, f"be from 0 to {most}")
        uniform = self.surface_ratio in (0, 1)
        require(
            "exponent", self.exponent, self.exponent or uniform, "be above 0 for a surface_ratio"
        )

    @property
    def note(self) -> str:
        soil = (
            f"n = {self.exponent:g}, V0/VH = {self.surface_ratio:g}" if self.exponent else "uniform"
        )
        return (
            f"A massless wall with a fixed base and a {'propped' if self.propped else 'free'} "
            f"top. Semi-infinite soil: {soil}, ν = {self.poisson:.3g}, damping "
            f"{self.damping:.3g}. G and Vs are those at the base."
        )

    def springs(self, flexibility: float) -> SoilSprings:
        """Return the soil springs for a wall of this flexibility, G·H³/EI."""
        law = PowerLaw.between(1.0, 1.0, self.surface_ratio, self.exponent)
        column = law.column(1.0, self.damping)
        return soil_springs(column, self.poisson, 1 / max(flexibility, _STIFFEST))

    def springs_at(self, beta_h: float) -> SoilSprings:
        bound = f"be above 0 and under {MOST_FLEXIBLE:g}"
        require("beta_h", beta_h, 0 < beta_h < MOST_FLEXIBLE, bound)
        return self.springs(4 * beta_h**4 / self.springs(1).k_h0)

    def solve(
        self,
        springs: SoilSprings,
        omega: FloatArray,
        elements: int | None = None,
        plane_strain: bool = False,
    ) -> dict[str, ComplexArray]:
        """Diagrams and resultants per unit surface acceleration, a column for each frequency.

        With ``plane_strain`` the soil is the continuum, and the springs give only its column.
        """
        depth = stations(1.0)
        top = Support("top", 0.0, FIXED if self.propped else 0.0)
        supports = (top, Support("base", 1.0, FIXED, FIXED))
        beam = Beam(depth, np.full(depth.size, springs.bending_stiffness), 0 * depth, supports)
        if plane_strain:
            wall = continuum(beam, springs.column, self.poisson).steady(omega)
        else:
            wall = wall_response(beam, springs, omega, elements)
        forces = beam.solve(wall.pressure)
        shapes = {
            "soil": wall.soil_displacement,
            "wall": wall.wall_displacement,
            "pressure": wall.pressure,
            "shear": forces.shear,
            "moment": forces.moment,
            "resultants": beam.weights @ wall.pressure,
        }
        # A surface that accelerates towards the soil presses it on the wall.
        return {name: -shape @ wall.amplitudes for name, shape in shapes.items()}

    def slow(self, flexibility: float, plane_strain: bool = False) -> dict[str, FloatArray]:
        """Return the solution under a steady acceleration."""
        solved = self.solve(self.springs(flexibility), np.zeros(1), plane_strain=plane_strain)
        return {name: values[:, 0].real for name, values in solved.items()}


def profiles_chart(wall: UnitWall, beta_h: Sequence[float] = (), wavelength: float = 4.0) -> Chart:
    """Return figure 2 of Brandenberg et al. (2020).

    As there, the springs are k_H0 with no factor for frequency or flexibility.
    """
    require("wavelength", wavelength, 0.5 <= wavelength <= 1000, "be from 0.5 to 1000")
    omega, depth = np.array([2 * math.pi / wavelength]), stations(1.0)
    labels = {
        "wall": ("Displacement from the base", "u/ug0"),
        "pressure": ("Seismic pressure", "Δσ/(kH0·ug0)"),
        "shear": ("Shear", "V/(kH0·ug0·H)"),
        "moment": ("Moment", "M/(kH0·ug0·H²)"),
    }
    series: dict[str, list[Series]] = {name: [] for name in labels}
    for value in beta_h or BETA_H:
        springs = replace(wall.springs_at(value), a_hat=math.inf, zeta_flex=1.0)
        converged, one = (wall.solve(springs, omega, elements) for elements in (None, 1))
        for name, curves in series.items():
            scale = omega[0] ** 2 / (1 if name == "wall" else springs.k_h0)
            curves.append(Series(f"β0·H = {value:g}", scale * converged[name][:, 0].real, depth))
            rough = scale * one[name][::10, 0].real
            curves.append(Series(f"{value:g}, one element", rough, depth[::10], "points"))
    series["wall"].append(Series("Soil", omega[0] ** 2 * one["soil"][:, 0].real, depth, "dashed"))
    graphs = (Graph(title, Axis(x), _DEPTH, tuple(series[k])) for k, (title, x) in labels.items())
    note = (
        f"λ/H = {wavelength:g}. As in figure 2 of Brandenberg et al. (2020), the springs take no "
        "ζ factors."
    )
    return Chart("A flexible wall under one shear wave", tuple(graphs), (wall.note, note))


def flexibility_chart(wall: UnitWall, largest: float = 40.0) -> Chart:
    """Return figure 3 of Brandenberg et al. (2020), for a steady acceleration.

    The continuum stands in for Younan and Veletsos (2000).
    """
    require("largest", largest, 0 < largest <= 1e5, "be above 0 and at most 100,000")
    flexibility = largest * np.linspace(0, 1, 31) ** 2
    curves: list[list[Series]] = [[], [], []]
    pressures = []
    for method in ("winkler", "continuum"):
        slow = partial(wall.slow, plane_strain=method == "continuum")
        solved, label = [slow(value) for value in flexibility], method.capitalize()
        thrust, overturning = np.array([each["resultants"] for each in solved]).T
        moment = np.array([np.abs(each["moment"]).max() for each in solved])
        for series, values in zip(curves, (thrust, overturning / thrust, moment), strict=True):
            series.append(Series(label, flexibility, values, method=method))
        diagrams = tuple(
            Series(f"G·H³/EI = {value:g}", slow(value)["pressure"], stations(1.0))
            for value in largest * np.array([0, 1 / 40, 1 / 8, 1 / 4, 1])
        )
        pressures.append(Graph(f"Seismic pressure: {label}", Axis("Δσ/(ρ·a·H)"), _DEPTH, diagrams))
    if not wall.exponent and math.isclose(wall.poisson, 1 / 3, abs_tol=0.005):
        force, turning = RIGID_CONTINUUM
        rigid = (force, turning / force) if wall.propped else (force, turning / force, turning)
        for series, value in zip(curves, rigid, strict=False):
            name = "Rigid wall, Veletsos and Younan"
            series.append(Series(name, np.zeros(1), np.array([value]), "points"))
    labels = (
        ("Thrust", "ΔP/(ρ·a·H²)"),
        ("Its height above the base", "h/H"),
        ("Largest moment", "M/(ρ·a·H³)"),
    )
    loads = [
        Graph(title, Axis("G·H³/EI"), Axis(label), tuple(series))
        for (title, label), series in zip(labels, curves, strict=True)
    ]
    note = (
        "The plane-strain continuum stands where Brandenberg et al. (2020) draw the series of "
        "Younan and Veletsos (2000). It is elastic, so it may pull on the top of a flexible wall."
    )
    graphs = (pressures[0], *loads[:2], pressures[1], loads[2])
    return Chart("Load against wall flexibility, at low frequency", graphs, (wall.note, note))


def wavelength_chart(wall: UnitWall, beta_h: Sequence[float] = ()) -> Chart:
    """Steady-state amplitudes, for a given displacement and a given acceleration of the surface."""
    wavelength = np.geomspace(1.5, 50, 200)
    omega = 2 * np.pi / wavelength
    loads = {}
    for value in beta_h or (0.1, 1, 2, 3):
        solved = wall.solve(wall.springs_at(value), omega)
        thrust, moment = np.abs(solved["resultants"][0]), np.abs(solved["moment"]).max(axis=0)
        loads[f"β0·H = {value:g}"] = (thrust * omega**2, moment * omega**2, thrust, moment)
    labels = (
        ("Thrust, per displacement", "ΔP/(G·ug0)"),
        ("Largest moment, per displacement", "M/(G·ug0·H)"),
        ("Thrust, per acceleration", "ΔP/(ρ·a·H²)"),
        ("Largest moment, per acceleration", "M/(ρ·a·H³)"),
    )
    graphs = tuple(
        Graph(
            title,
            Axis("λ/H", log=True),
            Axis(label),
            tuple(Series(name, wavelength, curves[i]) for name, curves in loads.items()),
        )
        for i, (title, label) in enumerate(labels)
    )
    note = (
        "λ = Vs/f; ug0 and a are the amplitudes at the surface. The springs are softest at the "
        "soil's first frequency, near λ/H = 4."
    )
    return Chart("Load against wavelength over height", graphs, (wall.note, note))
