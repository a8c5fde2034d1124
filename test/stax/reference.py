"""The rows of the reference to Stax's instructions."""
import re
import subprocess
from dataclasses import dataclass


@dataclass
class Overload:
    characters: str
    name: str
    operands: str
    summary: str
    input: str
    program: str
    result: str

    @property
    def is_constant(self):
        return self.characters.startswith("V")


def text_of(cell):
    code = re.fullmatch(r"`` (.*) ``|`(.*)`", cell)
    return (code[1] or code[2] if code else cell).replace("\\|", "|")


def overloads_of(ltn):
    page = subprocess.run([ltn, "doc", "--language", "stax", "--markdown"], capture_output=True, text=True, check=True)
    rows = [line[2:-2].split(" | ") for line in page.stdout.splitlines() if line.startswith("| `")]
    return [Overload(*map(text_of, row)) for row in rows]
