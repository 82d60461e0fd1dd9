"""`quakewall optimize` on the pseudo-static examples, with every check that they have."""

from collections.abc import Iterator

from harness import EXAMPLES, Row, command_time

NAMES = ("italy-gravity", "los-angeles-cantilever", "broken-slope-aashto", "quay-eurocode")


def rows(scale: int) -> Iterator[Row]:
    for name in NAMES if scale == 1 else ():
        seconds = command_time("optimize", EXAMPLES / f"{name}.toml", "--strict", repeats=2)
        yield Row(f"`optimize` of {name}.toml", seconds, 10.0)
