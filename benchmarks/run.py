"""Run the benchmarks: ``python benchmarks/run.py [NAME ...] [--scale 1]``.

Each runs in its own process at each scale, so that the peak memory is its own: that of the
largest process, peers and commands included.
"""

import argparse
import importlib
import resource
import subprocess
import sys
from pathlib import Path

from harness import Row

NAMES = sorted(
    path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py")
)


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.1 else f"{1000 * seconds:.3g} ms"


def line(row: Row, scale: int) -> str:
    ratio = row.peer_seconds / row.seconds if row.peer_seconds else None
    target = ""
    if scale == 1 and row.limit:
        target = f"{duration(row.limit)}: {'met' if row.seconds <= row.limit else 'MISSED'}"
    elif scale == 1 and row.speedup and ratio:
        target = f"{row.speedup:g}×: {'met' if ratio >= row.speedup else 'MISSED'}"
    peer = f"{ratio:.1f}× {row.peer}" if ratio else ""
    return f"| {row.name} | ×{scale} | {duration(row.seconds)} | {peer} | {target} | {row.note} |"


def run_here(name: str, scale: int) -> None:
    rows = importlib.import_module(f"bench_{name}").rows(scale)
    lines = [line(row, scale) for row in rows]
    processes = (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
    peak = max(resource.getrusage(who).ru_maxrss for who in processes) / 1024
    if sys.platform == "darwin":
        peak /= 1024
    if lines:
        print(*lines, f"| {name}: peak memory | ×{scale} | | | | {peak:.0f} MB |", sep="\n")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=NAMES, help=", ".join(NAMES))
    parser.add_argument("--scale", type=int, choices=(1, 10))
    parser.add_argument("--here", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.here:
        run_here(options.names[0], options.scale)
        return 0
    print("| Benchmark | Size | Time | Speed against peer | Target | Note |", flush=True)
    print("|---|---|---|---|---|---|", flush=True)
    statuses = [
        subprocess.call([sys.executable, __file__, name, "--scale", str(scale), "--here"])
        for name in options.names
        for scale in ([options.scale] if options.scale else [1, 10])
    ]
    return int(any(statuses))


if __name__ == "__main__":
    raise SystemExit(main())
