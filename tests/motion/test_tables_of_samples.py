"""Columns, CSV and workbooks, whose layout must be worked out."""

import io

import numpy as np
import openpyxl
import pytest
from support.record_files import GAL, pairs, peer, rows, saved, shaking

import quakewall as qw
from quakewall.motion.readers import MissingFacts, parse_file, parse_record

A = shaking(1, 203)[0]
TIMED = pairs(A, 0.01, "%.2f,%.7f")
ALONE = rows(A, "%.7f", 1)
BOTH = {"units": "g", "dt": 0.01}


def table(form, *columns):
    return [form % row for row in zip(*columns, strict=True)]


T, N = np.arange(A.size) * 0.01, np.arange(1, A.size + 1)
LAYOUTS = {
    "no header": (TIMED, {"units": "g"}),
    "one column": (ALONE, BOTH),
    "one column of decimal commas": ([line.replace(".", ",") for line in ALONE], BOTH),
    "one labelled column": (["Acceleration time history (g)", *ALONE], {"dt": 0.01}),
    "one row": ([",".join(ALONE)], BOTH),
    "time and samples as rows": ([" ".join(map(str, T)), " ".join(ALONE)], {"units": "g"}),
    "eight to a row": (rows(A, "%10.7f", 8), BOTH),
    "three to a row": (rows(A, "%15.7E", 3), BOTH),
    "pairs along the rows": (rows(np.column_stack([T, A]).ravel(), "%12.7f", 8), {"units": "g"}),
    "three components": (table("%.7f %.7f %.7f", A, A[::-1], np.roll(A, 50)), BOTH),
    "L, T and V": (["V (g),T (g),L (g)", *table("%.7f,%.7f,%.7f", A / 2, A, -A)], {"dt": 0.01}),
    "numbered rows": (table("%d,%.7f", N, A), BOTH),
    "number, time and samples": (["No,t,a [g]", *table("%d,%.2f,%.7f", N, T, A)], {}),
    "time last": (["acc_g,time_s", *table("%.7f,%.2f", A, T)], {}),
    "velocity first": (["t\tVel (cm/s)\tAcc (gal)", *table("%g\t%f\t%f", T, -A, A * GAL)], {}),
    "a row of units": (["Time,Acceleration", "s,g", *TIMED], {}),
    "spaces in labels": (["# time [s] acc [cm/s/s]", *table("%g %f", T, A * GAL)], {}),
    "wide brackets": (["時間（s）,加速度（gal）", *table("%g,%f", T, A * GAL)], {}),
    "units in a title": (["Step 2", "PGA (gal): 3", "Units: g", *TIMED], {}),
    "facts in a header": (["Sampling rate = 100 Hz", "units, g", "NPTS 203", *ALONE], {}),
    "a step in milliseconds": (["dt (ms): 10", "Acceleration in g", *ALONE], {}),
    "a count above": (["203", *ALONE], BOTH),
    "a count and a step above": (["0.01", "203", *rows(A, "%12.7f", 5)], {"units": "g"}),
    "a PEER line above pairs": (["NPTS= 203, DT= 0.01", *TIMED], {"units": "g"}),
    "a PEER line above components": (["NPTS=203, DT=0.01", *table("%.7f %f", A, -A)], BOTH),
    "quoted decimal commas": (
        ['"{}","{}"'.format(*line.replace(",", " ").replace(".", ",").split()) for line in TIMED],
        {"units": "g"},
    ),
    "tabs and decimal commas": (
        [line.replace(",", "\t").replace(".", ",") for line in TIMED],
        {"units": "g"},
    ),
    "commas in one column only": (
        [line.replace(",", ";").replace(".", ",", 1) for line in TIMED],
        {"units": "g"},
    ),
    "notes beside and below": (
        ["t,a (g),,PGA", TIMED[0] + ",,0.5", *TIMED[1:], ",,", "max,0.5", "*** End ***"],
        {},
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(name):
    lines, options = LAYOUTS[name]
    record = parse_record(saved(lines), "a", **options)
    unlabelled = name in ("three components", "a PEER line above components")
    assert record.dt == 0.01
    assert [w.kind for w in record.warnings] == (["record-channel-assumed"] if unlabelled else [])
    assert record.acceleration == pytest.approx(A, abs=1e-6)


@pytest.mark.parametrize(
    "header", ["PGA (g) = 0.3", "t,acc (0.01 g)", "t,acc x 1000 (g)", "Station G", "t,counts"]
)
def test_units_are_not_guessed(header):
    with pytest.raises(MissingFacts):
        parse_record(saved([header, *TIMED]), "a")


@pytest.mark.parametrize(("rate", "form"), [(256, "%.3f"), (300, "%.4f"), (400, "%.3f")])
def test_rounded_times_give_the_true_step(rate, form):
    lines = pairs(np.tile(A, 5), 1 / rate, f"{form} %f")
    assert parse_record(saved(lines), "a", "g").dt == 1 / rate


SPECTRUM = pairs(1 / (1 + T), 0.02, "%g,%f")


@pytest.mark.parametrize(
    ("lines", "reason"),
    [
        (TIMED[:50] + TIMED[51:], "line 51: a gap"),
        (TIMED[:50] + TIMED[49:], "line 51: uneven time"),
        (table("%f %f", T**1.5 + (N > 99), A), "line 100: a gap"),
        (["t,acc", "x 0,0.1", *TIMED[1:]], "line 2: .*whole row"),
        ([*TIMED[:9], "0.09,", *TIMED[10:]], "line 10: column 2 is empty"),
        ([*TIMED[:9], "0.09,0,5", *TIMED[10:]], "line 10: more numbers"),
        ([*TIMED[:-1], "2.02"], "line 203: .*cut short"),
        ([*TIMED[:-1], "2.02,nan"], "line 203: .*nan"),
        (["nan", *ALONE], "line 1: .*nan"),
        ([*ALONE[:9], "1_0", *ALONE[10:]], "line 10: "),
        (["npts: 300", *ALONE], "203 of the 300"),
        (["dt = 0.02", *TIMED], "header says 0.02"),
        (["Time (s),Velocity", *TIMED], "line 1: .*velocity"),
        (["t,x (cm)", *TIMED], "line 1: .*displacement"),
        (["units: cm/s", *ALONE], "line 1: .*velocity"),
        (["Period (s),Acceleration (g)", *SPECTRUM], "line 1: .*spectrum"),
        (["T (s),Sa (g)", *SPECTRUM], "line 1: .*spectrum"),
        (SPECTRUM, "spectrum"),
        (rows(T, "%.2f", 1), "no column holds acceleration"),
        (["Dear Sir,", "here is the record."], "no columns of numbers"),
        (["<!DOCTYPE html>", "<p>404"], "web page"),
    ],
)
def test_refusals(lines, reason):
    with pytest.raises(qw.InputError, match=reason):
        parse_record(saved(lines), "a", "g")


def workbook(**sheets):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for name, cells in sheets.items():
        sheet = book.create_sheet(name)
        for row in cells:
            sheet.append(row)
    book.save(out)
    return out.getvalue()


def sheet(samples):
    body = [[None, t, f"{a:.7E}".replace(".", ",")] for t, a in zip(T, samples, strict=True)]
    return [["Job 12"], [], [None, "TIME", "ACC (G)"], *body]


def test_a_workbook_with_notes_a_spectrum_and_two_records():
    spectrum = [["Period", "PSA"], *zip(T, 1 + T, strict=True)]
    content = workbook(notes=[[1, 2], [3, 4]], spectrum=spectrum, up=sheet(A / 2), east=sheet(A))
    assert [c["name"] for c in parse_file(content, "a").listing()] == ["up: ACC", "east: ACC"]
    assert parse_record(content, "a").acceleration == pytest.approx(A, abs=1e-7)


def test_a_damaged_sheet_is_not_passed_over():
    with pytest.raises(qw.InputError, match="sheet 'first', line 9"):
        parse_record(workbook(first=sheet(np.where(N == 6, np.nan, A)), second=sheet(A)), "a")


def test_an_at2_file_pasted_into_a_sheet():
    record = parse_record(workbook(pasted=[[line] for line in peer(A, 0.01)]), "a")
    assert record.dt == 0.01
    assert record.acceleration == pytest.approx(A, abs=1e-7)


def test_a_lost_exponent_does_not_become_the_peak():
    lines = pairs(A, 0.01, "%g,%g")
    with pytest.raises(qw.InputError, match=r"line 204: .*cut short"):
        parse_record(saved(lines) + b"2.03,7.44", "a", "g")
