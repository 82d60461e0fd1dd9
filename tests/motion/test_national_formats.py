"""National networks, uneven time, archives and old workbooks, on made-up files in their layouts."""

import io
import zipfile

import numpy as np
import pytest
import xlwt
from support import record_files as files
from support.record_files import GAL, pairs, peer, rows, saved, shaking

import quakewall as qw
from quakewall.core.notes import kind_of
from quakewall.motion.readers import parse_file, parse_record

A = shaking(1, 200)[0]
T = np.arange(A.size) * 0.01
UP, EAST = 0.4 * A[::-1], 1.2 * np.roll(A, 30)


def table(form, *columns):
    return [form % row for row in zip(*columns, strict=True)]


def kinds(record):
    return [kind_of(warning) for warning in record.warnings]


def cwb(length=2):
    head = ["#Earthquake Information", "#Origin Time(GMT+08): 2001/02/03-04:05:06"]
    head += ["#StationCode: ABC001", f"#RecordLength(sec): {length}", "#SampleRate(Hz): 100"]
    head += ["#AmplitudeUnit:  gal. DCoffset(corr)", "#AmplitudeMAX. U:    4.000~   -4.000"]
    head += ["#DataSequence: Time U(+); N(+); E(+)", "#Data: 4F10.3"]
    return [*head, *table("%10.3f" * 4, T, UP * GAL, A * GAL, EAST * GAL)]


def csmnc(component="EW"):
    head = ["051ABC010203040501", "01-02-03 04-05-06 BTM", "MAGNITUDE 6.0(Ms)"]
    head += [f"COMP. {component}", "UNCORRECTED ACCELERATION     UNIT: CM/SEC/SEC"]
    head += ["NO. OF POINTS:    200  EQUALLY SPACED INTERVALS OF:  .010  SEC"]
    head += ["PEAK VALUE:  -300.000  AT  1.00 SEC   DURATION: 2 SEC", "PRE-EVENT TIME: 20 SEC"]
    return [*head, "CSMNC", "", *rows(A * GAL, "%14.6E", 8)]


def renac(component="E"):
    head = ["Evento: 200102030405", "Fecha del evento UTM (aammdd): 2001 2 3", "Estación: ABCD"]
    head += [f"Componente: {component}", "Frecuencia de muestreo (Hz): 1.000000e+02"]
    return [*head, "Unidades: cm/s^2", "_" * 30, *rows(A * GAL, "%.4f ", 6)]


def asa():
    facts = {
        "ORIENTACION C1-C6 (rumbo;orientacion)": "/+V/N90W/N00E",
        "ORIENTACION C7-C12 (rumbo;orientacion)": "",
        "VEL. DE MUESTREO, C1-C6 (muestras/s)": "/100/100/100",
        "INTERVALO DE MUESTREO, C1-C6 (s)": "/0.01/0.01/0.01",
        "NUM. TOTAL DE MUESTRAS, C1-C6": "/200/200/200",
        "UNIDADES DE LOS DATOS": "Gal (cm/s/s)",
        "FORMATO DATOS (FORTRAN,10 campos/dato)": "3F10.3",
    }
    head = [
        "*" * 80,
        "ARCHIVO ESTANDAR DE ACELERACION:",
        *(f"{k:39}: {v}" for k, v in facts.items()),
    ]
    head += ["COMENTARIOS:", *[""] * 100, "DATOS DE ACELERACION:", "---------+" * 8]
    head += ["   CANAL-1   CANAL-2   CANAL-3", "         V      N90W      N00E", "---------+" * 8]
    spare = ["     0.010     0.010     0.010"] * 2
    return [*head, *table("%10.3f" * 3, UP * GAL, A * GAL, EAST * GAL), *spare]


def volume1(component, body, count=200, title="UNCORRECTED ACCELEROGRAM DATA"):
    head = [title, f"{component:60}9", "INSTR PERIOD =  .038 SEC  DAMPING =   .558"]
    head += [f"NO. OF POINTS = {count:6}   DURATION = 2.000 SEC", "UNITS ARE SEC AND G/10"]
    return [*head, *rows(np.full(100, 10000), "%5d", 16), *rows(np.ones(50), "%10.3f", 8), *body]


def timed(times, samples):
    return rows(np.column_stack([times, 10 * samples]).ravel(), "%7.3f", 10)


def renadic():
    """From 100 s on, a time fills its field and touches the sample before it."""
    title = "UNCORRECTED ACCELEROGRAM DATA   RENADIC"
    up = volume1("CHAN  1: V   (STA CHN:  1)", timed(99 + T, UP), title=title)
    return [*up, "/&  END", *volume1("CHAN  2: L", timed(99 + T, A), title=title), "/&  END"]


def bhrc():
    blocks = (("COMP V2", UP), ("COMP T3", A))
    return [
        line
        for name, samples in blocks
        for line in (*volume1(name, rows(10 * samples, "%13.5E", 10), title="* VOL1DS FILE:"), "/&")
    ]


def ath():
    head = [" ACCE. TH AT TOP OF LAYER   1 OUTCROPPING", " N =   200 DT =  0.010 AMAX=   0.3"]
    return [*head, *(f"{row}{n:7}" for n, row in enumerate(rows(A, "%9.6f", 8), 1))]


def spanish():
    head = ["Número de muestras: 200", "Intervalo de muestreo (s): 0.01", "Aceleración en m/s2"]
    return [*head, *rows(A * GAL / 100, "%.6f", 1)]


def clock(form):
    start = np.datetime64("2001-02-03T23:59:59.000")  # the record runs past midnight
    stamps = [str(start + np.timedelta64(10 * n, "ms")) for n in range(A.size)]
    return [form.format(*stamp.split("T"), value) for stamp, value in zip(stamps, A, strict=True)]


FILES = {
    "CWB": (cwb(), "N"),
    "CSMNC": (csmnc(), "EW"),
    "RENAC": (renac(), "E"),
    "ASA": (asa(), "N90W"),
    "RENADIC": (renadic(), "L"),
    "BHRC": (bhrc(), "T3"),
    "Volume I": (volume1("COMP N90E", timed(T, A)), "N90E"),
    "SHAKE2000": (ath(), "layer 1"),
}
TABLES = {
    "Spanish": spanish(),
    "ISO time": ["timestamp,acc (g)", *clock("{}T{}Z,{:.6f}")],
    "date and time": ["date,time,acc (g)", *clock("{},{},{:.6f}")],
    "spaces": ["Units: g", *clock("{} {} {:.6f}")],
    "units in cells": table("%.2f s,%.4f cm/s2", T, A * GAL),
    "units after spaces": ["time acc", *table("%.0f ms  %.6f g", 1000 * T, A)],
}


@pytest.mark.parametrize("name", [*FILES, *TABLES])
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_a_file_is_read_with_no_options(name, encoding):
    lines = FILES[name][0] if name in FILES else TABLES[name]
    record = parse_record(saved(lines, "\r\n", encoding), "a")
    if name in FILES:
        assert (record.format, record.channel) == (name, FILES[name][1])
    assert (record.dt, record.vertical, record.warnings) == (0.01, False, ())
    assert record.acceleration == pytest.approx(A, abs=1e-4)


@pytest.mark.parametrize("name", FILES)
def test_a_damaged_file_raises_input_error_and_nothing_else(name):
    random, content = np.random.default_rng(5), saved(FILES[name][0])
    junk, refused = [b"", b"-", b"NaN", b"1e999", b"9" * 30, b"\n", b",", b" 0 ", b"/"], 0
    for _ in range(60):
        start = int(len(content) * random.random() ** 2)
        end = start + random.choice([0, 1, 5, 80, len(content)])
        try:
            parse_record(content[:start] + junk[random.integers(len(junk))] + content[end:], "a")
        except qw.InputError:
            refused += 1
    assert refused > 10


@pytest.mark.parametrize("name", ["CSMNC", "ASA", "RENADIC", "BHRC", "Volume I", "SHAKE2000"])
def test_a_file_that_is_cut_short_is_refused(name):
    with pytest.raises(qw.InputError, match="cut short"):
        parse_record(saved(FILES[name][0][:-6]), "a")


def test_a_short_cwb_file_is_flagged():
    assert kinds(parse_record(saved(cwb(length=90)), "a")) == ["record-short"]


@pytest.mark.parametrize(
    ("lines", "name"),
    [
        (csmnc("UD"), "a"),
        (renac("Z"), "a"),
        (volume1("COMP UP", timed(T, A)), "a"),
        (["Somewhere 2001, vertical component", "units: g", *pairs(A, 0.01, "%g %f")], "a"),
        (["Channel 3: HNZ", "t,acc (g)", *pairs(A, 0.01, "%g,%f")], "a"),
        (["units: g", "Dynamic time   Y acceleration(  1, 12)", *pairs(A, 0.01, "%g %f")], "a"),
        (["t,acc (g)", *pairs(A, 0.01, "%g,%f")], "CI.ABC..HNZ.2001.csv"),
        (["t,acc (g)", *pairs(A, 0.01, "%g,%f")], "ABCD_200102_Z.txt"),
    ],
)
def test_a_vertical_channel_is_never_taken_in_silence(lines, name):
    record = parse_record(saved(lines), name)
    assert record.vertical
    assert any("vertical" in warning for warning in record.warnings)


def test_unlabelled_channels_are_listed_with_their_peaks():
    content = saved(table("%.2f %f %f %f", T, UP, A, EAST))
    (warning,) = parse_record(content, "a", "g").warnings
    assert all(f"{np.abs(samples).max():.3g} g" in warning for samples in (UP, A, EAST))
    assert parse_record(content, "a", "g", channel=2).warnings == ()


UNEVEN = np.cumsum(np.random.default_rng(2).integers(3, 9, 600)) / 1000


def wave(time):
    return 0.3 * np.sin(2 * np.pi * 3 * time) * np.exp(-((time - 1.5) ** 2))


def uneven_smc(count):
    lines = files.smc(np.column_stack([UNEVEN / GAL, wave(UNEVEN)]).ravel(), 1 / 1.7e38)
    return [line.replace("      1200", f"{count:10}") for line in lines]


@pytest.mark.parametrize(
    "lines",
    [
        ["t,acc (g)", *table("%.3f,%.6f", UNEVEN, wave(UNEVEN))],
        ["acc (g),time (ms)", *table("%.6f,%.0f", wave(UNEVEN), 1000 * UNEVEN)],
        volume1("CHAN  1: 90 DEG", timed(UNEVEN, wave(UNEVEN)), 600),
        uneven_smc(600),
        uneven_smc(1200),
    ],
)
def test_uneven_time_is_resampled_with_its_peak_and_a_warning(lines):
    record = parse_record(saved(lines), "a")
    assert kinds(record) == ["record-resampled"]
    largest = np.abs(wave(UNEVEN)).argmax()
    assert record.pga == pytest.approx(abs(wave(UNEVEN[largest])), abs=1e-4)
    time = record.time - record.time[np.abs(record.acceleration).argmax()] + UNEVEN[largest]
    assert record.acceleration == pytest.approx(wave(time), abs=1e-3)


def test_metres_per_second_squared_read_as_g_are_doubted():
    content = saved(pairs(2 * A / np.abs(A).max(), 0.01, "%g %f"))
    (warning,) = parse_record(content, "a", "g").warnings
    assert (warning.kind, "0.204 g" in warning) == ("record-units-doubtful", True)
    assert parse_record(content, "a", "m/s2").warnings == ()


def zipped(members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return out.getvalue()


def column(samples):
    return saved(["t,acc (g)", *pairs(samples, 0.01, "%g,%f")])


STATION = {
    "readme.txt": b"Thank you for your order.",
    "__MACOSX/._a": b"\0\5\x16\7",
    "x/0_UP.csv": column(UP),
    "x/1_NS.csv": column(A),
    "x/2_EW.csv": column(EAST),
    "x/velocity.csv": saved(["t,vel (cm/s)", *pairs(A, 0.01, "%g,%f")]),
}


@pytest.mark.parametrize("members", [STATION, {"station.zip": zipped(STATION)}])
def test_an_archive_gives_the_channels_of_its_records(members):
    file = parse_file(zipped(members), "a.zip")
    assert [channel["vertical"] for channel in file.listing()] == [True, False, False]
    assert file.record().warnings == ()
    assert file.record().acceleration == pytest.approx(A, abs=1e-6)
    assert file.record(channel="EW").acceleration == pytest.approx(EAST, abs=1e-6)


def test_an_archive_says_what_it_took_and_what_it_left_out():
    members = STATION | {"y.AT2": saved(peer(A, 0.01)), "z.AT2": saved(peer(A, 0.01)[:-5])}
    record = parse_record(zipped(members), "a.zip")
    assert kinds(record) == ["record-left-out", "record-channel-assumed"]


@pytest.mark.parametrize(
    ("members", "reason"),
    [
        (lambda: {"a": b" " * (65 << 20)}, "limit of 64 MB"),
        (lambda: dict.fromkeys("ab", zipped({"a": b" " * (33 << 20)})), "limit of 64 MB"),
        (lambda: dict.fromkeys(map(str, range(1001)), b""), "1000 files"),
        (lambda: {"a": zipped({"b": zipped(STATION)})}, "too deep"),
        (lambda: {"readme.txt": b"Nothing"}, "no record"),
    ],
)
def test_an_archive_is_held_to_the_limits(members, reason):
    with pytest.raises(qw.InputError, match=reason):
        parse_record(zipped(members()), "a.zip")


def old_workbook(error=False):
    book, out = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Record")
    for line, cells in enumerate([("Time (s)", "Acc (g)"), *zip(T, A, strict=True)]):
        sheet.write(line, 0, cells[0])
        if error and line == 9:
            sheet.row(line).set_cell_error(1, "#DIV/0!")
        else:
            sheet.write(line, 1, cells[1])
    book.save(out)
    return out.getvalue()


def test_an_old_workbook():
    record = parse_record(old_workbook(), "a.xls")
    assert (record.format, record.dt) == ("xls", 0.01)
    assert record.acceleration == pytest.approx(A)
    with pytest.raises(qw.InputError, match=r"line 10: .*#DIV/0!"):
        parse_record(old_workbook(error=True), "a.xls")
    with pytest.raises(qw.InputError, match="damaged"):
        parse_record(old_workbook()[:600] + old_workbook()[-600:], "a.xls")


@pytest.mark.parametrize(("flag", "expected"), [(0, []), (1, []), (2, ["record-flagged"])])
def test_cosmos_flags_a_problem_that_was_not_corrected(flag, expected):
    lines = files.cosmos(A, 0.01)
    at = next(i for i, line in enumerate(lines) if "integer" in line.lower()) + 8
    lines[at] = f"{lines[at][:40]}{flag:8}{lines[at][48:]}"  # the 76th, at ten to a line
    assert kinds(parse_record(saved(lines), "a")) == expected
