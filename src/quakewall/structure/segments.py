"""A pressure diagram as a few straight segments that bend the wall at least as much."""

from dataclasses import dataclass

import numpy as np

from quakewall.core.arrays import FloatArray
from quakewall.core.errors import NoSolution
from quakewall.structure.beam import Beam
from quakewall.structure.contact import redistribution
from quakewall.structure.elements import hat_functions

MOST_ABOVE = 0.05  # the share by which a moment of the segments may exceed the diagram's
NEGLIGIBLE = 0.02  # of the largest moment; a smaller one is not compared
_AIM = 0.02
_SHAPE_ERROR = 0.08  # root mean square, as a share of the pressure's
_FEW = 6  # segments; each one more allows a further quarter of that error
_MOST_SEGMENTS = 30
_MOMENT_WEIGHT = 30.0
_BENDING_WEIGHT = 5.0
_REACTION_WEIGHT = 3.0
_EXACT = 1e-6


@dataclass(frozen=True, eq=False)
class Segments:
    """Static and seismic pressures (kPa) at the depths (m) of the corners, and the total moment
    (kN·m/m) that they give at each of the beam's stations. Two corners at one depth are a step.
    """

    depth: FloatArray
    static: FloatArray
    seismic: FloatArray
    moment: FloatArray


def peak_stations(beam: Beam, moment: FloatArray) -> list[int]:
    """Return the stations of the support moments, and of the extreme moments within each span."""
    found = set()
    for span in beam.spans:
        inside = moment[span]
        found |= {
            span.start + int(i) for i in (0, inside.argmin(), inside.argmax(), inside.size - 1)
        }
    return sorted(i for i in found if abs(moment[i]) > NEGLIGIBLE * np.abs(moment).max())


def straight_segments(
    beam: Beam, static: FloatArray, seismic: FloatArray, moment: FloatArray
) -> Segments:
    """Return few segments whose span and support moments are 0 to 5 % above those of a diagram.

    Corners are added where the diagram is farthest from straight. The pressures at them are a
    least-squares fit to the diagram, its moments and its reactions. The top keeps its own pressure.

    Parameters
    ----------
    beam
        The wall on its supports.
    static, seismic
        The two parts of the diagram at the beam's stations, in kPa.
    moment
        The total moment under the diagram and any concentrated loads, in kN·m/m.

    Raises
    ------
    NoSolution
        If 30 segments are not enough.
    """
    depth, total, peaks = beam.depth, static + seismic, peak_stations(beam, moment)
    parts = ((beam.under_static_load, static), (beam, seismic))
    corners, size = [0, depth.size - 1], _mean_square(beam, total)
    while len(corners) <= _MOST_SEGMENTS + 1:
        hats = hat_functions(depth[corners], depth)
        values = [_fitted(*parts[0], hats, moment, peaks, total, np.minimum(static[corners], 0))]
        least = np.minimum(total[corners], 0) - values[0]
        values.append(_fitted(*parts[1], hats, moment, peaks, total, least))
        errors = [hats @ fit - own for fit, (_, own) in zip(values, parts, strict=True)]
        bent = moment + sum(on.solve(e).moment for (on, _), e in zip(parts, errors, strict=True))
        allowed = _SHAPE_ERROR * (1 + max(len(corners) - 1 - _FEW, 0) / 4)
        alike = max(_mean_square(beam, error) for error in errors) <= allowed**2 * size
        if alike and _close_above(beam, moment, bent, peaks):
            return Segments(depth[corners], values[0], values[1], bent)
        away = np.sum([np.abs(own - hats @ own[corners]) for _, own in parts], axis=0)
        if (farthest := int(np.argmax(away))) in corners:
            break
        corners = sorted([*corners, farthest])
    raise NoSolution(f"{_MOST_SEGMENTS} straight segments cannot follow the design diagram.")


def _mean_square(beam: Beam, pressure: FloatArray) -> float:
    return float(beam.weights[0] @ pressure**2) / beam.height


def _fitted(
    beam: Beam,
    pressure: FloatArray,
    hats: FloatArray,
    moment: FloatArray,
    peaks: list[int],
    total: FloatArray,
    least: FloatArray,
) -> FloatArray:
    """The corner values for one part of the diagram, not below ``least``.

    A part that is straight keeps its own.
    """
    values: FloatArray = pressure[hats.argmax(axis=0)]
    if np.abs(hats @ values - pressure).max() <= _EXACT * np.abs(total).max():
        return values
    unit, own = beam.solve(hats), beam.solve(pressure)
    margin = np.clip(np.abs(own.moment), np.abs(moment) / 2, np.abs(moment))
    aim = own.moment + _AIM * np.sign(moment) * margin
    along = np.sqrt(beam.weights[0] / beam.height / _mean_square(beam, total))
    # The whole moment diagram counts too, or a span's peak could move and grow.
    sizes = np.concatenate([np.full(moment[s].size, np.abs(moment[s]).max()) for s in beam.spans])
    bending = _BENDING_WEIGHT * np.sqrt(beam.weights[0] / beam.height) / (sizes + _EXACT)
    at_peaks = _MOMENT_WEIGHT / np.abs(moment[peaks])
    at_supports = _REACTION_WEIGHT / float(beam.weights[0] @ np.abs(total)) * len(beam.supports)
    terms = (
        (along, hats, pressure),
        (bending, unit.moment, aim),
        (at_peaks, unit.moment[peaks], aim[peaks]),
        (np.full(len(beam.supports), at_supports), unit.reactions, (1 + _AIM) * own.reactions),
    )
    rows = np.vstack([weight[:, None] * effect for weight, effect, _ in terms])
    wanted = np.concatenate([weight * target for weight, _, target in terms])
    normal = rows[:, 1:].T @ rows[:, 1:]
    values[1:] = np.linalg.solve(normal, rows[:, 1:].T @ (wanted - rows[:, 0] * values[0]))
    values[1:] += redistribution(normal, (least - values)[1:], np.full(len(normal), np.inf))
    return values


def _close_above(beam: Beam, own: FloatArray, fitted: FloatArray, peaks: list[int]) -> bool:
    """Whether no peak is lower, and neither a peak nor a span's extreme is more than 5 % higher."""
    ratios, floor = fitted[peaks] / own[peaks], NEGLIGIBLE * np.abs(own).max()
    return bool(((ratios >= 1 - _EXACT) & (ratios <= 1 + MOST_ABOVE)).all()) and all(
        (sign * fitted[span]).max() <= (1 + MOST_ABOVE) * max((sign * own[span]).max(), floor)
        for span in beam.spans
        for sign in (1, -1)
    )
