"""Quantities inside sentences, which follow the case's units without the writer knowing them."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from quakewall.core.units import System, show

_system: ContextVar[System] = ContextVar("system", default="si")


@contextmanager
def written_in(system: System) -> Iterator[None]:
    """Within this block, ``say`` uses the given units."""
    token = _system.set(system)
    try:
        yield
    finally:
        _system.reset(token)


def say(value: float, kind: str) -> str:
    """Return a quantity for a warning or a reason, to three digits and with its unit."""
    return show(value, kind, _system.get(), 3)
