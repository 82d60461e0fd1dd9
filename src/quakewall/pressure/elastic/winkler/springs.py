"""The soil springs of Brandenberg, Durante, Mylonakis and Stewart (2020), eqs. 3 to 12."""

import math
from dataclasses import dataclass

import numpy as np

from quakewall.core.arrays import ComplexArray, FloatArray
from quakewall.site.column import PowerLaw, SoilColumn

FITTED_EXPONENT = 0.5  # the largest n that the authors fitted; eq. 7 turns negative at n = 0.85
SHORT_BACKFILL = 0.05  # X, below which eq. 8 loses its digits and its limit is taken
WINKLER_84TH = 1.57  # exp(0.11 + 0.34), from the authors' residuals against centrifuge tests


@dataclass(frozen=True, eq=False)
class SoilSprings:
    """k(z, ω) = k_h0·ζ_flex·ζ_freq·ζ_length·G(z)/G_H, in kN/m³, and the values behind it.

    ``law`` is the soil's own power law, or the nearest one to a layered or softened column.
    ``fitted`` says that eqs. 5, 7 and 9 were used, and not the first mode's integrals.
    ``length`` is the whole distance between the walls, and None for semi-infinite backfill.
    ``beta_span`` is β0 times the longest span, which is ``beta_h`` for a wall with no floor.
    """

    column: SoilColumn
    law: PowerLaw
    fitted: bool
    bending_stiffness: float
    poisson: float
    length: float | None
    y_ref: float | None
    base_modulus: float
    damping: float
    a_oc: float
    b_oc: float
    a_hat: float
    k_h0: float
    beta_h: float
    beta_span: float
    zeta_flex: float

    @property
    def misfit(self) -> float:
        """The root mean square over depth of ln(Vs/``law``): 0 for a power law."""
        soil = self.column.refined()
        return math.sqrt(soil.mean(np.log(soil.velocity / self.law.velocity(soil.middles)) ** 2))

    def static(self, depth: FloatArray) -> FloatArray:
        """Return the springs of semi-infinite, undamped soil at low frequency (eq. 3)."""
        return self.k_h0 * self.zeta_flex * self.column.modulus_at(depth) / self.base_modulus

    def zeta_freq(self, omega: FloatArray) -> ComplexArray:
        """Return ζ_freq. Above the first frequency of the soil, it radiates energy away.

        Parameters
        ----------
        omega
            Angular frequencies, in rad/s.

        References
        ----------
        Brandenberg, Durante, Mylonakis and Stewart (2020), eq. 6.
        """
        a0 = omega * self.law.height / self.law.vs
        square = 1 - (a0 / self.a_hat) ** 2 / (1 + 2j * self.damping)
        return np.asarray(np.sqrt(square.real + 1j * np.abs(square.imag)), dtype=complex)

    def zeta_length(self, omega: FloatArray) -> ComplexArray:
        """Return ζ_length, the factor for a facing wall; 1 for semi-infinite backfill.

        Parameters
        ----------
        omega
            Angular frequencies, in rad/s.

        References
        ----------
        Brandenberg, Durante, Mylonakis and Stewart (2020), eq. 12.
        """
        if self.length is None or self.y_ref is None:
            return np.ones(omega.size, dtype=complex)
        scale = self.b_oc * self.a_hat / (compressibility(self.poisson) * self.law.height)
        kappa = scale * self.zeta_freq(omega)
        near, far = np.expm1(-kappa * self.y_ref), np.expm1(-kappa * (self.length - self.y_ref))
        return np.asarray(-np.expm1(-kappa * self.length) / (near * far))

    def dynamic_factor(self, omega: FloatArray) -> ComplexArray:
        """Return the factor on the ``static`` springs at each frequency (rad/s)."""
        return (1 + 2j * self.damping) * self.zeta_freq(omega) * self.zeta_length(omega)


def soil_springs(
    column: SoilColumn,
    poisson: float,
    bending_stiffness: float,
    length: float | None = None,
    y_ref: float | None = None,
    span: float | None = None,
) -> SoilSprings:
    """Return the Winkler springs between a flexible wall and the free field.

    A power law within their range takes the authors' fits (eqs. 5, 7 and 9). Any other column takes
    the first-mode integrals that those equations were fitted to.

    Parameters
    ----------
    column
        The soil from the surface to the wall's base.
    poisson
        Poisson's ratio ν of the soil.
    bending_stiffness
        Bending stiffness EI, in kN·m²/m.
    length
        Distance between the walls in m; None for semi-infinite backfill.
    y_ref
        Distance in m from the wall to where the record applies; midway if None.
    span
        The longest span of a wall with floors, in m; the whole height if None. Eq. 10 was fitted to
        walls with no floor, so β0 times this span takes the place of β0·H in it.

    References
    ----------
    Brandenberg, Durante, Mylonakis and Stewart (2020), eqs. 3 to 12.
    """
    law = column.law or nearest_power_law(column)
    n, b, height = law.n, law.b, law.height
    fitted = column.law is not None and n <= FITTED_EXPONENT
    if fitted:
        a_oc = math.pi / 2 - 0.406 * math.exp(-1.95 * (1 - 2 * n) - 2.11 * b)
        b_oc = 1 + 1.17 * math.exp(-2.16 * (1 - 2 * n) - 2.97 * b)
        bracket = 1.06 * math.exp(-1.97 * (1 - 2 * n) - 3.01 * b) + math.pi / 2
    else:
        a_oc = column.first_mode.frequency * height / law.vs
        b_oc = law.vs / column.first_mode.velocity
        bracket = a_oc * b_oc
    base_modulus = column.mean(column.density) * law.vs**2
    k_h0 = base_modulus / height * 2 / math.sqrt((1 - poisson) * (2 - poisson)) * bracket
    beta_h = (k_h0 / (4 * bending_stiffness)) ** 0.25 * height
    beta_span = beta_h * (1.0 if span is None else span / height)
    a_hat = a_oc
    if length is not None:
        x = a_oc * b_oc * length / (compressibility(poisson) * height)
        a_hat *= math.sqrt(1 + 2 / (2 - poisson) * _confinement(x))
        y_ref = length / 2 if y_ref is None else y_ref
    return SoilSprings(
        column=column,
        law=law,
        fitted=fitted,
        bending_stiffness=bending_stiffness,
        poisson=poisson,
        length=length,
        y_ref=y_ref,
        base_modulus=base_modulus,
        damping=column.first_mode.damping,
        a_oc=a_oc,
        b_oc=b_oc,
        a_hat=a_hat,
        k_h0=k_h0,
        beta_h=beta_h,
        beta_span=beta_span,
        zeta_flex=1 + math.exp(1.28 + (0.95 * b - 1.56 * n - 4.87) / beta_span**0.8),
    )


def nearest_power_law(column: SoilColumn) -> PowerLaw:
    """Return the least-squares fit to ln Vs over depth, within the fitted n and b."""
    soil = column.refined()
    weight = soil.thickness / soil.height
    n, b = np.meshgrid(
        np.linspace(0, FITTED_EXPONENT, 26), np.linspace(1, 0, 41) ** 2, indexing="ij"
    )
    shape = n[..., None] * np.log(b[..., None] + (1 - b[..., None]) * soil.middles / soil.height)
    residual = np.log(soil.velocity) - shape
    level = residual @ weight
    best = np.argmin(((residual - level[..., None]) ** 2 @ weight).round(12))
    return PowerLaw(soil.height, math.exp(level.flat[best]), n.flat[best], b.flat[best])


def compressibility(poisson: float) -> float:
    """Return the compressibility factor ψe of Brandenberg et al. (2020)."""
    return math.sqrt((2 - poisson) / (1 - poisson))


def _confinement(x: float) -> float:
    """The fraction in eq. 8, divided through by cosh X so that long backfill cannot overflow."""
    if x < SHORT_BACKFILL:
        return 10 / x**2
    sech = 2 * math.exp(-x) / (1 + math.exp(-2 * x))
    return (math.tanh(x) - x * sech) / (2 * x * sech - 3 * math.tanh(x) + x)
