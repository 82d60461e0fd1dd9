"""Input that has two readings, or that a plain message would send the wrong way."""

import errno
import subprocess
import sys

import pytest

import quakewall as qw
from quakewall.case.toml_text import read_toml
from quakewall.cli.main import main
from quakewall.core.files import decode
from quakewall.study.walls import read_walls

CASE = """
[wall]
type = "basement"
height = 4
[backfill]
phi = 32
unit_weight = 19
[seismic]
kh = 0.1
"""


def walls(tmp_path, *rows):
    path = tmp_path / "walls.csv"
    path.write_text("\n".join(["name;wall.height (m);backfill.surcharge (kPa)", *rows]))
    return [values for _, values in read_walls(path).rows]


@pytest.mark.parametrize("rows", [["a;4,25;1.250"], ["a;4;1.234", "b;3,5;2"], ["a;4;1.200"]])
def test_a_point_that_may_mark_thousands_is_refused(tmp_path, rows):
    with pytest.raises(qw.InputError, match=r"line 2: backfill.surcharge = 1\.2.. is ambiguous"):
        walls(tmp_path, *rows)


def test_a_point_with_one_reading_is_accepted(tmp_path):
    assert walls(tmp_path, "a;4.25;1.200") == [(4.25, 1.2)]
    assert walls(tmp_path, "a;4,25;0.125", "b;4;1,2000") == [(4.25, 0.125), (4, 1.2)]


def test_other_decimal_commas_settle_a_comma_before_three_digits(tmp_path):
    assert walls(tmp_path, "a;4,25;1.200,5", "b;3,125;２") == [(4.25, 1200.5), (3.125, 2)]


def test_a_water_level_is_sent_to_its_depth(tmp_path):
    (path := tmp_path / "case.toml").write_text(f"{CASE}[water]\nlevel = 2")
    with pytest.raises(qw.InputError, match="Give depth") as refusal:
        qw.load_case(path)
    assert "asce7" not in str(refusal.value)


@pytest.mark.parametrize("form", ["{} = 1", "[{}]", "a = {{ {} = 1 }}"])
@pytest.mark.parametrize("part", ["a", '"a"', " 'a' "])
def test_a_key_of_very_many_parts_is_refused(form, part):
    with pytest.raises(ValueError, match=r"more than 20 parts \(at line 2\)"):
        read_toml("b = 1\n" + form.format(".".join([part] * 2000)))


def test_dots_in_text_are_no_key():
    assert read_toml(f"a = “{'.' * 50}” # {'.' * 50}") == {"a": "." * 50}


@pytest.mark.parametrize(
    ("title", "page"),
    [
        ("挡土墙", "gbk"),
        ("地下室外墙抗震设计", "gbk"),
        ("北京地铁车站", "gbk"),
        ("重力式挡土墙 汶川地震", "gbk"),
        ("옹벽 내진 설계", "euc_kr"),
        ("지하 외벽 검토", "euc_kr"),
        ("擁壁の耐震設計", "cp932"),
        ("Подпорная стена", "cp1251"),
    ],
)
def test_a_title_keeps_its_script(title, page):
    assert decode(f'title = "{title}"'.encode(page)) == f'title = "{title}"'


def test_a_closed_pipe_on_windows_ends_quietly(monkeypatch):
    class Closed:
        def write(self, text):
            monkeypatch.setattr(sys, "platform", "win32")
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(sys, "stdout", Closed())
    assert main(["--version"]) == 1


def test_spawned_workers_with_no_main_guard_say_so(tmp_path):
    (tmp_path / "case.toml").write_text(CASE)
    (tmp_path / "script.py").write_text(
        "import quakewall as qw, quakewall.study.workers as workers\n"
        "workers._START_METHOD = 'spawn'\n"
        "qw.run_study('case.toml', 'out.csv', {'kh': [n / 400 for n in range(80)]}, workers=2)\n"
    )
    run = subprocess.run(
        [sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True, check=False
    )
    assert 'under `if __name__ == "__main__":`' in run.stderr.splitlines()[-1]
