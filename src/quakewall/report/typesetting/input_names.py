"""The names of a case's inputs as an engineer reads them. A report prints no file keys."""

import re
from functools import cache

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from quakewall.case.model import Case
from quakewall.case.problems import table_in

TABLES = {
    "wall": "Wall",
    "backfill": "Backfill",
    "water": "Water",
    "foundation": "Foundation",
    "soil_report": "Geotechnical report",
    "seismic": "Earthquake",
    "site": "Site response",
    "checks": "Design basis",
    "overall": "Overall stability",
    "concrete": "Concrete",
    "displacement": "Permanent displacement",
    "design": "Design load",
    "limit": "Earth pressure",
    "wu_finn": "Wu and Finn's method",
    "winkler": "Winkler springs",
    "continuum": "Continuum",
    "optimize": "Limits of the section",
}
# Where the schema's description does not start with a name.
_NAMES = {
    "wall.top_support": "Top support",
    "wall.base_support": "Base support",
    "seismic.tolerable_movement": "Tolerable displacement",
    "seismic.pga": "Peak ground acceleration",
    "seismic.pgv": "Peak ground velocity",
    "seismic.synthetic.count": "Number of synthetic records",
    "seismic.synthetic.seed": "Seed of the synthetic records",
    "seismic.synthetic.duration": "Duration of each synthetic record",
    "seismic.asce7.sds": "Design spectral acceleration at short periods, SDS",
    "seismic.asce7.sd1": "Design spectral acceleration at 1 s, SD1",
    "seismic.asce7.pga_m": "Peak ground acceleration at the site, PGAM",
    "seismic.asce7.level": "Level of the spectrum",
    "seismic.asce7.spectrum_file": "Design spectrum",
    "seismic.aashto.spectrum_file": "Design spectrum",
    "seismic.aashto.s1": "Mapped spectral acceleration at 1 s, S1",
    "seismic.aashto.ss": "Mapped spectral acceleration at 0.2 s, Ss",
    "seismic.aashto.a_s": "Peak ground acceleration at the site, As",
    "seismic.aashto.sd1": "Spectral acceleration of the site at 1 s, SD1",
    "seismic.aashto.site_class": "Site class",
    "seismic.aashto.movement_rule": "Rule that reduces kh for displacement",
    "concrete.strength": "Cylinder strength of the concrete",
    "design.method": "Design method",
}
_SOILS = ("backfill", "foundation")
_NAMED = "|".join(TABLES)
_KEY = re.compile(
    rf"\[\[?((?:{_NAMED})(?:\.\w+)*)\]\]?"
    rf"|(?<![\w./-])((?:{_NAMED})(?:\.[a-z]\w*(?:\[\d+\])?)+)"
    r"|(?<![\w./-])([a-z]+(?:_[a-z0-9]+)+|sds|sd1|s1)(?![\w/-]|\.\w)"
)


@cache
def field_at(key: str) -> FieldInfo | None:
    """Return the schema's field for a dotted key, or None if there is no such key."""
    table: type[BaseModel] | None = Case
    field = None
    for name in re.sub(r"\[\d+\]", "", key).split("."):
        if table is None or (field := table.model_fields.get(name)) is None:
            return None
        table = table_in(field.annotation)
    return field


def name_and_symbol(key: str) -> tuple[str, str]:
    """Return an input's name, and its symbol if it has one."""
    field = field_at(key)
    described = _NAMES.get(key) or TABLES.get(key) or (field.description if field else "")
    text = re.split(r"[;:] |\. |, such as", described or plain_name(key))[0]
    name, _, symbol = text.rpartition(", ")
    if name and len(symbol) <= 4 and " " not in symbol:
        return name, symbol.replace("_", "")
    return text, ""


def plain_name(key: str) -> str:
    """Return the last part of a key as words, which is enough for a column's heading."""
    return key.rpartition(".")[2].replace("_", " ").capitalize()


def without_keys(text: str) -> str:
    """Return a message with each file key replaced by the name of its input."""
    return _KEY.sub(_named, text)


def _named(match: re.Match[str]) -> str:
    table, key, bare = match.groups()
    if bare:
        found = _keys_by_name().get(bare)
        return f"“{name_and_symbol(found)[0]}”" if found else bare
    key = table or key
    if field_at(key) is None:
        return match[0]
    name, owner = name_and_symbol(key)[0], key.partition(".")[0]
    places = [f"{what.rstrip('s')} {n}" for what, n in re.findall(r"(\w+)\[(\d+)\]", key)]
    if owner in _SOILS and owner not in name.lower():
        places.insert(0, owner)
    return f"“{name}” ({', '.join(places)})" if places else f"“{name}”"


@cache
def _keys_by_name() -> dict[str, str]:
    """Return the first key with each last name, for a message that leaves out the table."""
    found: dict[str, str] = {}
    waiting: list[tuple[str, type[BaseModel]]] = [("", Case)]
    for prefix, table in waiting:
        for name, field in table.model_fields.items():
            found.setdefault(name, prefix + name)
            if inner := table_in(field.annotation):
                waiting.append((f"{prefix}{name}.", inner))
    return found
