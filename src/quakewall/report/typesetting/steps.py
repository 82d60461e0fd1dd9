"""A step as a checker reads it: formula, numbers put in, and result.

The numbers are printed so that typing them in gives the result with no conversion factor. That
takes the usual units where they agree with each other, and else a coherent set: kPa for MPa, or
kip and ft for psf and ksi.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from quakewall.core.units import FOOT, KINDS, KIP, System, Unit, digits, unit_of
from quakewall.core.working import Step
from quakewall.report.typesetting.breaking import pieces, width_of
from quakewall.report.typesetting.calculator import evaluated
from quakewall.report.typesetting.notation import Row, Sign, formula_row, number_row, symbol_row

Units = Callable[[str], Unit]

DIGITS = 4
_MOST_DIGITS = 8
BESIDE_LABEL, WHOLE_LINE = 38, 53  # ems of room for a formula
_AGREES = 5e-4  # what a calculator gets, against the result
_KSF = Unit("ksf", KIP / FOOT**2)
_US_COHERENT = {
    "fraction": Unit(""),
    "movement": Unit("ft", FOOT),
    "ground_velocity": Unit("ft/s", FOOT),
    "unit_weight": Unit("kcf", KIP / FOOT**3),
    "density": Unit("kip·s²/ft⁴", KIP / FOOT**4),
    "stress": _KSF,
    "modulus": _KSF,
    "mass": Unit("kip·s²/ft²", KIP / FOOT**2),
}


@dataclass(frozen=True)
class Maths:
    """A piece of a formula that stays on one line."""

    row: Row


@dataclass(frozen=True)
class Line:
    """A step as symbol = formula = numbers = result.

    A given value has no ``formula``, and there are no ``numbers`` where they would add nothing.
    ``coherent`` is the result in the units of the numbers, where those are not the usual ones. A
    ``wide`` line stands under its label, and not beside it. The label of a ``narrow`` line fits
    its column without a break.
    """

    label: str
    source: str
    symbol: Maths
    formula: tuple[Maths, ...]
    numbers: tuple[Maths, ...]
    coherent: tuple[Maths, ...]
    result: Maths
    wide: bool = False
    narrow: bool = True


def line_of(step: Step, system: System, worked: bool = True) -> Line:
    """Return a step as it is printed. One that is not ``worked`` shows only its result."""
    usual = partial(unit_of, system=system)
    formula = numbers = coherent = Row()
    if worked and (step.formula or step.definition):
        formula = formula_row(step.formula or step.definition)
    if worked and step.inputs and step.formula != f"{{{next(iter(step.inputs))}}}":
        units, significant = _choice(step, system)
        inputs = {n: _quantity(v.value, units(v.kind), significant) for n, v in step.inputs.items()}
        numbers = formula_row(step.formula, inputs.__getitem__)
        if units(step.kind) != usual(step.kind):
            coherent = _quantity(step.value, units(step.kind))
    return Line(
        step.label,
        step.source,
        Maths(symbol_row(step.symbol)),
        _side(formula),
        _side(numbers),
        _side(coherent),
        Maths(_quantity(step.value, usual(step.kind))),
        wide=max(width_of(formula), width_of(numbers)) + 1.5 > BESIDE_LABEL,
    )


def _side(row: Row) -> tuple[Maths, ...]:
    """Return one side of an equation, with its equals sign."""
    return tuple(map(Maths, pieces((Sign("="), *row), WHOLE_LINE))) if row else ()


def _bare(kind: str) -> Unit:
    return Unit(KINDS[kind].bare)


def _us_coherent(kind: str) -> Unit:
    return _US_COHERENT.get(kind, KINDS[kind].us)


def _choice(step: Step, system: System) -> tuple[Units, int]:
    """The first units in which the formula holds, and the fewest digits that reproduce it."""
    usual: Units = partial(unit_of, system=system)
    for units in (usual, _us_coherent, _bare) if system == "us" else (usual, _bare):
        if _reproduced(step, units, 16):
            enough = (n for n in range(DIGITS, _MOST_DIGITS) if _reproduced(step, units, n))
            return units, next(enough, DIGITS)
    return _bare, DIGITS


def _reproduced(step: Step, units: Units, significant: int) -> bool:
    typed = {
        name: float(f"{given.value / units(given.kind).size:.{significant}g}")
        for name, given in step.inputs.items()
    }
    expected = step.value / units(step.kind).size
    return abs(evaluated(step.formula, typed) - expected) <= _AGREES * abs(expected) + 1e-9


def _quantity(value: float, unit: Unit, significant: int = DIGITS) -> Row:
    number = value / unit.size
    text, e, power = digits(number if abs(number) > 1e-11 else 0, significant).partition("e")
    if "." in text:
        text = text.rstrip("0").rstrip(".")
    return number_row(text + e + power, unit.label)
