"""Follow the user's guide from an empty folder, exactly as a reader would.

The pages are one story, read in order. They are written by these rules:

- An ``sh`` block is run, and every file that it names as an output must appear.
- A ``toml`` block follows "Save this as `NAME`:" or "Add this to the end of `NAME`:".
- A ``diff`` block follows a line that names the file. Its "-" lines must stand in that file
  exactly once, and give way to its "+" lines.
- A bold phrase that starts with a digit, and anything between “ and ”, is quoted from the output
  of the last ``sh`` block.
- A ``console`` block is for commands that a test cannot run. No later step may depend on it.
"""

import re
from itertools import pairwise
from pathlib import Path

import pytest
from support.manual import GUIDE, commands

STEP = re.compile(
    r"(?:^(?P<lead>[^\n]*)\n\n)?^```(?P<language>\w+)\n(?P<block>.*?)^```"
    r"|\*\*(?P<figure>\d[^*]*)\*\*|“(?P<phrase>[^”]*)”",
    re.MULTILINE | re.DOTALL,
)
OUTPUTS = ("--report", "--out", "--export", "--dxf")


def one_line(text):
    return " ".join(text.split())


class Reader:
    """Does what a page says, in the working folder, and remembers what the last commands said."""

    def __init__(self, cli):
        self.cli, self.output = cli, ""

    def follow(self, text):
        steps = list(STEP.finditer(text))
        assert text.count("```") == 2 * sum(bool(step["language"]) for step in steps)
        for step in steps:
            if step["language"]:
                lead = step["lead"] or ""
                self.follow(lead)
                getattr(self, step["language"])(lead, step["block"])
            else:
                quoted = re.escape(one_line(step["figure"] or step["phrase"]))
                found = re.search(rf"(?<![\d.]){quoted}(?!\.?\d)", one_line(self.output))
                assert found, f"{step[0]} is not in the output:\n{self.output}"

    def sh(self, lead, block):
        self.output = ""
        for words in commands(block):
            status, output, error = self.cli(*words)
            assert status == 0, (words, output, error)
            self.output += output
            for flag, name in pairwise(words):
                assert flag not in OUTPUTS or Path(name).is_file(), (words, output, error)

    def toml(self, lead, block):
        order = re.search(r"(Save this as|Add this to the end of) `([^`]+)`:$", lead)
        assert order, f"the page does not say where this goes:\n{block}"
        path = Path(order[2])
        before = "" if order[1] == "Save this as" else path.read_text("utf-8") + "\n"
        path.write_text(before + block, "utf-8")

    def diff(self, lead, block):
        path = Path(re.search(r"`([^`]+\.toml)`", lead)[1])
        lines = block.splitlines(keepends=True)
        old, new = ("".join(x[1:] for x in lines if x[0] in (" ", sign)) for sign in "-+")
        text = path.read_text("utf-8")
        assert text.count(old) == 1, f"{path} does not hold this once:\n{old}\n{text}"
        path.write_text(text.replace(old, new), "utf-8")

    def console(self, lead, block):
        """A server, or a file that only the reader has."""


def test_the_guide_works_when_followed_literally(cli):
    reader = Reader(cli)
    for page in GUIDE:
        reader.follow(page.read_text("utf-8"))


@pytest.mark.parametrize("quote", ["**0.999**", "**0.33**", "“no such words”"])
def test_a_wrong_quotation_is_noticed(cli, quote):
    reader = Reader(cli)
    reader.follow("Run:\n\n```sh\nquakewall coefficients --phi 30\n```\n\nK_A is **0.3333**.")
    with pytest.raises(AssertionError, match="is not in the output"):
        reader.follow(quote)
