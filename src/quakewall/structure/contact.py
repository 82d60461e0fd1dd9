"""The change of pressure that brings an elastic solution within the limits of contact."""

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.errors import NoSolution
from quakewall.structure.beam import Beam
from quakewall.structure.elements import beam_elements, on_supports

_ELEMENTS = 32
_PATIENCE = 10  # exchanges of whole blocks that may pass without progress
_ROUNDING = 1e-9


def wall_flexibility(beam: Beam) -> FloatArray:
    """Return the displacement (m) at each station from a force of 1 kN/m spread around each."""
    mesh = beam_elements(beam, _ELEMENTS)
    held = on_supports(beam, mesh)
    free = held.shapes[:, : held.free]
    forces = free.T @ mesh.loading / beam.weights[0]
    return np.asarray(forces.T @ np.linalg.solve(free.T @ held.stiffness @ free, forces))


def redistribution(flexibility: FloatArray, least: FloatArray, most: FloatArray) -> FloatArray:
    """Return the forces ΔF that minimise ½·ΔFᵀ·C·ΔF between two bounds.

    Where ΔF is between its bounds, soil and wall stay together. At its lower bound a gap opens, and
    at its upper bound the soil yields. If the bounds allow no change, ΔF is zero.

    Parameters
    ----------
    flexibility
        C, the sum of the flexibilities of soil and wall, in m per kN/m. It is positive definite.
    least, most
        The bounds of each force, in kN/m. Positive presses on the wall.

    Raises
    ------
    NoSolution
        If the bounds cross, or the search does not end.

    References
    ----------
    Júdice and Pires (1994), block principal pivoting.
    """
    if not (least <= most).all():
        raise NoSolution("The active limit of the contact pressure lies above the passive limit.")
    state = (most < 0).astype(int) - (least > 0)  # −1 at the lower bound, +1 at the upper, 0 free
    size = float(np.maximum(least, -most).max())
    if size <= 0:
        return np.zeros(least.size)
    fewest, patience = least.size + 1, _PATIENCE
    for _ in range(20 * least.size):
        free, change = state == 0, np.where(state > 0, most, least) * (state != 0)
        rows = flexibility[free]
        try:
            change[free] = np.linalg.solve(rows[:, free], -rows @ change)
        except np.linalg.LinAlgError:
            break
        gap, slack = flexibility @ change, _ROUNDING * size
        outside = (change > most + slack).astype(int) - (change < least - slack)
        released = (state * gap > slack * flexibility.diagonal()) & (least < most)
        wrong = np.flatnonzero(released | (outside != 0))
        if not wrong.size:
            return np.asarray(np.clip(change, least, most))
        fewest, patience = (
            min(fewest, wrong.size),
            _PATIENCE if wrong.size < fewest else patience - 1,
        )
        # Exchanging whole blocks can cycle. Exchanging only the last wrong force cannot.
        exchanged = wrong if patience >= 0 else wrong[-1:]
        state[exchanged] = outside[exchanged]
    raise NoSolution(
        "The contact pressure cannot be brought between its active and passive limits."
    )
