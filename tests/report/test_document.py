"""What the report says, read back from its HTML and its PDF."""

import base64
import hashlib
import html
import io
import re
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader
from support.cases import BASEMENT, GRAVITY_WALL, run, varied

import quakewall as qw
from quakewall.core.units import show
from quakewall.motion.synthetic import filtered_noise
from quakewall.report.parts import composer
from quakewall.report.parts.outline import document_of
from quakewall.report.typesetting.document import Grid, Heading, Picture
from quakewall.report.write import report_html, report_pdf

AWKWARD = '<script>alert(1)</script> #panic("x") $a_b$ *c* {{ 7*7 }} \\ & ]'
FOUNDED = varied(GRAVITY_WALL, foundation={"unit_weight": 20, "phi": 36, "embedment": 1})
CROWDED = varied(
    FOUNDED,
    title="W " * 150,
    project="P" * 300,
    author="Author " * 40,
    units="us",
    backfill={"cohesion": 3, "slope": 10, "slope_height": 1, "compaction_pressure": 4, "vs": 200},
    water={"depth": 3, "front_depth": 4},
    seismic={"kh": 0.45, "kv": 0.1, "pgv": 0.5},
    displacement={"limit": 0.05},
    design={"method": "seed-whitman"},
)


@pytest.fixture
def undrawn(monkeypatch):
    """Graphs take most of the time, and these tests do not look at them."""
    blank = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 1"/>'
    monkeypatch.setattr(composer, "graphs_svg", lambda *_: blank)


def pages(pdf):
    reader = PdfReader(io.BytesIO(pdf))
    return (" ".join(page.extract_text().replace("\u200b", "").split()) for page in reader.pages)


def chapters(document):
    return [b.text for b in document.blocks if isinstance(b, Heading) and b.level == 1]


def test_the_first_page_answers_and_the_rest_follows_in_order(undrawn):
    results = run(FOUNDED, [filtered_noise(0.3, 1, duration=5)], backfill={"vs": 200}, checker="K")
    first, second = list(pages(report_pdf(results)))[:2]
    assert show(results.design.loads.thrust, "force", "si", 3) in first
    assert results.design.reason in first
    for check in results.checks:
        assert f"{check.name}, {check.situation}" in first
        assert f"{check.utilisation:.2f}" in first
    assert "Permanent sliding" in first and "Checker K" in first and "Page 1 of" in first
    assert "1 Inputs" in second
    assert chapters(document_of(results)) == [
        *("Inputs", "Seismic action", "Free field", "Design load", "Other methods", "Comparison"),
        *("Checks", "Permanent displacement", "Assumptions", "Not checked", "References"),
        "Version and input files",
    ]


def test_a_crowded_first_page_fits_and_loses_no_warning(undrawn):
    results = run(CROWDED, methods=["seed-whitman"])
    reader = pages(report_pdf(results))
    first, second = next(reader), next(reader)
    assert "Not checked:" in first and "Warnings, continued" in second
    for warning in (*results.warnings, *results.design.warnings):
        assert " ".join(warning.split()[:6]) in first + second


def test_every_example_has_a_report(examples, undrawn):
    for path in examples.glob("*.toml"):
        results = qw.analyze(qw.load_case(path), ["mononobe-okabe"])
        page = report_html(results)
        assert hashlib.sha256(path.read_bytes()).hexdigest() in page
        assert not re.search(r"\b(nan|inf|None)\b|e-1\d\b", re.sub(r'src="[^"]*"|\w{64}', "", page))


def test_users_text_stays_text():
    record = qw.Record(
        filtered_noise(0.4, 1, duration=4).acceleration, 0.01, f"_{AWKWARD}\x01\udce9"
    )
    results = run(FOUNDED, [record, record], methods=["wood"], title=AWKWARD, author=AWKWARD)
    page = report_html(results)
    assert "<script" not in page and html.unescape(page).count(AWKWARD) >= 4
    assert not re.search(r"(src|href)=\"(?!data:|#)", page)
    pictures = [base64.b64decode(text) for text in re.findall(r"base64,([^\"]+)", page)]
    words = "".join("".join(ElementTree.fromstring(svg).itertext()) for svg in pictures)
    assert "_<script>alert(1)</script> #panic" in words
    assert AWKWARD in next(pages(report_pdf(results)))


def test_the_same_input_gives_the_same_bytes(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    first, second = (run(GRAVITY_WALL, methods=["mononobe-okabe"]) for _ in range(2))
    assert report_pdf(first) == report_pdf(second)
    page = report_html(first)
    assert page == report_html(second) and "1970-01-02" in page
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "yesterday")
    with pytest.raises(qw.InputError, match="SOURCE_DATE_EPOCH"):
        report_html(first)


@pytest.mark.parametrize(
    ("units", "paper", "width"), [("si", None, 595), ("us", None, 612), ("us", "A4", 595)]
)
def test_paper(units, paper, width, undrawn):
    pdf = report_pdf(run(GRAVITY_WALL, methods=["mononobe-okabe"], units=units), paper)
    assert round(float(PdfReader(io.BytesIO(pdf)).pages[0].mediabox.width)) == width


def test_us_units_leave_no_metric_unit(undrawn):
    page = report_html(run(FOUNDED, units="us", water={"depth": 4}, seismic={"pgv": 0.3}))
    assert "kip/ft" in page
    assert not re.search(r"\d\s(kN|kPa|MPa|mm|m\b)", re.sub(r'src="[^"]*"', "", page))


def test_the_design_method_is_worked_even_when_others_are_asked_for(undrawn):
    page = report_html(run(GRAVITY_WALL, methods=["wood"]))
    assert "Design load, by Mononobe-Okabe" in page and "Earth pressure coefficient" in page
    assert "Okabe, S. (1926)" in page and "Sokolovskii" not in page


def test_with_no_design_load_the_report_says_why(undrawn):
    results = run(FOUNDED, seismic={"kh": 0.8})
    first = next(pages(report_pdf(results)))
    assert "No design load" in first and "FAILS" in first
    assert results.design.reason[:60] in first


def test_more_records_add_rows_and_no_figures(undrawn):
    def blocks(count):
        records = [filtered_noise(0.2, seed, duration=3) for seed in range(count)]
        return document_of(run(BASEMENT, records, methods=["winkler"], design=named)).blocks

    named = {"method": "winkler"}
    few, many = blocks(2), blocks(8)
    assert sum(isinstance(b, Picture) for b in few) == sum(isinstance(b, Picture) for b in many)
    rows = [len(b.rows) for b in many if isinstance(b, Grid) and b.title == "Each record"]
    assert rows == [8, 9]


def test_defaults_are_marked(undrawn):
    rows = next(b.rows for b in document_of(run(GRAVITY_WALL)).blocks if isinstance(b, Grid))
    defaults = " ".join(row[1] for row in rows if row[0] == "By default").replace("\u00a0", " ")
    assert ("friction", "20°") in [row[:2] for row in rows]
    assert "unit_weight = 24 kN/m³" in defaults and "friction" not in defaults


def test_a_notebook_shows_a_table():
    results = run(FOUNDED, title="<i>", units="us")
    shown = results._repr_html_()
    assert f"<td>{show(results.design.loads.thrust, 'force', 'us', 3)}</td>" in shown
    assert shown.count("<table>") == 2 and "<i>" not in shown
