"""The design load of an elastic method: its pressure kept between the active and passive limits."""

from dataclasses import dataclass, replace

import numpy as np

from quakewall.analysis.context import Context
from quakewall.analysis.design.envelope import widened
from quakewall.analysis.loads.forces import headline_loads
from quakewall.analysis.loads.results import Answer, Loads, RecordLoads
from quakewall.analysis.methods.elastic.contact import pressure_limits
from quakewall.core.arrays import FloatArray
from quakewall.core.working import Axis, Column, Graph, Series, Table, Working
from quakewall.structure.contact import redistribution, wall_flexibility

_NOTES = (
    "Elastic soil can put any pressure on a wall, and real soil cannot. At the instants when each "
    "span moment, support moment, shear and reaction peaks, and for both directions of each "
    "record, the effective pressure is kept between Rankine's static active and passive pressures. "
    "The excess moves to other depths, with the least strain energy in soil and wall. Water is "
    "added afterwards.",
    "The design diagram is the limited one. The design moments, shears and reactions are the "
    "envelope of the limited and the elastic ones, because wall friction can carry the pressure "
    "past Rankine's limit.",
    "This rule is quakewall's own, and is a one-step approximation. It does not follow pressure "
    "that builds up over cycles.",
)


@dataclass(frozen=True, eq=False)
class _Limited:
    """One record's design loads, the elastic pressure at its diagram's instant, and the largest
    total shear and moment of the limited solution alone.
    """

    loads: Loads
    elastic_pressure: FloatArray
    shear: float
    moment: float


def limited_loads(context: Context, answer: Answer) -> tuple[Loads, Working]:
    """Return the design loads of an answer through records, and the working of the limit.

    Raises
    ------
    NoSolution
        If the pressure cannot be brought within its limits.
    """
    wall, limits = wall_flexibility(context.beam), pressure_limits(context)
    each = [_one_record(context, record, wall, limits) for record in answer.records]
    columns = (
        Column("Record"),
        *(Column(f"{name} moment", "moment") for name in ("Elastic", "Limited")),
        *(Column(f"{name} shear", "force") for name in ("Elastic", "Limited")),
    )
    rows = tuple(
        (record.record, record.loads.total_moment, one.moment, record.loads.total_shear, one.shear)
        for record, one in zip(answer.records, each, strict=True)
    )
    table = Table("The largest forces, static plus seismic", columns, rows)
    graph = _graph(context, max(each, key=lambda one: one.loads.total_moment), limits)
    working = Working("Limits of the contact pressure", _NOTES, tables=(table,), graphs=(graph,))
    return headline_loads([one.loads for one in each]), working


def _one_record(
    context: Context, record: RecordLoads, wall: FloatArray, limits: tuple[FloatArray, FloatArray]
) -> _Limited:
    assert record.history and record.history.peaks and record.soil_flexibility is not None
    beam, static, widths = context.beam, context.at_rest, context.beam.weights[0]
    peaks, soil = record.history.peaks.both_ways(), record.soil_flexibility
    flexibility = wall + (soil if soil.ndim == 2 else np.diag(soil))
    least, most = (limit - (static.pressure - static.water) for limit in limits)
    changes = [
        redistribution(flexibility, (least - elastic) * widths, (most - elastic) * widths) / widths
        for elastic in peaks.pressure.T
    ]
    pressure, water = peaks.pressure + np.transpose(changes), np.zeros(widths.size)
    elastic = peaks.pressure
    if record.moving_water is not None:
        # The water pushes when the soil does, and pulls at the reversed instant.
        water = record.moving_water
        moving = np.outer(water, np.sign(widths @ peaks.pressure))
        pressure, elastic = pressure + moving, elastic + moving
    forces = replace(peaks, pressure=pressure).forces(beam)
    moments = np.abs(static.forces.moment[:, None] + forces.moment).max(axis=0)
    worst = int(moments.argmax())
    now = {
        "pressure": pressure[:, worst],
        "inertia": peaks.inertia[:, worst],
        "shear": forces.shear[:, worst],
        "moment": forces.moment[:, worst],
    }
    loads = widened(record.loads, beam, forces)
    profile, swing = loads.profile | now, loads.profile["pressure_envelope"]
    low = np.minimum(np.maximum(-swing, least - np.abs(water)), pressure.min(axis=1))
    high = np.maximum(np.minimum(swing, most + np.abs(water)), pressure.max(axis=1))
    profile |= {"pressure_min": low, "pressure_max": high}
    profile["pressure_envelope"] = np.maximum(high, -low)
    for name in ("pressure", "shear", "moment"):
        profile[f"total_{name}"] = profile[f"static_{name}"] + now[name]
    loads = replace(loads, profile=profile, at_supports=peaks.at_supports(worst))
    force, turning = (beam.weights @ pressure)[:, (widths @ pressure).argmax()].tolist()
    if force > max(loads.increment, 0):
        thrust = loads.static_thrust + force
        loads = replace(loads, thrust=thrust, increment=force, increment_height=turning / force)
    shear = float(np.abs(static.forces.shear[:, None] + forces.shear).max())
    return _Limited(loads, elastic[:, worst], shear, float(moments[worst]))


def _graph(context: Context, worst: _Limited, limits: tuple[FloatArray, FloatArray]) -> Graph:
    static, depth = context.at_rest, context.beam.depth
    elastic, limited = (
        static.pressure + worst.elastic_pressure,
        worst.loads.profile["total_pressure"],
    )
    active, passive = (limit + static.water for limit in limits)
    shown = passive <= 1.2 * max(elastic.max(), limited.max())
    return Graph(
        "Static plus seismic, under the governing record",
        Axis("Pressure", "stress"),
        Axis("Depth", "length", downward=True),
        (
            Series("Limited", limited, depth),
            Series("Elastic", elastic, depth),
            Series("Active", active, depth, "dashed"),
            Series("Passive", np.where(shown, passive, np.nan), depth, "dashed"),
        ),
    )
