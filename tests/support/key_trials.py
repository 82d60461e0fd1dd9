"""Tries each key of the schema on a case, to see whether it changes a result or is named."""

import copy
import json
import re
from typing import Literal, get_args, get_origin

import quakewall as qw
from quakewall.case.model import Case
from quakewall.case.problems import quantity_of, table_in

TEXT_KEYS = {"format", "title", "project", "author", "checker", "units"}
TEXT_KEYS |= {"firm", "logo", "job_number", "revision"}
WORDS = {"warnings", "reason"}
TRIALS = {
    "number": (1.3, 0.4, 0.13, 6.5, 17),
    "fraction": (0.03,),
    "angle": (12, 33),
    "slope": (-7,),
    "length": (0.37, 1.7, 4.3, 17),
    "movement": (0.06, 0.13, 0.015),
    "stress": (3, 330),
    "modulus": (45e3, 42e4),
    "unit_weight": (20.5, 16.5, 7),
    "velocity": (260, 60),
    "acceleration": (0.13, 0.9),
    "frequency": (4,),
    "time": (0.3, 2.2),
}


def keys_of(table=Case, data=None, path=()):
    """The path and the field of each key, in the tables that ``data`` has or that need no key."""
    for name, field in table.model_fields.items():
        inner, given = table_in(field.annotation), (data or {}).get(name)
        if inner is None:
            if path or name not in TEXT_KEYS:
                yield (*path, name), field
        elif isinstance(given, list):
            yield from keys_of(inner, given[0], (*path, name, 0))
        elif isinstance(given, dict) or (given is None and _needs_no_key(field, inner)):
            yield from keys_of(inner, given, (*path, name))


def _needs_no_key(field, table):
    is_list = get_origin(field.annotation) is tuple
    return not is_list and not any(key.is_required() for key in table.model_fields.values())


def _choices(annotation):
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    if annotation is bool:
        return [True, False]
    if annotation is int:
        return [5]
    return [choice for option in get_args(annotation) for choice in _choices(option)]


def _at(data, path):
    for part in path:
        data = data[part] if isinstance(part, int) else data.setdefault(part, {})
    return data


def _with(data, path, value):
    data = json.loads(json.dumps(data))
    _at(data, path[:-1])[path[-1]] = value
    return data


def name_of(path):
    return "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in path)[1:]


def outcome(data, files=None):
    """The results without the case and the warnings, as text, and all the warnings."""
    warnings = []

    def without_warnings(value):
        if isinstance(value, dict):
            warnings.extend(value.get("warnings") or ())
            return {k: without_warnings(v) for k, v in value.items() if k not in WORDS}
        return [without_warnings(v) for v in value] if isinstance(value, list) else value

    results = qw.analyze(qw.parse_case(data), files=files).to_dict(histories=False)
    return json.dumps(without_warnings(results | {"case": None})), warnings


def try_keys(base, files=None, chosen=lambda name: True):
    """Yield each key that the case accepts, whether it changes a result, and its new warnings."""
    before, old = outcome(base, files)
    for path, field in keys_of(Case, base):
        if not chosen(name_of(path)):
            continue
        now = _at(copy.deepcopy(base), path[:-1]).get(path[-1])
        quantity = quantity_of(field)
        values = TRIALS.get(quantity.kind, (7, 7e4)) if quantity else _choices(field.annotation)
        if quantity and isinstance(now, int | float):
            values = (now * 1.07, now * 0.93, *values)
        found = None
        for value in values:
            if value in (now, field.default) or path == ("wall", "type"):
                continue
            try:
                after, warnings = outcome(_with(base, path, value), files)
            except qw.InputError:
                continue
            fresh = warnings if now is not None else [w for w in warnings if w not in old]
            found = (after != before, fresh)
            if found[0] or names(fresh, path):
                break
        if found:
            yield name_of(path), found[0], names(found[1], path)


def names(warnings, path):
    """Those warnings that name the key, or a whole table that holds it."""
    key = re.escape(name_of(path))
    tables = "|".join(re.escape(f"[{name_of(path[:n])}]") for n in range(1, len(path)))
    return [w for w in warnings if re.search(rf"{key}\b|{tables}", w)]
