"""No form of `ltn fmt` changes what a program does: respelled, conformance cases and random Stax run as before."""
import argparse
import concurrent.futures
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(TESTS / "stax" / "differential"))
from programs import INPUTS, Generator  # noqa: E402

# Each step formats the file that the one before wrote.
STEPS = {"stax": ["--names", "--minify", "--pack", "--unpack", "--encode"],
         "xenbln": ["--names", "--minify", "--encode"], "reaction": ["--names", "--minify", "--glyphs"]}
ENDINGS = {"stax": ".stax", "xenbln": ".xen", "reaction": ".er"}
REFUSALS = ["reads its own source", "close it first", "close the String first", "can be packed", "code page",
            "read back as another"]


def call(command, folder, stdin="", seconds=60):
    try:
        return subprocess.run(["ltn", *command], cwd=folder, input=stdin.encode(), capture_output=True,
                              timeout=seconds)
    except subprocess.TimeoutExpired:
        return None


def outcome(source, folder, stdin, seconds=60):
    done = call(["eval", *source, "--max-memory", "50M"], folder, stdin, seconds)
    return done and (done.returncode, done.stdout)


def shows_block(program, output):
    """Whether a Stax program makes a string of a block, which is then its text as it is spelled."""
    return "{" in program and b"{" in output


def check(language, program, stdin):
    """Return how many forms ran as the original does, and a description of any that did not."""
    with tempfile.TemporaryDirectory() as folder:
        source = ["--language", language, "-c", program]
        wanted = outcome(source, folder, stdin, seconds=0.5)  # Many random programs never end.
        if wanted is None or call(["check", *source], folder).returncode != 0:
            return 0, None
        for count, step in enumerate(STEPS[language]):
            name = f"{count}{ENDINGS[language]}" + "b" * (step == "--encode" and language == "xenbln")
            done = call(["fmt", step, *source, "-o", name], folder)
            if done.returncode == 1 and any(reason.encode() in done.stderr for reason in REFUSALS):
                return count, None
            source = [name]
            got = outcome(source, folder, stdin) if done.returncode == 0 else done.stderr
            if got != wanted and language == "stax" and shows_block(program, wanted[1]):
                return count, None
            if got != wanted:
                return count, f"{program}\n  on {stdin!r} after {step}\n  wanted {wanted!r:.200}\n  got {got!r:.200}"
    return len(STEPS[language]), None


def programs_of(language, options):
    lines = [line for file in sorted(TESTS.glob(f"{language}/conformance/*.jsonl"))
             for line in file.read_bytes().splitlines()]
    for case in map(json.loads, lines[::1 if os.environ.get("LTN_ALL_CASES") else options.one_in]):
        if not (language == "xenbln" and re.search("[ªµ¤¬§]", case["program"])):  # These draw random numbers.
            yield case["program"], case["runs"][0].get("stdin", "")
    for seed in range(options.random if language == "stax" else 0):
        generator = Generator(f"respelling {seed}")
        yield generator.structure() if seed % 4 else generator.arithmetic(), generator.pick(INPUTS)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("language", choices=STEPS)
    parser.add_argument("--one-in", type=int, default=1, help="take a sample, unless $LTN_ALL_CASES is set")
    parser.add_argument("--random", type=int, default=0, help="how many random Stax programs")
    options = parser.parse_args()
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda run: check(options.language, *run), programs_of(options.language, options)))
    failures = [failure for _, failure in results if failure]
    whole = sum(count == len(STEPS[options.language]) for count, _ in results)
    print(*failures[:25], f"{len(results)} programs, {whole} in every form, {len(failures)} failures", sep="\n")
    return bool(failures) or whole < len(results) * 0.6


if __name__ == "__main__":
    sys.exit(main())
