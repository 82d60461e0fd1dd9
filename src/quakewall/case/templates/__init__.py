"""The starting cases, which ``quakewall init`` writes and the web app opens.

``case.toml.jinja`` joins a file of ``walls/`` to a file of ``codes/``. In each, ``by_units`` gives
a round value for SI and another for US units.
"""

import json
import re
from functools import cache
from typing import Any, NamedTuple

from quakewall.core.errors import InputError


class StartingCode(NamedTuple):
    """A code to start from: its name for the reader, and the units that usually go with it."""

    title: str
    units: str


WALLS = ("cantilever", "gravity", "basement")
CODES = {
    "global": StartingCode("No code: factors of safety, and your own kh", "si"),
    "ibc": StartingCode("IBC, with ASCE 7 and ACI 318", "us"),
    "aashto": StartingCode("AASHTO LRFD", "us"),
    "eurocode": StartingCode("Eurocodes 7, 8 and 2", "si"),
    "ntc": StartingCode("NTC 2018 (Italy)", "si"),
}
UNITS = ("si", "us")
_COMMENT_COLUMN = 28


def starting_case(wall: str, code: str = "global", units: str | None = None) -> str:
    """Return the text of a commented case file that runs as it is.

    Parameters
    ----------
    wall, code
        One of ``WALLS``, and one of ``CODES``.
    units
        ``"si"`` or ``"us"``; those that usually go with the code if None.

    Raises
    ------
    InputError
        For a wall, a code or units that are not among the choices.
    """
    wall, code = _chosen(wall, WALLS, "a wall type"), _chosen(code, tuple(CODES), "a code")
    units = _chosen(CODES[code].units if units is None else units, UNITS, "a system of units")

    def by_units(si: float | str, us: float | str) -> str:
        return json.dumps(us if units == "us" else si)

    template = _environment().get_template("case.toml.jinja")
    text: str = template.render(wall=wall, code=code, units=units, by_units=by_units)
    return re.sub(r"(?m)^(.*?\S)  # ", lambda line: f"{line[1]:{_COMMENT_COLUMN}} # ", text)


def _chosen(word: str, choices: tuple[str, ...], what: str) -> str:
    if word.lower() not in choices:
        raise InputError(f"{word!r} is not {what}. Choose from: {', '.join(choices)}.")
    return word.lower()


@cache
def _environment() -> Any:
    import jinja2

    return jinja2.Environment(
        loader=jinja2.PackageLoader("quakewall.case"),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
