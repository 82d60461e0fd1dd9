"""Running a study, or the rest of one."""

from collections import deque
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from quakewall.case.model import Case
from quakewall.core.errors import InputError
from quakewall.study.outcome import Study
from quakewall.study.plan import Plan, plan_study
from quakewall.study.rows import Outcome
from quakewall.study.store import Store
from quakewall.study.workers import Workers, cluster_workers, every_core, local_workers

Progress = Callable[[int, int], None]
_BATCH_SECONDS = 0.25  # long enough to hide the cost of sending, short enough to lose little
_LARGEST_BATCH = 200
_BATCHES_PER_WORKER = 4
_MOST_WORKERS = 61  # the most that Windows can wait on


def run_study(
    case: str | Path | Case | Mapping[str, Any],
    out: str | Path,
    vary: Mapping[str, object] | None = None,
    *,
    records: str | Path | None = None,
    table: str | Path | None = None,
    methods: Sequence[str] | None = None,
    samples: int | None = None,
    seed: int = 0,
    sampler: str = "lhs",
    workers: int | None = None,
    scheduler: str | None = None,
    restart: bool = False,
    progress: Progress | None = None,
) -> Study:
    """Run many variations of a case, and write one row for each to the CSV file ``out``.

    If ``out`` holds part of the same study, that is resumed.

    Parameters
    ----------
    case
        The base case: a file, a ``Case`` or nested dicts.
    out
        The CSV file to write.
    vary
        Maps case keys to a list of values, or to text: ``"start:stop:step"``, ``"normal(mean,
        sd)"``, ``"lognormal(mean, sd)"`` or ``"uniform(low, high)"``.
    records
        A folder of records, with one record to a case.
    table
        A CSV or xlsx file with one wall to a row.
    methods
        The ids of the methods to run; all of them if None.
    samples
        How many cases to draw from the distributions.
    seed
        The same seed gives the same draws.
    sampler
        How to draw them; the default is a Latin hypercube.
    workers
        The number of processes.
    scheduler
        The address of a dask scheduler.
    restart
        Whether to start again in place of resuming.
    progress
        Called as ``progress(done, total)`` while rows are saved.

    Returns
    -------
    A ``Study``, which reads the rows back.

    Raises
    ------
    InputError
        For a key, a value or a file that cannot be used. A single case that fails gets a row that
        says why.
    """
    plan = plan_study(case, vary or {}, records, table, methods, samples, seed, sampler)
    return run_plan(plan, Path(out), workers, scheduler, restart, progress)


def run_plan(
    plan: Plan,
    out: Path,
    workers: int | None,
    scheduler: str | None,
    restart: bool,
    progress: Progress | None,
) -> Study:
    if workers is not None and (workers < 1 or scheduler):
        raise InputError("workers must be at least 1, and left out when a scheduler is given.")
    if plan.walls and out.exists() and out.samefile(plan.walls.path):
        raise InputError(f"{out} is the table of walls. Choose another output file.")
    store = Store(out, plan.identity, plan.count, restart)
    if progress:
        progress(store.count, plan.count)
    if left := plan.count - store.count:
        count = min(workers or every_core(), left, _MOST_WORKERS)
        shared = plan.shared
        pool = cluster_workers(shared, scheduler) if scheduler else local_workers(shared, count)
        with pool as running:
            _fill(store, plan, running, progress)
    swept, drawn = (tuple(key.name for key in keys) for keys in (plan.sweeps, plan.random))
    return Study(out, plan.count, plan.keys, swept, drawn)


def _fill(store: Store, plan: Plan, workers: Workers, progress: Progress | None) -> None:
    """Keep a few batches under way, and save them in order: the file is then the same for any
    number of workers, and memory does not grow with the study.
    """
    waiting: deque[Callable[[], Outcome]] = deque()
    sent, size = store.count, 1
    while store.count < plan.count:
        count = workers.count()
        while sent < plan.count and len(waiting) < _BATCHES_PER_WORKER * count:
            share = max((plan.count - sent) // (2 * count), 1)
            batch = [plan.point(index) for index in range(sent, sent + min(size, share))]
            waiting.append(workers.start(batch))
            sent += len(batch)
        outcome = waiting.popleft()()
        store.append(outcome.rows)
        paced = round(_BATCH_SECONDS * len(outcome.rows) / max(outcome.seconds, 1e-6))
        size = max(min(paced, 2 * size, _LARGEST_BATCH), 1)
        if progress:
            progress(store.count, plan.count)
