"""What the web app needs before it can draw its forms."""

from importlib.resources import files
from pathlib import Path
from typing import Any

from quakewall.analysis.methods import METHODS
from quakewall.case.templates import CODES, WALLS, starting_case
from quakewall.codes import registry
from quakewall.core.units import KINDS
from quakewall.motion.readers import MAX_FILE_BYTES
from quakewall.motion.units import USUAL
from quakewall.web.case_files import as_typed
from quakewall.web.pasted_layers import COLUMNS

_PACKAGE = Path(str(files("quakewall")))
# Where a wheel has the examples, and where a checkout has them.
_EXAMPLES = (_PACKAGE / "examples", _PACKAGE.parents[1] / "examples")


def examples() -> list[dict[str, Any]]:
    """The files that `quakewall init` writes, then the examples."""
    folder = next(filter(Path.is_dir, _EXAMPLES), _EXAMPLES[0])
    return [*templates(), *_cases_in(folder)]


def templates() -> list[dict[str, Any]]:
    return [as_typed(starting_case(wall).encode(), f"new-{wall}.toml") for wall in sorted(WALLS)]


def new_case(wall: str, code: str, units: str) -> dict[str, Any]:
    """Return a starting case. It has no file's name, so its downloads take its title."""
    return as_typed(starting_case(wall, code, units).encode(), "")


def form_setup() -> dict[str, Any]:
    """Return the units, the choices and the limits that the schema does not hold."""
    return {
        "kinds": {
            name: {"bare": kind.bare, "si": kind.si._asdict(), "us": kind.us._asdict()}
            for name, kind in KINDS.items()
        },
        "starting_codes": {name: code._asdict() for name, code in CODES.items()},
        "action_codes": {code.key: code.title for code in registry.ACTIONS},
        "layer_columns": COLUMNS,
        "choices": {
            "units": [("si", "SI"), ("us", "US")],
            "checks.basis": [(basis, registry.CODES[basis].title) for basis in registry.BASES],
            "design.method": [(method.id, method.title) for method in METHODS.values()],
            "seismic.records.units": [(unit, unit.replace("2", "²")) for unit in USUAL],
            "seismic.records.channel": [],
        },
        "largest_file": MAX_FILE_BYTES,
    }


def _cases_in(folder: Path) -> list[dict[str, Any]]:
    found = sorted(folder.glob("*.toml"), key=lambda path: path.stem)
    return [as_typed(path.read_bytes(), path.name) for path in found]
