"""Three small walls whose concrete is designed."""

import quakewall as qw
from quakewall.analysis.checks.concrete.findings import reinforcement_of
from support.cases import varied

CANTILEVER = {
    "wall": {
        "type": "cantilever",
        "height": 5.1,
        "thickness": 0.3,
        "foot_thickness": 0.5,
        "base_width": 4.5,
        "base_thickness": 0.6,
        "toe": 1.0,
    },
    "backfill": {"unit_weight": 18, "phi": 30},
    "foundation": {"unit_weight": 19, "phi": 36, "embedment": 1},
    "seismic": {"kh": 0},
    "concrete": {"code": "aci318"},
}
BASEMENT = {
    "wall": {
        "type": "basement",
        "height": 4,
        "thickness": 0.35,
        "top_support": "pinned",
        "base_support": "pinned",
    },
    "backfill": {"unit_weight": 18, "phi": 30},
    "seismic": {"kh": 0},
    "concrete": {"code": "aci318"},
}
GRAVITY = {
    "wall": {"type": "gravity", "height": 4, "thickness": 1.2, "base_width": 1.2},
    "backfill": {"unit_weight": 18, "phi": 30},
    "foundation": {"unit_weight": 19, "phi": 36},
    "seismic": {"kh": 0},
    "concrete": {"code": "aci318"},
}


def designed(base=CANTILEVER, **tables):
    results = qw.analyze(qw.parse_case(varied(base, **tables)), ["wood"])
    found = reinforcement_of(results.findings)
    return found, {check.id: check for check in found.checks}, results
