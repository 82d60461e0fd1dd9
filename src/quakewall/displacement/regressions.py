"""Sliding displacement from ky, PGA and PGV alone: published fits to many sliding blocks."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from quakewall.core import literature
from quakewall.core.errors import InputError
from quakewall.core.notes import cite
from quakewall.core.units import GRAVITY, INCH

CENTIMETRE = 0.01


@dataclass(frozen=True)
class Regression:
    """One fit. ``fit`` takes x = ky/PGA, PGA in g and PGV in m/s, and gives m.

    ``statistic`` says what the fit is of. ``scatter`` gives the standard deviation of ln D from x,
    where the source has one. The formulas are those of the working.
    """

    id: str
    title: str
    statistic: str
    fit: Callable[[float, float, float], float]
    formula: str
    scatter: Callable[[float], float] | None = None
    scatter_formula: str = ""

    def displacement(self, ky: float, pga: float, pgv: float) -> float:
        """Return the permanent displacement in m. It is zero once ky reaches the PGA.

        Parameters
        ----------
        ky
            Yield acceleration, in g.
        pga
            Peak ground acceleration, in g.
        pgv
            Peak ground velocity, in m/s.

        Raises
        ------
        InputError
            If an input is not above 0.

        References
        ----------
        The publication in ``title``.
        """
        for name, value in (("ky", ky), ("pga", pga), ("pgv", pgv)):
            if not value > 0:
                raise InputError(f"{name} = {value:g}: must be above 0")
        return self.fit(ky / pga, pga, pgv) if ky < pga else 0.0


def _richards_elms(x: float, pga: float, pgv: float) -> float:
    return 0.087 * pgv**2 / (pga * GRAVITY) / x**4


def _whitman_liao(x: float, pga: float, pgv: float) -> float:
    return 37 * pgv**2 / (pga * GRAVITY) * math.exp(-9.4 * x)


def _nchrp_611(x: float, pga: float, pgv: float) -> float:
    shape = -1.51 - 0.74 * math.log10(x) + 3.27 * math.log10(1 - x)
    return INCH * math.pow(10, shape - 0.80 * math.log10(pga) + 1.59 * math.log10(pgv / INCH))


def _saygili_rathje(x: float, pga: float, pgv: float) -> float:
    shape = -1.56 - 4.58 * x - 20.84 * x**2 + 44.75 * x**3 - 30.50 * x**4
    return CENTIMETRE * math.exp(shape - 0.64 * math.log(pga) + 1.55 * math.log(pgv / CENTIMETRE))


def _ambraseys_menu(x: float, pga: float, pgv: float) -> float:
    return CENTIMETRE * math.pow(10, 0.90) * math.pow(1 - x, 2.53) / math.pow(x, 1.09)


# It takes no PGV, and so knows nothing of a site's pulses. A case gets it only by naming it.
WITHOUT_PGV = Regression(
    "ambraseys-menu",
    cite("Ambraseys and Menu (1988)", literature.AMBRASEYS_MENU),
    "median",
    _ambraseys_menu,
    "{cm}·10^0.90·(1 − {x})^2.53/{x}^1.09",
    lambda x: 0.30 * math.log(10),
    "0.30·ln(10)",
)
_ALL = (
    Regression(
        "richards-elms",
        cite("Richards and Elms (1979)", literature.RICHARDS_ELMS),
        "upper envelope",
        _richards_elms,
        "0.087·{ℓ}/{x}^4",
    ),
    Regression(
        "whitman-liao",
        cite("Whitman and Liao (1985)", literature.WHITMAN_LIAO),
        "mean",
        _whitman_liao,
        "37·{ℓ}·exp(−9.4·{x})",
    ),
    Regression(
        "nchrp-611",
        cite("NCHRP Report 611 (2008)", literature.NCHRP_611),
        "median",
        _nchrp_611,
        "{inch}·10^[−1.51 − 0.74·log10({x}) + 3.27·log10(1 − {x}) − 0.80·log10({PGA})"
        " + 1.59·log10({vin})]",
        lambda x: 0.22 * math.log(10),
        "0.22·ln(10)",
    ),
    Regression(
        "saygili-rathje",
        cite("Saygili and Rathje (2008)", literature.SAYGILI_RATHJE),
        "median",
        _saygili_rathje,
        "{cm}·exp[−1.56 − 4.58·{x} − 20.84·{x}² + 44.75·{x}³ − 30.50·{x}^4 − 0.64·ln({PGA})"
        " + 1.55·ln({vcm})]",
        lambda x: 0.41 + 0.52 * x,
        "0.41 + 0.52·{x}",
    ),
)
REGRESSIONS = {regression.id: regression for regression in _ALL}
