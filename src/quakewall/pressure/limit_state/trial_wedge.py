"""The search for the wedge with the largest thrust, or the least resistance."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, get_args

import numpy as np

from quakewall.core.arrays import FloatArray, as_floats, require
from quakewall.core.errors import InputError, NoSolution
from quakewall.core.prose import say
from quakewall.pressure.diagrams import pressure_of, with_area
from quakewall.pressure.ground import Crack, Ground, Stratum
from quakewall.pressure.limit_state.angles import NO_RESISTANCE, Side, single_angles
from quakewall.pressure.limit_state.bent_wedges import BentWedges, Surface
from quakewall.pressure.limit_state.crack import deepest_crack
from quakewall.pressure.limit_state.wedges import Forces, Wedges
from quakewall.structure.beam import integrate

_NUDGE = 1e-9  # rad: either side of a jump in the thrust, and inside the range of angles
_ONE_HEEL, _MANY_HEELS = (193, 129), (97, 11, 11)  # angles in each pass of the search
_DISTANT = 3.0 ** np.arange(1, 8)  # wall heights: a narrow range of angles holds all long wedges
_PART_CRACKS = np.arange(1, 16) / 16  # of Rankine's depth, for a crack at a corner or a load
_HEELS, _MOST_SOILS = 24, 12  # for the diagram of layered ground; more soils add no more heels
_LOCKED = "no plane wedge can move. Use a curved slip surface, or less wall friction."


@dataclass(frozen=True, eq=False)
class Wedge:
    """The critical wedge, in m, degrees and kN/m.

    ``horizontal`` and ``vertical`` (downward) act on the wall, and are zero if the soil stands by
    itself. ``forces`` has the slices, and ``angles`` the angle of the slip surface in each soil.
    ``angle`` is that of the largest slice. ``crack_depth`` is the sum over all the cracks, and
    ``length`` the wedge's reach from the top of the wall, where ``outline`` starts.
    """

    horizontal: float
    vertical: float
    surcharge: float
    angle: float
    angles: FloatArray
    length: float
    crack_depth: float
    outline: tuple[tuple[float, float], ...]
    forces: Forces
    wedges: Wedges


class _Found(NamedTuple):
    horizontal: FloatArray
    angle: FloatArray
    crack: FloatArray


def trial_wedge(
    phi: float,
    delta: float = 0,
    kh: float = 0,
    kv: float = 0,
    slope: float = 0,
    batter: float = 0,
    side: Side = "active",
    *,
    cohesion: float = 0,
    slope_height: float | None = None,
    crack: Crack = "none",
) -> float:
    """Return K_AE or K_PE of one dry soil, from a search of plane wedges.

    It takes single numbers. For layers, water or surcharges, analyse a case.

    Parameters
    ----------
    phi
        Angle of internal friction φ of the soil, in degrees.
    delta
        Angle of wall friction δ, in degrees, from −φ to φ. Positive is the usual sense: active soil
        moves down the wall, and passive soil up.
    kh
        Horizontal seismic coefficient, in g. Positive is unfavourable: inertia towards the wall on
        the active side, and away from it on the passive side.
    kv
        Vertical seismic coefficient, in g, below 1. Positive is inertia upward, so weights are
        multiplied by (1 − kv).
    slope
        Slope β of the ground, in degrees. Positive rises away from the wall.
    batter
        Angle α of the wall's back from the vertical, in degrees. Positive when the back runs under
        the soil, so that soil rests on it.
    side
        ``"active"`` or ``"passive"``.
    cohesion
        Cohesion over γ·H.
    slope_height
        The rise or fall, over H, after which the slope levels off. None is a semi-infinite slope.
    crack
        ``"dry"`` for a tension crack, or ``"none"`` for soil that holds tension.

    Returns
    -------
    K in P = ½·γ·H²·(1 − kv)·K. P is the whole static plus seismic thrust, inclined at δ to the
    wall's normal.

    Raises
    ------
    InputError
        For a soil or a geometry that cannot exist.
    NoSolution
        If no wedge is finite, so that the ground itself slides.

    References
    ----------
    NCHRP Report 611 (2008), Seismic analysis and design of retaining walls, buried structures,
    slopes, and embankments.
    """
    single_angles(phi, delta, kh, kv, slope, batter, side)
    require("cohesion", cohesion, as_floats("cohesion", cohesion) >= 0, "be at least 0")
    if crack not in get_args(Crack) or crack == "flooded":
        raise InputError(f"crack = {crack!r}: must be 'none' or 'dry'. Water needs a case")
    surface: tuple[tuple[float, float], ...] = ()
    if slope_height is not None and slope:
        rise = as_floats("slope_height", slope_height)
        require("slope_height", rise, rise > 0, "be above 0")
        surface = ((slope_height / math.tan(math.radians(abs(slope))), math.copysign(rise, slope)),)
    soil = Stratum(1.0, 1.0, 1.0, 1.0, phi, cohesion)
    ground = Ground(1.0, (soil,), delta, 0.0, batter, slope, surface, crack=crack)
    wedge = critical_wedge(ground, kh, kv, side)
    return 2 * wedge.horizontal / math.cos(wedge.wedges.tilt) / (1 - kv)


@lru_cache(maxsize=64)
def critical_wedge(ground: Ground, kh: float, kv: float, side: Side) -> Wedge:
    """Return the critical wedge of all surfaces through the heel, with cracks to Rankine's depth.

    In layered ground the slip surface may bend at each layer, and crack in any of them.
    Water in a flooded crack is not included: it is ``crack.crack_water``.

    Parameters
    ----------
    ground
        The retained ground, with its layers, water and surcharges.
    kh
        Horizontal seismic coefficient, in g. Positive is unfavourable: inertia towards the wall on
        the active side, and away from it on the passive side.
    kv
        Vertical seismic coefficient, in g, below 1. Positive is inertia upward, so weights are
        multiplied by (1 − kv).
    side
        ``"active"`` or ``"passive"``.

    Raises
    ------
    NoSolution
        If no wedge is finite.

    References
    ----------
    NCHRP Report 611 (2008), Seismic analysis and design of retaining walls, buried structures,
    slopes, and embankments.
    """
    wedges = Wedges(ground, kh, kv, side)
    surfaces = []
    if wedges.sign > 0 and (wedges.layered or (ground.wet and ground.slope > 0)):
        _require_standing_ground(wedges)
    if not wedges.layered:
        surfaces.append(_worst_plane(wedges))
    if wedges.layered or _uneven_crack(wedges):
        surfaces.append(_worst_bent_surface(wedges))
    if wedges.layered and wedges.rise.min() < 0:
        # Only a plane can dip away from the wall, as it may under falling ground.
        plane = _worst_plane(wedges)
        surfaces += [plane] if plane.angles[0] <= 0 else []
    forces, angles, cracks, points = max(surfaces, key=lambda s: wedges.sign * s.forces.horizontal)
    if side == "passive" and forces.horizontal <= 0:
        raise _failure(NO_RESISTANCE)
    horizontal = max(float(forces.horizontal), 0.0)
    adhesion = wedges.sign * float(forces.adhesion.sum()) if forces.horizontal > 0 else 0.0
    inclined = (horizontal + adhesion * math.sin(wedges.batter)) / math.cos(wedges.tilt)
    beyond = angles - wedges.phi
    loads = wedges.driving(forces.load, beyond) / np.cos(beyond - wedges.tilt)
    ground_line = [(x, -rise) for x, rise in reversed(ground.surface) if x < points[-1][0]]
    return Wedge(
        horizontal=horizontal,
        vertical=inclined * math.sin(wedges.tilt) + adhesion * math.cos(wedges.batter),
        surcharge=min(float(loads.sum()) * math.cos(wedges.tilt), horizontal),
        angle=math.degrees(angles[forces.soil.real.argmax()]),
        angles=np.degrees(angles),
        length=max(x for x, _ in points[1:] or points),
        crack_depth=float(cracks.sum()),
        outline=((0.0, 0.0), *points, *ground_line, (0.0, 0.0)),
        forces=forces,
        wedges=wedges,
    )


def wedge_pressure(wedge: Wedge, depth: FloatArray) -> FloatArray:
    """Horizontal pressure (kPa): the growth of the thrust as the heel moves down the wall."""
    wedges = wedge.wedges
    if wedges.layered or _uneven_crack(wedges):
        pressure = _layered_pressure(_bent(wedges), depth)
    else:
        pressure = pressure_of(lambda heel: _thrust_above(wedges, heel), depth)
    pressure = np.maximum(pressure, 0)
    # Few stations can miss a small thrust from one thin layer.
    return with_area(pressure if pressure.any() else depth, depth, wedge.horizontal)


def _uneven_crack(wedges: Wedges) -> bool:
    """Whether water or adhesion moves the worst crack, which the search of planes does not see."""
    ground = wedges.ground
    cracks = wedges.sign > 0 and ground.cohesive and ground.crack != "none"
    return cracks and (len(ground.bands) > 1 or ground.adhesion > 0)


def _thrust_above(wedges: Wedges, depth: FloatArray) -> FloatArray:
    """``depth`` starts at the top of the wall."""
    return np.append(0.0, np.maximum(_search(wedges, depth[1:]).horizontal, 0))


def _layered_pressure(bent: BentWedges, depth: FloatArray) -> FloatArray:
    """The pressure under level ground, and what the ground line and local loads add to it."""
    ground, pressure = bent.wedges.ground, np.nan_to_num(bent.level_pressure(depth))
    if not (ground.slope or ground.surface) and all(s.uniform for s in ground.surcharges):
        return pressure
    edges = np.append(0.0, bent.bottoms if bent.bottoms.size <= _MOST_SOILS else ground.height)
    counts = np.ceil(np.diff(edges) / ground.height * min(_HEELS, depth.size // 4)).astype(int)
    steps = [np.linspace(edges[i], edges[i + 1], count + 1) for i, count in enumerate(counts)]
    heels = np.unique(np.concatenate(steps))
    thrust = np.append(0.0, np.maximum(np.nan_to_num(bent.worst(heels[1:])[0], neginf=0), 0))
    thrust = np.maximum.accumulate(thrust)
    level = np.interp(heels, depth, integrate(depth, np.maximum(pressure, 0))[0])
    extra, middle = np.diff(thrust - level) / np.diff(heels), (heels[:-1] + heels[1:]) / 2
    pressure, soil = np.maximum(pressure, 0), np.searchsorted(edges[1:-1], depth)
    for index, (top, bottom) in enumerate(pairwise(edges)):
        own = (middle > top) & (middle < bottom)
        pressure[soil == index] += np.interp(depth[soil == index], middle[own], extra[own])
    return pressure


@lru_cache(maxsize=64)
def _bent(wedges: Wedges) -> BentWedges:
    return BentWedges(wedges)


def _require_standing_ground(wedges: Wedges) -> None:
    """Raise NoSolution if a layer slides along its own level, which no rising ground prevents."""
    ground = wedges.ground
    if ground.slope < 0 and not ground.surface:
        return
    bent = _bent(wedges)
    soil = bent.sliding_soil(ground.surface[-1][1] if ground.surface else 0.0)
    if soil is not None:
        top, bottom = (say(float(z[soil]), "length") for z in (bent.tops, bent.bottoms))
        cause = (
            f"the longer the wedge, the worse it is, so the ground itself slides, in the soil "
            f"between the depths of {top} and {bottom}. Strengthen or drain that soil."
        )
        raise _failure(cause)


def _worst_bent_surface(wedges: Wedges) -> Surface:
    ground, bent = wedges.ground, _bent(wedges)
    _require_cover(wedges, np.array([ground.height]))
    if wedges.sign > 0 and wedges.tilt + math.atan2(wedges.shaking, wedges.gravity) >= math.pi / 2:
        raise _failure(_unbounded(wedges))
    force, named = bent.worst(np.array([ground.height]))
    if not np.isfinite(force[0]):
        raise _failure(_LOCKED)
    surface = bent.surface(*named[0])
    extent = ground.height + max((x for x, _ in ground.surface), default=0.0)
    weight = (ground.mean_unit_weight * ground.height + ground.uniform_surcharge) * ground.height
    if wedges.sign > 0 and surface.points[-1][0] > 1e3 * extent and force[0] > 2 * weight:
        raise _failure(_unbounded(wedges))
    return surface


def _worst_plane(wedges: Wedges) -> Surface:
    height, lean = wedges.ground.height, math.tan(wedges.batter)
    heel = np.array([height])
    _, angle, crack = _search(wedges, heel)
    forces = Forces(*(part[0] for part in wedges.forces(heel, angle, crack)))
    reach, depth = float(forces.reach), float(crack[0])
    x, y = height * lean + reach * math.cos(angle[0]), height - reach * math.sin(angle[0])
    mouth = [(x - depth * lean, y - depth)] if depth else []
    points = ((height * lean, height), (x, y), *mouth)
    return Surface(forces, np.full(wedges.phi.shape, angle[0]), crack, points)


def _require_cover(wedges: Wedges, heel: FloatArray) -> None:
    if (heel + np.interp(heel * math.tan(wedges.batter), wedges.x, wedges.rise) <= 0).any():
        raise _failure("the ground line cuts the wall's back. Correct the surface.")


def _search(wedges: Wedges, heels: FloatArray) -> _Found:
    """For each heel. Each depth of crack has its own row; in the last, it follows the angle."""
    deepest = deepest_crack(wedges.ground, 1 - wedges.gravity) if wedges.sign > 0 else 0.0
    uneven = wedges.ground.surface or not all(s.uniform for s in wedges.ground.surcharges)
    shares = (
        [0.0, *(_PART_CRACKS if uneven and heels.size == 1 else ()), 1.0, 1.0] if deepest else [0.0]
    )
    heel, share = np.tile(heels, len(shares))[:, None], np.repeat(shares, heels.size)[:, None]
    follows = np.arange(heel.size)[:, None] >= heel.size - heels.size
    _require_cover(wedges, heel)
    limit = share * np.minimum(deepest, 0.999 * heel)

    def cracks(angle: FloatArray) -> FloatArray:
        if not deepest:
            return np.zeros(angle.shape)
        worst = np.minimum(_worst_crack(wedges, angle), limit)
        return np.asarray(np.where(follows, worst, limit))

    def merit(angle: FloatArray) -> FloatArray:
        signed = wedges.sign * wedges.forces(heel, angle, cracks(angle)).horizontal
        return np.where(np.isnan(signed), -np.inf, signed)

    low, high = _range(wedges, heel)
    counts = _ONE_HEEL if heels.size == 1 else _MANY_HEELS
    start, end, kept = low, high, np.clip(_corners(wedges, heel - limit), low, high)
    for count in counts:
        even = start + (end - start) * np.linspace(0, 1, count)
        angle = np.sort(np.hstack([even, kept]))
        value = merit(angle)
        kept = np.take_along_axis(angle, value.argmax(1)[:, None], 1)
        start = np.where(angle < kept - 4 * _NUDGE, angle, low).max(1, keepdims=True)
        end = np.where(angle > kept + 4 * _NUDGE, angle, high).min(1, keepdims=True)
    best = value.max(1)

    # At either end of the range the thrust may level out, or else grow without bound.
    inside = np.clip(kept, low + 1e-5, high - 1e-5)
    if (inside != kept).any():
        scale = wedges.ground.mean_unit_weight * heel[:, 0] ** 2
        nearby = merit(inside)[:, 0]
        finite = np.isfinite(best) & np.isfinite(nearby)
        if (best[finite] - nearby[finite] > 0.02 * (np.abs(nearby) + scale)[finite]).any():
            raise _failure(_unbounded(wedges))
    rows = best.reshape(len(shares), -1).argmax(0) * heels.size + np.arange(heels.size)
    return _Found(wedges.sign * best[rows], kept[rows, 0], cracks(kept)[rows, 0])


def _range(wedges: Wedges, heel: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The planes that leave the ground, and on which the soil's reaction can meet the wall's."""
    out = wedges.x[1:] - heel * math.tan(wedges.batter)
    flattest = np.arctan2(wedges.rise[1:] + heel, out).min(1, keepdims=True)
    low = np.maximum(flattest, wedges.phi.max() + wedges.tilt - math.pi / 2) + _NUDGE
    high = min(wedges.batter, wedges.phi.min() + wedges.tilt) + math.pi / 2 - _NUDGE
    if (low >= high - 1e-4).any():
        raise _failure(_LOCKED)
    return low, np.full(low.shape, high)


def _corners(wedges: Wedges, depth: FloatArray) -> FloatArray:
    """The angles at which the thrust may peak sharply: to each corner of ground or load."""
    ground = wedges.ground
    edges = [x for s in ground.surcharges if not s.uniform for x in (s.start, s.start + s.width)]
    x = np.array([*wedges.x[1:-1], *filter(math.isfinite, edges)])

    def towards(x: FloatArray) -> FloatArray:
        up = np.interp(x, wedges.x, wedges.rise) + depth
        return np.asarray(np.arctan2(up, x - depth * math.tan(wedges.batter)))

    return np.hstack([towards(x) - _NUDGE, towards(x) + _NUDGE, towards(_DISTANT * ground.height)])


def _worst_crack(wedges: Wedges, angle: FloatArray) -> FloatArray:
    """In the top soil, the depth of the slice that neither pushes nor holds back."""
    top, beyond = wedges.ground.bands[0], angle - wedges.phi[0]
    width = np.cos(angle - wedges.batter) / math.cos(wedges.batter)
    held = wedges.cohesion[0] * math.cos(wedges.phi[0]) / width
    held -= wedges.ground.uniform_surcharge * wedges.driving(wedges.body(1, 1), beyond)
    push = wedges.driving(wedges.body(top.effective, top.shaken), beyond)
    return np.asarray(np.maximum(held, 0) / np.maximum(push, 1e-9))


def _unbounded(wedges: Wedges) -> str:
    ground, top = wedges.ground, wedges.ground.bands[0]
    slope = 0.0 if ground.surface else ground.slope
    if wedges.tilt + math.atan2(wedges.shaking, wedges.gravity) >= math.pi / 2:
        return "wall friction, batter and the seismic angle add up to 90° or more. Reduce one."
    fix = "Strengthen the backfill" + (", or say where the slope levels off." if slope else ".")
    if len(ground.bands) == 1 and not (ground.cohesive or (ground.wet and ground.surcharges)):
        reserve = math.radians(max(top.stratum.phi - wedges.sign * slope, 0))
        limit = wedges.gravity * math.tan(reserve) * top.effective / top.shaken
        fix = f"The limiting kh is {limit:.3f}. {fix}"
    return f"the longer the wedge, the worse it is, so the ground itself slides. {fix}"


def _failure(cause: str) -> NoSolution:
    return NoSolution.of("The trial wedge", cause)
