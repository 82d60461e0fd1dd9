"""A Monte Carlo study on every core, and what a second worker gains on record-based cases."""

import csv
import os
import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness import EXAMPLES, GRAVITY, Row, best_time, command_time

import quakewall as qw
from quakewall.core.files import write_whole
from quakewall.motion.synthetic import filtered_noise
from quakewall.motion.writers import as_at2

RANDOM = [
    "--vary=backfill.phi=normal(34, 2)",
    "--vary=foundation.phi=normal(36, 2)",
    "--vary=pga=lognormal(0.3, 0.08)",
]
# The options as they are typed, the number of cases, and the target for a case on one core.
STUDIES = (((), 2000, 0.008), (("--method", "mononobe-okabe"), 5000, 0.001))


def _median_displacement(study: Path) -> float:
    with study.open(encoding="utf-8-sig", newline="") as file:
        cells = [row["displacement"] for row in csv.DictReader(file)]
    return statistics.median(map(float, filter(None, cells)))


def rows(scale: int) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder, cores = Path(name), os.cpu_count() or 1
        out = folder / "study.csv"
        for options, samples, limit in STUDIES:
            count = samples * scale
            line = ("study", GRAVITY, *RANDOM, *options, "--samples", count, "--out", out)
            seconds = command_time(*line, "--restart", repeats=1)
            assert _median_displacement(out) > 0
            title = f"`{' '.join(('study', *options))}` of a gravity wall, per case and core"
            note = f"{count:,} cases on {cores} cores in {seconds:.3g} s"
            yield Row(title, seconds * cores / count, limit, note=note)

        if scale > 1:
            return
        for seed in range(8):
            write_whole(folder / "records" / f"{seed}", as_at2(filtered_noise(0.3, seed)))
        speeds = {"backfill.vs": [250 + i for i in range(10)]}

        def seconds(workers: int) -> float:
            options = {"records": folder / "records", "workers": workers, "restart": True}
            return best_time(
                lambda: qw.run_study(EXAMPLES / "basement.toml", out, speeds, **options), 1
            )

        title = "80 record-based cases on two workers"
        yield Row(title, seconds(2), peer="one worker", peer_seconds=seconds(1), speedup=1.7)
