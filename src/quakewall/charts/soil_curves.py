"""Modulus and damping against strain: figures 4 and 5 of Prakash, Wu and Rafnsson (1995)."""

from collections.abc import Sequence

import numpy as np

from quakewall.analysis.model.ground import ground_of
from quakewall.analysis.model.soil_column import curves_of, mean_stress_at
from quakewall.case.model import Case
from quakewall.core.arrays import require
from quakewall.core.prose import say
from quakewall.core.working import Axis, Chart, Graph, Series
from quakewall.site.curves import CLAY, GRAVEL, SAND, SILT, Curves, darendeli, vucetic_dobry

_STRAINS = np.geomspace(1e-6, 1e-2, 81)
_PUBLISHED = {"Gravel": GRAVEL, "Sand": SAND, "Silt": SILT, "Clay, PI 30": CLAY}
_SOURCES = (
    "Gravel: Seed et al. (1986), unconfirmed. Sand: Seed and Idriss (1970). Clay: Vucetic and "
    "Dobry (1991). Silt is the mean of sand and clay, as Prakash et al. (1995) take it."
)
_MOST_SOILS = 10


def published_chart(plasticities: Sequence[float] = (), stresses: Sequence[float] = ()) -> Chart:
    """Return the four curves of Prakash et al., and any others that are asked for.

    Parameters
    ----------
    plasticities
        Plasticity indices, as 30 for 30 %. Without ``stresses`` each adds Vucetic and Dobry's clay.
    stresses
        Mean effective stresses in kPa. Each adds Darendeli's curves, for each plasticity index.
    """
    curves: dict[str, Curves] = dict(_PUBLISHED)
    for index in plasticities or ((0,) if stresses else ()):
        require("--plasticity", index, 0 <= index <= 200, "be from 0 to 200")
        for stress in stresses:
            curves[f"Darendeli, PI {index:g}, {say(stress, 'stress')}"] = darendeli(
                stress, index, 1
            )
        if not stresses:
            curves[f"Clay, PI {index:g}"] = vucetic_dobry(index)
    return _chart(curves, (_SOURCES,))


def case_chart(case: Case) -> Chart:
    """Return the curves of a case's own soils, each at the stress halfway down it."""
    ground, soils, curves, top = ground_of(case), case.backfill.soils(), {}, 0.0
    for number, stratum in enumerate(ground.strata[:_MOST_SOILS], 1):
        soil = soils[number - 1][2]
        middle, top = (top + stratum.bottom) / 2, stratum.bottom
        label = f"Soil {number}: {soil.curves}, at {say(middle, 'length')}"
        curves[label] = curves_of(soil, mean_stress_at(case, ground, middle))
    notes = ["Each soil is drawn at its middle. Darendeli's curves change with the stress."]
    if len(curves) < len(soils):
        notes.append(f"Only the top {len(curves)} of the {len(soils)} layers are drawn.")
    return _chart(curves, tuple(notes))


def _chart(curves: dict[str, Curves], notes: tuple[str, ...]) -> Chart:
    values = {name: each(_STRAINS) for name, each in curves.items()}
    strain = Axis("Shear strain", "fraction", log=True)
    graphs = tuple(
        Graph(title, strain, axis, tuple(Series(n, _STRAINS, v[i]) for n, v in values.items()))
        for i, (title, axis) in enumerate(
            (("Modulus reduction", Axis("G/Gmax")), ("Damping", Axis("Damping ratio", "fraction")))
        )
    )
    return Chart("Soil curves", graphs, notes)
