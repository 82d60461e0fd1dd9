"""Sizing a base, and the checks of one wall as a study runs them."""

from collections.abc import Iterator

from harness import EXAMPLES, GRAVITY, Row, best_time, command_time

import quakewall as qw
from quakewall.analysis.checks.registry import Verification
from quakewall.analysis.checks.suite import Section
from quakewall.analysis.context import Context
from quakewall.analysis.sizing.search import size
from quakewall.motion.synthetic import filtered_noise


def rows(scale: int) -> Iterator[Row]:
    gravity = qw.load_case(GRAVITY)
    if scale == 1:
        for name in ("gravity", "cantilever-us"):
            seconds = command_time("size", EXAMPLES / f"{name}.toml", repeats=2)
            yield Row(f"`size` of {name}.toml", seconds, 5.0, note="with overall stability")
        yield Row("`size` of a gravity wall", command_time("size", GRAVITY, repeats=3), 2.0)
        context = Context.of(gravity)
        seconds = best_time(lambda: Verification(Section(context, context.case)).findings, 50)
        yield Row("Checks, yield accelerations and regressions of one wall", seconds)
    data = gravity.to_dict()
    files = {str(seed): filtered_noise(0.35, seed, duration=40 * scale) for seed in range(7)}
    data["seismic"]["records"] = [{"path": path} for path in files]
    case = qw.parse_case(data)
    seconds = best_time(lambda: size(case, files=files), 3)
    yield Row(f"size, 7 records of {files['0'].npts:,} samples", seconds, 2.0)
