"""Hardin and Black's Gmax, against the soils of Prakash, Wu and Rafnsson (1995)."""

from collections.abc import Iterator

from quakewall.site.hardin_black import hardin_black
from quakewall.site.presets import PRESETS
from quakewall.validation.rows import RecordFolder, Row

MISPRINTS = (
    "Prakash et al. (1995), eq. 6: the coefficient of PI² is 1.3·10⁻⁴, not 1.3·10⁴. Even so, "
    "its rounded coefficients give a k up to 0.08 under that of Table 4, which we interpolate.",
    "Prakash et al. (1995), Table 3: Gmax of BS5, BS6 and BS7 does not follow from eq. 5 at "
    "100 kPa, as that of the other seven soils does. We use eq. 5.",
)

_ODD = {"BS5": 101.09, "BS6": 67.79, "BS7": 78.69}  # our values, in MPa


def rows(records: RecordFolder) -> Iterator[Row]:
    for name, soil in PRESETS.items():
        yield Row(
            "Prakash et al. (1995), Table 3",
            f"Gmax of {name} by eq. 5 at 100 kPa",
            soil.gmax / 1000,
            float(hardin_black(soil.void_ratio, 100, soil.plasticity_index)) / 1000,
            absolute=1.0,
            unit="MPa",
            known="The table's value does not follow from its void ratio." if name in _ODD else "",
            pinned=_ODD.get(name),
        )
