import tomllib

import jsonschema
import pytest
from support.cases import BASEMENT, varied

import quakewall as qw
from quakewall.case.inputs import list_inputs
from quakewall.case.loading import case_schema


def test_all_mistakes_are_reported_together(tmp_path):
    (tmp_path / "c.toml").write_text(
        '[wall]\ntype = "basment"\nheight = "3 kPa"\nthicknes = 1\n'
        "[backfill]\nunit_weight = 120\nphi = 30\ndamping = 5\n"
        '[seismic]\nphi = 3\n[[seismic.records]]\npath = "gone.AT2"\n'
    )
    with pytest.raises(qw.InputError) as caught:
        qw.load_case(tmp_path / "c.toml")
    for part in (
        "c.toml: 7 problems",
        "wall.type",
        "not a unit of length",
        "Did you mean thickness?",
        "at most 40 kN/m³",
        '"5 %"',
        "Move it to [backfill]",
        "gone.AT2",
    ):
        assert part in str(caught.value)


def test_broken_toml_names_the_line(tmp_path):
    (tmp_path / "c.toml").write_text("[wall]\nheight = 20 ft\n")
    with pytest.raises(qw.InputError, match=r"c\.toml.*line 2"):
        qw.load_case(tmp_path / "c.toml")


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"wall": {"base_support": "pinned"}}, "mechanism"),
        ({"wall": {"friction": 40}}, "wall.friction"),
        ({"wall": {"props": [{"depth": 9}]}}, r"props\[1\].depth"),
        ({"wall": {"base_width": 3}}, "gravity or cantilever"),
        ({"backfill": {"vs_surface": 100}}, "vs_exponent"),
        ({"backfill": {"layers": [{"thickness": 3}]}}, "above the wall's base"),
        ({"seismic": {"kh": None, "kv": 0.1}}, "seismic.kh"),
        ({"format": 2}, "upgrade"),
    ],
)
def test_keys_that_contradict(tables, message):
    with pytest.raises(qw.InputError, match=message):
        qw.parse_case(varied(BASEMENT, **tables))


def test_layers_take_what_they_leave_out_and_the_dict_reads_back():
    layers = [{"thickness": 3, "phi": 28}, {"thickness": 5}]
    case = qw.parse_case(varied(BASEMENT, backfill={"layers": layers}))
    assert [layer.phi for layer in case.backfill.layers] == [28, 35]
    assert qw.parse_case(case.to_dict()).to_dict() == case.to_dict()


def test_defaults_are_marked():
    defaults = {item.key: item.is_default for item in list_inputs(qw.parse_case(BASEMENT))}
    assert defaults["wall.poisson"]
    assert not defaults["wall.height"]


def test_the_schema_takes_the_examples_and_refuses_a_stray_key(examples):
    validator = jsonschema.Draft202012Validator(case_schema())
    for path in examples.glob("*.toml"):
        validator.validate(tomllib.loads(path.read_text("utf-8")))
    assert not validator.is_valid(varied(BASEMENT, wall={"heigth": 3}))
    assert not validator.is_valid(varied(BASEMENT, wall={"thickness": -1}))
    assert validator.is_valid(varied(BASEMENT, wall={"top_support": "pinned"}))
