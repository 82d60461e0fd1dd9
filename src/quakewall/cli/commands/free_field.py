"""``quakewall free-field``."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from quakewall.cli.terminal import inform, print_json
from quakewall.core.errors import InputError

if TYPE_CHECKING:
    from quakewall.motion.record import Record
    from quakewall.site.freefield import Place

_PLACES: tuple["Place", ...] = ("outcrop", "base", "surface")


def command(
    profile: Annotated[Path, typer.Argument(help="A case file. It needs no [wall].")],
    record: Annotated[
        list[Path] | None,
        typer.Option(help="A record, or a folder of them, in place of the file's. Repeatable."),
    ] = None,
    at: Annotated[
        str | None, typer.Option(help="Where --record applies: outcrop (default), base or surface.")
    ] = None,
    pga: Annotated[str | None, typer.Option(help="Scale each --record to this peak, in g.")] = None,
    units: Annotated[str | None, typer.Option(help="Units of a --record that states none.")] = None,
    dt: Annotated[
        float | None, typer.Option(help="Time step of a --record that has none, in s.")
    ] = None,
    period: Annotated[
        list[float] | None, typer.Option(help="A period of the spectra, in s. Repeatable.")
    ] = None,
    damping: Annotated[
        str, typer.Option(help="Damping ratio of the spectra: 0.05 or 5%.")
    ] = "0.05",
    json: Annotated[bool, typer.Option("--json", help="Print JSON, not a table.")] = False,
    plot: Annotated[
        Path | None,
        typer.Option(help="Draw it (.png, .svg or .pdf). The numbers go beside it as CSV."),
    ] = None,
    export: Annotated[
        Path | None, typer.Option(help="Write each surface motion in g (.AT2 or .csv).")
    ] = None,
) -> None:
    """Carry records through a soil profile: the surface motion, its spectrum and the strain."""
    from quakewall.analysis.action.site_response import free_field
    from quakewall.charts.movement_subject import quantities
    from quakewall.charts.record_set import record_set
    from quakewall.motion.description import USUAL_PERIODS
    from quakewall.motion.writers import export_record

    for name, value in {"--at": at, "--pga": pga, "--units": units, "--dt": dt}.items():
        if value is not None and not record:
            raise InputError(
                f"{name} describes --record. For the file's own records, give `{name[2:]}` under "
                "[[seismic.records]]."
            )
    place = next((each for each in _PLACES if each == (at or "outcrop").lower()), None)
    if place is None:
        raise InputError(f"--at {at}: must be outcrop, base or surface.")
    given = record_set(record, units, dt) if record else None
    records: list[Record] = list(given.records) if given else []
    if pga is not None:
        (peak,) = quantities("--pga", [pga], "acceleration", 1e-4, 5)
        records = [each.scaled(peak / each.pga) for each in records]
    (ratio,) = quantities("--damping", [damping], "fraction", 0, 0.99)
    found = free_field(profile, records, place, period or USUAL_PERIODS, float(ratio))

    exports = _numbered(export, len(found.records)) if export else []
    outputs = [*exports, *([plot, plot.with_suffix(".csv")] if plot else [])]
    own = [entry.file(found.case.folder) for entry in found.case.seismic.records]
    _refuse_clashes(outputs, [profile, *(record or own)])
    if plot is not None:
        from quakewall.report.plots.chart import write_chart

        write_chart(found.chart, plot, found.case.units)
    for path, each in zip(exports, found.records, strict=False):
        export_record(each.surface, path)
    if json:
        print_json(found.to_dict())
    else:
        from quakewall.cli.site_table import print_site

        print_site(found)
    for line in (*(given.left_out if given else ()), *(f"Wrote {path}" for path in outputs)):
        inform(line)


def _numbered(path: Path, count: int) -> list[Path]:
    """Return the name itself for one record, and NAME-1, NAME-2 and so on for several."""
    if path.suffix.lower() not in (".at2", ".csv"):
        raise InputError(f"{path}: an exported record's name must end in .AT2 or .csv.")
    return [path] if count == 1 else [path.with_stem(f"{path.stem}-{n + 1}") for n in range(count)]


def _refuse_clashes(outputs: list[Path], inputs: list[Path]) -> None:
    """An output never replaces an input or another output."""
    files = [file for path in inputs for file in (path.iterdir() if path.is_dir() else [path])]
    for number, output in enumerate(outputs):
        if output.exists() and any(file.exists() and output.samefile(file) for file in files):
            raise InputError(f"{output}: this is one of the input files. Choose another name.")
        if output.resolve() in [other.resolve() for other in outputs[:number]]:
            raise InputError(
                f"{output}: two outputs would go here, since the plot's numbers go beside it as "
                "CSV. Give --plot and --export different names."
            )
