"""What the page needs before it can draw its forms."""

from importlib.resources import files
from pathlib import Path
from typing import Any

from quakewall.analysis.methods import METHODS
from quakewall.case.templates import WALLS, starting_case
from quakewall.core.units import KINDS
from quakewall.motion.readers import MAX_FILE_BYTES
from quakewall.motion.units import USUAL
from quakewall.web.case_files import as_typed

_PACKAGE = Path(str(files("quakewall")))
# Where a wheel has the examples, and where a checkout has them.
_EXAMPLES = (_PACKAGE / "examples", _PACKAGE.parents[1] / "examples")


def examples() -> list[dict[str, Any]]:
    """The files that `quakewall init` writes, then the examples."""
    folder = next(filter(Path.is_dir, _EXAMPLES), _EXAMPLES[0])
    return [*templates(), *_cases_in(folder)]


def templates() -> list[dict[str, Any]]:
    return [as_typed(starting_case(wall).encode(), f"new-{wall}.toml") for wall in sorted(WALLS)]


def form_setup() -> dict[str, Any]:
    """A wall type's essential keys are those that its template sets."""
    cases = [template["case"] for template in templates()]
    return {
        "kinds": {
            name: {"bare": kind.bare, "si": kind.si._asdict(), "us": kind.us._asdict()}
            for name, kind in KINDS.items()
        },
        "essential": {case["wall"]["type"]: sorted(_keys(case)) for case in cases},
        "choices": {
            "design.method": [(method.id, method.title) for method in METHODS.values()],
            "seismic.records.units": [(unit, unit.replace("2", "²")) for unit in USUAL],
            "seismic.records.channel": [],
        },
        "largest_file": MAX_FILE_BYTES,
    }


def _cases_in(folder: Path, prefix: str = "") -> list[dict[str, Any]]:
    found = sorted(folder.glob("*.toml"), key=lambda path: path.stem)
    return [as_typed(path.read_bytes(), prefix + path.name) for path in found]


def _keys(table: dict[str, Any]) -> set[str]:
    return set(table).union(*(_keys(value) for value in table.values() if isinstance(value, dict)))
