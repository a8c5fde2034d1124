"""Time Stax programs against their twins in C++, and time building them."""
import statistics
import sys
from dataclasses import dataclass
from pathlib import Path

from measure import Job, median_seconds
from suite import SPREAD, WORDS, Data
from wide_suite import LINES

MEGABYTE = 1e6


@dataclass(frozen=True)
class Program:
    name: str
    source: str
    # A number, or a file.
    given: int | Data

    def file(self, folder: Path) -> Path:
        if isinstance(self.given, Data):
            return self.given.file(folder)
        (folder / "number.txt").write_text(f"{self.given}\n")
        return folder / "number.txt"


STAX_GROUPS = {
    "stax": [
        Program("squares", "R{2%!f{J1000%m|+", 200_000_000),
        Program("hailstones", "0XdR{{c1=Cc2%{3*^}{h}?|XdWdFx", 1_000_000),
        Program("fib", "G}c2<CcvGs2-G+", 40),
        Program("residues", "X0]*xR{Jx%{^}&F|M", 10_000_000),
        Program("coprime", "XR{YxR{y|g1=f%m|+", 3_000),
        Program("gaps", "R{7919*100000007%mo:-|M", 3_000_000),
        Program("lookandsay", "1]s{|R{rm:f}*%", 58),
        Program("shout", "m^r", WORDS),
        Program("factorial", "|FE|+", 1_000_000),
        Program("harmonic", "R{um|+r$%", 100_000),
    ],
    "stax neighbours": [
        Program("cubes", "R{3%f{cJ9973%*9973%m|M", 100_000_000),
        Program("digitsums", "Z{{cA%a+sA/cwdF", 20_000_000),
        Program("lehmer", "O{48271*Vm%}*", 50_000_000),
        Program("routes", "cG}b*!{dd1}{bvGavaG+}?", 14),
        Program("longwords", "f%5>", WORDS),
    ],
    # The first two leave values on the stack in a loop, and so spill it.
    "stax wide": [
        Program("pile", "R{J1000%FL|+", 10_000_000),
        Program("sifted", "R{c7%3<{d}MFL%", 20_000_000),
        Program("primes", "R{|pf%", 3_000_000),
        Program("mirrors", "R{$cr=f%", 10_000_000),
        Program("ones", "R{:B|+m|+", 10_000_000),
        Program("fizzbuzz", 'm_3%!"Fizz"*_5%!"Buzz"*+c_?', 5_000_000),
        Program("remainders", "R{J100003%mu%", 20_000_000),
        Program("total", "L{em|+", SPREAD),
        Program("consonants", "mVv-", WORDS),
        Program("backwards", "mjrJ", LINES),
    ],
}

# Answers of about 30 instructions each.
ANSWERS = ['AJR{3%!"Fizz"*_5%!"Buzz"*+c_$?mJ', "1]s{c0+0a+\\{|+mc{$3)mJP}*d", "|R{Ec1>{$s+}{d]}?m$cr=",
           "cr{c2%{3*^}{h}?guc%P|Mm|+", "j{c%3>{B]sN]~r,++}MmJ", "0XdR{{c1=Cc2%{3*^}{h}?|XdWdFx",
           "2|r{c|q^2s|r{ns%m|Asdf{$mJ"]


# What is repeated at the start of a long program, and at its end.
REPEATED = {"loops in a row": ("R{H^m|+9%", ""), "nested blocks": ("{^c2%", "m|+"), "nested shorthands": ("c2%^F", "")}


class StaxBench:
    def __init__(self, build: Path, rounds: int) -> None:
        self.ltn = build / "bin" / "ltn"
        self.twins = build / "bin" / "twins"
        self.folder = build / "bench"
        self.rounds = rounds

    def build_job(self, source: str, *flags: str) -> Job:
        return Job([self.ltn, "build", "--language", "stax", "-c", source, "-o", self.folder / "stax", *flags])

    def compare(self, program: Program) -> tuple[float, float]:
        """Print a row of the table."""
        file = program.file(self.folder)
        self.build_job(program.source, "--cpu", "native").seconds()
        jobs = [Job([self.twins, f"stax-{program.name}", file]), Job([self.folder / "stax", "-f", file]),
                Job([self.folder / "stax", "-f", file, "--threads", "1"])]
        seen = [job.observe() for job in jobs]
        if len({each.digest for each in seen}) != 1:
            sys.exit(f"{program.name}: the outputs differ")
        twin, ours, alone = median_seconds(jobs, self.rounds)
        memory = [max(seen[index].peak_bytes - file.stat().st_size, 0) / MEGABYTE for index in (1, 0)]
        source = program.source.replace("|", "\\|")
        given = f"{program.given:,}" if isinstance(program.given, int) else program.given.name
        print(f"| {program.name} | `{source}` | {given} | {twin * 1000:.0f} | **{ours / twin:.2f}** "
              f"| {alone / twin:.2f} | {memory[0]:.0f} | {memory[1]:.0f} |", flush=True)
        return ours / twin, alone / twin

    def compare_group(self, title: str, programs: list[Program]) -> None:
        print(f"\n### {title.capitalize()}\n\n| Name | Program | Input | Twin, ms | ltn | One thread | MB | Twin's MB |"
              f"\n|---|---|{'--:|' * 6}")
        means = [statistics.geometric_mean(column) for column in zip(*map(self.compare, programs))]
        print(f"| geometric mean | | | | **{means[0]:.2f}** | {means[1]:.2f} | | |")

    def measure_builds(self) -> None:
        version, *times = median_seconds([Job([self.ltn, "--version"]), *map(self.build_job, ANSWERS)], self.rounds)
        print(f"\n### Building Stax\n\n| What | Result |\n|---|---|\n| {len(ANSWERS)} answers of about 30 instructions "
              f"| {statistics.median(times) / version:.1f} times `ltn --version`; "
              f"from {min(times) / version:.1f} to {max(times) / version:.1f} |")
        for name, (opening, closing) in REPEATED.items():
            few, many = median_seconds([self.build_job(opening * count + closing * count) for count in (50, 500)], 1)
            print(f"| 500 {name} | {many:.1f} s; {many / few:.1f} times as long as 50 |", flush=True)
