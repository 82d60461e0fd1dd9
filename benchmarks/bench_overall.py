"""Overall stability: a Bishop search beside pyslope and xslope, and the whole check.

The times are processor seconds. Every Bishop search has 50 slices.
"""

import contextlib
import io
import tempfile
import time
from collections.abc import Callable, Iterator
from importlib.util import find_spec
from pathlib import Path

from harness import Row

import quakewall as qw
from quakewall.analysis.checks.overall.suite import SUITE
from quakewall.analysis.checks.suite import Section
from quakewall.analysis.context import Context
from quakewall.slope.circle_search import bishop_search
from quakewall.slope.profile import Profile
from quakewall.slope.strips import Strips
from quakewall.slope.trial import Trial
from quakewall.validation import slopes


def rows(scale: int) -> Iterator[Row]:
    case = _case(layers=2 * scale)
    seconds, _ = _timed(lambda: SUITE.run(Section(Context.of(case), case)).findings(), 3)
    yield Row(f"Overall stability, whole check, {2 * scale} foundation layers", seconds, 1.0)
    seconds, _ = _timed(lambda: qw.size(case), 1)
    yield Row("size, with overall stability", seconds, 5.0)
    if scale != 1:
        return
    seconds, factor = _timed(lambda: _bishop(slopes.cantilever_wall()), 5)
    yield Row("Bishop search, cantilever wall", seconds, 0.1, note=f"F = {factor:.4f}")
    name, (seconds, factor) = (
        "Bishop search, ACADS 1(a)",
        _timed(lambda: _bishop(slopes.acads_1a()), 5),
    )
    for peer, prepare, speedup, repeats in (
        ("pyslope", _pyslope, 5, 3),
        ("xslope", _xslope, 50, 1),
    ):
        if find_spec(peer) is None:
            yield Row(name, seconds, note=f"F = {factor:.4f}; {peer} is not installed")
            continue
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            theirs, their_factor = _timed(prepare(), repeats)
        note = f"F = {factor:.4f}; {peer} {their_factor:.4f}"
        yield Row(name, seconds, None, peer, theirs, speedup, note)


def _timed(work: Callable[[], object], repeats: int) -> tuple[float, object]:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return min(times), result


def _case(layers: int) -> qw.Case:
    beds = [{"thickness": 6 / layers, "phi": 30 + i % 2 * 4 + i / 10} for i in range(layers)]
    wall = {"height": 6, "thickness": 0.5, "base_width": 4, "base_thickness": 0.6, "toe": 1}
    return qw.parse_case(
        {
            "wall": {"type": "cantilever", **wall},
            "backfill": {"unit_weight": 19, "phi": 32, "surcharge": 10},
            "foundation": {"unit_weight": 19, "cohesion": 5, "embedment": 1, "layers": beds},
            "seismic": {"kh": 0.15},
            "overall": {},
        }
    )


def _bishop(profile: Profile) -> float:
    return bishop_search(Trial(Strips(profile), count=50))[0][0]


def _pyslope() -> Callable[[], float]:
    from pyslope import Material, Slope

    def search() -> float:
        slope = Slope(height=10, angle=None, length=20)
        slope.set_materials(Material(20, 19.6, 3, 15))
        slope.update_analysis_options(slices=50, iterations=2000)
        slope.analyse_slope()
        return slope.get_min_FOS()

    return search


def _xslope() -> Callable[[], float]:
    from xslope.fileio import load_slope_data, save_slope_data_to_xlsx
    from xslope.search import circular_search

    model = {
        "unit_system": "si",
        "gamma_water": 9.81,
        "tcrack_depth": 0.0,
        "tcrack_water": 0.0,
        "k_seismic": 0.0,
        "max_depth": 20.0,
        "materials": [
            {"name": "Soil", "gamma": 20, "option": "mc", "c": 3, "phi": 19.6, "u": "none"}
        ],
        "profile_lines": [{"mat_id": 0, "coords": [(0, 25), (30, 25), (50, 35), (90, 35)]}],
        "circles": [{"Xo": 40.0, "Yo": 45.0, "Depth": 23.0, "R": 22.0}],
    }
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder) / "slope.xlsx")
        save_slope_data_to_xlsx(model, path)
        loaded = load_slope_data(path)
    return lambda: circular_search(loaded, "bishop", num_slices=50)[0][0]["FS"]
