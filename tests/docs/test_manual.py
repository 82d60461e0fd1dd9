"""The manual's commands, code and case keys all work."""

import re
import runpy
import shutil
import tomllib
from pathlib import Path

import pytest
from support.manual import DOCS, GUIDE, ROOT, commands

import quakewall as qw

PAGES = [ROOT / "README.md", *sorted(set(DOCS.glob("*.md")) - set(GUIDE))]
BLOCK = re.compile(
    r"(?:Save it as `([^`]+)`:\n\n)?^```(sh|python|toml)\n(.*?)^```", re.MULTILINE | re.DOTALL
)


def unknown_keys(block):
    try:
        qw.parse_case(tomllib.loads(block))
    except qw.InputError as error:
        return [p for p in error.problems if re.search("known key|not belong", p.message)]
    return []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_runs_from_top_to_bottom(page, cli, examples):
    shutil.copytree(examples, "examples")
    names = {"__name__": "__main__"}
    for name, language, block in BLOCK.findall(page.read_text("utf-8")):
        if language == "python":
            exec(block, names)
        elif language == "toml":
            assert unknown_keys(block) == []
            if name:
                Path(name).write_text(block, "utf-8")
        else:
            for words in commands(block):
                status, _, error = cli(*words)
                assert status == 0, (words, error)


@pytest.mark.parametrize(
    "example", sorted((ROOT / "examples").glob("*.toml")), ids=lambda p: p.name
)
def test_an_example_gives_a_design_load(example):
    assert qw.analyze(qw.load_case(example)).design.loads.total_moment > 0


def test_the_page_of_case_keys_is_current():
    script = runpy.run_path(str(ROOT / "scripts" / "case_file_page.py"))
    assert script["PAGE"].read_text("utf-8") == script["page"](), "run scripts/case_file_page.py"


def test_every_public_name_exists_and_is_documented():
    page = (DOCS / "python.md").read_text("utf-8")
    for name in qw.__all__:
        assert getattr(qw, name).__doc__
        assert re.search(rf"`{name}\b", page), name


def test_every_command_is_listed(cli):
    listed = re.findall(r"^  ([a-z-]+)  ", cli("--help")[1].split("Commands:")[1], re.MULTILINE)
    page = (DOCS / "results.md").read_text("utf-8")
    assert set(listed) == set(re.findall(r"^\| `quakewall ([a-z-]+)", page, re.MULTILINE))


@pytest.mark.parametrize("name", ["cantilever-us", "basement"])
def test_every_key_of_the_json_is_documented(name, examples):
    data = qw.analyze(qw.load_case(examples / f"{name}.toml")).to_dict(histories=False)
    parts = [data, *(data[key] for key in ("action", "design", "stability", "displacements"))]
    parts += [data["methods"], *data["methods"].values(), *data["checks"], *data["records"]]
    documented = set(re.findall(r"`([\w-]+)`", (DOCS / "results.md").read_text("utf-8")))
    assert {key for part in parts for key in part} - documented == set()


def test_the_readme_and_the_index_lead_to_every_page():
    pages = {page.name for page in DOCS.glob("*.md")} - {"index.md"}
    for start in (ROOT / "README.md", DOCS / "index.md"):
        assert pages - set(re.findall(r"([\w-]+\.md)\b", start.read_text("utf-8"))) == set()
