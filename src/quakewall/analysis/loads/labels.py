"""The names of the diagrams and histories in a figure.

An exported column keeps its released heading, from ``DIAGRAMS`` or ``HISTORIES``. A figure also
says whether a force is the seismic increment, or static plus seismic.
"""

from quakewall.analysis.loads.results import DIAGRAMS, HISTORIES
from quakewall.core.working import Axis

_FORCES = ("pressure", "shear", "moment")
_RANGES = {"": "", "_envelope": ", envelope", "_min": ", least", "_max": ", greatest"}
_PARTS = {"": "seismic increment", "total_": "static plus seismic"}
_DIAGRAM_LABELS = {
    f"{prefix}{force}{suffix}": f"{force.capitalize()}, {part}{extent}"
    for force in _FORCES
    for prefix, part in _PARTS.items()
    for suffix, extent in _RANGES.items()
}
_HISTORY_LABELS = {
    "thrust": "Earth thrust, seismic increment",
    "overturning": "Moment of that increment about the base",
    "moment": "Moment where it peaks, seismic increment",
}


def diagram_axis(key: str) -> Axis:
    """Return the axis of one of the ``DIAGRAMS``."""
    label, kind = DIAGRAMS[key]
    return Axis(_DIAGRAM_LABELS.get(key, label), kind)


def history_axis(key: str) -> Axis:
    """Return the axis of one of the ``HISTORIES``."""
    label, kind = HISTORIES[key]
    return Axis(_HISTORY_LABELS.get(key, label), kind)
