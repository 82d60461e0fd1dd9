"""The manual's pages, and the commands in them."""

import shlex
from pathlib import Path

ROOT = Path(__file__).parents[2]
DOCS = ROOT / "docs"
GUIDE = [
    DOCS / f"{name}.md"
    for name in (
        "tutorial",
        "guide-cantilever",
        "guide-gravity",
        "guide-basement",
        "guide-checking",
    )
]


def commands(block):
    """The quakewall commands of a shell block. Installing and testing are CI's own steps."""
    for line in block.replace("\\\n", " ").splitlines():
        for part in line.split("&&"):
            words = shlex.split(part, comments=True)
            if words and words[0] not in ("pip", "pytest"):
                assert words[0] == "quakewall", line
                yield words[1 : words.index(">")] if ">" in words else words[1:]
