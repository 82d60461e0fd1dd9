"""Published designs of reinforced concrete sections.

The values were read from other projects' transcriptions of these examples, not from the originals.
"""

import math
from collections.abc import Iterator
from functools import partial

from quakewall.concrete.code import ConcreteCode
from quakewall.concrete.codes.registry import CONCRETE_CODES
from quakewall.concrete.section import ConcreteSection, concrete_section
from quakewall.concrete.strip import Forces, Strip
from quakewall.core.units import INCH, KIP
from quakewall.validation.rows import RecordFolder, Row

_KSI = KIP / INCH**2
_Row = partial(Row, relative=0.01)


def rows(records: RecordFolder) -> Iterator[Row]:
    yield from _bridge_walls()
    yield from _army_corps()
    yield from _eurocode()
    code = CONCRETE_CODES["aci318"](3 * _KSI, 40 * _KSI, replaced={"coating": 1.5})
    bar = Strip(h=24, cover=1.3125, db=0.375, s=12, area=0.11, d=22.5)
    length = code.straight(bar, top=True)
    # The published 11.174 in is raised to the least length, so it is scaled from a stronger bar.
    stronger = CONCRETE_CODES["aci318"](3 * _KSI, 60 * _KSI, replaced={"coating": 1.5})
    source = "The Structural Toolbox, ACI 318-19 development"
    yield _Row(source, "Coated #3 top bar, fy 40 ksi", 12, length, unit="in")
    scaled = stronger.straight(bar, top=True) * 40 / 60
    yield _Row(source, "The same, before the limit of 12 in", 11.174, scaled, unit="in")


def _bridge_walls() -> Iterator[Row]:
    colorado = _us_stem(21, "#5", 6, 4.5, 26.8, {"exposure": 0.75})
    caltrans = _us_stem(28.5, "#9", 8, 4, 80.4, {"yield_ratio": 0.75, "modular_ratio": 8})
    examples = (
        (
            "Colorado DOT Bridge Design Manual, example 11",
            colorado,
            (0.81, 51.01, 40.11, 29.52, 10.45),
        ),
        ("Caltrans Bridge Design Practice, 11.2.2", caltrans, (2.20, 167.7, 78.0, 27.0, 17.6)),
    )
    for source, section, published in examples:
        cracking = next(step.value for step in section.working.steps if step.symbol == "Mcr")
        ours = (
            ("stress block", section.block_depth / INCH, "in"),
            ("φMn", section.moment_capacity / KIP, "kip·ft/ft"),
            ("cracking moment", cracking, "kip·ft/ft"),
            ("service stress", section.service_stress / _KSI, "ksi"),
            ("widest spacing for cracks", (section.crack_spacing or math.nan) / INCH, "in"),
        )
        for (name, value, unit), reference in zip(ours, published, strict=True):
            yield _Row(source, f"Stem, {name}", reference, value, unit=unit)
    code = CONCRETE_CODES["aashto"](4.5 * _KSI, 60 * _KSI, None, {"simple_shear": 1.81}, True)
    strip = Strip(h=21, cover=2, db=0.625, s=6, area=0.62, d=18.6875, projection=1)
    # A moment at the bars' yield sends the formula's β below the given one, which then applies.
    strength = (
        code.shear(strip, Forces(moment=1000), code.bending(strip).a) / code.rule["phi_shear"]
    )
    yield _Row(examples[0][0], "Stem, Vc with its β of 1.81", 26.5, strength, unit="kip/ft")


def _us_stem(
    h: float, bar: str, spacing: float, fc: float, service: float, rules: dict[str, float]
) -> ConcreteSection:
    sizes = (h * INCH, 2 * INCH, bar, spacing * INCH, fc * _KSI, 60 * _KSI)
    return concrete_section("aashto", *sizes, service_moment=service * KIP, rules=rules)


def _army_corps() -> Iterator[Row]:
    source = "USACE EM 1110-2-2104"
    code = CONCRETE_CODES["aci318"](4 * _KSI, 60 * _KSI)
    found = code.bending(_strip(20.5, 1.58))
    yield _Row(source, "C-2, stress block", 2.324, found.a, unit="in")
    yield _Row(source, "C-2, φMn", 137.5, found.capacity / 12_000, unit="kip·ft/ft")
    for name, fc, d, nominal, area in (("D-3", 4, 6, 147e3, 0.43), ("D-5", 5, 36.5, 5712e3, 2.73)):
        code = CONCRETE_CODES["aci318"](fc * _KSI, 60 * _KSI)
        ours = _steel_for(code, d, 0.9 * nominal)
        yield _Row(source, f"{name}, steel in a wall's stem", area, ours, unit="in²/ft")


def _eurocode() -> Iterator[Row]:
    code = CONCRETE_CODES["ec2"](35e3, 500e3)
    strength = code.shear(_strip(360, 1848), Forces(), 0) / 1000
    yield _Row(
        "JRC, Bridge Design to Eurocodes, 5.2.2.7", "Slab, VRd,c", 198, strength, unit="kN/m"
    )
    area = _steel_for(CONCRETE_CODES["ec2"](20e3, 500e3), 170, 62.78e6)
    yield _Row("JRC Eurocodes Handbook 2, annex B", "Slab, steel", 933, area, unit="mm²/m")


def _strip(d: float, area: float) -> Strip:
    """A strip that is known by its depth and its steel alone."""
    return Strip(h=1.1 * d, cover=0, db=0, s=0, area=area, d=d)


def _steel_for(code: ConcreteCode, d: float, moment: float) -> float:
    from scipy.optimize import brentq

    def spare(area: float) -> float:
        return code.bending(_strip(d, area)).capacity - moment

    return float(brentq(spare, 1e-6 * code.b * d, 0.015 * code.b * d))
