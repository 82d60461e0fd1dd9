"""A step as a checker reads it: formula, numbers put in, and result.

The numbers are printed so that typing them in gives the result with no conversion factor. That
takes the usual units where they agree with each other, and else a coherent set: kPa for MPa, or
kip and ft for psf and ksi.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from quakewall.core.units import FOOT, KINDS, KIP, System, Unit, digits, unit_of
from quakewall.core.working import Step
from quakewall.report.typesetting.calculator import evaluated
from quakewall.report.typesetting.notation import Span, formula_spans, symbol_spans

Units = Callable[[str], Unit]

DIGITS = 4
_MOST_DIGITS = 8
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
class Line:
    """``formula`` starts with the symbol. ``numbers`` is empty where they would add nothing.

    A ``plain`` line has no formula, only its symbol.
    """

    label: str
    source: str
    formula: tuple[Span, ...]
    numbers: tuple[Span, ...]
    result: str
    plain: bool


def line_of(step: Step, system: System) -> Line:
    usual = partial(unit_of, system=system)
    result = _quantity(step.value, usual(step.kind))
    formula, numbers = symbol_spans(step.symbol), tuple[Span, ...]()
    if step.formula:
        symbols = formula_spans(step.formula, lambda name, *_: symbol_spans(name))
        formula += (Span(" = "), *symbols)
    if step.inputs:
        units, significant = _choice(step, system)
        inputs = {n: _quantity(v.value, units(v.kind), significant) for n, v in step.inputs.items()}
        numbers = (Span("= "), *formula_spans(step.formula, partial(_put_in, inputs)))
        if units(step.kind) != usual(step.kind):
            numbers += (Span(f" = {_quantity(step.value, units(step.kind))}"),)
        if step.formula == f"{{{next(iter(inputs))}}}":
            numbers = ()
    return Line(step.label, step.source, formula, numbers, result, not step.formula)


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


def _quantity(value: float, unit: Unit, significant: int = DIGITS) -> str:
    number = value / unit.size
    text, _, power = digits(number if abs(number) > 1e-11 else 0, significant).partition("e")
    if "." in text:
        text = text.rstrip("0").rstrip(".")
    if power:
        text += "×10" + str(int(power)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    gap = "" if unit.label in ("", "°") else "\u00a0"
    return text.replace("-", "−") + gap + unit.label


def _put_in(inputs: Mapping[str, str], name: str, before: str, after: str) -> tuple[Span, ...]:
    """In brackets where a sign or a unit would run into its neighbours."""
    text = inputs[name]
    alone = before.endswith(("(", "[", ", ")) and after.startswith((")", "]", ","))
    bound = before.endswith(("·", "/", "^")) or after.startswith(("·", "/", "^", "²", "³"))
    compound = "\u00a0" in text or "×" in text
    wrapped = not alone and (text.startswith("−") or (compound and bound))
    return (Span(f"({text})" if wrapped else text),)
