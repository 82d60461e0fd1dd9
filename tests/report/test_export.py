import csv
import hashlib
import io
from pathlib import Path

import numpy as np
import pytest
from openpyxl import load_workbook
from support.cases import BASEMENT, GRAVITY_WALL, run

import quakewall as qw
from quakewall.core.units import FOOT, KIP
from quakewall.motion.synthetic import filtered_noise
from quakewall.motion.writers import as_at2
from quakewall.report.export import export_csv, export_xlsx

NOISE = filtered_noise(0.4, 1, duration=3)
FORMULA = qw.Record(NOISE.acceleration, NOISE.dt, "=HYPERLINK(1)\x02")
CASE = """
wall = { type = "gravity", height = 4, thickness = 1 }
backfill = { unit_weight = 18, phi = 32 }
seismic = { kh = 0.1 }
"""


def columns(content):
    head, *rows = csv.reader(io.StringIO(content.decode("utf-8-sig")))
    return dict(zip(head, zip(*rows, strict=True), strict=True))


def test_the_diagram_integrates_to_the_design_thrust_in_its_own_units():
    results = run(GRAVITY_WALL, units="us")
    table = columns(export_csv(results, "wall.csv")["wall.csv"])
    depth, pressure = (
        np.array(table[key], float) for key in ("Depth (ft)", "Total pressure (psf)")
    )
    kips = np.trapezoid(pressure, depth) / 1000
    assert kips == pytest.approx(results.design.loads.thrust * FOOT / KIP, rel=1e-4)


def test_histories_keep_every_sample():
    results = run(BASEMENT, [NOISE, FORMULA], methods=["winkler"])
    files = export_csv(results, "a.csv")
    parts = ("supports", "moments", "segments", "comparison", "methods", "record-1", "record-2")
    assert list(files) == ["a.csv", *(f"a-{part}.csv" for part in parts)]
    table = columns(files["a-record-2.csv"])
    thrust = np.array([v for v in table["Winkler: seismic earth thrust (kN/m)"] if v], float)
    assert np.abs(thrust).max() == pytest.approx(
        results.methods["winkler"].answer.records[1].loads.increment
    )
    assert float(table["Time (s)"][100]) == pytest.approx(100 * NOISE.dt)
    assert not any(heading.startswith("=") for heading in table)


def test_a_workbook_has_numbers_and_no_formula():
    results = run(GRAVITY_WALL, [FORMULA], foundation={"unit_weight": 20, "phi": 36})
    book = load_workbook(io.BytesIO(export_xlsx(results)))
    assert book.sheetnames[0] == "design" and {"record-1", "newmark"} <= set(book.sheetnames)
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    assert book["newmark"]["A2"].value.startswith("=HYPERLINK(1)")
    assert book["design"].cell(book["design"].max_row, 1).value == 6


def test_a_report_does_not_depend_on_the_folder(cli):
    Path("case.toml").write_text(CASE)
    Path("motion.AT2").write_text(as_at2(NOISE))
    cli("run", "case.toml", "--record", "motion.AT2", "--method", "wood", "--report", "r.html")
    page = Path("r.html").read_text(encoding="utf-8")
    assert hashlib.sha256(Path("motion.AT2").read_bytes()).hexdigest() in page
    assert Path.cwd().name not in page


def test_run_writes_both(cli):
    Path("case.toml").write_text(CASE)
    options = ("--report", "out/r.PDF", "--paper", "letter", "--export", "out/d.csv")
    status, out, err = cli("run", "case.toml", "--json", "--method", "wood", *options)
    assert status == 0 and out.startswith("{") and "r.PDF" in err and "d.csv" in err
    assert Path("out/r.PDF").read_bytes().startswith(b"%PDF") and Path("out/d-methods.csv").exists()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--report", "r.docx"), ".html or .pdf"),
        (("--export", "r.txt"), ".csv or .xlsx"),
        (("--report", "r.pdf", "--paper", "a3"), "a4 or letter"),
        (("--report", "r.html", "--paper", "a4"), "is for a PDF"),
        (("--paper", "a4"), "is for a PDF"),
        (("--report", "."), "folder"),
    ],
)
def test_output_names_are_refused_before_the_case_is_read(cli, options, message):
    status, _, err = cli("run", "missing.toml", *options)
    assert status == 2 and message in err


@pytest.mark.parametrize(
    ("case", "record", "options"),
    [
        ("c.html", "r.csv", ("--report", "./c.html")),
        ("c.toml", "r.csv", ("--export", "r.csv")),
        ("c.toml", "r-record-1.csv", ("--export", "r.csv")),
    ],
)
def test_no_input_is_overwritten(cli, case, record, options):
    rows = "".join(f"{i / 100},{a:.5f}\n" for i, a in enumerate(NOISE.acceleration))
    inputs = {Path(case): CASE, Path(record): f"Time (s),Acceleration (g)\n{rows}"}
    for path, text in inputs.items():
        path.write_text(text)
    status, _, err = cli("run", case, "--record", record, *options)
    assert status == 2 and "input files" in err
    assert {path: path.read_text() for path in Path().iterdir()} == inputs
