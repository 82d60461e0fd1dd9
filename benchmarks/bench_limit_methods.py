"""Mononobe-Okabe over arrays, each search for one value, and a case through every limit method."""

import math
import time
from collections.abc import Iterator
from functools import partial

import numpy as np
from harness import EXAMPLES, Row, best_time

import quakewall as qw
from quakewall.pressure.limit_state.trial_wedge import trial_wedge

_LOW, _HIGH = [30, 0, 0, -0.1, -8, -10], [42, 20, 0.25, 0.1, 10, 10]


def scalar_mononobe_okabe(
    phi: float, delta: float, kh: float, kv: float, slope: float, batter: float
) -> float:
    phi, delta, beta, alpha = map(math.radians, (phi, delta, slope, batter))
    theta = math.atan(kh / (1 - kv))
    wall = math.cos(delta + alpha + theta)
    root = math.sin(phi + delta) * math.sin(phi - beta - theta) / (wall * math.cos(beta - alpha))
    below = math.cos(theta) * math.cos(alpha) ** 2 * wall * (1 + math.sqrt(root)) ** 2
    return math.cos(phi - theta - alpha) ** 2 / below


def rows(scale: int) -> Iterator[Row]:
    rng = np.random.default_rng(scale)
    walls = rng.uniform(_LOW, _HIGH, (100_000 * scale, 6))
    columns, listed = np.ascontiguousarray(walls.T), walls.tolist()

    def loop() -> list[float]:
        return [scalar_mononobe_okabe(*wall) for wall in listed]

    np.testing.assert_allclose(qw.mononobe_okabe(*columns), loop(), rtol=1e-10)
    yield Row(
        f"Mononobe-Okabe, {len(listed):,} values",
        best_time(partial(qw.mononobe_okabe, *columns)),
        peer="a scalar math loop",
        peer_seconds=best_time(loop, 3),
        speedup=10,
    )
    # The searches remember their answers, so each wall is timed once.
    searches = {"Chen-Liu": qw.chen_liu, "Slip-line": qw.slip_line, "Trial wedge": trial_wedge}
    for name, method in searches.items():
        some, start = listed[: 20 * scale], time.perf_counter()
        for wall in some:
            method(*wall, "active")
            method(*wall, "passive")
        each = (time.perf_counter() - start) / (2 * len(some))
        yield Row(f"{name}, one value (mean of {2 * len(some)})", each, 0.02)
    if scale == 1:
        data = qw.load_case(EXAMPLES / "quay-eurocode.toml").to_dict() | {"overall": None}

        def edited() -> None:
            data["backfill"]["phi"] += 0.01
            qw.analyze(qw.parse_case(data))

        yield Row(
            "A quay wall by every method, after an edit",
            best_time(edited),
            0.12,
            note="without overall stability",
        )
