"""What the differential tests of XENBLN and Esoteric Reaction share: the evaluator against -O0 and -O2."""
import argparse
import concurrent.futures
import os
import random
import re
import subprocess
import tempfile
from pathlib import Path

LIMITS = [b"out of memory", b"calls nest too deeply", b"the limit of", b"cannot write"]


def reference_of(ltn, language):
    """Return the cells of each row of the language's reference, without their backquotes."""
    page = subprocess.check_output([ltn, "doc", "--language", language, "--markdown"], text=True)

    def plain(cell):
        cell = cell.strip().replace("\\|", "|")
        return cell[3:-3] if cell.startswith("`` ") else cell.strip("`")
    rows = [line for line in page.splitlines() if line.startswith("| ")][1:]
    return [[plain(cell) for cell in re.split(r"(?<= )\|(?= )", row[1:-1])] for row in rows]


def call(command, given, seconds):
    """Return the status, the output and any new files; None if a limit was met, where levels may differ."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryDirectory() as folder:
        try:
            done = subprocess.run(["prlimit", "--fsize=200000", *command, "--max-memory", "200M"], input=given,
                                  cwd=folder, stdout=output, stderr=subprocess.PIPE, timeout=seconds, check=False)
        except subprocess.TimeoutExpired:
            return None
        if any(limit in done.stderr for limit in LIMITS):
            return None
        output.seek(0)
        return done.returncode, output.read(), {file.name: file.read_bytes() for file in Path(folder).iterdir()}


def check(ltn, language, generator):
    """Return a description of any difference, and what a program that ran to its end has used."""
    for _ in range(30):
        program, used = generator.program()
        source = ["--language", language, "-c", program]
        wanted = call([ltn, "eval", *source, *generator.arguments], generator.given, 2)
        # Programs that fail are easy to come by, and a few of those are enough.
        if wanted is not None and (wanted[0] == 0 or generator.random.random() < 0.1):
            break
    else:
        return None, set()
    with tempfile.TemporaryDirectory() as folder:
        for level in ["-O0", "-O2"]:
            built = subprocess.run([ltn, "build", level, *source, "-o", f"{folder}/program"], capture_output=True,
                                   timeout=300, check=False)
            got = built.stderr[:300]
            if built.returncode == 0:
                got = call([f"{folder}/program", *generator.arguments], generator.given, 60)
            if got != wanted:
                return f"{program}\n  at {level}\n  wanted {wanted!r:.300}\n  got {got!r:.300}", set()
    return None, used if wanted[0] == 0 else set()


def main(language, make_generator):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ltn", type=os.path.abspath)
    parser.add_argument("--seed", type=int, default=0, help="the first seed")
    parser.add_argument("--programs", type=int, default=100)
    options = parser.parse_args()
    rows = reference_of(options.ltn, language)

    def check_seed(seed):
        return check(options.ltn, language, make_generator(options.ltn, rows, seed, random.Random(seed)))
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(check_seed, range(options.seed, options.seed + options.programs)))
    reached = set().union(*(used for _, used in results))
    failures = [failure for failure, _ in results if failure]
    failures += [f"no program that ran to its end used {row[0]}" for row in rows if row[0] not in reached]
    print(*failures[:25], sep="\n")
    print(f"{len(results)} programs, {len(reached & {row[0] for row in rows})} rows reached, {len(failures)} failures")
    return bool(failures)
