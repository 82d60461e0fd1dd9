"""The web app in real Chromium, against a real server."""

import json
import re

import pytest
import tomlkit
from playwright.sync_api import expect
from pypdf import PdfReader
from support.browsing import downloaded, field, paste, press, problem, saved_case, settled
from support.cases import BASEMENT, GRAVITY_WALL, varied
from support.record_files import csmip, saved
from support.served import AT2, BARE_COLUMN, RECORD, Served

import quakewall as qw
from quakewall.case.loading import case_schema
from quakewall.core.units import show

MARKUP = '<img src=x onerror="document.title=1"> & <b>bold'


def choose_file(page, button, name, content):
    with page.expect_file_chooser() as chooser:
        press(page, button)
    chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": content})


def open_case(page, case, state="fresh"):
    choose_file(page, "Open…", "opened.toml", tomlkit.dumps(case).encode())
    expect(page.locator("#file-name")).to_have_text("opened.toml")
    settled(page, state)


def drop(page, name, content):
    script = """([name, text]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }"""
    page.evaluate(script, [name, content.decode()])


def thrust_of(case, files=None):
    results = qw.analyze(qw.parse_case(case), None, files or {})
    return show(results.design.loads.thrust, "force", results.case.units, 3)


def test_from_an_example_through_an_edit_a_mistake_and_a_record_to_a_pdf(page, cli, tmp_path):
    headline, section = page.locator("#headline"), page.locator("#section")
    press(page, "New…")
    page.get_by_text("Examples", exact=True).click()
    press(page, "Basement wall, grid line C")
    settled(page)
    drawn = section.inner_html()

    page.get_by_label("Height of the wall").fill("7")
    settled(page)
    good = thrust_of(saved_case(page, tmp_path))
    expect(headline).to_contain_text(good)
    assert section.inner_html() != drawn

    field(page, "backfill.phi").fill("95")
    expect(problem(page, "backfill.phi")).to_contain_text("must be at most 60°")
    expect(field(page, "backfill.phi")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#verdict")).to_contain_text("No verdict")
    expect(headline).to_contain_text(good)
    field(page, "backfill.phi").fill("35")
    expect(page.locator("#stale")).to_be_hidden()

    drop(page, "site.txt", BARE_COLUMN)
    expect(problem(page, "seismic.records[1].units")).to_contain_text("0.25 g if cm/s2")
    field(page, "seismic.records[1].units").select_option("cm/s2")
    field(page, "seismic.records[1].dt").fill(str(RECORD.dt))
    expect(page.locator(".reading")).to_contain_text("PGA0.25 g")
    expect(headline).to_contain_text("Winkler")

    (tmp_path / "site.txt").write_bytes(BARE_COLUMN)
    case = downloaded(page, "Save case", tmp_path)
    results = json.loads(cli("run", case, "--json")[1])
    assert json.loads(downloaded(page, "JSON", tmp_path).read_text()) == results
    moment = show(results["design"]["total_moment"], "moment", "si", 3)
    expect(headline).to_contain_text(moment)
    first_page = PdfReader(downloaded(page, "PDF report", tmp_path)).pages[0].extract_text()
    assert "grid line C" in first_page
    assert moment.split()[0] in first_page


def test_fields_take_the_unit_beside_them_and_send_no_default(page, tmp_path):
    case = varied(BASEMENT, units="us", wall={"thickness": "0,5", "youngs_modulus": "30 GPa"})
    open_case(page, case)
    expect(field(page, "wall.height")).to_have_value("26.2467")
    expect(field(page, "wall.thickness")).to_have_value("0,5")
    expect(page.locator('[id="unit-wall.thickness"]')).to_have_text("m")
    expect(field(page, "backfill.damping")).to_have_value("5")
    typed = {"wall.height": "20", "backfill.damping": "4", "backfill.vs": "250 m/s"}
    for key, text in (typed | {"wall.unit_weight": "", "wall.youngs_modulus": "31"}).items():
        field(page, key).fill(text)
    expect(field(page, "wall.unit_weight")).to_have_attribute("placeholder", "152.781")
    assert saved_case(page, tmp_path) == varied(
        case,
        wall={"height": "20 ft", "unit_weight": None, "youngs_modulus": "31 GPa"},
        backfill={"damping": "4 %", "vs": "250 m/s"},
    )
    field(page, "units").select_option("si")
    expect(field(page, "wall.height")).to_have_value("6.096")


def test_the_forms_reach_every_key_of_the_schema(page):
    schema = case_schema()

    def keys(table, prefix=""):
        for name, key in table["properties"].items():
            options = (key, key.get("items", {}), *key.get("anyOf", ()))
            if inner := next((o["$ref"].split("/")[-1] for o in options if "$ref" in o), None):
                entry = "[1]" * ("items" in key)
                yield from keys(schema["$defs"][inner], f"{prefix}{name}{entry}.")
            elif "const" not in key:
                yield prefix + name

    drop(page, "motion.AT2", AT2)
    expect(page.locator(".reading")).to_contain_text("PEER")
    open_all = """() => {
        const added = new Set(["add-seismic.records"]);
        const adders = () => [...document.querySelectorAll("[id^=add-]")];
        for (let next; (next = adders().find((button) => !added.has(button.id))); next.click()) {
            added.add(next.id);
        }
        for (const end of ["top", "base"]) {
            const select = document.getElementById(`field-wall.${end}_support`);
            select.selectedIndex = select.length - 1;
            select.dispatchEvent(new Event("change"));
        }
        return [...document.querySelectorAll("[id^=field-]")].map((field) => field.id.slice(6));
    }"""
    shown = set()
    for wall_type in ("cantilever", "gravity", "basement"):
        field(page, "wall.type").select_option(wall_type)
        shown.update(page.evaluate(open_all))
    for code in ("asce7", "aashto", "eurocode", "ntc", "gutenberg_richter", "terzaghi"):
        field(page, "hazard").select_option(code)
        shown.update(page.evaluate(open_all))
    assert set(keys(schema)) - shown == set()


def test_lists_short_forms_and_wall_types_lose_nothing(page, tmp_path):
    case = varied(GRAVITY_WALL, wall={"base_support": "fixed"})
    open_case(page, case)
    field(page, "wall.type").select_option("basement")
    expect(field(page, "wall.base_width")).to_have_count(0)
    settled(page)
    field(page, "wall.type").select_option("gravity")
    field(page, "wall.base_support").select_option("in detail…")
    press(page, "Add Layer")
    page.keyboard.type("2")
    press(page, "Add Layer")
    page.keyboard.type("6")
    settled(page)
    expect(field(page, "backfill.layers[2].phi")).to_have_attribute("placeholder", "30")
    press(page, "Remove backfill.layers[1]")
    fixed = {"translation": "fixed", "rotation": "fixed"}
    expected = varied(case, wall={"base_support": fixed}, backfill={"layers": [{"thickness": 6}]})
    assert saved_case(page, tmp_path) == expected
    press(page, "Undo")
    assert len(saved_case(page, tmp_path)["backfill"]["layers"]) == 2


def test_a_case_with_mistakes_opens_with_them_marked_and_no_key_lost(page, tmp_path):
    case = varied(BASEMENT, wall={"hieght": 3, "props": 4}, winkler={"elements": 0}, water="deep")
    case |= {MARKUP: {"__proto__": [1]}, "a]]b": 1}
    open_case(page, case, "stale")
    expect(page.locator("#verdict")).to_contain_text("No verdict")
    for key in ("wall.hieght", "wall.props", "winkler.elements", "water"):
        expect(problem(page, key)).to_be_visible()
    assert saved_case(page, tmp_path) == case
    press(page, "Remove wall.hieght")
    assert "hieght" not in saved_case(page, tmp_path)["wall"]


def test_a_mistake_opens_its_folded_group(page):
    open_case(page, GRAVITY_WALL)
    expect(field(page, "backfill.vs")).to_be_hidden()
    field(page, "backfill.vs_exponent").evaluate("""(input) => {
        input.value = "0.25";
        input.dispatchEvent(new Event("input"));
    }""")
    expect(problem(page, "backfill.vs")).to_be_visible()
    page.locator("#stale").get_by_role("button").first.click()
    expect(field(page, "backfill.vs")).to_be_focused()


def test_a_case_asks_for_its_records_and_a_channel_can_be_chosen(page, tmp_path):
    case = varied(BASEMENT, seismic={"records": [{"path": "../records/station.V2"}]})
    open_case(page, case, "stale")
    expect(problem(page, "seismic.records[1].path")).to_contain_text("Choose it")
    choose_file(page, "Add records…", "station.V2", saved(csmip(RECORD.acceleration, RECORD.dt)))
    settled(page)
    assert saved_case(page, tmp_path) == case
    field(page, "seismic.records[1].channel").select_option("1")
    expect(page.locator(".reading p")).to_contain_text("Up")


def test_nothing_is_lost_by_a_reload_or_a_new_server(tab, tmp_path):
    case = varied(BASEMENT, seismic={"records": [{"path": "motion.AT2"}]})
    (tmp_path / "wall.toml").write_text(tomlkit.dumps(case))
    (tmp_path / "motion.AT2").write_bytes(AT2)
    with Served(tmp_path / "wall.toml") as first:
        tab.goto(first.address)
        expect(tab.locator("#headline")).to_contain_text(thrust_of(case, {"motion.AT2": AT2}))
        drop(tab, "second.AT2", AT2 + b"\n")
        field(tab, "seismic.records[2].scale").fill("2")
        tab.reload()
        expect(field(tab, "seismic.records[2].scale")).to_have_value("2")
        other = tab.context.new_page()
        other.goto(first.address)
        expect(other.locator("#notice")).to_contain_text("wall.toml with your earlier edits")
        other.close()
    field(tab, "wall.height").fill("9")
    expect(tab.locator("#stale")).to_contain_text("does not answer")
    with Served(port=first.port):
        tab.reload()
        case["seismic"]["records"].append({"path": "motion.AT2", "scale": 2})
        thrust = thrust_of(varied(case, wall={"height": 9}), {"motion.AT2": AT2})
        expect(tab.locator("#headline")).to_contain_text(thrust)


def test_a_late_answer_never_replaces_a_newer_one(page):
    open_case(page, GRAVITY_WALL)
    page.evaluate("""() => {
        const real = window.fetch;
        window.fetch = async (route, options) => {
            window.fetch = real;
            const answer = await (await real(route, { ...options, signal: null })).json();
            await new Promise((resolve) => (window.deliver = resolve));
            return { ok: true, json: async () => answer };
        };
    }""")
    frame = "await new Promise(requestAnimationFrame)"
    field(page, "wall.height").fill("4")
    page.evaluate(f"async () => {{ while (!window.deliver) {frame} }}")
    field(page, "wall.height").fill("5")
    settled(page)
    page.evaluate(f"async () => {{ deliver(); {frame} }}")
    newest = thrust_of(varied(GRAVITY_WALL, wall={"height": 5}))
    assert newest in page.locator("#headline").inner_text()


def test_by_keyboard_the_wall_is_edited_compared_and_sized(page, tmp_path):
    field(page, "wall.type").focus()
    page.keyboard.press("ArrowUp")
    expect(field(page, "wall.type")).to_have_value("gravity")
    page.keyboard.press("ArrowDown")
    for _ in range(2):
        page.keyboard.press("Tab")
    page.keyboard.type("4.5")
    settled(page)
    expect(field(page, "wall.height")).to_be_focused()
    unnamed = """[...document.querySelectorAll("#form :is(input, select)")]
        .filter((control) => !control.labels[0] && !control.ariaLabel)"""
    assert page.evaluate(unnamed) == []

    page.get_by_role("tab", name="Summary").focus()
    for key in ("End", "ArrowLeft"):
        page.keyboard.press(key)
    expect(page.locator("#methods tr.chosen")).to_contain_text("DESIGN")
    expect(page.locator("#methods figure svg")).to_have_count(6)
    for key in ("End", "Tab", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#sizing-status")).to_contain_text("in the form")
    settled(page)
    expect(page.locator("#verdict")).to_contain_text("passes")
    case = saved_case(page, tmp_path)
    assert case["wall"]["base_width"] == qw.size(qw.parse_case(case)).width


@pytest.mark.parametrize("width", [380, 1000])
def test_names_stay_text_and_nothing_overflows(page, width):
    page.set_viewport_size({"width": width, "height": 700})
    field(page, "title").fill(MARKUP)
    drop(page, MARKUP + "x" * 80, AT2)
    expect(page.locator(".reading")).to_contain_text("PEER")
    settled(page)
    expect(page.locator(".card h4")).to_contain_text(MARKUP)
    assert page.locator("b, img[src=x]").count() == 0
    overflow = """[document.documentElement, ...document.querySelectorAll("#input, #panels")]
        .map((box) => box.scrollWidth - box.clientWidth)"""
    for name in ("Summary", "Methods", "Earthquake"):
        page.get_by_role("tab", name=name).click()
        assert page.evaluate(overflow) == [0, 0, 0]


def test_a_code_that_is_added_is_not_overruled_by_the_earlier_kh(page):
    open_case(page, varied(GRAVITY_WALL, seismic={"kh": 0.12, "pga": 0.24}))
    field(page, "hazard").select_option("asce7")
    field(page, "seismic.asce7.sds").fill("1")
    field(page, "seismic.asce7.sd1").fill("0.6")
    expect(field(page, "seismic.kh")).to_have_value("")
    expect(field(page, "seismic.kh")).to_have_attribute("placeholder", re.compile(r"^0\.4"))


def test_the_dimension_that_is_edited_stands_out_in_the_drawing(page):
    edited = page.locator("#section .edited")
    for key in ("wall.toe", "wall.height", "wall.base_width"):
        field(page, key).focus()
        expect(edited.first).to_have_attribute("data-key", key)
    field(page, "title").focus()
    expect(edited).to_have_count(0)


def test_cells_pasted_from_a_spreadsheet_fill_the_table_of_layers(page, tmp_path):
    open_case(page, GRAVITY_WALL)
    paste(page.get_by_label("Paste the layers of the backfill"), "2\t18\t30\r\n4\t19,5\t34\r\n")
    expect(field(page, "backfill.layers[2].unit_weight")).to_have_value("19.5")
    paste(field(page, "backfill.layers[2].phi"), "36\t2\n")
    expect(field(page, "backfill.layers[2].cohesion")).to_have_value("2")
    paste(field(page, "backfill.layers[1].phi"), "steep\t2\n3\t4")
    expect(page.locator("#notice")).to_contain_text("Row 1")
    layers = saved_case(page, tmp_path)["backfill"]["layers"]
    assert [layer["phi"] for layer in layers] == [30, 36]


def test_no_verdict_is_shown_until_overall_stability_has_run(page):
    held = []
    page.route("**/page/results", lambda route: held.append(route))
    field(page, "wall.height").fill("4.5")
    settled(page, "partial")
    expect(page.locator("#verdict")).to_contain_text("Pending")
    assert "pass" not in page.locator("#summary").inner_text()
    while not held:
        page.wait_for_timeout(20)
    held[0].continue_()
    expect(page.locator("#verdict")).to_contain_text("The wall passes")
