"""Run the `console` blocks of Markdown files, and compare what they print.

A line that starts with `$ ` is a command, and the lines up to the next are its output and errors.
In those, a line of just `…` stands for any lines.
"""
import re
import subprocess
import sys
from pathlib import Path


def commands_in(text):
    for block in re.findall(r"^```console\n(.*?)^```", text, re.M | re.S):
        for transcript in re.split(r"^\$ ", block, flags=re.M)[1:]:
            yield transcript.split("\n", 1)


def matches(expected, got):
    pattern = "".join(r"(?:.*\n)*" if line == "…\n" else re.escape(line) for line in expected.splitlines(True))
    return re.fullmatch(pattern, got) is not None


def main(files):
    count = failures = 0
    for file in files:
        for command, expected in commands_in(Path(file).read_text(encoding="utf-8")):
            done = subprocess.run(["bash", "-c", command], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
            count += 1
            if not matches(expected, done.stdout) or (done.returncode != 0) != ("error:" in expected):
                failures += 1
                print(f"{file}: {command}\nwanted:\n{expected}got status {done.returncode} and:\n{done.stdout}")
    print(f"{count} commands, {failures} failures")
    return failures > 0 or count == 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
