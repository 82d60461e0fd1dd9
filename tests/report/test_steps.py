"""The printed numbers, typed into a calculator, give the printed result."""

import re
from dataclasses import replace

import pytest
from support.calculator import evaluate, steps_in

import quakewall as qw
from quakewall.core.working import Sheet
from quakewall.report.typesetting.notation import symbol_spans
from quakewall.report.typesetting.steps import line_of

UNIT = re.compile(
    "\u00a0[A-Za-z%](?:[A-Za-z²³⁴]|[/·](?=[a-z])(?!sin|cos|tan|exp|ln|log|abs|m[ai]))*|\u00a0%"
)
RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def text(spans):
    return "".join(f"^{span.text}" if span.shift == "sup" else span.text for span in spans)


def typed(printed, step):
    """What a calculator gives for the printed characters, with the units struck out."""
    bare = re.sub("×10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", lambda m: "e" + m[1].translate(RAISED), printed)
    return evaluate(replace(step, formula=UNIT.sub("", bare)))


@pytest.mark.parametrize("name", ["quay-eurocode", "cantilever-us", "two-storey-basement"])
def test_a_calculator_reproduces_every_step(examples, name):
    results = qw.analyze(qw.load_case(examples / f"{name}.toml"))
    parts = (results, results.stability.working, [check.detail for check in results.checks])
    checked = 0
    for step in steps_in(parts):
        for system in ("si", "us"):
            line = line_of(step, system)
            if line.numbers:
                _, numbers, *converted = text(line.numbers).split("= ")
                result = typed(converted[0] if converted else line.result, step)
                assert typed(numbers, step) == pytest.approx(result, rel=1.1e-3, abs=1e-8), line
                assert system == "si" or not re.search("kN|kPa", numbers), line
                checked += 1
    assert checked > 100


def one_step(formula, value, kind, system="si", **given):
    sheet = Sheet()
    for symbol, (number, its_kind) in given.items():
        sheet.given(its_kind, {symbol: number})
    sheet.step("x", "", formula, value, kind)
    line = line_of(sheet.steps[0], system)
    return f"{text(line.numbers)} | {line.result}".replace("\u00a0", " ")


def test_a_small_difference_gets_more_digits():
    given = {"a": (100.123, "force"), "b": (100.001, "force")}
    assert one_step("{a} − {b}", 0.122, "force", **given) == (
        "= 100.123 kN/m − 100.001 kN/m | 0.122 kN/m"
    )


def test_signs_and_units_are_bracketed():
    given = {"k": (-0.1, "number"), "H": (2, "length")}
    assert one_step("(1 − {k})·{H}²", 4.4, "area", **given) == "= (1 − (−0.1))·(2 m)² | 4.4 m²"


def test_units_that_disagree_give_way_to_coherent_ones():
    given = {"p": (500, "stress"), "E": (20000, "modulus"), "L": (0.4, "movement")}
    assert one_step("{p}/{E}·{L}", 0.01, "movement", **given) == (
        "= (500 kPa)/(20000 kPa)·(0.4 m) = 0.01 m | 10 mm"
    )


@pytest.mark.parametrize(
    ("symbol", "expected"),
    [("ΔPe", "ΔP_e"), ("PGAr", "PGA_r"), ("σ′1", "σ′_1"), ("G/Gmax", "G/G_max"), ("OCR", "OCR")],
)
def test_subscripts(symbol, expected):
    assert "".join("_" * bool(shift) + text for text, shift in symbol_spans(symbol)) == expected
