"""``quakewall chart displacement-equations``."""

from quakewall.cli.charts._output import Out, Us, save


def command(out: Out = None, us: Us = False) -> None:
    """The fitted equations against the model: figures 10 to 12 of Prakash et al. (1995)."""
    from quakewall.charts.prakash_fits import equations_chart

    save(equations_chart(), out, "displacement-equations", us)
