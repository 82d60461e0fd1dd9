"""The routes. Those under /api are for other programs too; those under /page may change."""

import asyncio
from collections.abc import Callable
from functools import partial
from importlib.resources import files
from pathlib import PurePath
from typing import Any, TypeVar

from fastapi import APIRouter, FastAPI, Request, Response
from starlette.requests import ClientDisconnect

from quakewall.case.loading import MAX_CASE_BYTES, case_schema
from quakewall.core.errors import InputError
from quakewall.motion.readers import MAX_FILE_BYTES
from quakewall.web import bodies, tasks
from quakewall.web.bodies import read_content, read_json
from quakewall.web.form_setup import examples, form_setup, new_case
from quakewall.web.guard import Guard
from quakewall.web.opened import Opened
from quakewall.web.refusals import EXPECTED, Refusal, refuse
from quakewall.web.uploads import Uploads
from quakewall.web.workers import Listener, Task, Workers

_MEDIA_TYPES = {
    "css": "text/css",
    "dxf": "image/vnd.dxf",
    "html": "text/html",
    "js": "text/javascript",
    "json": "application/json",
    "pdf": "application/pdf",
    "svg": "image/svg+xml",
    "toml": "application/toml",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "zip": "application/zip",
}
_UPLOADS_AT_ONCE = 2

B = TypeVar("B", bound=bodies.WithFiles)


def create_app(workers: Workers, edits: Workers, opened: Opened | None = None) -> FastAPI:
    """Return the app. ``edits`` runs the tasks that a user waits for, and ``workers`` the rest."""
    uploads = opened.uploads if opened else Uploads()
    app = FastAPI(openapi_url=None, redirect_slashes=False)  # its own docs load from the network
    app.add_middleware(Guard)
    for kind in EXPECTED:
        app.add_exception_handler(kind, refuse)
    app.include_router(_fixed_routes(opened))
    app.include_router(_file_routes(edits, uploads))
    app.include_router(_task_routes(workers, edits, uploads))
    app.include_router(_search_routes(workers, uploads))
    return app


def _fixed_routes(opened: Opened | None) -> APIRouter:
    router = APIRouter()

    def add(route: str, content: bytes, kind: str) -> None:
        async def answer() -> Response:
            return Response(content, media_type=_MEDIA_TYPES[kind])

        router.add_api_route(route, answer, methods=["GET", "HEAD"])

    for file in (files("quakewall.web") / "static").iterdir():
        if (kind := PurePath(file.name).suffix[1:]) in _MEDIA_TYPES:
            add("/" if kind == "html" else f"/static/{file.name}", file.read_bytes(), kind)
    setup = form_setup() | {"opened": opened.start if opened else None}
    add("/api/schema", tasks.encoded(case_schema()), "json")
    add("/api/examples", tasks.encoded(examples()), "json")
    add("/page/setup", tasks.encoded(setup), "json")

    @router.get("/page/start")
    async def start(wall: str = "", code: str = "", units: str = "") -> dict[str, Any]:
        return new_case(wall, code, units)

    return router


def _file_routes(workers: Workers, uploads: Uploads) -> APIRouter:
    router, turn = APIRouter(), asyncio.Semaphore(_UPLOADS_AT_ONCE)

    @router.post("/api/records")
    async def upload(request: Request) -> dict[str, Any]:
        if request.headers.get("content-type", "").lower().startswith("multipart/"):
            raise Refusal(415, "Send the file itself as the body, not a form.")
        async with turn:
            content = await read_content(request, MAX_FILE_BYTES)
        if not content:
            raise InputError("The file is empty. Download or export it again.")
        return {"id": uploads.add(content), "bytes": len(content)}

    @router.get("/page/records/{digest}")
    async def download(digest: str) -> Response:
        return Response(uploads.named({"": digest})[""], media_type="application/octet-stream")

    @router.post("/page/open")
    async def open_file(request: Request, name: str = "case.toml") -> Response:
        task = partial(tasks.open_file, await read_content(request, MAX_CASE_BYTES), name)
        return Response(await while_wanted(request, workers, task), media_type="application/json")

    return router


def _task_routes(workers: Workers, edits: Workers, uploads: Uploads) -> APIRouter:
    router = APIRouter()

    def add(
        route: str,
        model: type[B],
        work: Callable[[B, dict[str, bytes]], bytes],
        pool: Workers = workers,
    ) -> None:
        async def answer(request: Request) -> Response:
            body = await read_json(request, model)
            task = partial(work, body, uploads.named(body.files))
            content = await while_wanted(request, pool, task)
            return Response(content, media_type=_MEDIA_TYPES[getattr(body, "format", "json")])

        router.add_api_route(route, answer, methods=["POST"])

    add("/api/analyze", bodies.AnalyzeBody, tasks.results_json)
    add("/api/size", bodies.SizeBody, tasks.sizing_json)
    add("/api/optimize", bodies.WithCase, tasks.optimum_json)
    add("/api/report", bodies.ReportBody, tasks.report)
    add("/page/first-look", bodies.WithCase, tasks.first_look_for_page, edits)
    add("/page/results", bodies.WithCase, tasks.results_for_page)
    add("/page/size", bodies.SizeBody, tasks.sizing_for_page)
    add("/page/record", bodies.RecordBody, tasks.record_for_page)
    add("/page/save", bodies.SaveBody, tasks.save, edits)
    add("/page/layers", bodies.LayersBody, tasks.layers_for_page, edits)
    return router


def _search_routes(workers: Workers, uploads: Uploads) -> APIRouter:
    router = APIRouter()
    progress: dict[str, list[str]] = {}  # by the ticket of each search that is running

    @router.post("/page/optimize")
    async def search(request: Request) -> Response:
        body = await read_json(request, bodies.SearchBody)
        task = partial(tasks.optimum_for_page, body, uploads.named(body.files))
        heard = progress[body.ticket] = [""]
        try:
            content = await while_wanted(request, workers, task, partial(heard.__setitem__, 0))
        finally:
            progress.pop(body.ticket, None)
        return Response(content, media_type=_MEDIA_TYPES["json"])

    @router.get("/page/progress/{ticket}")
    async def how_far(ticket: str) -> dict[str, str]:
        return {"text": progress.get(ticket, [""])[0]}

    return router


async def while_wanted(
    request: Request, workers: Workers, task: Task, listener: Listener | None = None
) -> bytes:
    """The task's answer, unless the client hangs up first."""
    work = asyncio.create_task(workers.run(task, listener))
    hung_up = asyncio.ensure_future(request.receive())  # after the body, nothing else can come
    try:
        await asyncio.wait([work, hung_up], return_when=asyncio.FIRST_COMPLETED)
        if not work.done():
            raise ClientDisconnect
        return work.result()
    finally:
        work.cancel()
        hung_up.cancel()
