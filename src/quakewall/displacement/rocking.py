"""Sliding and rocking, cycle by cycle: our reconstruction of Prakash, Wu and Rafnsson (1995).

In each cycle the wall swings outward (active) and then back against the backfill (passive). A swing
is the harmonic solution of the coupled equations, on springs that match the strain halfway through
it. The wall keeps the difference, which strains and softens the base for the next cycle.
"""

import math
from dataclasses import dataclass

import numpy as np

from quakewall.core.arrays import BoolArray, FloatArray, as_floats, require
from quakewall.core.errors import NoSolution
from quakewall.core.notes import Note
from quakewall.displacement.rocking_springs import (
    LARGEST_STRAIN,
    Bed,
    Numbers,
    RockingModel,
    Springs,
)

# The paper's Table 6, after Seed et al.
MAGNITUDES = (5.25, 6.0, 6.75, 7.5, 8.5)
CYCLES = (3, 6, 10, 15, 26)

_SOFT_ENOUGH = 0.12  # G/Gmax at 1 % strain: the paper's silt has 0.115, and its clay 0.17
_TOLERANCE = 1e-3  # on a swing; the paper accepts 2 %
_PLAIN_ITERATIONS, _MOST_ITERATIONS = 20, 2000

Shift = tuple[Numbers, Numbers]  # sliding and rotation


@dataclass(frozen=True, eq=False)
class Rocking:
    """Where the wall stands after each cycle, in m and radians. Row 0 is the start.

    ``springs`` are those of the last outward swing, and ``strain`` is then the base soil's.
    ``pushed_back`` marks a wall whose return would have outrun its outward swing in some cycle.
    """

    sliding: FloatArray
    rotation: FloatArray
    top: FloatArray
    strain: Numbers
    springs: Springs
    pushed_back: BoolArray


def cycles_of(magnitude: float) -> int:
    """Return the number of equivalent cycles, rounded up and at least 3.

    Parameters
    ----------
    magnitude
        Magnitude of the earthquake.

    References
    ----------
    Prakash, Wu and Rafnsson (1995), Table 6, continued on its last slope past 8.5.
    """
    slope = (CYCLES[-1] - CYCLES[-2]) / (MAGNITUDES[-1] - MAGNITUDES[-2])
    beyond = slope * max(magnitude - MAGNITUDES[-1], 0)
    return math.ceil(float(np.interp(magnitude, MAGNITUDES, CYCLES)) + beyond - 1e-9)


def stiff_base_warning(base: Bed) -> str:
    """Return a warning for a base soil that is stiffer at large strain than any in the paper."""
    if np.max(base.curves(LARGEST_STRAIN)[0]) <= _SOFT_ENOUGH:
        return ""
    return Note(
        "rocking-on-clay",
        "The base soil softens less than silt does. No table of Prakash et al. (1995) tests the "
        "reconstruction on such soil, so it may understate the displacement, which is unsafe. "
        "Compare with the sliding block.",
    )


def rock(model: RockingModel, kh: Numbers, cycles: int, frequency: Numbers = 1.0) -> Rocking:
    """Return the sliding and rotation of a rigid wall after each sine cycle.

    ``kh`` and ``frequency`` broadcast against the model's arrays.

    Parameters
    ----------
    model
        The wall and its two soils.
    kh
        Amplitude of the sine, in g.
    cycles
        Number of cycles.
    frequency
        Its frequency, in Hz.

    References
    ----------
    Prakash, Wu and Rafnsson (1995), eqs. 1 to 4.
    """
    for name, value in (("kh", kh), ("cycles", cycles), ("frequency", frequency)):
        require(name, value, as_floats(name, value) > 0, "be above 0")
    shaking = _Shaking(model, model.load(kh), math.tau * frequency)
    height = model.wall.height
    zero = 0.0 * kh * frequency * height * model.base.gmax
    at = out = back = (zero, zero)
    path, pushed_back = [at], np.zeros(np.shape(zero), bool)
    for _ in range(cycles):
        out, springs = shaking.swing(at, out, active=True)
        strain = model.base_strain(at[0] + out[0] / 2, at[1] + out[1] / 2)
        at = at[0] + out[0], at[1] + out[1]
        if model.backfill is not None:
            back, _ = shaking.swing(at, back, active=False)
            # Soil that has followed the wall stops it from ending a cycle behind where it began.
            share = (out[0] + height * out[1]) / (back[0] + height * back[1])
            pushed_back |= share < 1
            share = np.minimum(share, 1)
            at = at[0] - share * back[0], at[1] - share * back[1]
        path.append(at)
    sliding, rotation = np.moveaxis(np.array(path), 1, 0)
    return Rocking(sliding, rotation, sliding + height * rotation, strain, springs, pushed_back)


@dataclass(frozen=True)
class _Shaking:
    model: RockingModel
    load: tuple[Numbers, Numbers]
    omega: Numbers

    def swing(self, start: Shift, guess: Shift, active: bool) -> tuple[Shift, Springs]:
        """Iterate until the swing and the springs agree, in shorter steps if they go round."""
        height = self.model.wall.height
        for iteration in range(_MOST_ITERATIONS):
            springs = self._springs(start, guess, active)
            found = self._amplitude(springs)
            change = found[0] - guess[0], found[1] - guess[1]
            error = abs(change[0]) + height * abs(change[1])
            settled = error <= _TOLERANCE * (found[0] + height * found[1])
            if settled is True or (settled is not False and settled.all()):
                return found, springs
            step = min(1.0, (_PLAIN_ITERATIONS / (iteration + 1)) ** 0.8)
            guess = guess[0] + step * change[0], guess[1] + step * change[1]
        raise NoSolution(
            "The soil's strain and the wall's swing do not settle on each other, as can happen at "
            "resonance with little damping. Try another frequency."
        )

    def _springs(self, start: Shift, swing: Shift, active: bool) -> Springs:
        """At the middle of the swing. Going back, the wall meets unstrained backfill."""
        model, half = self.model, 0.5 if active else -0.5
        middle = start[0] + half * swing[0], start[1] + half * swing[1]
        fill = middle if active else (swing[0] / 2, swing[1] / 2)
        fill_strain = abs(fill[0] / model.wall.height + fill[1])
        return model.springs(model.base_strain(*middle), fill_strain, self.omega, active)

    def _amplitude(self, springs: Springs) -> Shift:
        """Sliding and rotation at the instant when the top of the wall comes to rest."""
        xx, coupling, turning = self.model.matrix(springs, self.omega)
        force, moment = self.load
        determinant = xx * turning - coupling**2
        sliding = (turning * force - coupling * moment) / determinant
        rotation = (xx * moment - coupling * force) / determinant
        top = sliding + self.model.wall.height * rotation
        turn = abs(top) / top
        return (sliding * turn).real, (rotation * turn).real
