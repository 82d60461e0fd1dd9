"""The firm's logo for the title block, checked before a report is built around it."""

import io
from collections.abc import Mapping
from xml.etree import ElementTree

from quakewall.case.model import Case
from quakewall.core.errors import InputError
from quakewall.core.files import read_bytes
from quakewall.report.typesetting.document import Logo

_LARGEST = 10_000_000  # bytes
_PIXELS = (900, 300)  # more than the title block can show
_FIX = "Give a PNG, JPEG or SVG picture, or leave the logo out."


def logo_of(case: Case, files: Mapping[str, bytes] | None) -> Logo | None:
    """Return the case's logo, if it names one.

    Parameters
    ----------
    case
        The case.
    files
        The content of the case's files, by the paths that it gives. With None, the logo is read
        from disk.

    Raises
    ------
    InputError
        If the file is missing, or is not a picture.
    """
    if not case.logo or case.logo_path is None:
        return None
    if files is not None and case.logo not in files:
        raise InputError(f"logo: {case.logo} was not sent with the case. {_FIX}")
    try:
        content = read_bytes(case.logo_path, _LARGEST) if files is None else files[case.logo]
    except InputError as error:
        raise InputError(f"logo: {error}") from None
    found = _vector(content) or _raster(content)
    if found is None:
        raise unreadable(case)
    return found


def unreadable(case: Case) -> InputError:
    """Return the error for a logo that cannot be drawn."""
    return InputError(f"logo: {case.logo} is damaged, or is another kind of file. {_FIX}")


def _vector(content: bytes) -> Logo | None:
    try:
        root = ElementTree.fromstring(content)
    except (ElementTree.ParseError, LookupError, ValueError):
        return None
    return Logo(content, "svg") if root.tag == "{http://www.w3.org/2000/svg}svg" else None


def _raster(content: bytes) -> Logo | None:
    from PIL import Image, ImageOps

    out = io.BytesIO()
    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as opened:
            picture = (ImageOps.exif_transpose(opened) or opened).convert("RGBA")
        picture.thumbnail(_PIXELS)
        picture.save(out, "PNG")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return None
    return Logo(out.getvalue(), "png")
