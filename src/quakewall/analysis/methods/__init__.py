"""The method list. A new method is one module and one line here."""

import difflib

from quakewall.analysis.context import Method
from quakewall.analysis.methods.elastic import wood
from quakewall.analysis.methods.elastic.winkler import method as winkler
from quakewall.analysis.methods.elastic.wu_finn import method as wu_finn
from quakewall.analysis.methods.limit_state import (
    chen_liu,
    mononobe_okabe,
    mylonakis,
    rankine,
    seed_whitman,
    slip_line,
    trial_wedge,
)
from quakewall.core.errors import InputError

METHODS: dict[str, Method] = {
    method.id: method
    for method in (
        mononobe_okabe.METHOD,
        seed_whitman.METHOD,
        mylonakis.METHOD,
        chen_liu.METHOD,
        slip_line.METHOD,
        rankine.METHOD,
        trial_wedge.METHOD,
        wood.METHOD,
        wu_finn.METHOD,
        winkler.METHOD,
    )
}


def method_named(name: str) -> Method:
    key = name.strip().lower().replace("_", "-")
    if key not in METHODS:
        near = "".join(f" Did you mean {n}?" for n in difflib.get_close_matches(key, METHODS, 1))
        raise InputError(f"{name!r} is not a method.{near} Choose from: {', '.join(METHODS)}.")
    return METHODS[key]
