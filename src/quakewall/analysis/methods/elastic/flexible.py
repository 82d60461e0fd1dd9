"""From the response of a flexible wall to its loads: what Winkler and the continuum share."""

from collections.abc import Iterator

import numpy as np

from quakewall.analysis.context import Context
from quakewall.analysis.loads.forces import loads_through_time
from quakewall.analysis.loads.results import History, Loads
from quakewall.core.arrays import FloatArray
from quakewall.core.notes import Note
from quakewall.core.working import Axis, Graph, Series, Sheet
from quakewall.pressure.elastic.winkler.response import WallResponse
from quakewall.structure.dynamics import DynamicLoad

_PHASES = 720  # instants in a cycle; a peak is then found to 10⁻⁵
_STILL_RINGING = 0.1  # of the peak thrust or moment
_LONG_AFTER = 15.0  # s


def flexible_loads(
    context: Context, wall: WallResponse, amplitudes: FloatArray, dt: float
) -> tuple[Loads, History]:
    """Return the loads from the amplitudes of the wall's shapes, sampled every ``dt`` seconds."""
    shaking = DynamicLoad(amplitudes, wall.pressure, wall.inertia, wall.point_loads, wall.movements)
    displacements = {
        "soil_displacement": wall.soil_displacement,
        "wall_displacement": wall.wall_displacement,
    }
    return loads_through_time(context.beam, context.at_rest, shaking, dt, displacements)


def harmonic_loads(
    context: Context, wall: WallResponse, omega: float, acceleration: float
) -> Loads:
    """Return the peaks of a steady state, for a surface acceleration of this amplitude in m/s²."""
    cycle = acceleration * np.exp(2j * np.pi * np.arange(_PHASES) / _PHASES)
    amplitudes = np.ascontiguousarray((wall.amplitudes * cycle).real)
    return flexible_loads(context, wall, amplitudes, 2 * np.pi / omega / _PHASES)[0]


def peak_steps(sheet: Sheet, loads: Loads, source: str) -> Graph:
    """Record the peaks of a response, and return the graph of its displacements."""
    profile, depth = loads.profile, loads.profile["depth"]
    sheet.step(
        "ΔP", "Peak seismic increment of the earth thrust", "", loads.increment, "force", source
    )
    label = "Peak seismic increment of the moment, with the wall's inertia"
    sheet.step("ΔM", label, "", loads.wall_moment, "moment", source)
    sheet.step("zM", "Its depth", "", depth[profile["moment_envelope"].argmax()], "length", "")
    for symbol, name in (("ug", "soil"), ("u", "wall")):
        moved = profile[f"{name}_displacement_envelope"].max()
        label = f"Peak displacement of the {name} from the base"
        sheet.step(symbol, label, "", moved, "movement", "")
    return Graph(
        "At the instant of peak moment",
        Axis("Displacement from the base", "movement"),
        Axis("Depth", "length", downward=True),
        tuple(
            Series(name.capitalize(), profile[f"{name}_displacement"], depth)
            for name in ("soil", "wall")
        ),
    )


def ringing_warnings(history: History, samples: int, damping_key: str) -> Iterator[str]:
    """Warn of a resonance with so little damping that it sets the peaks, and may wrap around."""
    sizes = np.abs([history.series["thrust"], history.series["moment"]])
    wait = min((sizes.shape[1] - samples) // 2, round(_LONG_AFTER / history.dt))
    late = sizes[:, samples + wait : samples + wait * 3 // 2].max(axis=1, initial=0)
    if (share := np.max(late / np.maximum(sizes.max(axis=1), 1e-300))) > _STILL_RINGING:
        yield Note(
            "still-ringing",
            f"Long after the record ends the wall still rings at {share:.0%} of its peak, so the "
            f"peaks may be too high or too low. Give the soil more damping, or give {damping_key}.",
            share,
        )
