"""Start-up, a pseudo-static case, and each elastic method through one record."""

from collections.abc import Iterator
from functools import partial

from harness import EXAMPLES, Row, best_time, command_time

import quakewall as qw
from quakewall.analysis.context import Context
from quakewall.analysis.loads.forces import pseudo_static_loads
from quakewall.analysis.methods import METHODS
from quakewall.analysis.methods.elastic.wu_finn.system import _modes
from quakewall.analysis.model.wall_beam import beam_of
from quakewall.motion.synthetic import filtered_noise
from quakewall.structure.dynamics import StaticLoad

_BEAMS = 1000


def _load_beams(context: Context) -> None:
    """What a Monte Carlo study asks of the beam for each of its cases."""
    for _ in range(_BEAMS):
        beam = beam_of(context.case, context.ground)
        static = StaticLoad.on(beam, 9 * beam.depth, 0 * beam.depth)
        pseudo_static_loads(beam, static, 3 * beam.depth, 0.2)


def _first_run(name: str, context: Context) -> None:
    _modes.cache_clear()
    METHODS[name].run(context)


def rows(scale: int) -> Iterator[Row]:
    if scale == 1:
        yield Row("`--help`", command_time("--help"), 0.3)
        yield Row("`run` of basement.toml", command_time("run", EXAMPLES / "basement.toml"), 1.0)
        seconds = command_time("run", EXAMPLES / "los-angeles-cantilever.toml", repeats=3)
        yield Row("`run` of los-angeles-cantilever.toml", seconds, note="overall stability, bars")
    data = qw.load_case(EXAMPLES / "basement.toml").to_dict()
    data["seismic"]["records"] = [{"path": "record"}]
    record = filtered_noise(0.3, 1, duration=40 * scale, dt=0.005)
    context = Context.of(qw.parse_case(data), {"record": record})
    if scale == 1:
        seconds = best_time(partial(_load_beams, context), 3)
        yield Row(f"{_BEAMS:,} propped beams, static and pseudo-static", seconds, 0.4)
    for name in ("wu-finn", "winkler"):
        seconds = best_time(partial(_first_run, name, context), 3)
        yield Row(f"{name}, {record.npts:,} samples", seconds, 0.1)
