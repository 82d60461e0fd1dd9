"""Users' text and file names, made safe to show."""

import os
import re

# Controls, halves of surrogate pairs, and the marks that reverse the text after them.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)

_NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}


def narrow(text: str) -> str:
    """Return the text with ASCII for the full-width forms that East Asian keyboards type."""
    return text.translate(_NARROW)


def printable(text: str) -> str:
    """Return the text without characters that a terminal would obey or a PDF cannot hold."""
    return _UNPRINTABLE.sub("�", text)


def name_as_text(name: str) -> str:
    """Return a file's name.

    Python leaves bytes in one that the locale cannot read: UTF-8 is tried.
    """
    return re.sub("[\udc80-\udcff]+", lambda m: os.fsencode(m[0]).decode(errors="replace"), name)
