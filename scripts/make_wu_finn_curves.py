"""Remake the Wu-Finn design curves that ship in the package.

    python scripts/make_wu_finn_curves.py FOLDER

FOLDER holds, at any depth, the ten records named in ``wu_finn_curves.RECORDS``.
"""

import argparse
import math
from itertools import product
from pathlib import Path

from rich.progress import track

from quakewall.core.files import write_whole
from quakewall.motion.measures import predominant_period
from quakewall.pressure.elastic.wu_finn import curves
from quakewall.pressure.elastic.wu_finn.peaks import (
    POISSON,
    PROFILES,
    CurveParameters,
    peak_thrusts,
)
from quakewall.validation.rows import RecordFolder

HEAD = f"""\
# Peak thrust Q/(rho H^2 a_max) on a rigid wall, for Poisson's ratio {POISSON}, at each ratio of the
# record's predominant frequency to the system's first frequency. Computed by quakewall with
# scripts/make_wu_finn_curves.py, in the manner of Wu and Finn (1999); these are not their curves.
# The records are from the PEER NGA databases, and Caltech/USGS for El Centro:
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--out", type=Path, default=Path(curves.__file__).with_name(curves.FILE))
    options = parser.parse_args()
    found = {name: RecordFolder(options.folder).read(name) for name in curves.RECORDS}
    if missing := [name for name, record in found.items() if record is None]:
        parser.error(f"{options.folder} lacks {', '.join(missing)}")
    records = [(record, 2 * math.pi / predominant_period(record)) for record in found.values()]

    lines = [f"#   {record.name}, {omega:.2f} rad/s" for record, omega in records]
    lines.append("profile,L/H,damping,level," + ",".join(f"{r:.4g}" for r in curves.ABSCISSA))
    for profile, ratio, damping in track(list(product(PROFILES, curves.RATIOS, curves.DAMPINGS))):
        setting = CurveParameters(profile, ratio, POISSON, damping)
        peaks, static = peak_thrusts(setting, records), setting.modes.resultants.static[0]
        for level, curve in zip(
            curves.LEVELS, (peaks.percentile_84, peaks.upper_bound), strict=True
        ):
            numbers = ",".join(f"{value:.3f}" for value in (static, *curve))
            lines.append(f"{profile},{ratio:g},{damping:g},{level},{numbers}")
    write_whole(options.out, HEAD + "\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
