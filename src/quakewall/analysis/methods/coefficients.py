"""Every limit method's K for one soil and one geometry, with no case."""

from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, replace
from typing import Any, Literal, NamedTuple

from quakewall.core.arrays import FloatArray, as_floats, require
from quakewall.core.errors import InputError, NoSolution, NotApplicable
from quakewall.pressure.ground import Crack
from quakewall.pressure.limit_state.angles import Side, single_angles
from quakewall.pressure.limit_state.chen_liu import chen_liu
from quakewall.pressure.limit_state.mononobe_okabe import (
    eurocode_active,
    mononobe_okabe,
    past_the_limit,
)
from quakewall.pressure.limit_state.mylonakis import mylonakis
from quakewall.pressure.limit_state.rankine import rankine_thrust
from quakewall.pressure.limit_state.seed_whitman import LARGEST_KH, seed_whitman_increment
from quakewall.pressure.limit_state.slip_line import mobilised_friction, slip_line
from quakewall.pressure.limit_state.trial_wedge import trial_wedge

SIDES: tuple[Side, ...] = ("active", "passive")
_NOTICEABLE = 1.05


@dataclass(frozen=True)
class UniformBackfill:
    """Angles in degrees. ``cohesion_ratio`` is c/γH; the slope levels off at ``rise_ratio``·H."""

    phi: float
    delta: float = 0.0
    kh: float = 0.0
    kv: float = 0.0
    slope: float = 0.0
    batter: float = 0.0
    cohesion_ratio: float = 0.0
    rise_ratio: float | None = None

    def __post_init__(self) -> None:
        single_angles(*self.angles, "active")
        ratio = as_floats("cohesion", self.cohesion_ratio)
        require("c/γH", ratio, ratio >= 0, "be at least 0")
        if self.phi == 0 and ratio == 0:
            raise InputError("phi = 0 with no cohesion: the soil has no strength. Give one.")

    @property
    def angles(self) -> tuple[float, float, float, float, float, float]:
        return self.phi, self.delta, self.kh, self.kv, self.slope, self.batter


@dataclass(frozen=True)
class Coefficient:
    """``k`` is None when ``reason`` says why."""

    k: float | None
    status: Literal["ok", "no-solution", "not-applicable"] = "ok"
    reason: str = ""


class CoefficientRule(NamedTuple):
    """A method, and whether it takes cohesion."""

    title: str
    function: Callable[[UniformBackfill, Side], float | FloatArray]
    cohesive: bool = False

    def __call__(self, setting: UniformBackfill, side: Side) -> Coefficient:
        if setting.phi == 0 and not self.cohesive:
            return Coefficient(None, "not-applicable", "It takes no cohesion, and phi is 0.")
        try:
            return Coefficient(float(self.function(setting, side)))
        except NoSolution as error:
            return Coefficient(None, "no-solution", str(error))
        except NotApplicable as error:
            return Coefficient(None, "not-applicable", str(error))


def _eurocode(s: UniformBackfill, side: Side) -> float | FloatArray:
    if side == "active":
        return eurocode_active(*s.angles)
    return mononobe_okabe(*replace(s, delta=0).angles, side)


def _seed_whitman(s: UniformBackfill, side: Side) -> float:
    if side == "passive":
        raise NotApplicable("Seed and Whitman's rule is for active pressure only.")
    static = mononobe_okabe(*replace(s, kh=0, kv=0).angles)
    return float(static + seed_whitman_increment(s.kh)) / (1 - s.kv)


def _rankine(s: UniformBackfill, side: Side) -> float:
    if s.batter:
        raise NotApplicable("Rankine's state is for a vertical wall: set the batter to 0.")
    found = rankine_thrust(1, 1, s.phi, s.cohesion_ratio, s.slope, s.kh, s.kv, side)
    return 2 * found.thrust / (1 - s.kv)


def _trial_wedge(s: UniformBackfill, side: Side) -> float:
    rise = s.rise_ratio if s.slope else None
    crack: Crack = "dry" if side == "active" else "none"
    return trial_wedge(*s.angles, side, cohesion=s.cohesion_ratio, slope_height=rise, crack=crack)


RULES = {
    "mononobe-okabe": CoefficientRule(
        "Mononobe-Okabe", lambda s, side: mononobe_okabe(*s.angles, side)
    ),
    "seed-whitman": CoefficientRule("Seed-Whitman", _seed_whitman),
    "mylonakis": CoefficientRule("Mylonakis", lambda s, side: mylonakis(*s.angles, side)),
    "chen-liu": CoefficientRule(
        "Chen-Liu", lambda s, side: chen_liu(*s.angles, side, cohesion=s.cohesion_ratio), True
    ),
    "slip-line": CoefficientRule("Slip-line", lambda s, side: slip_line(*s.angles, side)),
    "rankine": CoefficientRule("Rankine", _rankine, True),
    "trial-wedge": CoefficientRule("Trial wedge", _trial_wedge, True),
    "eurocode": CoefficientRule("Eurocode 8", _eurocode),
}


@dataclass(frozen=True)
class MethodCoefficients:
    title: str
    sides: dict[Side, Coefficient]
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Coefficients:
    """K in P = ½·γ·H²·(1 − kv)·K.

    ``bracket`` is the lower and the upper bound on the exact K of endless cohesionless ground.
    """

    setting: UniformBackfill
    methods: dict[str, MethodCoefficients]
    bracket: dict[Side, tuple[float, float] | None]

    def to_dict(self) -> dict[str, Any]:
        methods = {
            key: {side: found.k for side, found in method.sides.items()}
            | {
                "title": method.title,
                "status": {side: found.status for side, found in method.sides.items()},
                "reasons": {side: c.reason for side, c in method.sides.items() if c.reason},
                "warnings": list(method.warnings),
            }
            for key, method in self.methods.items()
        }
        bracket = {side: bounds and list(bounds) for side, bounds in self.bracket.items()}
        return {"format": 1, "input": asdict(self.setting), "methods": methods, "bracket": bracket}


def coefficients(setting: UniformBackfill) -> Coefficients:
    """Active and passive K by every method. One with no answer gives its reason."""
    methods = {}
    for key, rule in RULES.items():
        sides = {side: rule(setting, side) for side in SIDES}
        answers = any(found.k is not None for found in sides.values())
        warnings = (*left_out(key, setting), *_cautions(key, setting, sides)) if answers else ()
        methods[key] = MethodCoefficients(rule.title, sides, warnings)
    return Coefficients(setting, methods, {side: _bracket(setting, side) for side in SIDES})


def _bracket(setting: UniformBackfill, side: Side) -> tuple[float, float] | None:
    if setting.cohesion_ratio or (setting.rise_ratio and setting.slope):
        return None
    unsafe, safe = (RULES[key](setting, side).k for key in ("chen-liu", "mylonakis"))
    return None if unsafe is None or safe is None else (min(unsafe, safe), max(unsafe, safe))


def left_out(key: str, s: UniformBackfill) -> Iterator[str]:
    """The inputs that a method cannot take."""
    if s.cohesion_ratio and not RULES[key].cohesive:
        yield "Cohesion is left out."
    if s.cohesion_ratio and key == "chen-liu":
        yield "There is no tension crack, so the active value is unsafe, and can be negative."
    if s.rise_ratio and s.slope and key != "trial-wedge":
        yield "The slope is taken as endless."
    if key == "rankine" and s.delta != s.slope:
        yield "The thrust is parallel to the slope: delta is left out."
    if key == "seed-whitman" and s.kv:
        yield "The thrust does not change with kv, for which the rule has no term."


def _cautions(key: str, s: UniformBackfill, sides: dict[Side, Coefficient]) -> Iterator[str]:
    passive, unstable = sides["passive"].k, past_the_limit(s.phi, s.kh, s.kv, s.slope)
    if key == "seed-whitman" and (s.slope or s.batter or abs(s.kh) > LARGEST_KH):
        yield f"The rule is for level ground, a vertical wall and kh up to {LARGEST_KH}."
    if key in ("seed-whitman", "eurocode") and unstable and sides["active"].k is not None:
        yield (
            "Endless cohesionless ground would slide, which the active value hides. Compare the "
            "trial wedge, with the height at which the slope levels off."
        )
    if key in ("mononobe-okabe", "chen-liu", "trial-wedge") and abs(s.slope) > s.phi:
        yield "The ground is steeper than φ, so it cannot stand on friction alone."
    if key == "slip-line":
        yield from _sticking(s, sides)
    if key == "eurocode":
        yield "No partial factors are applied, and the passive value takes delta = 0."
    if key in ("mononobe-okabe", "trial-wedge") and passive is not None:
        same = s if RULES[key].cohesive else replace(s, cohesion_ratio=0)
        curved = RULES["chen-liu"](same, "passive").k
        if curved and passive > _NOTICEABLE * curved > 0:
            yield "A plane wedge overstates this passive resistance: use a curved slip surface."
    if key == "rankine" and s.kh and passive is not None:
        reversed_ = RULES[key](replace(s, kh=-s.kh), "passive").k
        if reversed_ is None:
            yield "With the horizontal inertia reversed, the passive ground itself slides."
        elif reversed_ < passive * (1 - 1e-6):
            yield f"With the horizontal inertia reversed, passive K falls to {reversed_:.4g}."


def _sticking(s: UniformBackfill, sides: dict[Side, Coefficient]) -> Iterator[str]:
    for side, found in sides.items():
        if found.k is not None and (used := mobilised_friction(*s.angles, side)) < s.delta:
            yield (
                f"On the {side} side soil sticks to the wall and mobilises only δ = {used:.1f}°. "
                "K·cos(delta) is the exact normal force; give that δ for the whole thrust."
            )
