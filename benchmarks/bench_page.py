"""From a keystroke in the web app to its painted result, in Chromium."""

import shutil
import statistics
import subprocess
import sys
from collections.abc import Iterator

from harness import EXAMPLES, Row

_EDITS = 11
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
_TIME_AN_EDIT = """async (height) => {
    const frame = () => new Promise(requestAnimationFrame);
    const [input, output, headline] = ["field-wall.height", "output", "headline"]
        .map((id) => document.getElementById(id));
    const [start, before] = [performance.now(), headline.textContent];
    input.value = height;
    input.dispatchEvent(new Event("input"));
    while (output.dataset.state === "working") await frame();
    await frame();
    if (headline.textContent === before) throw new Error("The result did not change.");
    const seconds = (performance.now() - start) / 1000;
    // The slow checks start after a pause. The next edit must be answered while they run.
    await new Promise((resolve) => setTimeout(resolve, 300));
    return seconds;
}"""


def rows(scale: int) -> Iterator[Row]:
    if scale == 1:
        for name in ("gravity", "los-angeles-cantilever", "cantilever-us", "basement"):
            seconds = statistics.median(_edit_times(name))
            yield Row(f"An edit in the web app, {name}.toml", seconds, 0.15, note="median")


def _edit_times(example: str) -> list[float]:
    from playwright.sync_api import sync_playwright

    case = str(EXAMPLES / f"{example}.toml")
    command = [sys.executable, "-m", "quakewall", "serve", case, "--no-browser", "--port", "0"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, text=True, **pipes) as server, sync_playwright() as playwright:
        try:
            found = shutil.which("chromium") or playwright.chromium.executable_path
            page = playwright.chromium.launch(executable_path=found, args=_QUIET).new_page()
            page.goto(server.stdout.readline().split()[-1])
            page.wait_for_selector("#output[data-state=fresh]")
            height = float(page.locator('[id="field-wall.height"]').input_value())
            return [
                page.evaluate(_TIME_AN_EDIT, height * (1 - 0.01 * n)) for n in range(1, _EDITS + 1)
            ]
        finally:
            server.terminate()
