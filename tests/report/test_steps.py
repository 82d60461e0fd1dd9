"""The typeset numbers, typed into a calculator, give the printed result."""

import math
import re
from xml.etree import ElementTree

import pytest
from support.calculator import steps_in

import quakewall as qw
from quakewall.core.working import Sheet
from quakewall.report.parts.verdict_steps import steps_of
from quakewall.report.typesetting.breaking import pieces, width_of
from quakewall.report.typesetting.markup import mathml, typst_math
from quakewall.report.typesetting.notation import Name, formula_row, number_row, symbol_row
from quakewall.report.typesetting.steps import line_of

KEYS = {
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "arcsin": lambda x: math.degrees(math.asin(x)),
    "arccos": lambda x: math.degrees(math.acos(x)),
    "arctan": lambda x: math.degrees(math.atan(x)),
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "π": math.pi,
}
SIGNS = {"×": "*", "−": "-", "^": "**", "[": "(", "]": ")", "°": "", "=": ""}


def keyed(node):
    """Return MathML as a checker would key it in: what is seen, with the units struck out."""
    parts = [keyed(child) for child in node]
    if node.tag == "mfrac":
        return f"(({parts[0]})/({parts[1]}))"
    if node.tag == "msqrt":
        return f"(({parts[0]})**0.5)"
    if node.tag == "msup":
        if parts[0] in KEYS.keys() - {"π"}:
            return f"(lambda x: {parts[0]}(x)**{parts[1]})"
        return f"{parts[0]}**({parts[1]})"
    if parts[:1] == parts[-1:] == ["|"]:
        return f"abs({parts[1]})"
    text = "" if node.get("class") == "unit" else node.text or ""
    return text.translate(str.maketrans(SIGNS)) + "".join(parts)


def markup(side):
    return mathml(tuple(node for piece in side for node in piece.row))


def typed(side):
    return eval(keyed(ElementTree.fromstring(markup(side))), dict(KEYS))


@pytest.mark.parametrize("name", ["quay-eurocode", "los-angeles-cantilever", "two-storey-basement"])
def test_a_calculator_reproduces_every_step(examples, name):
    results = qw.analyze(qw.load_case(examples / f"{name}.toml"))
    parts = (results, results.stability.working, [steps_of(check) for check in results.checks])
    checked = 0
    for step in steps_in(parts):
        for system in ("si", "us"):
            line = line_of(step, system)
            if line.numbers:
                result = typed(line.coherent or [line.result])
                assert typed(line.numbers) == pytest.approx(result, rel=1.1e-3, abs=1e-8), step
                assert system == "si" or "kPa" not in markup(line.numbers), step
                checked += 1
    assert checked > 100


def one_step(formula, value, kind, **given):
    sheet = Sheet()
    for symbol, (number, its_kind) in given.items():
        sheet.given(its_kind, {symbol: number})
    sheet.step("x", "", formula, value, kind)
    line = line_of(sheet.steps[0], "si")
    return re.sub("<[^>]*>", "", markup((*line.numbers, *line.coherent)))


def test_a_small_difference_gets_more_digits():
    given = {"a": (100.123, "force"), "b": (100.001, "force")}
    assert one_step("{a} − {b}", 0.122, "force", **given) == "=100.123kN/m−100.001kN/m"


def test_signs_and_units_are_bracketed():
    given = {"k": (-0.1, "number"), "H": (2, "length")}
    assert one_step("(1 − {k})·{H}²", 4.4, "area", **given) == "=[1−(−0.1)]×(2m)2"


def test_units_that_disagree_give_way_to_coherent_ones():
    given = {"p": (500, "stress"), "E": (20000, "modulus"), "L": (0.4, "movement")}
    assert one_step("{p}/{E}·{L}", 0.01, "movement", **given) == "=500kPa20000kPa×0.4m=0.01m"


def test_both_formats_have_fraction_bars_roots_and_powers():
    row = formula_row("{a}²/(1 + √({b}))")
    assert typst_math(row) == "display(frac(a^(2), 1 + sqrt(b)))"
    fraction = ElementTree.fromstring(mathml(row)).find(".//mfrac")
    assert fraction[0].find("msup") is not None and fraction[1].find("msqrt") is not None


@pytest.mark.parametrize(
    "formula", ["√({a} + {a}·{a} − {a})/({a} − 1/{a} + {a})", "max({a} + {a}·{a}, {a})²·{a}"]
)
def test_a_long_formula_breaks_into_lines_and_keeps_its_value(formula):
    row = formula_row(formula, lambda _: number_row("1234.5"))
    cut = pieces(row, 12)
    assert len(cut) > 1 and max(map(width_of, cut)) <= 12
    whole, joined = (
        eval(keyed(ElementTree.fromstring(mathml(each)))) for each in (row, sum(cut, ()))
    )
    assert joined == pytest.approx(whole)


@pytest.mark.parametrize(
    ("symbol", "expected"),
    [
        ("ΔPe", (Name("Δ"), Name("P", "e"))),
        ("PGAr", (Name("PGA", "r"),)),
        ("σ′1", (Name("σ", "1", "′"),)),
        ("OCR", (Name("OCR"),)),
    ],
)
def test_subscripts(symbol, expected):
    assert symbol_row(symbol) == expected
