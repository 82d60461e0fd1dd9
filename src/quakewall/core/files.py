"""Reading files as people save them, and writing files whole or not at all."""

import codecs
import os
import re
import secrets
import unicodedata
from pathlib import Path

from quakewall.core.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or an office document. Unpack it, or save it as plain text",
    b"\x1f\x8b": "a gzip archive. Unpack it first",
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office file. Save it as xlsx or plain text",
    b"%PDF": "a PDF. Give the data as plain text",
    b"{\\rtf": "rich text (RTF). Save it as plain text",
    b"\x89HDF": "an HDF5 or ASDF file. Export it as plain text",
}
# A plain consonant, a vowel, and one of the six usual final consonants or none.
_USUAL_HANGUL = re.compile(
    "[\u1100\u1102\u1103\u1105-\u1107\u1109\u110b\u110c\u110e-\u1112]"
    "[\u1161-\u1175][\u11a8\u11ab\u11af\u11b7\u11b8\u11bc]?"
)
_SAMPLE = 2**16  # bytes that are looked at to tell the encoding
# fmt: off
CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257",
              "cp932", "gb2312", "euc_kr", "big5")
# fmt: on


def read_bytes(path: Path, limit: int) -> bytes:
    """Return the content of a file of at most ``limit`` bytes."""
    if os.path.isdir(path):
        raise InputError(f"{path}: this is a folder. Name a file inside it.")
    try:
        with path.open("rb") as file:
            too_large = os.fstat(file.fileno()).st_size > limit
            content = b"" if too_large else file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file. Check the name and the folder.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}).") from None
    except ValueError:
        raise InputError(f"{str(path)!r} cannot be a file's name. Correct it.") from None
    if too_large or len(content) > limit:
        raise InputError(f"{path}: larger than the limit of {limit / 2**20:g} MB.")
    return content


def decode(content: bytes) -> str:
    """Text with ``\\n`` line ends, from any usual encoding."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if encoding := marked or _unmarked_utf16(content):
        text = content.decode(encoding, errors="replace")
    else:
        try:
            text = content.decode()
        except UnicodeDecodeError:
            text = _not_utf8(content)
    # DOS ends a file with Ctrl-Z, and some recorders pad it with zeros.
    text = text.replace("\ufeff", "").rstrip("\x00\x1a")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _unmarked_utf16(content: bytes) -> str | None:
    """Recognise UTF-16 with no byte-order mark: Latin text has a zero in every other byte."""
    head = content[:_SAMPLE]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 40:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _not_utf8(content: bytes) -> str:
    """Decode text that is UTF-8 with a few stray bytes, or in a Windows code page."""
    head = content[:_SAMPLE].decode(errors="replace")
    stray = head.count("\ufffd")
    if len(head) - len(head.encode("ascii", "ignore")) - stray > 2 * stray:
        return content.decode(errors="replace")
    return content.decode(_code_page(content), errors="replace")


def _code_page(content: bytes) -> str:
    """Return the code page: Western European, unless whole words are in another script.

    A few accents cannot tell one Latin code page from another.
    """
    sample = b" ".join(w for w in content[:_SAMPLE].replace(b'"', b" ").split() if not w.isascii())
    if not re.search(rb"[\x80-\xff]{4}|(?:[\x81-\x90\x95-\x9f]\S){3}", sample):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=list(CODE_PAGES)).best()
    page = best.encoding if best else "cp1252"
    if page == "gb2312" or (page in ("euc_kr", "big5", "cp932", "cp1252") and _is_chinese(sample)):
        return "gb18030"
    return page


def _is_chinese(sample: bytes) -> bool:
    """Return whether a few words are in GBK, whose bytes are also valid Korean.

    Read as Korean, Chinese gives Hanja, and syllables that real words seldom have.
    """
    chinese = [c for c in sample.decode("gbk", errors="replace") if c.isalpha() and not c.isascii()]
    common = [c for c in chinese if b"\xb0" <= c.encode("gb2312", errors="replace") < b"\xd8"]
    if "\ufffd" in sample.decode("gbk", errors="replace") or len(common) <= 0.7 * len(chinese):
        return False
    korean = [c for c in sample.decode("euc_kr", errors="replace") if not c.isascii()]
    if len(sample.split()) > 1 and all("\uac00" <= c <= "\ud7a3" for c in korean):
        return False  # Chinese has no spaces between its words
    letters = [unicodedata.normalize("NFD", c) for c in korean if c.isalpha() or c == "\ufffd"]
    return sum(not _USUAL_HANGUL.fullmatch(c) for c in letters) > len(letters) / 4


def as_text(content: bytes) -> str:
    """As ``decode``, but a file that is not text is refused, by its kind where that is known."""
    for mark, fix in _NOT_TEXT.items():
        if content.startswith(mark):
            raise InputError(f"this is {fix}.")
    text = decode(content)
    head = text[:_SAMPLE]
    if len(re.findall("[\x00-\x08\x0e-\x19\x1c-\x1f]", head)) > max(len(head) / 25, 2):
        raise InputError("this is a binary file of no known format. Save it as plain text.")
    return text


def write_whole(path: Path, content: str | bytes) -> None:
    """Write beside ``path`` and then rename, so that no reader sees half a file."""
    data = content.encode() if isinstance(content, str) else content
    if path.is_dir():
        raise InputError(f"{path}: this is a folder. Give a file name.")
    partial = path.with_name(f".{secrets.token_hex(6)}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes(data)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror}). Close it, or choose another place."
        ) from None
