"""Equivalent fluid pressures, in which geotechnical reports give earth pressure."""

from dataclasses import replace

import numpy as np

from quakewall.analysis.loads.results import Answer
from quakewall.core.arrays import FloatArray
from quakewall.core.working import Value
from quakewall.pressure.ground import Ground
from quakewall.pressure.water import hydrostatic_thrust, water_heads

STATIC_FLUID, SEISMIC_FLUID = "equivalent_fluid_static", "equivalent_fluid_seismic"
# For each shape of a seismic increment: its force over peak·height, and the height of its
# resultant as a share of the plane's.
SHAPES = {"triangle": (0.5, 1 / 3), "inverted-triangle": (0.5, 2 / 3), "uniform": (1.0, 0.5)}


def fluid_pressure(ground: Ground, depth: FloatArray, fluid: float) -> FloatArray:
    """Return the effective horizontal pressure of the soil in kPa, without surcharge or water.

    The pressure grows by ``fluid`` per metre above the water table, and by γ′/γ of that below it.

    Parameters
    ----------
    ground
        The retained ground. Only its unit weights and its water table are used.
    depth
        Depths below the top of the plane, in m.
    fluid
        The equivalent fluid pressure per unit depth, in kN/m³.
    """
    pressure = np.zeros(depth.shape)
    for band in ground.bands:
        passed = np.clip(depth - band.top, 0, band.bottom - band.top)
        pressure += fluid * band.effective / band.stratum.unit_weight * passed
    return pressure


def equivalent_fluid(force: float, height: float) -> float:
    """Return the fluid pressure in kN/m³ whose triangle has the same force, 2·P/H².

    Parameters
    ----------
    force
        Horizontal thrust in kN/m.
    height
        Of the plane that takes it, in m.
    """
    return 2 * force / height**2


def with_fluids(answer: Answer, ground: Ground) -> Answer:
    """Add the static thrust and the seismic increment to ``values``, each as 2·P/H².

    They include any surcharge, and leave out the hydrostatic and hydrodynamic pressures.
    """
    shaken_water = answer.values.get("hydrodynamic_thrust", Value(0.0)).value
    forces = {
        STATIC_FLUID: answer.loads.static_thrust - hydrostatic_thrust(*water_heads(ground)),
        SEISMIC_FLUID: answer.loads.increment - shaken_water,
    }
    fluids = {
        name: Value(equivalent_fluid(force, ground.height), "unit_weight")
        for name, force in forces.items()
    }
    return replace(answer, values=answer.values | fluids)
