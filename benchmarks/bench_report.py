"""What a PDF adds to a run, and seven records through the continuum and the bars to a PDF."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from harness import EXAMPLES, GRAVITY, Row, best_time, command_time

import quakewall as qw
from quakewall.motion.synthetic import filtered_noise
from quakewall.motion.writers import as_at2
from quakewall.report.drawings.section import section_svg

CASE = EXAMPLES / "two-storey-basement.toml"


def rows(scale: int) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder, options = Path(name), []
        for seed in range(7):
            record = filtered_noise(0.3, seed, duration=40 * scale, dt=0.005)
            path = folder / f"{seed}.AT2"
            path.write_text(as_at2(record), encoding="utf-8")
            options += ["--record", path]
        report = folder / "report.pdf"
        seconds = command_time("run", CASE, *options, "--report", report, repeats=3)
        title = f"`run --report x.pdf`: 7 records of {record.npts:,} samples"
        yield Row(title, seconds, 3.0, note="nonlinear soil, the continuum and the bars")
        if scale == 1:
            added = command_time("run", GRAVITY, "--report", report) - command_time("run", GRAVITY)
            yield Row("What `--report x.pdf` adds to `run` of a gravity wall", added, 0.9)
    if scale == 1:
        results = qw.analyze(qw.load_case(EXAMPLES / "cantilever-us.toml"))
        yield Row("The section drawing", best_time(partial(section_svg, results)), 0.01)
