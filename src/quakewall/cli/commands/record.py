"""``quakewall record``."""

from pathlib import Path
from typing import Annotated, Any

import typer

from quakewall.cli.help import Command
from quakewall.core.errors import InputError

_PICTURES = (".png", ".svg", ".pdf")


class Parser(Command):
    """``--plot`` is a flag, so ``--plot=NAME`` is parted into the flag and the name."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        words = (word.split("=", 1) if word.startswith("--plot=") else [word] for word in args)
        return super().parse_args(ctx, [part for parts in words for part in parts])


def command(
    file: Annotated[Path, typer.Argument(help="An accelerogram, in any known format.")],
    picture: Annotated[
        Path | None, typer.Argument(help="After --plot: a .png, .svg or .pdf file to write.")
    ] = None,
    units: Annotated[
        str | None, typer.Option(help="Units (g, m/s2, cm/s2, ...), where the file does not say.")
    ] = None,
    dt: Annotated[
        str | None, typer.Option(metavar="S", help="The time step, where the file has none.")
    ] = None,
    channel: Annotated[
        str | None,
        typer.Option(
            help="The channel: a name, or a number from 1. Default: the first horizontal."
        ),
    ] = None,
    period: Annotated[
        list[float] | None, typer.Option(help="A period of the spectrum, in s. Repeatable.")
    ] = None,
    damping: Annotated[
        str, typer.Option(help="Damping ratio of the spectrum: 0.05 or 5%.")
    ] = "0.05",
    json: Annotated[bool, typer.Option("--json", help="Print JSON, not a table.")] = False,
    plot: Annotated[
        bool, typer.Option("--plot", help="Draw it, to PICTURE or to a .png named after FILE.")
    ] = False,
    export: Annotated[
        Path | None, typer.Option(help="Write the channel in g, to a .AT2 or .csv file.")
    ] = None,
    us: Annotated[bool, typer.Option("--us", help="Show US units.")] = False,
) -> None:
    """Read an accelerogram, and show its channels, measures and spectrum."""
    from quakewall.cli.record_table import print_record
    from quakewall.cli.terminal import inform, print_json
    from quakewall.motion.description import USUAL_PERIODS, describe
    from quakewall.motion.readers import read_file
    from quakewall.motion.writers import export_record

    file, picture = _file_and_picture(file, picture, plot)
    read = read_file(file)
    for out in (picture, export):
        if out is not None and out.exists() and file.exists() and out.samefile(file):
            raise InputError(f"{out}: this is the record itself. Give another name to write to.")
    record = read.record(units, None if dt is None else _quantity("--dt", dt, "time"), channel)
    if record.pga == 0:
        raise InputError(f"{file}: every sample is zero. Check the file and the channel.")
    found = describe(record, period or USUAL_PERIODS, _quantity("--damping", damping, "fraction"))
    if export is not None:
        export_record(record, export)
    if picture is not None:
        from quakewall.report.plots.chart import write_chart

        write_chart(found.chart(), picture, "us" if us else "si", numbers=False)
    if json:
        print_json(found.to_dict() | {"channels": read.listing()})
    else:
        print_record(found, read, "us" if us else "si")
    for out in filter(None, (export, picture)):
        inform(f"Wrote {out}")


def _file_and_picture(file: Path, picture: Path | None, plot: bool) -> tuple[Path, Path | None]:
    """An option's value cannot be optional, so the name after --plot arrives as an argument."""
    if picture is None:
        return file, Path(f"{file.name}.png") if plot else None
    if not plot:
        raise InputError(
            f"{picture}: one record at a time. To draw it, put --plot before the name."
        )
    if file.suffix.lower() in _PICTURES:
        file, picture = picture, file
    if picture.suffix.lower() not in _PICTURES:
        raise InputError(f"{picture}: a picture's name must end in .png, .svg or .pdf.")
    return file, picture


def _quantity(option: str, text: str, kind: str) -> float:
    from quakewall.schema.quantities import parse_quantity

    try:
        return parse_quantity(text, kind)
    except ValueError as error:
        raise InputError(f"{option} {text[:40]!r}: {error}.") from None
