"""``quakewall coefficients``."""

from typing import TYPE_CHECKING, Annotated

import typer

from quakewall.cli import soil_flags as flags
from quakewall.cli.terminal import console, print_json
from quakewall.core.errors import InputError

if TYPE_CHECKING:
    from quakewall.analysis.methods.coefficients import Coefficients


def command(
    phi: flags.Phi,
    delta: Annotated[str, typer.Option(metavar="DEGREES", help="Wall friction angle, δ.")] = "0",
    kh: flags.Kh = "0",
    kv: flags.Kv = "0",
    slope: flags.Slope = "0",
    batter: flags.Batter = "0",
    cohesion: flags.Cohesion = "0",
    slope_height: Annotated[
        str | None, typer.Option(metavar="M", help="The rise after which the slope levels off.")
    ] = None,
    height: Annotated[
        str | None,
        typer.Option(metavar="M", help="Height of the wall, for cohesion or a slope's height."),
    ] = None,
    unit_weight: Annotated[
        str | None, typer.Option(metavar="KN/M3", help="Unit weight, for cohesion.")
    ] = None,
    json: Annotated[bool, typer.Option("--json", help="Print JSON, not a table.")] = False,
) -> None:
    """Give the earth pressure coefficients by every limit-state method, with no case file."""
    from quakewall.analysis.loads.coefficient import UniformBackfill
    from quakewall.analysis.methods.coefficients import coefficients

    setting = UniformBackfill(
        flags.value("phi", phi, "angle"),
        flags.value("delta", delta, "angle"),
        flags.value("kh", kh, "acceleration"),
        flags.value("kv", kv, "acceleration"),
        flags.value("slope", slope, "angle"),
        flags.value("batter", batter, "angle"),
        flags.cohesion_ratio(cohesion, unit_weight, height),
        flags.rise_ratio(slope_height, height),
    )
    if setting.rise_ratio and not setting.slope:
        raise InputError("--slope-height needs --slope. Add it.")
    found = coefficients(setting)
    if json:
        print_json(found.to_dict())
    else:
        _print(found)


def _print(found: "Coefficients") -> None:
    from rich import box
    from rich.padding import Padding
    from rich.table import Table

    from quakewall.core.units import digits

    out, s = console(), found.setting
    given = f"φ = {s.phi:g}°, δ = {s.delta:g}°, kh = {s.kh:g}, kv = {s.kv:g}, "
    given += f"slope = {s.slope:g}°, batter = {s.batter:g}°"
    given += f", c/γH = {s.cohesion_ratio:.3g}" if s.cohesion_ratio else ""
    given += f", levelling off at {s.rise_ratio:.3g} H" if s.rise_ratio else ""
    out.print(given, style="bold")
    table = Table("Method", box=box.SIMPLE_HEAD, pad_edge=False)
    symbols = {"active": "K_AE", "passive": "K_PE"}
    if not (s.kh or s.kv):
        symbols = {"active": "K_A", "passive": "K_P"}
    for name, symbol in symbols.items():
        table.add_column(f"{name.capitalize()} {symbol}", justify="right")
    remarks: dict[str, list[str]] = {}
    for method in found.methods.values():
        sides = method.sides.values()
        cells = (c.status.replace("-", " ") if c.k is None else digits(c.k) for c in sides)
        table.add_row(method.title, *cells)
        for side, c in method.sides.items():
            if c.reason:
                remarks.setdefault(f"No {side} value: {c.cause}", []).append(method.title)
        for warning in method.warnings:
            remarks.setdefault(warning, []).append(method.title)
    out.print(table)
    out.print(f"P = ½·γ·H²·(1 − kv)·{symbols['active']}, inclined at δ to the wall's normal.")
    for side, bounds in found.bracket.items():
        if bounds:
            low, high = map(digits, bounds)
            out.print(
                f"Chen-Liu and Mylonakis give lower and upper bounds on {symbols[side]}: {low} to "
                f"{high}."
            )
    grid = Table.grid(padding=(0, 1))
    for remark, titles in remarks.items():
        grid.add_row("-", f"{', '.join(titles)}. {remark}")
    out.print(Padding(grid, (1, 0, 0, 0)))
