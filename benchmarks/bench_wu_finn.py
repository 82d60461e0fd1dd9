"""The 3,250 analyses of Wu and Finn's Table 1, against one plane-strain history in OpenSees.

On Debian, openseespy also needs the ``libblas3`` package.
"""

import math
import time
from collections.abc import Iterator
from types import ModuleType

import numpy as np
from harness import Row

from quakewall.motion.measures import predominant_period
from quakewall.motion.record import Record
from quakewall.motion.synthetic import filtered_noise
from quakewall.pressure.elastic.wu_finn.peaks import PAPERS_SETTINGS, CurveParameters, peak_thrusts

HEIGHT, DENSITY, VELOCITY = 10.0, 2.0, 200.0
COLUMNS, ROWS = 50, 10
CHECKED = CurveParameters("uniform", 5)
AGREEMENT = 0.1  # the shear beam is 6 % under plane strain even in steady acceleration


def rows(scale: int) -> Iterator[Row]:
    records = [filtered_noise(0.3, seed, duration=40) for seed in range(1, 10 * scale + 1)]
    start = time.perf_counter()
    excited = [(record, 2 * math.pi / predominant_period(record)) for record in records]
    count = sum(peak_thrusts(setting, excited).thrust.size for setting in PAPERS_SETTINGS)
    seconds = time.perf_counter() - start
    name = f"{count:,} Wu-Finn analyses of {records[0].npts:,} samples"
    try:
        from openseespy import opensees
    except (ImportError, RuntimeError):
        yield Row(name, seconds, note="openseespy does not load")
        return

    record = filtered_noise(0.3, 1)
    first = CHECKED.modes.fundamental * VELOCITY / HEIGHT
    ours = peak_thrusts(CHECKED, [(record, first)], np.ones(1)).thrust.item()
    start = time.perf_counter()
    theirs = plane_strain_thrust(opensees, record, first)
    peer_seconds = time.perf_counter() - start
    assert abs(ours / theirs - 1) < AGREEMENT, (ours, theirs)
    peer = f"one OpenSees history ({COLUMNS} × {ROWS} elements, {record.npts:,} steps)"
    note = f"thrust ratio {ours:.3f}, OpenSees {theirs:.3f}"
    yield Row(name, seconds, None, peer, peer_seconds, 1, note)


def plane_strain_thrust(ops: ModuleType, record: Record, first: float) -> float:
    """Peak Q/(ρ·H²·a_max) on a smooth rigid wall. Rayleigh damping is exact at ω11 and 3·ω11."""
    wall = build_mesh(ops)
    ops.timeSeries("Path", 1, "-dt", record.dt, "-values", *(record.acceleration / record.pga))
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    ops.rayleigh(1.5 * CHECKED.damping * first, 0.0, 0.5 * CHECKED.damping / first, 0.0)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandSPD")
    ops.algorithm("Linear", "-factorOnce")
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    thrust = []
    for _ in range(record.npts):
        ops.analyze(1, record.dt)
        thrust.append(HEIGHT * np.mean([ops.eleResponse(tag, "stresses")[::3] for tag in wall]))
    ops.wipe()
    return float(np.abs(thrust).max()) / (DENSITY * HEIGHT**2)


def build_mesh(ops: ModuleType) -> list[int]:
    """Half the backfill, with no vertical movement midway. Returns the elements at the wall."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 2)
    modulus = 2 * (1 + CHECKED.poisson) * DENSITY * VELOCITY**2
    ops.nDMaterial("ElasticIsotropic", 1, modulus, CHECKED.poisson, DENSITY)
    tags = np.arange(1, (COLUMNS + 1) * (ROWS + 1) + 1).reshape(COLUMNS + 1, ROWS + 1).tolist()
    for i, j in np.ndindex(COLUMNS + 1, ROWS + 1):
        # Narrow beside the wall, so that σx in the first elements is the wall's pressure.
        ops.node(tags[i][j], CHECKED.ratio * HEIGHT * (i / COLUMNS) ** 2, HEIGHT * j / ROWS)
        if j == 0 or i in (0, COLUMNS):
            ops.fix(tags[i][j], int(j == 0 or i == 0), int(j == 0 or i == COLUMNS))
    for i, j in np.ndindex(COLUMNS, ROWS):
        corners = (tags[i][j], tags[i + 1][j], tags[i + 1][j + 1], tags[i][j + 1])
        ops.element("quad", tags[i][j], *corners, 1.0, "PlaneStrain", 1)
    return tags[0][:ROWS]
