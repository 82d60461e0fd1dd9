"""What a user reads is in the field's own words."""

import html
import json
import re

import pytest
from support.manual import DOCS, ROOT

import quakewall as qw
from quakewall.case.loading import case_schema
from quakewall.report.write import report_html

INVENTED = re.compile(
    r"with (?:no )?shaking|where it (?:harms|helps)|endless|\btilts\b|resistance/demand"
    r"|(?:tolerable|permanent) movement|\bthe page\b|\bbare (?:number|unit)|flat value"
    r"|(?<!plus )seismic moment|\bdoubts\b",
    re.IGNORECASE,
)


def invented_in(text):
    return [text[max(m.start() - 30, 0) : m.end() + 30] for m in INVENTED.finditer(text)]


@pytest.mark.parametrize("name", ["gravity", "cantilever-us", "basement-asce7", "quay-eurocode"])
def test_a_full_report(name):
    report = report_html(qw.analyze(qw.load_case(ROOT / "examples" / f"{name}.toml")), full=True)
    text = re.sub(r"<style.*?</style>|<[^>]*>", " ", report, flags=re.DOTALL)
    assert invented_in(" ".join(html.unescape(text).split())) == []


def test_the_manual_the_examples_and_the_form():
    files = [*DOCS.glob("*.md"), ROOT / "README.md", *(ROOT / "examples").glob("*.toml")]
    texts = {path.name: path.read_text("utf-8") for path in files}
    schema = json.dumps(case_schema(), ensure_ascii=False)
    texts["schema"] = " ".join(re.findall(r'"description": "(.*?)"[,}]', schema))
    texts["labels"] = (ROOT / "src/quakewall/web/static/labels.js").read_text("utf-8")
    assert {name: found for name, text in texts.items() if (found := invented_in(text))} == {}
