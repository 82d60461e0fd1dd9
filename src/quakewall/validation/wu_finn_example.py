"""The nonlinear example of Wu and Finn (1999), from its small-strain soil."""

from typing import Any

from quakewall.case.loading import parse_case
from quakewall.case.model import Case

# The paper prints D/Dmax, and no Dmax. This one gives about its mean damping, and so is inferred.
LARGEST_DAMPING = 0.3
# Strain in %, G/Gmax and D/Dmax. The paper prints one pair of the last list twice.
_CURVES = (
    (0.0001, 1.0, 0.018),
    (0.0005, 0.983, 0.055),
    (0.001, 0.958, 0.073),
    (0.005, 0.843, 0.158),
    (0.01, 0.743, 0.275),
    (0.05, 0.43, 0.457),
    (0.1, 0.296, 0.579),
    (0.5, 0.109, 0.891),
    (1.0, 0.061, 1.0),
)


def nonlinear_case(record: str) -> Case:
    """Return the example, with the record of this path at the base and scaled to 3.43 m/s²."""
    points = [
        {"strain": strain / 100, "modulus_ratio": ratio, "damping": share * LARGEST_DAMPING}
        for strain, ratio, share in _CURVES
    ]
    soil: dict[str, Any] = {"unit_weight": 19.6133, "phi": 35, "poisson": 0.4, "length": 100}
    return parse_case(
        {
            "wall": {"type": "basement", "height": 10, "thickness": 1, "youngs_modulus": 1e12},
            "backfill": soil | {"vs": 256.9, "vs_exponent": 0.25, "curve_points": points},
            "seismic": {"records": [{"path": record, "at": "base", "pga": "3.43 m/s2"}]},
            "wu_finn": {"excitation_frequency": "11.64 rad/s"},
        }
    )
