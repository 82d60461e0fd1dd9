"""The factors and the loadings with which a case's overall stability is checked."""

from dataclasses import dataclass, replace
from typing import Literal

from quakewall.analysis.context import Context
from quakewall.case.check_options import FactorOverrides
from quakewall.codes.rules import Factors, OverallFactors
from quakewall.slope.profile import Loading, Profile

Purpose = Literal["static", "seismic", "yield"]


@dataclass(frozen=True)
class Condition:
    """One of the three searches: for the static factor, the seismic factor, or ky.

    ``halved`` says that kh is half of the wall's. ``water_share`` is the kh of free water over that
    of the soil.
    """

    purpose: Purpose
    factors: OverallFactors
    kh: float = 0.0
    kv: float = 0.0
    halved: bool = False
    water_share: float = 1.0

    def loadings(self, profile: Profile) -> list[Loading]:
        """Return every loading to try, the likeliest to govern first."""
        live = self.factors.live
        placed = [Loading(live=live)]
        if live and profile.has("live"):
            placed = [Loading(live=live, driving_only=True), *placed, Loading(live=0.0)]
        if self.purpose == "static":
            wind = [each._replace(wind=live) for each in placed if profile.has("wind")]
            impact = [each._replace(impact=1.0) for each in placed if profile.has("impact")]
            return [*placed, *wind, *impact]
        signs = (self.kv, -self.kv) if self.kv else (0.0,)
        return [each._replace(kh=self.kh, kv=kv) for each in placed for kv in signs]


def conditions_of(context: Context) -> dict[Purpose, Condition]:
    """Return the conditions of a case that has an ``[overall]`` table."""
    case, action = context.case, context.action
    rules, options, table = case.check_rules, case.checks, case.overall
    assert table is not None
    static, seismic = rules.overall_static, rules.overall_seismic
    for overrides, factors in zip(
        (options.static, options.combination_2), rules.static, strict=False
    ):
        static = _overridden(static, factors, overrides)
    seismic = _overridden(seismic, rules.seismic, options.seismic)
    static = replace(static, required=table.static_factor or static.required)
    seismic = replace(seismic, required=table.seismic_factor or seismic.required)
    found: dict[Purpose, Condition] = {
        "static": Condition("static", static),
        "yield": Condition("yield", OverallFactors(1.0, live=seismic.live)),
    }
    if action.kh or action.kv:
        # A kh that the case gives, or that its code has reduced, may already allow for sliding.
        unreduced = case.seismic.kh is None and action.kh >= action.kh_unreduced
        accepted, needed = case.seismic.tolerable_movement or 0.0, rules.overall_half_kh
        halved = unreduced and needed is not None and accepted >= needed
        kh = action.kh / 2 if halved else action.kh
        water_share = action.kh_unreduced / kh if kh else 1.0
        found["seismic"] = Condition("seismic", seismic, kh, abs(action.kv), halved, water_share)
    return found


def _overridden(ours: OverallFactors, shared: Factors, given: FactorOverrides) -> OverallFactors:
    """Return the factors with the case's own values for those that the wall's checks share."""
    changes = {
        key: value
        for key in ("friction", "cohesion", "undrained", "live")
        if (value := getattr(given, key)) is not None and getattr(ours, key) == getattr(shared, key)
    }
    return replace(ours, **changes)
