"""TOML as Windows, word processors and people in a hurry write it.

Each repair has only one reading, and keeps every line on its line.
"""

import re
import tomllib
from typing import Any

# Comments and strings, so that the repairs can tell what lies outside them.
_STRINGS = r"""
    (?P<kept>\#[^\n]* | \"\"\"(?s:.*?)(?:\"\"\"|\Z) | '''(?s:.*?)(?:'''|\Z) | '[^'\n]*')
  | (?P<key>(?<![\w-])(?i:path)[^\S\n]*=[^\S\n]*)"(?P<path>[^"\n]*)"
  | "(?P<straight>(?:[^"\\\n]|\\.)*)"
  | "(?P<unclosed>[^\n]*)
"""
_SLIPS = r"""
  | [“”„«](?P<curly>[^"“”»\n]*)["“”»]?
  | [‘’‚](?P<single>[^\n‘’]*(?:’(?=\w)[^\n‘’]*)*)[‘’]?
  | (?P<equals>=[^\S\n]*)(?P<bare>[-+−–]?(?:\d*[.,]\d*|\d+)(?:[eEdD][-+]?\d+)?|(?i:true|false))
    (?=[^\S\n]*(?:[\n\#}]|,[^\S\n]*[A-Za-z]|\Z))
  | (?P<space>[^\S\n]|[\u200b-\u200f\u2060])
  | (?P<minus>[−–])
"""
_MOST_KEY_PARTS = 20
_VALID_NUMBER = re.compile(r"[-+]?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?")
_IN_PATHS = r"\\\\|\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}"
_IN_TEXT = _IN_PATHS + r'|\\[btnfr"]'


def read_toml(text: str) -> dict[str, Any]:
    return tomllib.loads(repaired(text))


def repaired(text: str) -> str:
    """Return the text with common slips repaired.

    Valid TOML is left as it stands, but for the backslashes and quotes of its strings.
    """
    mended = re.sub(_STRINGS, _repaired, text, flags=re.VERBOSE)
    try:
        tomllib.loads(_with_short_keys(mended))
    except ValueError:
        return _with_short_keys(re.sub(_STRINGS + _SLIPS, _repaired, text, flags=re.VERBOSE))
    return mended


def _with_short_keys(text: str) -> str:
    """Refuse a key of very many parts: the parser's memory grows as the square of their number."""
    outside = re.sub(_STRINGS, lambda found: "\n" * found[0].count("\n"), text, flags=re.VERBOSE)
    for number, line in enumerate(outside.split("\n"), 1):
        if any(part.count(".") >= _MOST_KEY_PARTS for part in re.split("[=,]", line)):
            raise ValueError(f"a key has more than {_MOST_KEY_PARTS} parts (at line {number})")
    return text


def _repaired(found: re.Match[str]) -> str:
    kind = found.lastgroup or ""
    text = found[kind]
    match kind:
        case "path":  # "records\new.AT2" is valid TOML, but does not mean a new line
            return re.sub(r"[^\S\t]", " ", found["key"]) + _quoted(text, _IN_PATHS)
        case "straight":
            return _quoted(text, _IN_TEXT)
        case "curly" | "single":
            closed = len(found[0]) > len(text) + 1
            return _quoted(text, _IN_PATHS) if closed else found[0]
        case "unclosed":
            inside, curly, after = text.partition("”")
            return _quoted(inside, _IN_PATHS) + after if curly else found[0]
        case "bare":
            return f"= {_value(text)}"
        case "space":
            return " "
        case "minus":
            return "-"
    return text


def _quoted(text: str, escapes: str) -> str:
    """Return a TOML string. If one backslash is not a valid escape, none is taken as one."""
    literal = "\\" in re.sub(escapes, "", text)
    return '"' + (text.replace("\\", "\\\\") if literal else text) + '"'


def _value(text: str) -> str:
    """In quotes, 6,5 or .5 or 1D3 goes to the reader of quantities, which refuses 1,234."""
    text = re.sub("[−–]", "-", text.lower())
    return text if text in ("true", "false") or _VALID_NUMBER.fullmatch(text) else f'"{text}"'
