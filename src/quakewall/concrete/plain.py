"""The stresses in a section of plain concrete, which is taken as uncracked and elastic."""

from collections.abc import Iterator

from quakewall.concrete.code import ConcreteCode, scaled
from quakewall.concrete.explanation import write_utilisation
from quakewall.concrete.layers import Action, Result, for_action
from quakewall.concrete.strip import Ratio, Strip
from quakewall.core.working import Step


def plain_results(code: ConcreteCode, action: Action) -> Iterator[Result]:
    """Yield the checks of tension, compression and shear under one action.

    References
    ----------
    ACI 318-19, 14.5; EN 1992-1-1:2004, section 12.
    """
    code, h = for_action(code, action), action.thickness / code.units.metres
    moment, shear, axial = code.forces(abs(action.moment), action.shear, action.axial)
    strip = Strip(h, 0.0, 0.0, 0.0, 0.0, h)
    mean, bending = axial / (code.b * h), 6 * moment / (code.b * h**2)
    tension, compression, sliding = code.plain_strengths(mean)
    yield Result("tension", Ratio(max(bending - mean, 0.0), tension, "modulus"), strip, action)
    pressed = Ratio(max(bending + mean, 0.0), compression, "modulus")
    yield Result("compression", pressed, strip, action)
    yield Result("plain shear", Ratio(shear / (code.b * h), sliding, "modulus"), strip, action)


def plain_steps(code: ConcreteCode, result: Result) -> tuple[Step, ...]:
    """Return the steps of one of those checks, in the code's units."""
    action, strip, units, name = result.action, result.strip, code.units, code.symbols
    assert action is not None
    code = for_action(code, action)
    forces = code.forces(abs(action.moment), action.shear, action.axial)
    sheet = code.sheet(strip, forces)
    strengths = code.sheet(strip, forces)
    code.plain_strengths(forces.axial / (code.b * strip.h), strengths)
    bending = f"6·{scaled(name['M'], units.per_moment)}/({{b}}·{{h}}²)"
    mean = f"{scaled(name['N'], units.per_force)}/({{b}}·{{h}})"
    sliding = f"{scaled(name['V'], units.per_force)}/({{b}}·{{h}})"
    symbol, label, formula, strength = {
        "tension": ("σt", "Largest tension", f"max({bending} − {mean}, 0)", "ft"),
        "compression": ("σc", "Largest compression", f"max({bending} + {mean}, 0)", "fc"),
        "plain shear": ("τ", "Mean shear stress", sliding, "fv"),
    }[result.limit]
    sheet.step(symbol, label, formula, result.ratio.demand, units.stress)
    write_utilisation(sheet, code, result, (symbol, strength))
    first, *rest = sheet.steps
    return (first, *(step for step in strengths.steps if step.symbol == strength), *rest)
