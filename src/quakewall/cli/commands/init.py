"""``quakewall init``."""

from pathlib import Path
from typing import Annotated

import typer

from quakewall.case.templates import CODES, WALLS, starting_case
from quakewall.cli.terminal import inform
from quakewall.core.errors import InputError
from quakewall.core.files import write_whole


def template(wall_type: str) -> str:
    """Return the file that ``init`` writes when no code and no units are chosen."""
    return starting_case(wall_type)


def command(
    wall_type: Annotated[str, typer.Argument(metavar="TYPE", help=", ".join(WALLS))],
    path: Annotated[Path | None, typer.Argument(help="Default: TYPE.toml.")] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace an existing file.")] = False,
    code: Annotated[
        str, typer.Option(help=f"{', '.join(CODES)}. With global you give kh yourself.")
    ] = "global",
    units: Annotated[
        str | None, typer.Option(help="si or us. Default: those that usually go with the code.")
    ] = None,
) -> None:
    """Write a commented case file to edit."""
    text = starting_case(wall_type, code, units)
    path = path or Path(f"{wall_type.lower()}.toml")
    if path.exists() and not force:
        raise InputError(f"{path} exists already. Name another file, or add --force to replace it.")
    write_whole(path, text)
    inform(f"Wrote {path}. Edit it, then: quakewall run {path}")
