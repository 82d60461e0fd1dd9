"""Regular expressions that every supported Python matches rightly, and in reasonable time."""

import ast
import re
from contextlib import suppress
from pathlib import Path

import pytest

import quakewall as qw
from quakewall.case.toml_text import read_toml
from quakewall.motion.readers import parse_record
from quakewall.schema.quantities import parse_quantity


def is_possessive(text):
    """Python 3.11.0 to 3.11.4 match possessive repeats and atomic groups wrongly."""
    outside_sets = re.sub(r"\[[^\]]*\]", "x", re.sub(r"\\.", "x", text))
    return bool(re.search(r"(?:[\w).][*+?]|\{[\d,]+\})\+|\(\?>", outside_sets))


def test_the_search_for_possessive_groups_finds_them():
    assert all(map(is_possessive, [r"\s*+", r"(?:ab)++", "a?+", r"\d{2,3}+", "(?>a)", "[ab]++"]))
    assert not any(map(is_possessive, [r"[*+]", r"\++", r"a+?", "a + b"]))


def test_no_pattern_is_possessive():
    found = [
        f"{path.name}:{node.lineno}"
        for path in Path(qw.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
        if is_possessive(node.value)
    ]
    assert not found


@pytest.mark.parametrize("filler", [" ", "1", "1 ", "a", "1,", "_", "in ", "’a"])
def test_long_runs_end(filler):
    """Each of these would take years under a pattern that backtracks exponentially."""
    starts = ["", "dt", "units", "acc", "Chan 1:", "NPTS=", "type", "Component", "No. Points"]
    lines = [f"{start}{filler * 90}!" for start in starts]
    with pytest.raises(qw.InputError):
        parse_record("\n".join([*lines, "1 2", "2 3", "3 1"]).encode(), "a")
    with pytest.raises(ValueError, match=r"unit|number"):
        parse_quantity(f"1 {filler * 13}{'a' * 25}!", "stress")
    with suppress(ValueError):
        read_toml(f"a = ‘{filler * 5000}\nb = {filler * 5000}!")
