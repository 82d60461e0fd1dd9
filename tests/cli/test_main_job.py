import json
import subprocess
import sys
from pathlib import Path

import pytest

FIVE = ("mononobe-okabe", "seed-whitman", "wood", "wu-finn", "winkler")


def test_demo_is_safe_to_repeat_and_says_synthetic(cli):
    status, out, _ = cli("demo")
    assert (status, "synthetic" in out) == (0, True)
    case = Path("quakewall-demo/basement.toml")
    case.write_text(case.read_text("utf-8").replace("Basement wall", "Mine"), "utf-8")
    assert "\nMine: " in cli("demo")[1]
    assert "synthetic" in Path("quakewall-demo/report.html").read_text("utf-8")


@pytest.mark.parametrize("kind", ["basement", "gravity", "cantilever"])
def test_each_template_runs_and_is_not_overwritten(cli, kind):
    assert cli("init", kind)[0] == 0
    assert json.loads(cli("run", f"{kind}.toml", "--json")[1])["design"]["thrust"] > 0
    status, _, error = cli("init", kind)
    assert (status, "--force" in error) == (2, True)


def test_the_example_under_a_real_record(cli, examples, records):
    record = records / "suite" / "RSN1077_NORTHR_STM090.AT2"
    status, out, _ = cli("run", examples / "basement.toml", "--record", record, "--json")
    results = json.loads(out)
    assert status == 0
    assert all(results["methods"][method]["status"] == "ok" for method in FIVE)
    assert results["design"]["method"] == "winkler"


@pytest.mark.parametrize(
    ("arguments", "cause"), [(("--record", "none.AT2"), "none.AT2"), (("--method", "wod"), "wood")]
)
def test_bad_input_ends_with_status_2(cli, examples, arguments, cause):
    status, out, error = cli("run", examples / "basement.toml", *arguments)
    assert (status, out, cause in error) == (2, "", True)


def test_help_loads_no_heavy_library():
    code = "import sys; from quakewall.cli.main import main; main(['--help']); print(*sys.modules)"
    out = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert not {"numpy", "pydantic", "scipy", "matplotlib"} & set(out.stdout.split())
