"""A study as a numbered sequence of cases, each a few keys changed in one base case."""

import hashlib
import json
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from quakewall.analysis.methods import METHODS, method_named
from quakewall.case.loading import MAX_CASE_BYTES, parse_case, parse_toml
from quakewall.case.model import Case
from quakewall.case.problems import CaseError
from quakewall.case.records import RecordEntry
from quakewall.case.soil import Soil
from quakewall.core.arrays import FloatArray
from quakewall.core.characters import name_as_text
from quakewall.core.errors import InputError
from quakewall.core.files import read_bytes
from quakewall.core.version import VERSION
from quakewall.motion.readers import MAX_FILE_BYTES
from quakewall.study.keys import PGA, Key, key_named
from quakewall.study.rows import Point, Shared, case_data
from quakewall.study.variations import Distribution, draw, variation
from quakewall.study.walls import WallTable, read_walls

MAX_CASES = 10_000_000
MAX_RECORD_BYTES = 2**30
DEFAULT_SAMPLES = 1000


@dataclass(frozen=True, eq=False)
class Plan:
    """Every wall of the table, with every record, every swept value and every random sample.

    The same samples serve each of the other combinations, so that those can be compared.
    """

    shared: Shared
    walls: WallTable | None
    records: tuple[str, ...]
    sweeps: dict[Key, tuple[object, ...]]
    random: dict[Key, Distribution]
    samples: int
    seed: int
    sampler: str

    @property
    def keys(self) -> tuple[Key, ...]:
        return (*(self.walls.keys if self.walls else ()), *self.sweeps, *self.random)

    @cached_property
    def _sizes(self) -> tuple[int, ...]:
        walls = len(self.walls.rows) if self.walls else 1
        return (walls, len(self.records) or 1, *map(len, self.sweeps.values()), self.samples)

    @property
    def count(self) -> int:
        return math.prod(self._sizes)

    @cached_property
    def _drawn(self) -> FloatArray:
        return draw(list(self.random.values()), self.samples, self.seed, self.sampler)

    def point(self, index: int) -> Point:
        """The case with this index, from 0."""
        places, rest = [], index
        for size in reversed(self._sizes):
            rest, place = divmod(rest, size)
            places.append(place)
        wall, record, *swept, sample = reversed(places)
        name, values = self.walls.rows[wall] if self.walls else (None, ())
        values += tuple(each[i] for each, i in zip(self.sweeps.values(), swept, strict=True))
        if self.random:
            values += tuple(float(f"{value:.9g}") for value in self._drawn[sample])
        chosen = self.records[record] if self.records else None
        return Point(index + 1, name, chosen, tuple(zip(self.keys, values, strict=True)))

    @property
    def identity(self) -> dict[str, object]:
        """All that decides the rows. A study is resumed only when none of it has changed."""
        walls, methods = self.walls, self.shared.methods
        table = json.dumps(walls and [[key.name for key in walls.keys], walls.rows])
        random = {key: (d.name, d.first, d.second) for key, d in self.random.items()}
        return {
            "version": VERSION,
            "case": self.shared.base,
            "methods": "all" if len(methods) == len(METHODS) else methods,
            "variations": [[key.name, each] for key, each in (self.sweeps | random).items()],
            "sampling": [self.samples, self.seed, self.sampler],
            "table": _digest(table.encode()),
            "records": {path: _digest(content) for path, content in self.shared.files.items()},
        }


def plan_study(
    case: str | Path | Case | Mapping[str, Any],
    vary: Mapping[str, object],
    records: str | Path | None,
    table: str | Path | None,
    methods: Sequence[str] | None,
    samples: int | None,
    seed: int,
    sampler: str,
) -> Plan:
    base, folder, source = _base(case)
    keys = [key_named(name) for name in vary]
    walls = None if table is None else read_walls(Path(table))
    _check_keys([*(walls.keys if walls else ()), *keys], base)
    varied = {key: variation(key, given) for key, given in zip(keys, vary.values(), strict=True)}
    sweeps = {key: each for key, each in varied.items() if isinstance(each, tuple)}
    random = {key: each for key, each in varied.items() if isinstance(each, Distribution)}
    if not (varied or walls or records):
        raise InputError(
            "Nothing varies. Give --vary KEY=VALUES, --records FOLDER or --table FILE."
        )
    if samples is not None and not random:
        raise InputError('samples needs a distribution, as in --vary "backfill.phi=normal(34, 2)".')
    if seed < 0 or (samples is not None and samples < 1):
        raise InputError("samples must be at least 1, and seed at least 0.")

    suite = {} if records is None else _folder_of_records(Path(records))
    named = {} if suite else _named_records(base, folder, sweeps, walls)
    named |= _spectrum_files(base, folder)
    wanted = {method_named(name).id for name in methods or METHODS}
    shared = Shared(VERSION, base, tuple(m for m in METHODS if m in wanted), suite | named)
    motions = tuple(name for name in suite if not name.lower().endswith(".xml"))
    count = (samples or DEFAULT_SAMPLES) if random else 1
    plan = Plan(shared, walls, motions, sweeps, random, count, seed, sampler.lower())
    if plan.count > MAX_CASES:
        raise InputError(f"The study has {plan.count:,} cases; the limit is {MAX_CASES:,}.")
    _check_base(plan, source)
    return plan


def _base(case: str | Path | Case | Mapping[str, Any]) -> tuple[dict[str, Any], Path, str]:
    if isinstance(case, Case):
        typed = case.model_dump(mode="json", exclude_unset=True, exclude_none=True)
        return typed, case.folder, str(case.path or "the case")
    if isinstance(case, Mapping):
        return dict(case), Path(), "the case"
    path = Path(case)
    return parse_toml(read_bytes(path, MAX_CASE_BYTES), str(path)), path.parent, str(path)


def _check_keys(keys: list[Key], base: dict[str, Any]) -> None:
    names = [key.name for key in keys]
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"{twice[0]} is varied twice. Give it once.")
    if PGA in names and (same := {"seismic.kh", "seismic.pga", "seismic.records.pga"} & set(names)):
        raise InputError(f"pga sets {same.pop()} too. Vary one of the two.")
    backfill = base.get("backfill")
    layers = backfill.get("layers") if isinstance(backfill, dict) else None
    for key in Soil.model_fields:
        if f"backfill.{key}" in names and layers and all(key in layer for layer in layers):
            raise InputError(
                f"backfill.{key} would change nothing: each layer has its own. "
                f"Vary backfill.layers.{key} for all of them, or backfill.layers[1].{key} for one."
            )


def _check_base(plan: Plan, source: str) -> None:
    """Refuse a mistake that the base case has and no varied key mends: it would be in every row."""

    def problems(data: dict[str, Any]) -> set[Any]:
        try:
            parse_case(data)
        except CaseError as error:
            return set(error.problems)
        return set()

    lasting = problems(plan.shared.base)
    for index in {plan.count * tenth // 10 for tenth in range(10)}:
        try:
            lasting &= problems(case_data(plan.shared, plan.point(index)))
        except InputError:
            if plan.walls is None:
                raise
    if lasting:
        raise CaseError(sorted(lasting, key=lambda problem: problem.key), source)


def _folder_of_records(folder: Path) -> dict[str, bytes]:
    if not folder.exists():
        raise InputError(f"{folder}: no such folder. Name the one that holds the records.")
    found = [folder] if folder.is_file() else sorted(folder.iterdir())
    paths = [path for path in found if path.is_file() and not path.name.startswith(".")]
    if all(path.suffix.lower() == ".xml" for path in paths):
        raise InputError(f"{folder}: the folder holds no records.")
    if sum(path.stat().st_size for path in paths) > MAX_RECORD_BYTES:
        raise InputError(f"{folder}: more than {MAX_RECORD_BYTES / 2**30:g} GB of files. Split it.")
    return {name_as_text(path.name): read_bytes(path, MAX_FILE_BYTES) for path in paths}


def _spectrum_files(base: dict[str, Any], folder: Path) -> dict[str, bytes]:
    """The file that the base case's code block names for its spectrum."""
    seismic = base.get("seismic")
    tables = seismic.values() if isinstance(seismic, dict) else ()
    names = [
        str(t["spectrum_file"]) for t in tables if isinstance(t, dict) and "spectrum_file" in t
    ]
    return {
        name: read_bytes(RecordEntry.model_construct(path=name).file(folder), MAX_FILE_BYTES)
        for name in names
    }


def _named_records(
    base: dict[str, Any],
    folder: Path,
    sweeps: dict[Key, tuple[object, ...]],
    walls: WallTable | None,
) -> dict[str, bytes]:
    """The files that any case names. A missing one in a table spoils only its own rows."""

    def file(path: object) -> Path:
        return RecordEntry.model_construct(path=str(path)).file(folder)

    seismic = base.get("seismic")
    entries = seismic.get("records") if isinstance(seismic, dict) else None
    listed = entries if isinstance(entries, list) else []
    own = [entry["path"] for entry in listed if isinstance(entry, dict) and "path" in entry]
    varied = [path for path in _varied_paths(sweeps, walls) if file(path).is_file()]
    files = {str(path): read_bytes(file(path), MAX_FILE_BYTES) for path in (*own, *varied)}
    # A binary record in counts needs the StationXML file beside it.
    for home in sorted({file(path).parent for path in files if b"\0" in files[path][:1024]}):
        files |= {xml.name: read_bytes(xml, MAX_FILE_BYTES) for xml in sorted(home.glob("*.xml"))}
    return files


def _varied_paths(
    sweeps: dict[Key, tuple[object, ...]], walls: WallTable | None
) -> Iterator[object]:
    for key, values in sweeps.items():
        if key.path[-1:] == ("path",):
            yield from values
    for column, key in enumerate(walls.keys if walls else ()):
        if walls and key.path[-1:] == ("path",):
            yield from (values[column] for _, values in walls.rows if values[column])


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
