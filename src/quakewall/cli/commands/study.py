"""``quakewall study``."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from quakewall.core.errors import InputError

_PLOTS = ("sweep", "percentiles", "sensitivity", "fragility")
_VARY = (
    'KEY=VALUES, repeatable: "backfill.phi=30,34,38", "pga=0.1:0.5:0.1", '
    '"backfill.phi=normal(34, 2)"; also lognormal(mean, sd) and uniform(low, high).'
)


def command(
    case: Annotated[Path, typer.Argument(help="The case file to vary.")],
    vary: Annotated[list[str] | None, Option(help=_VARY)] = None,
    records: Annotated[Path | None, Option(help="A folder of records, one to a case.")] = None,
    table: Annotated[Path | None, Option(help="CSV or xlsx, with one wall to a row.")] = None,
    samples: Annotated[int | None, Option(help="Random samples; default 1000.")] = None,
    seed: Annotated[int, Option(help="Seed of the random samples.")] = 0,
    sampler: Annotated[str, Option(help="lhs (Latin hypercube) or sobol.")] = "lhs",
    method: Annotated[list[str] | None, Option(help="Only this method. Repeatable.")] = None,
    out: Annotated[Path | None, Option("--out", "-o", help="Default: CASE-study.csv.")] = None,
    plot: Annotated[list[str] | None, Option(help=f"{', '.join(_PLOTS)}. Repeatable.")] = None,
    result: Annotated[list[str] | None, Option(help="The column to draw. Repeatable.")] = None,
    limit: Annotated[
        str | None, Option(help='For fragility: the result fails past this, such as "100 mm".')
    ] = None,
    picture: Annotated[str, Option(help="The plots' format: png, svg or pdf.")] = "png",
    workers: Annotated[int | None, Option(help="Processes; default one for each core.")] = None,
    scheduler: Annotated[
        str | None, Option(help="Run on the dask cluster at this address.")
    ] = None,
    restart: Annotated[bool, Option("--restart", help="Discard the rows saved so far.")] = False,
    json: Annotated[bool, Option("--json", help="Print the summary as JSON.")] = False,
) -> None:
    """Sweeps and Monte Carlo, with one row for each case. Run it again to resume."""
    from quakewall.case.loading import units_reminder
    from quakewall.cli import study_output
    from quakewall.cli.terminal import inform
    from quakewall.study.plan import plan_study
    from quakewall.study.run import run_plan

    plots = [name.lower() for name in plot or ()]
    if unknown := set(plots) - set(_PLOTS):
        raise InputError(f"{unknown.pop()!r} is not a plot. Choose from: {', '.join(_PLOTS)}.")
    if limit is not None and "fragility" not in plots:
        raise InputError("--limit belongs to --plot fragility. Add that, or leave it out.")
    if picture.lower() not in ("png", "svg", "pdf"):
        raise InputError(f"--picture {picture}: must be png, svg or pdf.")
    plan = plan_study(case, _pairs(vary or []), records, table, method, samples, seed, sampler)
    out = out or Path(f"{case.stem}-study.csv")
    with study_output.progress_bar(out) as progress:
        study = run_plan(plan, out, workers, scheduler, restart, progress)
    us = str(plan.shared.base.get("units")).lower() == "us"
    study_output.present(study, result, plots, limit, picture.lower(), "us" if us else "si", json)
    if reminder := units_reminder(plan.shared.base):
        inform(reminder)


def _pairs(texts: list[str]) -> dict[str, object]:
    pairs: dict[str, object] = {}
    for text in texts:
        key, equals, values = text.partition("=")
        if not equals:
            raise InputError(f"--vary {text}: write it as {_VARY}")
        if key in pairs:
            raise InputError(f"{key} is varied twice. Give it once.")
        pairs[key] = values
    return pairs
