"""One metre of wall as a beam on its supports, solved by the force method.

Depth runs downward. Load and displacement are positive away from the retained soil, and a
positive moment puts the soil face in tension.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.errors import InputError

FIXED = math.inf
INTERVALS = 100
_GRADED = (0.002, 0.02, 0.08, 0.2, 0.4, 0.7, 1.5, 2.5)  # in intervals from the top
_GAP = 1e-7  # of the height: half the distance between the two stations at a jump


@dataclass(frozen=True)
class Support:
    """Springs in kN/m/m and kN·m/rad/m (0 is free, ``FIXED`` is rigid), and a mass in t/m.

    It moves with the ground at the wall's base, or else with the free field at its own depth.
    ``static`` holds the translation and rotation springs under static load, where they differ.
    """

    name: str
    depth: float
    translation: float = 0.0
    rotation: float = 0.0
    mass: float = 0.0
    follows_free_field: bool = False
    static: tuple[float, float] | None = None

    @property
    def holds(self) -> bool:
        """Whether the support resists translation or rotation at all."""
        return self.translation > 0 or self.rotation > 0


@dataclass(frozen=True)
class BeamForces:
    """Shear (kN/m) and moment (kN·m/m) at each station, and the force in each support (kN/m)."""

    shear: FloatArray
    moment: FloatArray
    reactions: FloatArray


def stations(
    height: float, jumps: Iterable[float] = (), intervals: int = INTERVALS, graded: bool = False
) -> FloatArray:
    """Even depths, with a close pair around each depth where load or shear may jump.

    ``graded`` adds depths near the top, for a load that starts as a small power of depth.
    """
    steps = np.arange(intervals + 1)
    depth = (np.append(steps, _GRADED) if graded else steps) / intervals * height
    gap = _GAP * height
    for jump in sorted(set(jumps)):
        if 4 * gap < jump < height - 4 * gap:
            depth = np.append(depth[np.abs(depth - jump) > 3 * gap], (jump - gap, jump + gap))
    return np.sort(depth)


def integrate(depth: FloatArray, load: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The first and second integrals from the top, exact for a load linear between stations."""
    step = (depth[1:] - depth[:-1]).reshape(-1, *[1] * (load.ndim - 1))
    first, second = np.zeros(load.shape), np.zeros(load.shape)
    area = (load[:-1] + load[1:]) * (step / 2)
    area.cumsum(0, out=first[1:])
    ((first[:-1] + area / 3 + load[:-1] * (step / 6)) * step).cumsum(0, out=second[1:])
    return first, second


def resultant(depth: FloatArray, pressure: FloatArray) -> tuple[float, float]:
    """A pressure diagram's force, and its moment about the deepest station."""
    force, moment = integrate(depth, pressure)
    return float(force[-1]), float(moment[-1])


@dataclass(frozen=True, eq=False)
class Beam:
    """Bending stiffness EI (kN·m²/m) and mass (t/m²) at each station, and the supports."""

    depth: FloatArray
    stiffness: FloatArray
    mass: FloatArray
    supports: tuple[Support, ...]

    def __post_init__(self) -> None:
        held = {support.depth for support in self.supports if support.translation > 0}
        if not held or len(held) + any(support.rotation > 0 for support in self.supports) < 2:
            raise InputError(
                "the supports leave the wall free to slide or turn. Hold its translation at two "
                "depths, or hold one translation and one rotation."
            )

    @property
    def height(self) -> float:
        return float(self.depth[-1])

    @cached_property
    def floors(self) -> tuple[Support, ...]:
        """The floors and props between the top and the base that are stiff enough to hold the wall.

        One that is softer than the wall as a cantilever, 3·EI/H³, does not divide it into spans.
        """
        least = 3 * float(self.stiffness.mean()) / self.height**3
        return tuple(support for support in self.supports[1:-1] if support.translation >= least)

    @cached_property
    def spans(self) -> tuple[slice, ...]:
        """The stations between each two supports that hold the wall, and of any free end."""
        inner = [s.depth for s in self.supports if s.holds and 0 < s.depth < self.height]
        ends = sorted({0, *np.searchsorted(self.depth, inner).tolist(), self.depth.size})
        return tuple(slice(start, stop) for start, stop in pairwise(ends))

    @property
    def longest_span(self) -> float:
        """The largest distance between the top, the ``floors`` and the base, in m."""
        return float(np.diff([0.0, *(floor.depth for floor in self.floors), self.height]).max())

    @property
    def under_static_load(self) -> "Beam":
        if not any(support.static for support in self.supports):
            return self
        supports = tuple(
            replace(s, translation=s.static[0], rotation=s.static[1]) if s.static else s
            for s in self.supports
        )
        return replace(self, supports=supports)

    @cached_property
    def lumped_mass(self) -> FloatArray:
        return np.array([support.mass for support in self.supports], dtype=float)

    @cached_property
    def support_stations(self) -> list[int]:
        """The station nearest to each support."""
        return [int(np.abs(self.depth - support.depth).argmin()) for support in self.supports]

    @cached_property
    def weights(self) -> FloatArray:
        """Two rows that turn a pressure diagram into its force, and its moment about the base."""
        step, arm = self.depth[1:] - self.depth[:-1], self.height - self.depth
        weights = np.zeros((2, self.depth.size))
        weights[:, :-1] = step / 2, step * (2 * arm[:-1] + arm[1:]) / 6
        weights[:, 1:] += (step / 2, step * (arm[:-1] + 2 * arm[1:]) / 6)
        return weights

    def solve(
        self,
        load: FloatArray,
        point_loads: FloatArray | None = None,
        movements: FloatArray | None = None,
    ) -> BeamForces:
        """Forces under a load at each station (kPa), and at each support a point load (kN/m)
        and a movement of the ground that holds it (m). Columns are separate load cases.
        """
        return self.supported(*integrate(self.depth, load), point_loads, movements)

    def supported(
        self,
        shear: FloatArray,
        moment: FloatArray,
        point_loads: FloatArray | None = None,
        movements: FloatArray | None = None,
    ) -> BeamForces:
        """Add the supports' actions to the shear and moment of a load on the unsupported beam."""
        count = len(self.supports)
        shear, moment = shear.copy(), moment.copy()
        balance = np.array([shear[-1], moment[-1]])
        unit = self._unit_actions
        if point_loads is not None:
            shear += unit.shear[:, :count] @ point_loads
            moment += unit.moment[:, :count] @ point_loads
            balance += unit.balance[:, :count] @ point_loads
        if unit.held.size == 2:
            actions = unit.inverse @ balance
        else:
            misfit = self._deflections(moment)
            if movements is not None:
                misfit[:count] -= movements
            actions = (unit.inverse @ np.concatenate([balance, misfit[unit.held]]))[:-2]
        applied = np.zeros((2 * count, *shear.shape[1:]))
        applied[unit.held] = actions
        shear += unit.shear @ applied
        moment += unit.moment @ applied
        return BeamForces(shear, moment, 0.0 - applied[:count])

    def _deflections(self, moment: FloatArray) -> FloatArray:
        """Displacement and then slope at each support, measured from the tangent at the top."""
        slope, displacement = integrate(self.depth, (moment.T / self.stiffness).T)
        return np.concatenate([displacement[self.support_stations], slope[self.support_stations]])

    @cached_property
    def _unit_actions(self) -> "_UnitActions":
        at = np.array([support.depth for support in self.supports])
        below = ((self.depth[:, None] > at) | (at == 0)).astype(float)
        ones, zeros = [1.0] * at.size, [0.0] * at.size
        shear = np.concatenate([below, 0 * below], axis=1)
        moment = np.concatenate([below * (self.depth[:, None] - at), -below], axis=1)
        balance = np.array([[*ones, *zeros], [*(self.height - at), *[-1.0] * at.size]])
        springs = np.array(
            [s.translation for s in self.supports] + [s.rotation for s in self.supports]
        )
        held = np.flatnonzero(springs > 0)
        system = balance[:, held]
        if held.size > 2:
            # Two more unknowns, the top's displacement and slope, and one equation per spring.
            flexibility = self._deflections(moment[:, held])[held] + np.diag(1 / springs[held])
            rigid_body = np.array([[*ones, *zeros], [*at, *ones]]).T[held]
            system = np.zeros((held.size + 2, held.size + 2))
            system[:2, :-2], system[2:, :-2] = balance[:, held], flexibility
            system[2:, -2:] = rigid_body
        return _UnitActions(shear, moment, balance, held, -np.linalg.inv(system))


@dataclass(frozen=True)
class _UnitActions:
    """The effects of a unit force at each support, and then of a unit couple at each."""

    shear: FloatArray
    moment: FloatArray
    balance: FloatArray
    held: np.ndarray[tuple[int, ...], np.dtype[np.intp]]
    inverse: FloatArray


def compliance(beam: Beam) -> float:
    """The mean deflection (m) under 1 kPa, from the energy in the beam and in its supports."""
    forces = beam.solve(np.ones(beam.depth.size))
    energy = float(np.trapezoid(forces.moment**2 / beam.stiffness, beam.depth))
    padded = np.concatenate([[0.0], forces.moment, [0.0]])
    for support, force in zip(beam.supports, forces.reactions.tolist(), strict=True):
        below = int(np.searchsorted(beam.depth, support.depth)) + (support.depth >= beam.height)
        couple = float(padded[below + 1] - padded[below])
        for action, spring in ((force, support.translation), (couple, support.rotation)):
            energy += action**2 / spring if spring > 0 else 0.0
    return energy / beam.height
