"""What the report says, read back from its HTML and its PDF."""

import base64
import hashlib
import html
import io
import re
from xml.etree import ElementTree

import pytest
from PIL import Image
from pypdf import PdfReader
from support.cases import BASEMENT, GRAVITY_WALL, run, varied

import quakewall as qw
from quakewall.core.units import digits, show
from quakewall.motion.synthetic import filtered_noise
from quakewall.report.parts import composer
from quakewall.report.parts.composer import Scope
from quakewall.report.parts.outline import document_of
from quakewall.report.summaries.check_rows import check_title, governing_check
from quakewall.report.summaries.overview import warnings_of
from quakewall.report.typesetting.document import Entries, Grid, Heading, Picture, Steps
from quakewall.report.typesetting.extent import PAGE_HEIGHTS, height_of
from quakewall.report.typesetting.input_names import without_keys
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


def prose(page):
    """Return what a reader sees of an HTML report, without its drawings."""
    return html.unescape(re.sub(r"<style.*</style>|<[^>]*>", "", page, flags=re.DOTALL))


@pytest.fixture(scope="module")
def cantilever(examples):
    return qw.analyze(qw.load_case(examples / "los-angeles-cantilever.toml"))


def test_the_first_page_answers_and_the_rest_follows_in_order():
    results = run(FOUNDED, seismic={"pgv": 0.3}, displacement={"limit": 0.1})
    first, second = list(pages(report_pdf(results)))[:2]
    assert show(results.stability.thrust.total, "force", "si", 3) in first
    assert results.design.reason in first and "Factor of safety" in first
    for check in results.checks:
        assert f"{check.name}, {check.situation}" in first
    sliding = next(check for check in results.checks if check.id == "static-sliding")
    assert f"Sliding, static {sliding.safety_factor:.2f} 1.50" in first
    assert "Permanent sliding" in first and "1 Inputs" in second
    assert [name for name in chapters(document_of(results)) if "Load on" not in name] == [
        *("Inputs", "Seismic action", "Sliding, overturning and bearing"),
        *("Permanent displacement", "Other methods", "Assumptions and limits"),
        "References and input files",
    ]


def test_a_cantilever_with_bars_and_overall_stability_takes_ten_pages(cantilever):
    sheets = list(pages(report_pdf(cantilever)))
    assert len(sheets) <= 10
    for words in ("Critical slip surfaces", "Bar list", "Quantities", "Bearing pressure"):
        assert words in " ".join(sheets)


@pytest.mark.parametrize("units", ["si", "us"])
def test_a_gravity_wall_takes_six_pages(units):
    results = run(
        FOUNDED,
        units=units,
        backfill={"surcharge": 10, "slope": 8},
        water={"depth": 4},
        seismic={"kh": 0.12, "kv": 0.06, "pgv": 0.3},
        displacement={"limit": 0.1},
        checks={"basis": "eurocode"},
        concrete={"code": "ec2", "strength": "25 MPa"},
    )
    assert len(list(pages(report_pdf(results)))) <= 6


def test_the_estimate_of_length_follows_the_template(cantilever):
    estimate = 1 + height_of(document_of(cantilever, full=True).blocks) / PAGE_HEIGHTS["us-letter"]
    count = len(PdfReader(io.BytesIO(report_pdf(cantilever, full=True))).pages)
    assert estimate == pytest.approx(count, rel=0.15)


@pytest.mark.parametrize("scope", Scope)
def test_every_scope_works_the_governing_check(cantilever, scope):
    blocks = document_of(cantilever, scope=scope).blocks
    title = check_title(governing_check(cantilever.checks))
    heads = [b.text if isinstance(b, Heading) else "" for b in blocks]
    at = next(i for i, text in enumerate(heads) if text.startswith(title))
    assert any(isinstance(block, Steps) for block in blocks[at : at + 4])


def test_the_appendix_adds_the_other_methods_the_slices_and_every_check(cantilever):
    short, full = (prose(report_html(cantilever, full)) for full in (False, True))
    assert "Seed-Whitman" in short and "Appendix" not in short
    assert "Appendix: every method" in full and "Appendix: slices of overall stability" in full
    document = document_of(cantilever, full=True)
    worked = [b.text for b in document.blocks if isinstance(b, Heading) and b.outcome]
    for check in cantilever.checks:
        assert any(text.startswith(check_title(check)) for text in worked)


def test_every_sheet_has_the_title_block(tmp_path):
    Image.new("RGB", (60, 20), "navy").save(tmp_path / "mark.png")
    job = {"firm": "Acme", "job_number": "J-204", "revision": "C2", "author": "AB", "checker": "XY"}
    results = run(FOUNDED, logo=str(tmp_path / "mark.png"), **job)
    qw.write_report(results, tmp_path / "wall.pdf")
    sheets = PdfReader(tmp_path / "wall.pdf").pages
    for number, sheet in enumerate(sheets, 1):
        text = sheet.extract_text()
        assert all(value in text for value in (*job.values(), f"{number} of {len(sheets)}"))
        assert len(sheet.images) == 1
    qw.write_report(results, tmp_path / "wall.html")
    assert "data:image/png" in (tmp_path / "wall.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("content", [None, b"not a picture", b"\x89PNG\r\n\x1a\n"])
def test_a_bad_logo_is_named_and_leaves_the_earlier_report(tmp_path, content):
    if content:
        (tmp_path / "mark.png").write_bytes(content)
    (tmp_path / "wall.pdf").write_text("earlier")
    results = run(GRAVITY_WALL, methods=["wood"], logo=str(tmp_path / "mark.png"))
    with pytest.raises(qw.InputError, match=r"logo: .*mark\.png"):
        qw.write_report(results, tmp_path / "wall.pdf")
    assert (tmp_path / "wall.pdf").read_text() == "earlier"


def test_a_basement_has_its_moments_and_reactions_on_the_first_page():
    wall = {"top_support": "pinned", "props": [{"depth": 4}]}
    results = run(BASEMENT, [filtered_noise(0.2, 1, duration=4)], wall=wall)
    first = next(pages(report_pdf(results)))
    assert "Floor reactions" in first and "Design pressure, straight between depths" in first
    for moment in (each for each in results.design.moments if each.tension_face):
        assert f"{digits(moment.moment, 3)} {moment.tension_face} face" in first


def test_a_crowded_first_page_loses_no_warning(undrawn):
    results = run(CROWDED, methods=["seed-whitman"])
    shown = "".join("".join(list(pages(report_pdf(results)))[:2]).split())
    assert "Notchecked:" in shown and warnings_of(results)
    for warning in warnings_of(results):
        assert "".join(without_keys(warning).split()[:6]).replace("_", "") in shown


def test_every_example_has_a_report_without_file_keys_or_flags(examples, undrawn):
    for path in examples.glob("*.toml"):
        results = qw.analyze(qw.load_case(path), ["mononobe-okabe"])
        for full in (False, True):
            text = prose(report_html(results, full))
            assert hashlib.sha256(path.read_bytes()).hexdigest() in text
            text = re.sub(r"\w{64}", "", text)
            assert not re.findall(r"\b(?:nan|inf|None)\b|e-1\d\b", text), path.name
            assert not re.findall(r"--[a-z]+|[a-z]{2}_[a-z]+|\b(?:wall|seismic)\.[a-z]+", text)


def test_users_text_stays_text():
    record = qw.Record(
        filtered_noise(0.4, 1, duration=4).acceleration, 0.01, f"_{AWKWARD}\x01\udce9"
    )
    results = run(FOUNDED, [record, record], methods=["wood"], title=AWKWARD, author=AWKWARD)
    page = report_html(results, full=True)
    assert "<script" not in page and prose(page).count(AWKWARD) >= 4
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
    assert "Design load, by Mononobe-Okabe" in page and "pressure coefficient" in page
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
    assert rows == [9]


def test_inputs_are_named_in_words_and_defaults_are_marked(undrawn):
    entries = next(b for b in document_of(run(GRAVITY_WALL)).blocks if isinstance(b, Entries))
    values = {e.name: e.value for side in entries.columns for group in side for e in group.entries}
    assert values["Friction angle between the wall and the backfill"] == "20°"
    assert values["Unit weight of the wall's material"] == "24 kN/m³†"
    assert not any("Young" in name or "key" in name for name in values)


def test_a_message_names_inputs_and_leaves_a_file_name_alone():
    assert without_keys("Give seismic.pgv.") == "Give “Peak ground velocity”."
    assert without_keys("base_width.txt and wall.AT2") == "base_width.txt and wall.AT2"


def test_a_notebook_shows_a_table():
    results = run(FOUNDED, title="<i>", units="us")
    shown = results._repr_html_()
    assert f"<td>{show(results.design.loads.thrust, 'force', 'us', 3)}</td>" in shown
    assert shown.count("<table>") == 2 and "<i>" not in shown
