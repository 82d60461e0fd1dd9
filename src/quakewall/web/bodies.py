"""The bodies of requests: their limits, enforced while reading, and their keys."""

import asyncio
import codecs
from typing import Any, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError
from starlette.requests import Request

from quakewall.case.records import MAX_RECORDS
from quakewall.web.refusals import Refusal

MAX_JSON_BYTES = 2 * 2**20
_SECONDS_TO_ARRIVE = 120
_MOST_FAULTS = 5


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid")


class WithFiles(Body):
    """``files`` maps each file's path, as the case gives it, to the id of an upload."""

    files: dict[str, str] = Field({}, max_length=2 * MAX_RECORDS)


class WithCase(WithFiles):
    case: dict[str, Any]


class AnalyzeBody(WithCase):
    methods: list[str] | None = Field(None, max_length=100)


class SearchBody(WithCase):
    """``ticket`` is any name, under which ``/page/progress`` then tells how far the search is."""

    ticket: str = Field("", max_length=100)


class SizeBody(WithCase):
    step: Any = None
    widest: Any = None


class ReportBody(WithCase):
    format: Literal["pdf", "html", "xlsx", "dxf"] = "pdf"
    paper: Literal["a4", "letter"] | None = None
    full: bool = False


class SaveBody(WithCase):
    """``text`` is the file that the case was opened from, for its comments."""

    text: str = ""
    format: Literal["toml", "zip"] = "toml"


class RecordBody(WithFiles):
    entry: dict[str, Any]
    units: Literal["si", "us"] = "si"


class LayersBody(WithFiles):
    """``text`` is what was pasted, and ``column`` the place of the cell that took it."""

    text: str
    soil: Literal["backfill", "foundation"]
    units: Literal["si", "us"] = "si"
    column: int = Field(0, ge=0)


B = TypeVar("B", bound=Body)


async def read_content(request: Request, limit: int) -> bytes:
    """A body of at most ``limit`` bytes, whether or not it states its length."""
    too_large = Refusal(413, f"The request is larger than the limit of {limit / 2**20:g} MB.")
    stated = request.headers.get("content-length", "")
    if stated.isdecimal() and float(stated) > limit:
        raise too_large
    content = bytearray()
    try:
        async with asyncio.timeout(_SECONDS_TO_ARRIVE):
            async for chunk in request.stream():
                if len(content) + len(chunk) > limit:
                    raise too_large
                content += chunk
    except TimeoutError:
        raise Refusal(408, f"The request took over {_SECONDS_TO_ARRIVE} s to arrive.") from None
    return bytes(content)


async def read_json(request: Request, model: type[B]) -> B:
    content = await read_content(request, MAX_JSON_BYTES)
    try:
        return model.model_validate_json(content.removeprefix(codecs.BOM_UTF8))
    except ValidationError as error:
        faults = "; ".join(
            f"{'.'.join(map(str, fault['loc']))[:80] or 'body'}: {fault['msg']}"
            for fault in error.errors()[:_MOST_FAULTS]
        )
        keys = ", ".join(sorted(model.model_fields))
        raise Refusal(400, f"{faults}. Send a JSON object; its keys are {keys}.") from None
