"""Calculations in processes of their own.

A thread could not be stopped when its answer is no longer wanted, would slow every other request,
and would share matplotlib, which is not thread-safe.
"""

import asyncio
import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from pkgutil import resolve_name
from typing import Any

from quakewall.core.errors import InputError, NoSolution
from quakewall.core.process import tune_process

MOST_RUNNING = 3
MOST_WAITING = 64
_GRACE = 2.0  # s that unwanted work may run in all: about what it costs to replace its process

Task = Callable[[], bytes]
Listener = Callable[[str], None]

_to_server: list[Any] = []  # in a worker, its end of the pipe


def tell_progress(words: str) -> None:
    """From inside a task, hand these words to the listener that ``Workers.run`` was given."""
    for pipe in _to_server:
        pipe.send(words)


class Busy(Exception):
    """Too many tasks are waiting."""


class Stopping(Exception):
    """The workers have been closed."""


class WorkFailed(Exception):
    """A task failed for a reason other than its input."""


class Workers:
    """Runs picklable tasks. Cancelling ``run`` drops a waiting task, and ends a running one.

    Each process first calls the function that ``preload`` names, as "module:function".
    For the main thread only.
    """

    def __init__(self, preload: str, count: int = MOST_RUNNING, grace: float = _GRACE) -> None:
        self._preload, self._count, self._grace = preload, count, grace
        self._turn = asyncio.Semaphore(count)
        self._all: set[_Worker] = set()
        self._idle: list[_Worker] = []
        self._tasks = 0
        self._closed = False

    def prepare(self) -> None:
        """Have a process ready for the next task."""
        if not self._idle and len(self._all) < self._count and not self._closed:
            self._idle.append(_Worker(self._preload))
            self._all.add(self._idle[0])

    def close(self) -> None:
        self._closed = True
        self._idle.clear()
        for worker in self._all:
            worker.end()

    async def run(self, task: Task, listener: Listener | None = None) -> bytes:
        """Return the task's answer. ``listener`` hears its progress, on another thread."""
        if self._tasks >= self._count + MOST_WAITING:
            raise Busy(f"{MOST_WAITING} calculations are waiting already. Try again after them.")
        self._tasks += 1
        try:
            async with self._turn:
                outcome = await self._outcome(task, listener)
        finally:
            self._tasks -= 1
        if isinstance(outcome, WorkFailed) and self._closed:
            raise Stopping
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    async def _outcome(self, task: Task, listener: Listener | None) -> bytes | Exception:
        worker, loop = self._take(), asyncio.get_running_loop()
        try:
            await asyncio.shield(worker.started)
        except asyncio.CancelledError:
            self._idle.insert(0, worker)
            raise
        call = loop.run_in_executor(None, worker.call, task, listener)
        deadline = loop.time() + self._grace
        try:
            return await asyncio.shield(call)
        except asyncio.CancelledError:
            await asyncio.wait([call], timeout=max(deadline - loop.time(), 0))
            raise
        finally:
            if call.done() and worker.alive:
                self._idle.append(worker)
            else:
                self._discard(worker)
                self.prepare()

    def _take(self) -> "_Worker":
        """The one used last, whose caches are warm."""
        while self._idle and not self._idle[-1].alive:
            self._discard(self._idle.pop())
        self.prepare()
        if not self._idle:
            raise Stopping
        worker = self._idle.pop()
        self.prepare()
        return worker

    def _discard(self, worker: "_Worker") -> None:
        worker.end()
        self._all.discard(worker)


class _Worker:
    def __init__(self, preload: str) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        self._process = context.Process(target=_work, args=(far_end, preload), daemon=True)
        # Ctrl-C is for the server. A child inherits this, so that it is safe while it starts.
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            self._process.start()
        finally:
            signal.signal(signal.SIGINT, handler)
        self._broken = False
        far_end.close()
        self.started = asyncio.get_running_loop().run_in_executor(None, self.call, bytes)

    @property
    def alive(self) -> bool:
        return not self._broken and self._process.is_alive()

    def call(self, task: Task, listener: Listener | None = None) -> bytes | Exception:
        try:
            self._pipe.send(task)
            outcome: str | bytes | Exception = self._pipe.recv()
            while isinstance(outcome, str):
                if listener:
                    listener(outcome)
                outcome = self._pipe.recv()
        except (EOFError, OSError):
            self._broken = True
            return WorkFailed("The calculation was stopped, perhaps for lack of memory.")
        return outcome

    def end(self) -> None:
        self._process.kill()
        self._process.join()


def _work(pipe: Any, preload: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Windows does not hand it down
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _to_server.append(pipe)
    tune_process()
    resolve_name(preload)()
    with suppress(EOFError, OSError):
        while True:
            pipe.send(_attempt(pipe.recv()))


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _attempt(task: Task) -> bytes | Exception:
    try:
        return task()
    except (InputError, NoSolution) as error:
        return error
    except Exception as error:
        traceback.print_exc()
        return WorkFailed(
            f"quakewall failed on this case ({type(error).__name__}). That is a fault of the "
            "program: please report it, with the case and what the terminal shows."
        )
