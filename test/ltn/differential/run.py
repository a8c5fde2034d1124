"""Run random programs in the evaluator, at -O0 and at -O2, and report any that differ."""
import argparse
import concurrent.futures
import os
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from idioms import idiom
from programs import EDGES, GLYPHS, TABLE_GLYPHS, Generator
from table_programs import TableGenerator, write_second_table, write_tables

SMALL_INPUTS = {
    "LN": ["3,1,4,1,5,9,2,6", "0,-7,12,12,0,5", "1.5,-2.25,NaN,8,Infinity", "7", "",
           "2147483647,2147483648,-2147483649,9007199254740992,3"],
    "LT": ["ab,Cd,ab,,E", "å,Ωω,z9,12", "x", ""],
    "LL": ["[1,2],[3],[],[1,2]", '[[1,2,3],[4,5.5,6]]', '[["a","b"],[1],[[2]]]'],
}
EXACT_INPUTS = ["0.1,-2.5,1e30,1e-20,879609302220.8",
                *(f"{edge - 1},{edge},-{edge},{-edge - 1},3,{edge + 1}" for edge in EDGES)]
MIXED_INPUTS = ['[1,"a",[2,3],true,0,""]', '[[1],2,"7",[["x"]],-1.5]']
# Enough elements for an input to be streamed, and for threads to start.
LARGE = 120_000
# Enough rows for a table to be surveyed on threads, in dozens of chunks.
MANY_ROWS = 40_000
MODES = ["large", "large_tables", "typed", "soup", "unions", "recurrences", "idioms", "tables", "table_soup"]


def write_large_inputs(folder):
    """Return files of each type that reach the vector, guard and fallback paths."""
    chance = random.Random(0)
    makers = {
        "small": lambda: chance.randrange(10_000),
        "signed": lambda: chance.randrange(-9_999_999, 9_999_999),
        "near31": lambda: chance.choice([-1, 1]) * (2**31 + chance.randrange(-3, 3)),
        "near47": lambda: chance.choice([-1, 1]) * (2**47 + chance.randrange(-3, 3)),
        "near53": lambda: 2**53 - chance.randrange(2**chance.randrange(1, 54)),
        "fractions": lambda: chance.randrange(-10**6, 10**6) / 1000,
        "words": lambda: "".join(chance.choices("abcé", k=chance.randint(1, 6))),
    }
    for name, make in makers.items():
        (folder / name).write_text("".join(f"{make()}\n" for _ in range(LARGE)), encoding="utf-8")
    return {"LN": [folder / name for name in makers if name != "words"], "LT": [folder / "words"]}


def call(command, seconds):
    """Return the status and the output, or the name of a limit that was met, where levels may differ."""
    try:
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=seconds, check=False)
    except subprocess.TimeoutExpired:
        return "time"
    if b"out of memory" in done.stderr:
        return "memory"
    return done.returncode, done.stdout


def rejection(command):
    """Return the diagnostic with which the command rejects its program, or None if it does not."""
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=120, check=False)
    found = re.search(rb"^<code>:.*: error: .* \[[a-z-]+\]$", done.stderr, re.M)
    return found[0] if found and done.returncode == 1 else None


class Tester:
    def __init__(self, ltn, folder):
        self.ltn = ltn
        self.folder = folder
        self.large_inputs = write_large_inputs(folder)
        self.small_tables = write_tables(folder, "small", 12)
        self.large_tables = write_tables(folder, "large", MANY_ROWS)
        self.second_table = write_second_table(folder)
        self.exercised = set()
        self.successes = []
        self.rejections = []
        self.skipped = []

    def make_table_case(self, seed, mode):
        generator = TableGenerator(seed)
        files = generator.random.sample(self.large_tables, k=3) if mode == "large_tables" else self.small_tables
        program = generator.soup() if mode == "table_soup" else generator.program()
        style = generator.one_of(["--csv", "--csv", "--jsonl"])
        return program, [[style, "--threads", "3", file, self.second_table] for file in files]

    def make_case(self, seed, mode, exact):
        if "table" in mode:
            return self.make_table_case(seed, mode)
        if mode == "idioms":
            return idiom(seed)
        generator = Generator(seed, linear=mode == "large", exact=exact)
        pick = generator.random
        if mode == "large":
            top = pick.choice(["LN", "LN", "LN", "LT"])
            files = pick.sample(self.large_inputs[top], k=min(2, len(self.large_inputs[top])))
            return generator.program(top), [["--threads", "3", "-f", file] for file in files]
        if mode == "unions":
            elements = ["1", "3", "2", '"b"', "[4]", "true"]
            return generator.unions(), [[f"[{','.join(pick.choices(elements, k=5))}]"] for _ in range(6)]
        if mode == "recurrences":
            return generator.recurrence(), [["--", numbers] for numbers in SMALL_INPUTS["LN"] if numbers]
        top = pick.choice(["LN", "LN", "LN", "LT", "LL"])
        inputs = pick.sample(SMALL_INPUTS[top], k=3) + [pick.choice(MIXED_INPUTS)]
        if exact and top == "LN":
            inputs += pick.sample(EXACT_INPUTS, k=3)
        second = [pick.choice(SMALL_INPUTS[top])] * generator.chance(0.7)
        program = generator.soup() if mode == "soup" else generator.program(top)
        return program, [["--", first, *second] for first in inputs]

    def check(self, seed, mode, flags):
        """Return a description of how the case fails, or None."""
        program, runs = self.make_case(seed, mode, exact=bool(flags))
        flags = flags + ["--table"] * ("table" in mode)
        mode = "".join([mode, *flags])
        evaluate = [self.ltn, "eval", *flags, "-c", program]
        commands = {}
        for level in ["-O0", "-O2"]:
            executable = self.folder / f"{mode}{seed}{level}"
            cpu = ["--cpu", "native"] * (seed % 2)
            build = [self.ltn, "build", level, *flags, *cpu, "-c", program, "-o", executable]
            if (built := call(build, 120)) != (0, b""):
                # Only a diagnostic is a rejection, and not a failed link, say. The evaluator must give the same.
                reason = rejection(build)
                if reason is None or commands or reason != rejection([*evaluate, *runs[0]]):
                    return f"{mode} {seed}: {program}\n  building at {level} gave {built}, unlike the evaluator"
                self.rejections.append(mode)
                return None
            commands[level] = executable

        try:
            for run in runs:
                arguments = ["-l" if flags and seed % 2 else "--json", "--max-memory", "400M", *run]
                expected = call([*evaluate, *arguments], 10)
                if isinstance(expected, str):
                    self.skipped.append(expected)
                    continue
                if expected[0] not in (0, 1):
                    return f"{mode} {seed}: {program}\n  on {run} the evaluator gave status {expected[0]}"
                if expected[0] == 0:
                    self.successes.append(seed)
                    self.exercised.update(program)
                for level, executable in commands.items():
                    got = call([executable, *arguments], 60)
                    if got != expected:
                        return f"{mode} {seed}: {program}\n  on {run}\n  eval {expected!r:.300}\n  {level} {got!r:.300}"
        finally:
            for executable in commands.values():
                executable.unlink()
        return None


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ltn")
    parser.add_argument("--seed", type=int, default=0, help="of the first program of each kind")
    parser.add_argument("--typed", type=int, default=0, help="how many well-typed programs")
    parser.add_argument("--soup", type=int, default=0, help="how many programs of random glyphs")
    parser.add_argument("--unions", type=int, default=0, help="how many programs whose parse depends on types")
    parser.add_argument("--recurrences", type=int, default=0, help="how many programs that iterate arithmetic")
    parser.add_argument("--idioms", type=int, default=0, help="how many in the shapes that passes look for")
    parser.add_argument("--large", type=int, default=0, help="how many programs on large inputs")
    parser.add_argument("--tables", type=int, default=0, help="how many programs on small tables")
    parser.add_argument("--large-tables", type=int, default=0, help="how many on large ones")
    parser.add_argument("--table-soup", type=int, default=0, help="how many of random terms in table mode")
    parser.add_argument("--exact", action="store_true", help="compile and evaluate with --exact")
    parser.add_argument("--cover", action="store_true", help="fail unless every function ran")
    options = parser.parse_args()

    cases = [(options.seed + index, mode, ["--exact"] * options.exact)
             for mode in MODES for index in range(getattr(options, mode))]
    with tempfile.TemporaryDirectory() as folder, concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        tester = Tester(options.ltn, Path(folder))
        failures = [failure for failure in pool.map(lambda case: tester.check(*case), cases) if failure]
    unexercised = "".join(glyph for glyph in GLYPHS + TABLE_GLYPHS if glyph not in tester.exercised)
    if options.cover and unexercised:
        failures.append(f"no program that succeeded had any of {unexercised}")
    if len(tester.skipped) > 2 + len(tester.successes) // 100:
        failures.append("too many runs met a limit in the evaluator, and so checked nothing")
    if sum(mode.startswith("idioms") for mode in tester.rejections) > 2 + options.idioms // 50:
        failures.append("too many idioms were rejected, and so checked nothing")
    print(*failures[:20], sep="\n")
    print(f"{len(cases)} programs, {len(tester.rejections)} rejected; {len(tester.successes)} runs gave a result, "
          f"{tester.skipped.count('time')} were skipped for time and {tester.skipped.count('memory')} for memory; "
          f"{len(failures)} failures")
    return bool(failures) or not cases


if __name__ == "__main__":
    sys.exit(main())
