import copy
import random
import tomllib

import pytest

from quakewall.case.loading import parse_toml
from quakewall.case.rewrite import with_dimensions
from quakewall.case.templates import starting_case
from quakewall.schema.quantities import parse_quantity
from quakewall.web.case_files import as_toml, as_typed
from quakewall.web.form_setup import examples, form_setup

VALUES = [1, 2.5, True, "20 ft", 'a "b" \\n\n# \x1b é', {"x": 1}, [{"x": 1}, {}], {}]


def saved(opened):
    return as_toml(opened["case"], opened["text"])


def tables_in(value):
    if isinstance(value, dict):
        yield value
        value = list(value.values())
    for item in value if isinstance(value, list) else ():
        yield from tables_in(item)


def test_an_edit_changes_only_its_own_line():
    for example in examples():
        example["case"]["wall"]["height"] = 12.25
        lines = (text.splitlines() for text in (example["text"], saved(example)))
        changed = [after for before, after in zip(*lines, strict=True) if before != after]
        assert [line.split()[:3] for line in changed] == [["height", "=", "12.25"]]


def test_any_edits_read_back_as_they_were_made():
    chance = random.Random(1)
    for example in examples() * 4:
        example = copy.deepcopy(example)
        for _ in range(5):
            table = chance.choice(list(tables_in(example["case"])))
            key = chance.choice([*table, "new", "odd key.x"])
            table[key] = copy.deepcopy(chance.choice(VALUES))
            if chance.random() < 0.3:
                del table[key]
        assert parse_toml(saved(example).encode(), "") == example["case"]


def test_values_that_json_lacks_are_kept_as_text():
    typed = as_typed(b"day = 2024-02-03\n[Wall]\nHeight = nan", "case.toml")
    assert tomllib.loads(saved(typed)) == {"day": "2024-02-03", "wall": {"height": "nan"}}


def test_every_unit_beside_a_field_is_read_back_at_its_size():
    for kind, units in form_setup()["kinds"].items():
        for unit in (units["si"], units["us"]):
            assert parse_quantity(f"2 {unit['label']}", kind) == pytest.approx(2 * unit["size"])


def comments_of(text):
    return [line for line in text.splitlines() if line.startswith("#")]


def paragraph_with(text, words):
    return next(part for part in text.split("\n\n") if words in part)


def test_new_keys_land_under_their_own_table():
    opened = as_typed(starting_case("cantilever").encode(), "wall.toml")
    case = opened["case"]
    case["foundation"]["depth_to_rock"] = 9
    case["backfill"]["layers"] = [{"thickness": 2}, {"thickness": 4}]
    case["seismic"]["magnitude"] = 7
    case |= {"project": "Quay", "water": {"depth": 3}}
    text = saved(opened)
    assert paragraph_with(text, "depth_to_rock").startswith("[foundation]")
    assert paragraph_with(text, "# base_friction").startswith("[foundation]")
    assert paragraph_with(text, "magnitude").startswith("[seismic]")
    assert paragraph_with(text, "depth = 3") == "[water]\ndepth = 3\n"
    assert comments_of(text) == comments_of(opened["text"])


def test_comments_outlast_the_table_above_them_and_stay_with_their_layer():
    text = (
        "[water]\ndepth = 3\n\n# From borehole 2\n"
        "[[backfill.layers]] # fill\nthickness = 1\nphi = 30\n\n"
        "[[backfill.layers]] # sand\nthickness = 2\nphi = 35 # by SPT\n"
    )
    opened = as_typed(text.encode(), "wall.toml")
    del opened["case"]["water"], opened["case"]["backfill"]["layers"][0]
    assert saved(opened).strip() == (
        "# From borehole 2\n\n[[backfill.layers]] # sand\nthickness = 2\nphi = 35 # by SPT"
    )


def test_a_comment_mark_inside_a_long_string_stays_text():
    opened = as_typed(b'# Mine\ntitle = """One\n\n# two"""\n[wall]\nheight = 4\n', "wall.toml")
    opened["case"]["wall"]["height"] = 5
    assert saved(opened) == opened["text"].replace("4", "5")


def test_a_sized_case_has_its_new_dimensions_under_the_wall():
    original = starting_case("basement").replace("thickness = 0.4\n", "")
    text = with_dimensions(original, {"thickness": 0.45})
    assert paragraph_with(text, "thickness = 0.45").startswith("[wall]")
    assert text.replace("thickness = 0.45\n", "") == original
