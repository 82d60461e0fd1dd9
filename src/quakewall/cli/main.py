"""The entry point: finds the commands, and turns bad input into status 2."""

import errno
import io
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated

import typer

from quakewall.cli.help import Command
from quakewall.cli.terminal import ASCII_ERRORS, complain
from quakewall.core.errors import InputError, NoSolution
from quakewall.core.process import tune_process
from quakewall.core.version import VERSION

# These lead the help, in the order a new user needs them.
_FIRST = ("demo", "init", "run")


def group(package: str, summary: str) -> typer.Typer:
    """Return a group with one command for each public module of ``package``."""
    app = typer.Typer(
        help=summary,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    found = [m.name for m in pkgutil.iter_modules(import_module(package).__path__)]
    for name in sorted(found, key=lambda n: (_FIRST.index(n) if n in _FIRST else len(_FIRST), n)):
        if name.startswith("_"):
            continue
        module = import_module(f"{package}.{name}")
        if hasattr(module, "app"):
            app.add_typer(module.app, name=name.replace("_", "-"))
        else:
            parser = getattr(module, "Parser", Command)
            first_line = (module.command.__doc__ or "").partition("\n")[0]
            app.command(name.replace("_", "-"), cls=parser, short_help=first_line)(module.command)
    return app


def _print_version(asked: bool) -> None:
    if asked:
        print(f"quakewall {VERSION}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Seismic design of retaining and basement walls."""


def _is_closed_pipe(error: OSError) -> bool:
    """Return whether the output's reader has gone. Windows reports that as an invalid argument."""
    return sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    tune_process()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=ASCII_ERRORS)
    app = group("quakewall.cli.commands", str(_options.__doc__))
    app.callback()(_options)
    try:
        app(args=arguments, prog_name="quakewall")
    except (InputError, NoSolution) as error:
        complain(str(error))
        return 2
    except OSError as error:
        if _is_closed_pipe(error):
            # Python flushes the output again on exit, which must not fail too.
            sys.stdout = io.StringIO()
            return 1
        if error.errno != errno.ENOSPC:
            raise
        complain("The output cannot be written, since the disk is full. Free some space.")
        return 2
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else int(stop.code is not None)
    return 0
