"""Seven records through nonlinear soil to a PDF, and the drawing that the page repeats."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from harness import EXAMPLES, Row, best_time, command_time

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
        seconds = command_time("run", CASE, *options, "--report", report, repeats=2)
    yield Row(f"Seven records of {record.npts:,} samples, nonlinear soil, to a PDF", seconds, 5.0)
    if scale == 1:
        results = qw.analyze(qw.load_case(EXAMPLES / "cantilever-us.toml"))
        yield Row("The section drawing", best_time(partial(section_svg, results)), 0.01)
