"""A 6 m cantilever as a case, on which the check of overall stability is tested."""

import quakewall as qw
from quakewall.analysis.checks.overall.basis import conditions_of
from quakewall.analysis.checks.overall.outcome import Task
from quakewall.analysis.checks.overall.suite import SUITE
from quakewall.analysis.checks.suite import Section
from quakewall.analysis.context import Context

CIRCLE = {"x": 0, "y": 9, "radius": 12}
_WALL = {"height": 6, "thickness": 0.5, "base_width": 4, "base_thickness": 0.6, "toe": 1}
_TABLES = {
    "wall": {"type": "cantilever", **_WALL},
    "backfill": {"unit_weight": 19, "phi": 32, "surcharge": 10},
    "foundation": {"unit_weight": 19, "phi": 28, "cohesion": 5, "embedment": 1},
    "seismic": {"kh": 0.2},
    "overall": {"shake_surcharge": False},
}


def cantilever(**changes):
    """Return the case with some keys changed. None removes a key or a table."""
    tables = {
        name: {
            k: v
            for k, v in (_TABLES.get(name, {}) | changes.get(name, {})).items()
            if v is not None
        }
        for name in _TABLES | changes
        if changes.get(name, {}) is not None
    }
    return qw.parse_case(tables)


def findings(**changes):
    case = cantilever(**changes)
    return SUITE.run(Section(Context.of(case), case)).findings()


def on_circle(overall=None, **changes):
    """Return the findings on one deep circle, which take a few milliseconds."""
    return findings(overall={"circle": CIRCLE} | (overall or {}), **changes)


def outcome(purpose, **changes):
    """Return one search alone."""
    context = Context.of(cantilever(**changes))
    return Task(Section(context, context.case), conditions_of(context)[purpose]).solve()


def kinds(notes):
    return {getattr(note, "kind", None) for note in notes}
