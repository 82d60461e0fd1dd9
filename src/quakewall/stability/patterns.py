"""The ways in which one set of factors can be applied to the loads."""

import itertools
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from quakewall.codes.rules import Factors
from quakewall.stability.loads import Group, Load, Weights

Inertia = Literal["wall-and-soil", "wall", "none"]
_ON_THE_WALL: tuple[Group, ...] = ("live push", "live pull", "live axial")
_ANY_SHAKING = 1e-9  # g


class SeismicLoad(NamedTuple):
    """One signed kv, and kh for the wall and for free water.

    ``halves`` asks for AASHTO's two combinations in place of full thrust with full inertia.
    ``inertia`` says which bodies are shaken at kh. ``reported`` says that the thrust has a given
    increment, which acts even where kh is 0.
    """

    kh: float = 0.0
    kv: float = 0.0
    kh_water: float = 0.0
    halves: bool = False
    inertia: Inertia = "wall-and-soil"
    reported: bool = False

    @property
    def shakes(self) -> bool:
        return bool(self.kh or self.kv or self.reported)

    @property
    def on_thrust(self) -> tuple[float, float]:
        """The kh and kv for a thrust rule."""
        return self.kh or (_ANY_SHAKING if self.reported else 0.0), self.kv

    def kh_on(self, group: Group) -> float:
        """Return the kh that shakes a body whose weight is of this group."""
        shaken = self.inertia == "wall-and-soil" or (self.inertia == "wall" and group == "wall")
        return self.kh if shaken else 0.0


def load_patterns(
    loads: list[Load], factors: Factors, quake: SeismicLoad
) -> Iterator[tuple[str, Weights]]:
    """Yield each permanent load high and low, and each live load off and on.

    A live surcharge is absent, behind the heel, or everywhere.
    """
    for words, weights in _patterns(factors, frozenset(load.group for load in loads)):
        if quake.halves and quake.kh:
            for half, halved in _halves(loads, weights):
                yield f"{factors.name}, {half}{words}", halved
        else:
            yield factors.name + words, weights


@lru_cache(maxsize=256)
def _patterns(f: Factors, groups: frozenset[Group]) -> list[tuple[str, Weights]]:
    found: list[tuple[str, Weights]] = []
    for permanent in _permanent(f, groups):
        increment = f.earthquake * (permanent["thrust"] if f.increment is None else f.increment)
        fixed: dict[Group, float] = {
            "increment": increment,
            "inertia": f.earthquake,
            "shaken water": f.earthquake,
            "wind": f.wind,
            "impact": f.impact,
            "reaction": 1.0,
        }
        for (words, surcharge), (more, on_wall) in itertools.product(
            _live_surcharge(f, groups), _live_on_wall(f, groups)
        ):
            found.append((words + more, permanent | fixed | surcharge | on_wall))
    return found


def _permanent(f: Factors, groups: frozenset[Group]) -> Iterator[dict[Group, float]]:
    ranges: dict[Group, tuple[float, float]] = {
        "wall": (f.wall_min, f.wall_max),
        "soil": (f.soil_min, f.soil_max),
        "thrust": (f.thrust_max, f.thrust_min),
        "water": (f.water_max, f.water_min),
        "dead push": (f.wall_max, f.wall_min),
        "dead pull": (f.wall_min, f.wall_max),
    }
    if f.surcharge_max:
        ranges["surcharge weight"] = (f.surcharge_min or 1.0, f.surcharge_max)
        ranges["surcharge thrust"] = (f.surcharge_max, f.surcharge_min or 1.0)
    choices = [r if r[0] != r[1] and group in groups else r[:1] for group, r in ranges.items()]
    for choice in itertools.product(*choices):
        weights = dict(zip(ranges, choice, strict=True))
        weights.setdefault("surcharge weight", weights["soil"])
        weights.setdefault("surcharge thrust", weights["thrust"])
        yield weights


def _live_surcharge(
    f: Factors, groups: frozenset[Group]
) -> Iterable[tuple[str, dict[Group, float]]]:
    lives = [("", 0.0, 0.0)]
    if f.live and not groups.isdisjoint(("live thrust", "live increment", "live weight")):
        lives = [(", no live load", 0.0, 0.0), (", live load behind the wall", f.live, 0.0)]
        if "live weight" in groups:
            lives.append((", live load over the heel too", f.live, f.live))
    for words, behind, over in lives:
        yield (
            words,
            {
                "live thrust": behind,
                "live increment": f.earthquake * behind,
                "live weight": over,
                "live inertia": f.earthquake * over,
            },
        )


def _live_on_wall(f: Factors, groups: frozenset[Group]) -> Iterable[tuple[str, dict[Group, float]]]:
    live = f.wall_live or f.live
    choices = [(0.0, live) if live and group in groups else (0.0,) for group in _ON_THE_WALL]
    for choice in itertools.product(*choices):
        words = ", live load on the wall" if any(choice) else ""
        yield words, dict(zip(_ON_THE_WALL, choice, strict=True))


def _halves(loads: list[Load], full: Weights) -> Iterator[tuple[str, Weights]]:
    """P_AE with half of P_IR; then half of P_AE, but no less than static, with all of P_IR."""

    def total(*groups: Group) -> float:
        return sum(full[load.group] * load.horizontal for load in loads if load.group in groups)

    def scaled(share: float, *groups: Group) -> Weights:
        return {**full, **{group: share * full[group] for group in groups}}

    yield "full thrust and half inertia", scaled(0.5, "inertia", "live inertia")
    static = total("thrust", "surcharge thrust", "live thrust")
    increment = total("increment", "live increment")
    share = (increment - static) / (2 * increment) if increment > max(static, 0) else 0.0
    yield "half thrust and full inertia", scaled(share, "increment", "live increment")
