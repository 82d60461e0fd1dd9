"""The drawing of the bars, its DXF export, and the report's chapter."""

import io
import json
import xml.etree.ElementTree as ET

import ezdxf
import pytest
import tomlkit
from matplotlib.path import Path as Outline
from support.cases import varied
from support.concrete_walls import BASEMENT, CANTILEVER, GRAVITY, designed

import quakewall as qw
from quakewall.report.drawings.reinforcement import reinforcement_svg
from quakewall.report.dxf import dxf_bytes, write_dxf
from quakewall.report.parts.composer import Composer
from quakewall.report.parts.concrete import concrete, other_checks
from quakewall.report.summaries.bar_list import main_bars_line, quantities_line
from quakewall.report.typesetting.document import Heading

AROUND = ((1, 0), (-1, 0), (0, 1), (0, -1))
KEYED = {"wall": {"key_depth": 0.6, "stem_above_ground": 1}, "seismic": {"kh": 0.15}}


def read(results):
    return ezdxf.read(io.StringIO(dxf_bytes(results).decode()))


@pytest.mark.parametrize("code", ["aci318", "ec2", "aashto"])
def test_every_bar_lies_in_the_concrete_and_is_labelled(code):
    found, _, results = designed(concrete={"code": code}, **KEYED)
    outline, cover = Outline(results.geometry.wall), found.covers[0][1]
    for mark in found.marks:
        for x, depth in mark.points:
            around = [(x + 0.98 * cover * i, depth + 0.98 * cover * j) for i, j in AROUND]
            assert outline.contains_points(around).all(), mark
    texts = [node.text for node in ET.fromstring(reinforcement_svg(results)).iter() if node.text]
    assert all(mark.bars in texts and str(mark.number) in texts for mark in found.marks)


@pytest.mark.parametrize(("units", "scale", "header"), [("si", 1000, 4), ("us", 1 / 0.0254, 1)])
def test_the_dxf_is_at_full_size_in_the_cases_units(units, scale, header):
    found, _, results = designed(units=units, title="Wall %%c \\U+0041\nA", **KEYED)
    document = read(results)
    space = document.modelspace()
    assert (document.header["$INSUNITS"], document.audit().errors) == (header, [])
    (outline,) = space.query('LWPOLYLINE[layer=="CONCRETE"]')
    xs, ys = zip(*outline.get_points("xy"), strict=True)
    assert (min(xs), max(xs), min(ys), max(ys)) == pytest.approx(
        (0, 4.5 * scale, -0.6 * scale, 6.1 * scale)
    )
    assert len(space.query('LWPOLYLINE[layer=="BARS"]')) == sum(bool(m.length) for m in found.marks)
    along = sum(mark.count for mark in found.marks if not mark.length)
    assert len(space.query('CIRCLE[layer=="BARS-ALONG"]')) == along
    texts = [entity.dxf.text for entity in space.query("TEXT")]
    assert {mark.bars for mark in found.marks} <= set(texts)
    assert not any("\\U+" in text or " %%c" in text for text in texts)
    measured = [dimension.get_measurement() for dimension in space.query("DIMENSION")]
    assert any(value == pytest.approx(4.5 * scale) for value in measured)


def test_a_failing_wall_says_so_on_its_drawing():
    _, _, results = designed(concrete={"bars": {"stem": "#4 at 12 in"}})
    assert "NOT FOR CONSTRUCTION" in reinforcement_svg(results)
    assert b"NOT FOR CONSTRUCTION" in dxf_bytes(results)


def test_no_drawing_is_written_without_a_design_or_to_another_ending(tmp_path):
    bare = qw.analyze(qw.parse_case(varied(CANTILEVER, concrete=None)), ["wood"])
    with pytest.raises(qw.InputError, match=r"\[concrete\]"):
        write_dxf(bare, tmp_path / "wall.dxf")
    with pytest.raises(qw.InputError, match=r"\.dxf"):
        write_dxf(designed()[2], tmp_path / "wall.dwg")
    assert list(tmp_path.iterdir()) == []


def test_the_command_writes_the_drawing(cli, tmp_path):
    case, drawing = tmp_path / "case.toml", tmp_path / "wall.dxf"
    case.write_text(tomlkit.dumps(BASEMENT))
    status, output, _ = cli("run", case, "--json", "--dxf", drawing)
    assert status == 0
    assert json.loads(output)["reinforcement"]
    assert ezdxf.readfile(drawing).modelspace().query('LWPOLYLINE[layer=="BARS"]')


@pytest.mark.parametrize("base", [CANTILEVER, BASEMENT, GRAVITY])
def test_the_short_chapter_works_the_governing_checks_and_the_full_one_all(base):
    _, checks, results = designed(base, seismic={"kh": 0.15})

    def worked(full):
        out = Composer("si")
        concrete(out, results)
        if full:
            other_checks(out, results)
        return {block.text for block in out.blocks if isinstance(block, Heading)}

    titles = {f"{check.name}, {check.situation}": check for check in checks.values()}
    assert set(titles) <= worked(True)
    strength = [title for title, check in titles.items() if "detailing" not in check.id]
    assert max(strength, key=lambda title: titles[title].utilisation) in worked(False)
    assert len(worked(False)) < len(worked(True))


def test_the_summary_names_the_heaviest_bars_of_each_face():
    found, _, _ = designed(BASEMENT, wall={"height": 7, "props": [{"depth": 3}]})
    inner = [x for x in found.layers if (x.face, x.direction) == ("inner", "main")]
    assert f"inner face {max(inner, key=lambda x: x.area).label}" in main_bars_line(found)
    assert "concrete 2.45 m³/m" in quantities_line(found, "si")
