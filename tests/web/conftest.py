import os
import shutil

import pytest
from support.served import Served

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


@pytest.fixture(scope="session")
def server_folder(tmp_path_factory):
    return tmp_path_factory.mktemp("served")


@pytest.fixture(scope="session")
def server(server_folder):
    with Served(folder=server_folder) as served:
        yield served


@pytest.fixture(scope="module")
def browser():
    """For one module only: while Playwright runs, no other test can start an event loop."""
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        names = ("chromium", "chromium-browser", playwright.chromium.executable_path)
        found = next(filter(None, map(shutil.which, names)), None)
        if found is None:
            stop = pytest.fail if os.environ.get("CI") else pytest.skip
            stop("no browser: put chromium on PATH, or run `playwright install chromium`")
        yield playwright.chromium.launch(executable_path=found, args=_QUIET)


@pytest.fixture
def tab(browser):
    """A new browser profile, in which no script may fail, and nothing be asked of another host."""
    context = browser.new_context(viewport={"width": 1400, "height": 900})
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(error.stack))
    page.on("console", lambda m: "Content Security" in m.text and faults.append(m.text))
    local = ("http://127.0.0.1:", "data:", "blob:")
    page.on("request", lambda r: r.url.startswith(local) or faults.append(r.url))
    yield page
    context.close()
    assert not faults


@pytest.fixture
def page(tab, server):
    tab.goto(server.address)
    tab.get_by_role("button", name="Cantilever wall").first.click()
    tab.wait_for_selector("#output[data-state=fresh]")
    return tab
