import io
import json
import tomllib
import zipfile

import pytest
import tomlkit
from support.cases import BASEMENT, GRAVITY_WALL, varied
from support.served import AT2

from quakewall.case.loading import case_schema
from quakewall.motion.readers import MAX_FILE_BYTES
from quakewall.web.bodies import MAX_JSON_BYTES

POSTED = ["/api/analyze", "/api/size", "/api/report"]
POSTED += ["/page/results", "/page/size", "/page/record", "/page/save"]


def with_record(path, **keys):
    return varied(BASEMENT, seismic={"records": [{"path": path, **keys}]})


def test_analyze_gives_the_json_of_the_command_line(server, cli, tmp_path):
    case = with_record("motion.AT2", scale=1.5)
    (tmp_path / "case.toml").write_text(tomlkit.dumps(case))
    (tmp_path / "motion.AT2").write_bytes(AT2)
    body = {"case": case, "files": {"motion.AT2": server.upload(AT2)}, "methods": ["winkler"]}
    expected = json.loads(cli("run", "case.toml", "--json", "--method", "winkler")[1])
    assert server.client.post("/api/analyze", json=body).json() == expected
    assert expected["methods"]["winkler"]["status"] == "ok"


def test_size_gives_the_json_of_the_command_line(server, cli, examples):
    file = examples / "gravity.toml"
    body = {"case": tomllib.loads(file.read_text("utf-8")), "step": "6 in"}
    expected = json.loads(cli("size", file, "--json", "--step", "6 in")[1])
    assert server.client.post("/api/size", json=body).json() == expected
    assert expected["width"] > 0


@pytest.mark.parametrize(("kind", "start"), [("html", b"<!"), ("xlsx", b"PK")])
def test_report_formats(server, kind, start):
    answer = server.client.post("/api/report", json={"case": GRAVITY_WALL, "format": kind})
    assert answer.content.startswith(start)


def test_the_schema_and_every_example_are_served(server, examples):
    assert server.client.get("/api/schema").json() == json.loads(json.dumps(case_schema()))
    served = {example["name"]: example for example in server.client.get("/api/examples").json()}
    for file in examples.glob("*.toml"):
        assert served[file.name]["case"] == tomllib.loads(file.read_text("utf-8"))
    for name, example in served.items():
        view = server.client.post("/page/results", json={"case": example["case"]})
        assert view.json()["verdict_text"], name


def test_the_headline_gives_no_utilisation_beside_a_check_that_has_none(server, examples):
    case = varied(tomllib.loads((examples / "gravity.toml").read_text("utf-8")), seismic={"kh": 2})
    view = server.client.post("/page/results", json={"case": case}).json()
    assert (view["verdict"], "utilisation" in view["governing"]) == ("fail", False)
    assert "fails outright" in view["governing"]


def test_mistakes_come_back_by_key(server):
    case = varied(GRAVITY_WALL, wall={"height": -1}, backfill={"phii": 30})
    answer = server.client.post("/api/analyze", json={"case": case})
    assert answer.status_code == 422
    assert {p["key"] for p in answer.json()["problems"]} == {"wall.height", "backfill.phii"}
    assert "wall.height" in answer.json()["error"]


@pytest.mark.parametrize("route", ["/api/analyze", "/api/report", "/page/results"])
def test_a_case_cannot_name_a_file_on_the_servers_disk(server, server_folder, route):
    (server_folder / "private.AT2").write_bytes(AT2)

    def refusal(path):
        answer = server.client.post(route, json={"case": with_record(path)})
        assert answer.status_code == 422
        return answer.json()["error"].replace(path, "")

    there = {refusal("private.AT2"), refusal(str(server_folder / "private.AT2"))}
    assert there == {refusal("absent.AT2")}


def test_a_lost_upload_is_named(server):
    body = {"case": with_record("a"), "files": {"a": "0" * 64}}
    answer = server.client.post("/api/analyze", json=body)
    assert (answer.status_code, answer.json()["missing"]) == (409, ["0" * 64])


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "walls.example"},
        {"Host": "127.0.0.1.walls.example"},
        {"Host": "walls.example", "Origin": "http://walls.example"},
        {"Origin": "http://walls.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
)
def test_other_sites_are_refused(server, headers):
    assert server.client.get("/", headers=headers).status_code == 403
    assert server.client.post("/api/records", content=AT2, headers=headers).status_code == 403


def test_the_page_may_load_nothing_from_elsewhere(server):
    own = {"Host": f"localhost:{server.port}", "Origin": f"http://localhost:{server.port}"}
    answer = server.client.get("/", headers=own)
    assert answer.status_code == 200
    assert answer.headers["content-security-policy"].startswith("default-src 'none'")


@pytest.mark.parametrize("route", POSTED)
def test_bad_bodies_get_an_error_in_json(server, route):
    odd = [b"", b"{", b"[]", b"\xff\xfe", b"[" * 100_000, b'{"case": 1}', b'{"kase": {}}']
    odd += [b'{"case": {"title": "\\ud800"}}', b'{"case": {}, "files": {"a": 1}}']
    odd += [b'{"case": ' + b'{"a": ' * 150 + b"NaN" + b"}" * 151]
    for content in odd:
        answer = server.client.post(route, content=content)
        assert answer.status_code in (400, 422), content[:40]
        assert answer.json()["error"]


@pytest.mark.parametrize(
    ("route", "request_", "status", "words"),
    [
        ("/docs", {}, 404, "Not Found"),
        ("/api/schema", {}, 405, "Method"),
        ("/api/records", {}, 422, "empty"),
        ("/api/records", {"files": {"file": AT2}}, 415, "not a form"),
        ("/page/open", {"content": b"height = = 3"}, 422, "not valid TOML"),
        ("/api/analyze", {"json": {"case": BASEMENT, "methods": ["x"]}}, 422, "wood"),
        ("/api/size", {"json": {"case": BASEMENT}}, 422, "restrained"),
        ("/api/size", {"json": {"case": GRAVITY_WALL, "step": "fine"}}, 422, "step"),
        ("/api/report", {"json": {"case": BASEMENT, "format": "doc"}}, 400, "pdf"),
    ],
)
def test_errors_name_their_cause(server, route, request_, status, words):
    answer = server.client.post(route, **request_)
    assert (answer.status_code, answer.json()["problems"]) == (status, [])
    assert words in answer.json()["error"]


@pytest.mark.parametrize(
    ("route", "limit"), [("/api/analyze", MAX_JSON_BYTES), ("/api/records", MAX_FILE_BYTES)]
)
def test_limits_hold_with_and_without_a_stated_length(server, route, limit):
    chunks = (b" " * 2**20 for _ in range(limit // 2**20 + 1))
    for content in (b" " * (limit + 1), chunks):
        answer = server.client.post(route, content=content)
        assert answer.status_code == 413
        assert f"{limit // 2**20} MB" in answer.json()["error"]


def test_a_zip_holds_the_records_beside_the_case(server):
    paths = ["../a/motion.AT2", "C:\\b\\motion.AT2", "case.toml"]
    case = varied(BASEMENT, seismic={"records": [{"path": path} for path in paths]})
    files = {path: server.upload(path.encode()) for path in paths}
    answer = server.client.post("/page/save", json={"case": case, "files": files, "format": "zip"})
    archive = zipfile.ZipFile(io.BytesIO(answer.content))
    saved = tomllib.loads(archive.read("case.toml").decode())["seismic"]["records"]
    assert [archive.read(entry["path"]).decode() for entry in saved] == paths
    assert not any("/" in name or "\\" in name for name in archive.namelist())


def test_a_busy_port_is_a_clear_error(server, cli):
    status, _, errors = cli("serve", "--no-browser", "--port", server.port)
    assert status == 2
    assert f"port {server.port} is in use" in errors


@pytest.mark.parametrize(
    ("arguments", "words"), [(["absent.toml"], "no such file"), (["--port", "70000"], "65535")]
)
def test_bad_arguments(cli, arguments, words):
    status, _, errors = cli("serve", "--no-browser", *arguments)
    assert status == 2
    assert words in errors
