"""A propped wall under a record: the continuum against the same wall in OpenSees.

On Debian, openseespy also needs the ``libblas3`` package.
"""

import math
import time
import tracemalloc
from collections.abc import Iterator
from dataclasses import replace
from types import ModuleType

import numpy as np
from harness import EXAMPLES, Row, best_time

import quakewall as qw
from quakewall.analysis.context import Context
from quakewall.analysis.design.load import design_of
from quakewall.analysis.methods import METHODS
from quakewall.core.units import GRAVITY
from quakewall.motion.record import Record
from quakewall.motion.synthetic import filtered_noise
from quakewall.validation.sources import continuum as walls

WALL = walls.ReferenceWall(7.2, 0.35, (0.0, 3.6), "fixed", 200, length=28.8)
COLUMNS, ROWS = 20, 24
AGREEMENT = 0.03  # Rayleigh damping equals the hysteretic damping at two frequencies only
MOST_MEMORY = 400  # MB


def rows(scale: int) -> Iterator[Row]:
    record = filtered_noise(0.3, 1, duration=40 * scale, dt=0.005)
    context = WALL.context(record)
    seconds = best_time(lambda: replace(context).result(METHODS["continuum"]))
    tracemalloc.start()
    answer = context.result(METHODS["continuum"]).answer
    memory = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    assert answer is not None and memory < MOST_MEMORY, memory
    name = f"The continuum, for a wall with a floor and {record.npts:,} samples"
    if scale > 1:
        yield Row(name, seconds, note=f"{memory:.0f} MB")
        return
    yield _against_opensees(name, seconds, answer.loads.wall_moment, record, f"{memory:.0f} MB")
    case = qw.load_case(EXAMPLES / "two-storey-basement.toml")
    seconds = best_time(lambda: design_of(Context.of(case)), 3)
    yield Row("A basement's design load: 7 records, softening, continuum, contact", seconds, 1.5)


def _against_opensees(name: str, seconds: float, ours: float, record: Record, note: str) -> Row:
    try:
        from openseespy import opensees
    except (ImportError, RuntimeError):
        return Row(name, seconds, 0.15, note=f"{note}; openseespy does not load")
    start = time.perf_counter()
    theirs = peak_moment(opensees, record)
    peer_seconds = time.perf_counter() - start
    assert abs(ours / theirs - 1) < AGREEMENT, (ours, theirs)
    peer = f"OpenSees ({COLUMNS} × {ROWS} elements)"
    note += f"; moment increment {ours:.1f} kN·m/m, OpenSees {theirs:.1f}"
    return Row(name, seconds, 0.15, peer, peer_seconds, 30, note)


def peak_moment(ops: ModuleType, record: Record) -> float:
    """The largest moment in the wall. Rayleigh damping is exact at 1 and 3 times the first mode."""
    beams = build_model(ops)
    ops.constraints("Transformation")
    first = math.sqrt(ops.eigen(1)[0])
    ops.wipeAnalysis()
    ops.timeSeries("Path", 1, "-dt", record.dt, "-values", *(GRAVITY * record.acceleration))
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    rayleigh = (1.5 * walls.DAMPING * first, 0.0, 0.5 * walls.DAMPING / first, 0.0)
    ops.region(1, "-eleRange", 1, beams[0] - 1, "-rayleigh", *rayleigh)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("BandSPD")
    ops.algorithm("Linear", "-factorOnce")
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    peak = 0.0
    for _ in range(record.npts):
        ops.analyze(1, record.dt)
        peak = max(peak, *(abs(ops.basicForce(tag)[1]) for tag in beams))
    ops.wipe()
    return peak


def build_model(ops: ModuleType) -> list[int]:
    """Half the backfill, tied horizontally to a beam. Returns the beam's elements."""
    assert WALL.length is not None
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 2)
    modulus = 2 * (1 + walls.POISSON) * walls.DENSITY * WALL.vs**2
    ops.nDMaterial("ElasticIsotropic", 1, modulus, walls.POISSON, walls.DENSITY)
    tags = np.arange(1, (COLUMNS + 2) * (ROWS + 1) + 1).reshape(COLUMNS + 2, ROWS + 1).tolist()
    soil, wall, step = tags[:-1], tags[-1], WALL.height / ROWS
    for i, j in np.ndindex(COLUMNS + 1, ROWS + 1):
        ops.node(soil[i][j], WALL.length / 2 * (i / COLUMNS) ** 1.5, step * j)
        if j == 0 or i == COLUMNS:
            ops.fix(soil[i][j], int(j == 0), 1)
    for number, (i, j) in enumerate(np.ndindex(COLUMNS, ROWS), 1):
        corners = (soil[i][j], soil[i + 1][j], soil[i + 1][j + 1], soil[i][j + 1])
        ops.element("quad", number, *corners, 1.0, "PlaneStrain", 1)
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    floors = {round((WALL.height - depth) / step) for depth in WALL.floors}
    for j, tag in enumerate(wall):
        ops.node(tag, 0.0, step * j)
        ops.mass(tag, walls.WALL_DENSITY * WALL.thickness * step, 0.0, 0.0)
        ops.fix(tag, int(j == 0 or j in floors), 1, int(j == 0))
        if j in floors:
            ops.fix(soil[0][j], 1, 0)
        elif j:
            ops.equalDOF(soil[0][j], tag, 1)
    inertia = WALL.thickness**3 / 12 / (1 - walls.WALL_POISSON**2)
    section = (WALL.thickness, walls.WALL_MODULUS, inertia, 1)
    for j in range(ROWS):
        ops.element("elasticBeamColumn", wall[j], wall[j], wall[j + 1], *section)
    return wall[:-1]
