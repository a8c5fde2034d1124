"""Run random Stax programs in the evaluator, at -O0 and at -O2, and report any that differ."""
import argparse
import concurrent.futures
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from programs import INPUTS, Generator

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from reference import overloads_of  # noqa: E402

STAX = ["--language", "stax"]
LIMITS = [b"out of memory", b"calls nest too deeply", b"the limit of"]
# How many overloads share an executable, which picks one by its argument.
TOGETHER = 3


def call(command, text, seconds):
    """Return the status and the output, or None if a limit was met, where levels may differ."""
    with tempfile.TemporaryFile() as output:
        limited = ["prlimit", "--fsize=1000000", *command, "--max-memory", "200M"]
        try:
            done = subprocess.run(limited, input=text.encode(), stdout=output, stderr=subprocess.PIPE,
                                  timeout=seconds, check=False)
        except subprocess.TimeoutExpired:
            return None
        if any(limit in done.stderr for limit in [*LIMITS, b"cannot write"]):
            return None
        output.seek(0)
        return done.returncode, output.read()


class Tester:
    def __init__(self, ltn, folder):
        self.ltn = ltn
        self.folder = folder
        self.reached = set()

    def evaluate(self, program, text, *arguments):
        return call([self.ltn, "eval", *STAX, "-c", program, *arguments], text, 1)

    def compare(self, name, program, runs):
        """`runs` has the input, the arguments and the evaluator's result of each."""
        for level in ["-O0", "-O2"]:
            executable = self.folder / name
            built = subprocess.run([self.ltn, "build", *STAX, level, "-c", program, "-o", executable],
                                   capture_output=True, timeout=120, check=False)
            for text, arguments, wanted in runs:
                got = call([executable, *arguments], text, 20) if built.returncode == 0 else built.stderr[-200:]
                if wanted is not None and got != wanted:
                    return (f"{program}\n  on {text!r} {arguments} at {level}, unlike the evaluator\n"
                            f"  wanted {wanted!r:.200}\n  got {got!r:.200}")
            executable.unlink(missing_ok=True)
        return None

    def check_program(self, seed, mode):
        generator = Generator(f"{mode} {seed}")
        texts = generator.random.sample(INPUTS, k=4) if mode == "structure" else ["1", "27", "-9", "3000000000"]
        for _ in range(20):
            program = getattr(generator, mode)()
            first = self.evaluate(program, texts[0])
            # Most random programs fail at once, and a few of those are enough.
            if first is not None and (first[0] == 0 and first[1].strip() or generator.chance(0.05)):
                break
        runs = [(text, [], self.evaluate(program, text)) for text in texts]
        return self.compare(f"{mode}{seed}", program, [run for run in runs if run[2] is not None])

    def program_reaching(self, generator, overload):
        """Return a program and an input on which the overload is chosen, and succeeds."""
        tries = [(generator.use_of(overload.characters, overload.operands), "") for _ in range(3)]
        for program, text in [*tries, (overload.program, overload.input)]:
            trace = call([self.ltn, "explain", *STAX, "-c", program, "-f", "-"], text, 2)
            if trace and trace[0] == 0 and re.search(rf" {overload.name}(, [-\w]+)*  →", trace[1].decode()):
                self.reached.add(overload.name)
                break
        return program, text

    def check_overloads(self, seed, overloads):
        generator = Generator(f"{seed} {overloads[0].name}")
        cases = [self.program_reaching(generator, overload) for overload in overloads]
        # Programs with no input of their own are put in a row, each in a section.
        joined = [program for program, _ in cases if program.startswith("L d")]
        if joined:
            cases = [case for case in cases if case[0] not in joined]
            cases.append(("".join(f"{{{program}}}!" for program in joined), ""))
        failures = [self.compare(f"{overloads[0].name}{seed}", program, [(text, [], self.evaluate(program, text))])
                    for program, text in cases]
        return "\n".join(filter(None, failures))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ltn", type=os.path.abspath)
    parser.add_argument("--seed", type=int, default=0, help="the first seed")
    parser.add_argument("--structure", type=int, default=0, help="how many programs of nested constructs")
    parser.add_argument("--arithmetic", type=int, default=0, help="how many loops over ints")
    parser.add_argument("--overloads", type=int, default=0, help="how often to go through every overload")
    options = parser.parse_args()

    overloads = [each for each in overloads_of(options.ltn) if not each.is_constant] * bool(options.overloads)
    with tempfile.TemporaryDirectory() as folder, concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        tester = Tester(options.ltn, Path(folder))
        jobs = [pool.submit(tester.check_program, options.seed + number, mode)
                for mode in ["structure", "arithmetic"] for number in range(getattr(options, mode))]
        jobs += [pool.submit(tester.check_overloads, options.seed + number, overloads[first:first + TOGETHER])
                 for number in range(options.overloads) for first in range(0, len(overloads), TOGETHER)]
        failures = [failure for job in jobs if (failure := job.result())]
    failures += [f"no program reached {each.name}" for each in overloads if each.name not in tester.reached]
    print(*failures[:25], sep="\n")
    print(f"{len(jobs)} cases, {len(tester.reached)} overloads reached, {len(failures)} failures")
    return bool(failures) or not jobs


if __name__ == "__main__":
    sys.exit(main())
