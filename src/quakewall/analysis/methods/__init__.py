"""The list of pressure methods. A new method is one module and one line here."""

import difflib
from importlib import import_module

from quakewall.analysis.context import Method
from quakewall.core.errors import InputError

_MODULES = (
    "limit_state.mononobe_okabe",
    "limit_state.seed_whitman",
    "limit_state.mylonakis",
    "limit_state.chen_liu",
    "limit_state.slip_line",
    "limit_state.rankine",
    "limit_state.trial_wedge",
    "elastic.wood",
    "elastic.wu_finn.method",
    "elastic.winkler.method",
    "elastic.continuum.method",
    "soil_report",
)


METHODS: dict[str, Method] = {
    method.id: method
    for method in (import_module(f"{__name__}.{name}").METHOD for name in _MODULES)
}


def method_named(name: str) -> Method:
    """Return the method of this id, however it is capitalised, or raise ``InputError``."""
    key = name.strip().lower().replace("_", "-")
    if key not in METHODS:
        near = "".join(f" Did you mean {n}?" for n in difflib.get_close_matches(key, METHODS, 1))
        raise InputError(f"{name!r} is not a method.{near} Choose from: {', '.join(METHODS)}.")
    return METHODS[key]
