"""What a user does in the web app."""

import tomllib

_PASTE = """(target, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    const options = { clipboardData, bubbles: true, cancelable: true };
    target.dispatchEvent(new ClipboardEvent("paste", options));
}"""


def field(page, key):
    return page.locator(f'[id="field-{key}"]')


def problem(page, key):
    return page.locator(f'[id="problem-{key}"]')


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def paste(target, text):
    target.focus()
    target.evaluate(_PASTE, text)


def settled(page, state="fresh"):
    page.wait_for_selector(f"#output[data-state={state}]", timeout=120_000)


def downloaded(page, button, folder):
    with page.expect_download(timeout=120_000) as download:
        press(page, button)
    path = folder / download.value.suggested_filename
    download.value.save_as(path)
    return path


def saved_case(page, folder):
    return tomllib.loads(downloaded(page, "Save case", folder).read_text("utf-8"))
