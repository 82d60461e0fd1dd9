"""Writing to the terminal so that users' text stays text."""

import codecs
import json
import os
import sys
import unicodedata
from typing import TYPE_CHECKING, Any

from quakewall.core.characters import printable

if TYPE_CHECKING:
    from rich.console import Console

_WIDTH_OF_A_FILE = 100
_NARROW = 80
ASCII_ERRORS = "quakewall-ascii"
_SIGNS = {"·": "*", "–": "-", "−": "-", "±": "+/-", "×": "x", "≤": "<=", "≥": ">=", "†": "+"}
_SIGNS |= {"°": " deg", "²": "2", "³": "3", "½": "1/2", "⅔": "2/3", "√": "sqrt", "′": "'"}
_SIGNS |= {"“": '"', "”": '"', "Ø": "dia.", "’": "'", "…": "...", "∓": "-/+", "≈": "~", "—": "-"}


def _spelled(character: str) -> str:
    """Return a character in ASCII: a sign's stand-in, a Greek letter's name, or a plain letter."""
    words = unicodedata.name(character, "").split()
    if words[:1] == ["GREEK"]:
        return words[-1].capitalize() if "CAPITAL" in words else words[-1].lower()
    bare = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return _SIGNS.get(character) or bare or "?"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """Spell out a character that the terminal lacks, since a question mark would hide a unit."""
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spelled, error.object[error.start : error.end])), error.end


codecs.register_error(ASCII_ERRORS, _spell_out)


def console(stderr: bool = False) -> "Console":
    """Return a console that reads no markup, as wide as the window or as ``COLUMNS``."""
    from quakewall.cli.fitted_console import FittedConsole

    stream = sys.stderr if stderr else sys.stdout
    known = stream.isatty() or os.environ.get("COLUMNS", "").isdigit()
    width = None if known else _WIDTH_OF_A_FILE
    return FittedConsole(stderr=stderr, markup=False, highlight=False, emoji=False, width=width)


def narrow_console() -> "Console":
    """Return a console of at most 80 columns."""
    out = console()
    out.width = min(out.width, _NARROW)
    return out


def as_printed(text: str) -> str:
    """Return text as this terminal will show it, so that its length can be measured."""
    return spelled_in(sys.stdout.encoding or "utf-8", printable(text))


def spelled_in(encoding: str, text: str) -> str:
    """Return text with a stand-in for each character that the encoding lacks."""
    return text.encode(encoding, ASCII_ERRORS).decode(encoding)


def complain(message: str) -> None:
    print(f"error: {printable(message)}", file=sys.stderr)


def inform(message: str) -> None:
    """Print a remark on standard error, so that it cannot mix with JSON."""
    print(printable(message), file=sys.stderr)


def print_json(data: Any) -> None:
    print(json.dumps(data, allow_nan=False))
