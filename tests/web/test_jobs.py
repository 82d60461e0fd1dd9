"""Three everyday jobs in Chromium, each from nothing to its PDF in at most 20 actions."""

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader
from support.browsing import downloaded, field, paste, press, saved_case, settled

import quakewall as qw

FOOT = 0.3048


class Engineer:
    """Counts each choice, click, paste and filled field. A field must be in view to be used."""

    def __init__(self, page, folder):
        self.page, self.folder, self.actions = page, folder, 0

    def start(self, wall, code, units=None):
        self.page.locator("#start-code").select_option(code)
        self.actions += 1
        if units:
            self.page.locator("#start-units").select_option(units)
            self.actions += 1
        self.press(wall)
        settled(self.page)

    def press(self, name):
        press(self.page, name)
        self.actions += 1

    def enter(self, values):
        for key, value in values.items():
            control = field(self.page, key)
            expect(control).to_be_visible()
            is_choice = control.evaluate("(control) => control.tagName") == "SELECT"
            (control.select_option if is_choice else control.fill)(str(value))
            self.actions += 1

    def paste_layers(self, soil, text):
        paste(self.page.get_by_label(f"Paste the layers of the {soil}"), text)
        expect(self.page.locator("#notice")).to_contain_text("pasted")
        self.actions += 1

    def optimize(self):
        self.press("Optimize")
        expect(self.page.locator("#sizing-status")).to_contain_text("in the form", timeout=180_000)

    def finish(self):
        """Return the PDF's name, the text of its pages, and the case as it was saved."""
        settled(self.page)
        expect(self.page.locator("#verdict")).to_contain_text("The wall passes")
        pdf = downloaded(self.page, "PDF report", self.folder)
        assert self.actions + 1 <= 20
        pages = [page.extract_text() for page in PdfReader(pdf).pages]
        assert "The wall passes" in pages[0]
        return pdf.name, pages, qw.parse_case(saved_case(self.page, self.folder))


@pytest.fixture
def engineer(tab, server, tmp_path):
    tab.goto(server.address)
    return Engineer(tab, tmp_path)


def test_a_cantilever_in_los_angeles(engineer):
    engineer.start("Cantilever wall", "ibc")
    engineer.enter({"backfill.phi": 30, "backfill.cohesion": 200})
    engineer.enter({"backfill.slope": "2H:1V", "backfill.slope_height": 10})
    engineer.press("Copy the backfill's soil")
    engineer.enter(
        {
            "foundation.friction_coefficient": 0.35,
            "foundation.depth_to_rock": 30,
            "soil_report.active": 45,
            "soil_report.seismic": 22,
            "soil_report.seismic_shape": "inverted-triangle",
            "soil_report.passive": 300,
            "soil_report.allowable_bearing": 2500,
            "soil_report.seismic_increase": 1.33,
            "seismic.asce7.sds": 1.4,
            "seismic.tolerable_movement": 2,
        }
    )
    engineer.optimize()
    name, pages, case = engineer.finish()
    assert (name, len(pages) <= 10) == ("cantilever-wall.pdf", True)
    assert case.wall.height == pytest.approx(14 * FOOT)
    assert case.seismic.tolerable_movement == pytest.approx(2 * FOOT / 12)
    assert 10 * FOOT <= case.wall.base_width <= 15 * FOOT
    assert case.wall.key_depth

    page = engineer.page
    page.get_by_role("tab", name="Concrete").click()
    expect(page.locator("#concrete svg")).to_be_visible()
    assert b"SECTION" in downloaded(page, "Download the section", engineer.folder).read_bytes()
    page.get_by_role("tab", name="Overall stability").click()
    expect(page.locator("#overall svg")).to_contain_text("Spencer")


def test_a_gravity_wall_in_italy(engineer):
    engineer.start("Gravity wall", "ntc")
    engineer.enter(
        {
            "title": "Muro a gravità, via Roma",
            "backfill.phi": 32,
            "wall.friction": 21,
            "foundation.unit_weight": 20,
            "foundation.base_friction": 36,
            "water.depth": "3,5",
            "backfill.saturated_unit_weight": 20,
            "seismic.ntc.ag": 0.22,
            "seismic.ntc.f0": 2.4,
            "seismic.ntc.ground_type": "C",
        }
    )
    engineer.optimize()
    name, pages, case = engineer.finish()
    assert (name, len(pages) <= 6) == ("muro-a-gravità-via-roma.pdf", True)
    assert 2.2 <= case.wall.base_width <= 3.0


def test_a_two_storey_basement(engineer):
    engineer.start("Basement wall", "ibc", "si")
    engineer.enter({"wall.height": 7.2, "wall.thickness": 0.5})
    engineer.press("Add Floor or prop")
    engineer.enter({"wall.props[1].depth": 3.5})
    heading = "Soil\tThickness (m)\tUnit weight (kN/m3)\tphi\tVs (m/s)\n"
    engineer.paste_layers("backfill", f"{heading}Fill\t2\t18\t32\t180\nSand\t5.2\t19.5\t36\t260\n")
    engineer.enter({"seismic.asce7.sds": 0.8, "seismic.asce7.sd1": 0.5})
    _, pages, case = engineer.finish()
    assert [layer.vs for layer in case.backfill.layers] == [180, 260]
    assert "Continuum" in pages[0]
    assert "Floor reactions" in pages[0]
    engineer.page.get_by_role("tab", name="Forces").click()
    expect(engineer.page.locator("#forces")).to_contain_text("Prop 1")
