"""What the benchmarks share. Each ``bench_*.py`` has ``rows(scale)``, for scale 1 and 10."""

import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

EXAMPLES = Path(__file__).parents[1] / "examples"
# The first release's examples/gravity.toml. Today's also checks overall stability.
GRAVITY = EXAMPLES.parent / "tests" / "formats" / "1" / "gravity.toml"


@dataclass(frozen=True)
class Row:
    """One timing. Targets apply at scale 1: at most ``limit`` s, or ``speedup`` times the peer."""

    name: str
    seconds: float
    limit: float | None = None
    peer: str = ""
    peer_seconds: float | None = None
    speedup: float | None = None
    note: str = ""


def best_time(work: Callable[[], object], repeats: int = 5) -> float:
    """The shortest of several runs, in seconds."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def command_time(*arguments: object, repeats: int = 5) -> float:
    """A whole ``quakewall`` command, start-up included."""
    line = [sys.executable, "-m", "quakewall", *map(str, arguments)]
    return best_time(lambda: subprocess.run(line, check=True, capture_output=True), repeats)
