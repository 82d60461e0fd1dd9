"""Figures 2, 5 to 7 and A1 of Wu and Finn (1999): the solutions that need no suite of records."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from quakewall.core.working import Axis, Graph, Series
from quakewall.motion.record import Record
from quakewall.pressure.elastic.wood import wood_plane_strain
from quakewall.pressure.elastic.wu_finn.element import element_edges, element_modes
from quakewall.pressure.elastic.wu_finn.modes import (
    RigidWallModes,
    estimated_frequency,
    uniform_static_thrust,
)
from quakewall.pressure.elastic.wu_finn.peaks import PROFILES, CurveParameters
from quakewall.site.freefield import padded_length

RATIO = Axis("Frequency ratio ω/ω11")
THRUST = Axis("Thrust ratio Q/(ρ·H²·a_max)")

_HEIGHT, _DENSITY = 10.0, 2.0  # of figure A1
_HARMONIC_RATIOS = np.linspace(0, 3, 151)
_POISSONS = np.linspace(0, 0.5, 26)
_INFINITE_FROM = 0.465  # with no vertical displacement, the thrust grows without bound at ν = 0.5
_CONFINED = "No vertical displacement"
# Each model's factors on G in the equation of motion and in the horizontal stress, from ν.
_MODELS: dict[str, Callable[[float], tuple[float, float]]] = {
    "Modified shear beam": lambda nu: (2 / (1 - nu), 2 / (1 - nu)),
    "No vertical stress": lambda nu: ((2 - nu) / (1 - nu), 2 / (1 - nu)),
    _CONFINED: lambda nu: ((2 - 2 * nu) / (1 - 2 * nu),) * 2,
}


def model_graphs() -> Iterator[Graph]:
    """Yield the static thrust of three simplified models beside plane strain."""
    for ratio in (5, 1.5):
        exact = np.array([wood_plane_strain(nu, 2 * ratio).thrust for nu in _POISSONS.tolist()])
        series = [Series("Wood, plane strain", _POISSONS, exact)]
        for label, factors in _MODELS.items():
            nus = _POISSONS[_POISSONS < _INFINITE_FROM] if label == _CONFINED else _POISSONS
            thrust = np.array([uniform_static_thrust(ratio, *factors(nu)) for nu in nus])
            series.append(Series(label, nus, thrust))
        title = f"Fig. 2. Static thrust, uniform G, L/H = {ratio:g}"
        yield Graph(title, Axis("Poisson's ratio"), THRUST, tuple(series))


def element_graphs(base: CurveParameters, record: Record, omega: float) -> Iterator[Graph]:
    """Both solvers in harmonic shaking, and under a record whose frequency ``omega`` is ω11."""
    setting = replace(base, profile="uniform", ratio=1.5)
    edges, series = element_edges(1, setting.ratio), setting.modes
    solvers = {
        "Series": series,
        "Six-node element": element_modes(setting.column, setting.poisson, edges, series.depth),
    }
    steady = (_harmonic(label, modes, setting.damping) for label, modes in solvers.items())
    yield Graph("Fig. 5. Harmonic, uniform G, L/H = 1.5", RATIO, THRUST, tuple(steady))

    length = padded_length(record, omega, setting.damping)
    scaled = 2 * np.pi * np.fft.rfftfreq(length, record.dt) * series.fundamental / omega
    spectrum = np.fft.rfft(record.acceleration / record.pga, length)
    histories = []
    for label, modes in solvers.items():
        thrust = np.fft.irfft(modes.resultants.transfer(scaled, setting.damping)[0] * spectrum)
        histories.append(Series(label, record.time, thrust[: record.npts]))
    title = "Fig. 5. The first record, at ω/ω11 = 1"
    yield Graph(title, Axis("Time", "time"), THRUST, tuple(histories))


def harmonic_graphs(base: CurveParameters) -> Iterator[Graph]:
    """Yield the steady-state thrust of the three profiles."""
    for ratio in (5, 1.5):
        settings = {p: replace(base, profile=p, ratio=ratio) for p in PROFILES}
        series = (_harmonic(f"{p.capitalize()} G", s.modes, s.damping) for p, s in settings.items())
        yield Graph(f"Fig. 7. Harmonic, L/H = {ratio:g}", RATIO, THRUST, tuple(series))


def profile_graph() -> Graph:
    """Return the three profiles of shear modulus."""
    depth = np.linspace(0, 1, 101)
    series = tuple(
        Series(f"{p.capitalize()} G", depth ** (2 * n), depth) for p, n in PROFILES.items()
    )
    axes = Axis("G over G at the base"), Axis("z/H", downward=True)
    return Graph("Fig. 6. The soil profiles", *axes, series)


def frequency_graphs(base: CurveParameters) -> Iterator[Graph]:
    """Yield the fundamental frequency of a 10 m wall in soil of 2 t/m³: computed, and by eq. A3."""
    modulus = np.linspace(10e3, 400e3, 40)
    rate = np.sqrt(modulus / _DENSITY) / _HEIGHT
    axes = Axis("G at the base", "modulus"), Axis("ω11", "angular_frequency")
    for ratio in (5, 1.5):
        series = []
        for profile in PROFILES:
            setting, label = replace(base, profile=profile, ratio=ratio), profile.capitalize()
            estimate = estimated_frequency(setting.column, setting.poisson, ratio)
            computed = setting.modes.fundamental * rate[::3]
            series.append(Series(f"{label} G, eq. A3", modulus, estimate * rate))
            series.append(Series(f"{label} G, computed", modulus[::3], computed, "points"))
        yield Graph(f"Fig. A1. H = 10 m, ρ = 2 t/m³, L/H = {ratio:g}", *axes, tuple(series))


def _harmonic(label: str, modes: RigidWallModes, damping: float) -> Series:
    thrust = modes.resultants.harmonic(_HARMONIC_RATIOS * modes.fundamental, damping)[0]
    return Series(label, _HARMONIC_RATIOS, np.abs(thrust))
