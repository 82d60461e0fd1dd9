"""Case files as people save them, and all their mistakes at once."""

import pytest
from support.record_files import peer, saved, shaking

import quakewall as qw
from quakewall.analysis.action.records import records_of
from quakewall.case.loading import parse_toml

CLEAN = """format = 1
title = "Mur d’appui, “côté” nord"  # the client's "name"
[wall]
type = "basement"
height = 6.5
thickness = 0.5
top_support = { translation = "fixed", rotation = "free" }
[backfill]
unit_weight = "19 kN/m³"
phi = "36°"
slope = -2
[seismic]
kh = 0.35
"""


def load(folder, text, encoding="utf-8"):
    (folder / "c.toml").write_bytes(text.encode(encoding))
    return qw.load_case(folder / "c.toml")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, end):
    found = load(tmp_path, CLEAN.replace("\n", end), encoding)
    assert found.to_dict() == load(tmp_path, CLEAN).to_dict()
    assert found.title == "Mur d’appui, “côté” nord"


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ('"basement"', "“Basement”"),
        ('"basement"', '"basement”'),
        ('"fixed"', "‘FIXED’"),
        ('"19 kN/m³"', "„19\xa0kN/m3“"),
        (" = ", "\xa0=\xa0"),
        ("6.5", "6,5"),
        ("6.5", "0.65D+01  # m"),
        ("0.35", ".35"),
        ("-2", "−2"),
        ("-2", "-2."),
        ("[wall]", "\u200b[WALL]"),
        ("unit_weight", "Unit-Weight"),
        ("format = 1", 'format = "1"'),
    ],
)
def test_slips_with_one_reading(tmp_path, clean, typed):
    assert load(tmp_path, CLEAN.replace(clean, typed)).to_dict() == load(tmp_path, CLEAN).to_dict()


@pytest.mark.parametrize(
    ("typed", "reason"),
    [("6,500", "decimals or thousands"), ("6.5\nHeight = 7", "Height"), ('"6.5', "line 5")],
)
def test_slips_with_two_readings_are_refused(tmp_path, typed, reason):
    with pytest.raises(qw.InputError, match=reason):
        load(tmp_path, CLEAN.replace("6.5", typed))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (r'"records\new\test.AT2"', r"records\new\test.AT2"),
        (r'"C:\Users\u\x.AT2"', r"C:\Users\u\x.AT2"),
        (r'"\\server\records\b.AT2"', r"\\server\records\b.AT2"),
        (r'"records\\new.AT2"', r"records\new.AT2"),
        (r"'records\new.AT2'", r"records\new.AT2"),
        (r"“records\new.AT2”", r"records\new.AT2"),
        (r'"caf\u00e9.AT2"', "café.AT2"),
    ],
)
def test_windows_paths(typed, meant):
    data = parse_toml(f'title = "a\\tb"\nseismic.records = [{{ path = {typed} }}]'.encode(), "c")
    assert data == {"title": "a\tb", "seismic": {"records": [{"path": meant}]}}


@pytest.mark.parametrize(
    ("typed", "on_disk", "encoding"),
    [("é", "e\u0301", "utf-8"), ("Güllük ağ", "Güllük ağ", "cp1254"), ("Łódź", "Łódź", "cp1250")],
)
def test_accented_record_names(tmp_path, typed, on_disk, encoding):
    (tmp_path / "new").mkdir()
    (tmp_path / "new" / on_disk).write_bytes(saved(peer(*shaking(1))))
    text = (
        CLEAN.split("\n", 2)[2].replace("³", "3") + f'[[seismic.records]]\npath = ".\\new\\{typed}"'
    )
    assert records_of(load(tmp_path, text, encoding))[0].format == "PEER"


def test_conflicts_and_unreadable_records_come_with_the_other_mistakes(tmp_path):
    (tmp_path / "bare.txt").write_text("0\n1\n-1\n")
    text = CLEAN.replace("thickness = 0.5", "thickness = 0.5\nfriction = 40\npoisson = 3")
    with pytest.raises(qw.InputError) as caught:
        load(tmp_path, text + '[[seismic.records]]\npath = "bare.txt"')
    keys = [problem.key for problem in caught.value.problems]
    assert keys == ["wall.poisson", "wall.friction", "seismic.records[1]"]


@pytest.mark.parametrize(("clean", "typed"), [("kh = 0.35", "kh = 35"), ("phi =", "fi =")])
def test_a_faulty_key_is_not_also_reported_as_missing(tmp_path, clean, typed):
    with pytest.raises(qw.InputError, match="1 problem"):
        load(tmp_path, CLEAN.replace(clean, typed))
