"""The list of codes. Nothing outside this package tests a code's name."""

from importlib import import_module

from quakewall.codes.code import ActionTable, DesignCode
from quakewall.codes.rules import CheckRules

_FOLDERS = (
    "safety_factors",
    "eurocode",
    "aashto",
    "asce7",
    "ibc",
    "ntc",
    "terzaghi",
    "gutenberg_richter",
)

CODES: dict[str, DesignCode] = {
    code.id: code for code in (import_module(f"quakewall.codes.{name}").CODE for name in _FOLDERS)
}
ACTIONS = tuple(code for code in CODES.values() if code.table)
BASES = tuple(code.id for code in CODES.values() if code.checks)


def basis_for(action: str) -> str:
    """Return the basis that goes with a code of the action: its own, or else the first listed."""
    return action if action in BASES else BASES[0]


def check_rules(basis: str, table: ActionTable | None, approach: str = "1") -> CheckRules:
    """Return the rules of one of the ``BASES``, for a case whose action ``table`` sets."""
    rules = CODES[basis].checks
    assert rules is not None
    return rules(table, approach)
