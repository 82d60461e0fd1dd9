"""``quakewall serve``."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from quakewall.cli.terminal import inform


def command(
    case: Annotated[Path | None, typer.Argument(help="A case file to open.")] = None,
    port: Annotated[int, typer.Option(help="On 127.0.0.1; 0 takes any free port.")] = 8765,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the web app's address.")
    ] = False,
) -> None:
    """Work on a wall in your browser. Nothing leaves this computer."""
    import threading
    import webbrowser

    from quakewall.web.opened import open_case
    from quakewall.web.server import listen, serve

    def ready(address: str) -> None:
        print(f"The web app is at {address}", flush=True)
        inform("Press Ctrl-C to stop.")
        if not no_browser:  # some browsers do not return until they are closed
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    opened = open_case(case) if case else None
    with listen(port) as listener, suppress(KeyboardInterrupt):
        serve(listener, opened, ready)
