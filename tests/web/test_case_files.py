import copy
import random
import tomllib

import pytest

from quakewall.case.loading import parse_toml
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
