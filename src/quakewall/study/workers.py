"""Where cases are run: in this process, on every core, or on a dask cluster."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any

from quakewall.core.errors import InputError
from quakewall.study.rows import Batch, Outcome, Shared, run_batch

# Forking needs no `if __name__ == "__main__"` in the user's script, but is safe only on Linux.
_START_METHOD = "fork" if sys.platform == "linux" else "spawn"
_NO_MAIN_GUARD = (
    "The workers could not start. On Windows and macOS each worker imports your script, so call "
    'run_study under `if __name__ == "__main__":`, or give workers=1.'
)
_ATTEMPTS = 3
_CONNECT_SECONDS = 10
_RESUME = "The rows so far are saved: run the same study again to go on."


@dataclass(frozen=True)
class Workers:
    """``start`` sends a batch off, and returns a function that waits for its outcome."""

    count: Callable[[], int]
    start: Callable[[Batch], Callable[[], Outcome]]


def every_core() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


@contextmanager
def local_workers(shared: Shared, count: int) -> Iterator[Workers]:
    if count == 1:
        yield Workers(lambda: 1, lambda batch: lambda: run_batch(shared, batch))
        return
    pool = _Pool(shared, count)
    try:
        yield Workers(lambda: count, pool.start)
    finally:
        pool.executor.shutdown(cancel_futures=True)


class _Pool:
    """Worker processes that are replaced when one of them dies."""

    def __init__(self, shared: Shared, count: int) -> None:
        context = multiprocessing.get_context(_START_METHOD)
        self._started = context.RawValue("b", 0)
        self._new = partial(ProcessPoolExecutor, count, context, _settle, (shared, self._started))
        self.executor = self._new()

    def _submit(self, batch: Batch) -> Future[Outcome]:
        try:
            return self.executor.submit(_run_here, batch)
        except BrokenProcessPool:
            self.executor.shutdown()
            self.executor = self._new()
            return self.executor.submit(_run_here, batch)

    def start(self, batch: Batch) -> Callable[[], Outcome]:
        first = self._submit(batch)

        def wait() -> Outcome:
            for attempt in range(_ATTEMPTS):
                try:
                    return (self._submit(batch) if attempt else first).result()
                except BrokenProcessPool:
                    if _START_METHOD == "spawn" and not self._started.value:
                        raise InputError(_NO_MAIN_GUARD) from None
            raise InputError(
                f"The workers keep dying; try fewer, in case memory is short. {_RESUME}"
            )

        return wait


_shared: Shared


def _settle(shared: Shared, started: Any) -> None:
    """In a new worker: keep the study, leave Ctrl-C to the parent, and do not outlive it."""
    global _shared
    _shared = shared
    started.value = 1
    gc.freeze()  # the collector need not walk, and so copy, what came from the parent
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=follow_parent, daemon=True).start()


def _run_here(batch: Batch) -> Outcome:
    return run_batch(_shared, batch)


def _as_task(shared: Shared) -> Shared:
    """Scattered data dies with its workers; a task's result is made again by the scheduler."""
    return shared


@contextmanager
def cluster_workers(shared: Shared, address: str) -> Iterator[Workers]:
    try:
        import distributed
    except ImportError:
        raise InputError(
            'A scheduler needs dask.distributed. Install it with: pip install "quakewall[cluster]"'
        ) from None
    connect: Any = distributed.Client
    try:
        client = connect(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"No dask scheduler answers at {address} ({error}). Start one with `dask scheduler`."
        ) from None

    def start(batch: Batch) -> Callable[[], Outcome]:
        future = client.submit(run_batch, study, batch, pure=False)

        def wait() -> Outcome:
            try:
                outcome: Outcome = future.result()
            except InputError:
                raise
            except Exception as error:  # lost workers and schedulers raise many unrelated types
                raise InputError(f"The cluster failed: {error!r}. {_RESUME}") from None
            return outcome

        return wait

    with client:
        try:
            client.wait_for_workers(1, timeout=6 * _CONNECT_SECONDS)
        except TimeoutError:
            raise InputError(f"No worker has joined. Start one: dask worker {address}") from None
        study = client.submit(_as_task, shared, pure=False)
        yield Workers(lambda: max(sum(client.nthreads().values()), 1), start)
