"""Nian, Liu, Han and Huang (2014): the wall of their Table 1."""

from collections.abc import Iterator

from quakewall.core.roots import root_between
from quakewall.pressure.limit_state.rankine import (
    RankineThrust,
    crack_depth,
    rankine_pressure,
    rankine_thrust,
)
from quakewall.validation.rows import RecordFolder, Row

_SOURCE = "Nian et al. (2014)"
MISPRINTS: tuple[str, ...] = ()

_WALL = (12, 18, 35, 21.6, 10)  # H, γ, φ, c, β
_QUANTITIES = {
    "active pressure at the base": "kPa",
    "depth of the crack": "m",
    "active thrust by eq. 8": "kN/m",
    "active thrust, integrated": "kN/m",
    "passive pressure at the base": "kPa",
    "passive thrust by eq. 10": "kN/m",
    "passive thrust, integrated": "kN/m",
}
# Inertia towards the wall and upward, in g: the quantities, by a separate calculation.
_COMPUTED = {
    (0.2, 0.1): (54.754, 4.0892, 216.57, 213.98, 670.39, 4512.7, 4544.4),
    (0.2, -0.1): (64.397, 3.5582, 271.81, 269.31, 821.62, 5420.1, 5447.1),
    (-0.2, 0.1): (39.712, 4.3040, 152.81, 152.79, 802.18, 5303.4, 5303.7),
    (-0.2, -0.1): (49.053, 3.7327, 202.77, 202.77, 953.71, 6212.6, 6212.6),
}


def rows(records: RecordFolder) -> Iterator[Row]:
    for (kh, kv), values in _COMPUTED.items():
        way = f"inertia to the {'wall' if kh > 0 else 'soil'} and {'up' if kv > 0 else 'down'}"
        found = zip(_QUANTITIES.items(), values, _ours(kh, kv), strict=True)
        for (name, unit), value, ours in found:
            quantity = f"Table 1, {way}: {name}"
            yield Row(_SOURCE, quantity, value, ours, relative=4e-5, unit=unit, published=False)

    def downward_excess(kh: float) -> float:
        return _active(kh, -kh / 2).formula - _active(kh, kh / 2).formula

    ends = [(kh, downward_excess(kh)) for kh in (0.2, 0.45)]
    change = root_between(downward_excess, ends[0], ends[1], 1e-5)
    quantity = "Figure 4: kh at which upward inertia comes to govern, with kv = kh/2"
    yield Row(_SOURCE, f"{quantity} (read off its curves)", 0.35, change, absolute=0.025)
    yield Row(_SOURCE, quantity, 0.361, change, absolute=5e-4, published=False)


def _active(kh: float, kv: float) -> RankineThrust:
    return rankine_thrust(*_WALL, kh, kv)


def _ours(kh: float, kv: float) -> tuple[float, ...]:
    active, passive = _active(kh, kv), rankine_thrust(*_WALL, -kh, kv, "passive")
    return (
        float(rankine_pressure(*_WALL, kh, kv)),
        float(crack_depth(*_WALL[1:], kh, kv)),
        active.formula,
        active.thrust,
        float(rankine_pressure(*_WALL, -kh, kv, "passive")),
        passive.formula,
        passive.thrust,
    )
