"""Time programs in XENBLN and Esoteric Reaction against their twins in C++."""
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from measure import Job, median_seconds
from stax import Program
from suite import WORDS

# Esoteric Reaction reads and writes only bytes, so its programs share these names for numbers.
DECIMALS = """
DyO_10D_2 + Dy + 2Fl + Dy(digits) + Ne + IIn + O_10Mg_2S_2 + O_48H_2heat = (digits)
(digits) + O_10heat = (print)
Fl + O_48S_2SbO_10Mg_2H_2 + Olight_99TaSbPoRe = (read)
DyO_1000003D_2O_1000003Mg_2S_2 = (mod)
"""


@dataclass(frozen=True)
class Twinned:
    program: Program
    twin: str


def twinned(name: str, source: str, given: int | None, twin: str = "") -> Twinned:
    return Twinned(Program(name, source, WORDS if given is None else given), twin or name)


SMALL_GROUPS = {
    "xenbln": [
        twinned("hash", "$azFN$a%+*a31y1000003}a", 50_000_000),
        twinned("fib", "$g@(T<l2l+gálg-l2}gN", 40, "stax-fib"),
    ],
    "xenbln neighbours": [
        twinned("ranges", "ΣÝÝÔN%ý1000²ý", 200_000_000),
        twinned("hailstones", "$bzFN$aàyW≠a1$aT%a2à*a3·a2$àb}}b", 1_000_000, "stax-hailstones"),
        twinned("basel", "$a0.FN$+aÞ²ày}_*a1000000000", 50_000_000),
        twinned("sieve", "$nNFn:t}$bzFnÏ&>x1®x$àb$cx$a²xW<an©af$+ac}}}b", 10_000_000),
    ],
    "reaction": [
        twinned("countdown", "Dy + Fl_2 + SbO_31Mg_2 + SbDyRaH_2(mod)SbO_1S_2(loop) + Fl + Po + IIn = (loop)\n"
                             "O(read)(loop)(print)", 100_000_000),
        twinned("bytes", "4Fl + H_2 + DyMg_2 + Ne + O_10S_2 + light_1000000000FeFFe + OSbRe(print)", None),
    ],
    "reaction neighbours": [
        twinned("fib", "DyO_2D_2 + 2Fl + DyO_1S_2(fib)SbO_2S_2(fib)H_2 + Ne + IIn = (fib)\n(read)(fib)(print)", 40,
                "stax-fib"),
        twinned("checksum", "Fl + SbO_31Mg_2H_2(mod) + Olight_1000000000Re(print)", None),
    ],
}


def ratio_to_twin(build: Path, rounds: int, language: str, each: Twinned) -> float:
    """Print a row of the table."""
    ltn, executable, program = build / "bin" / "ltn", build / "bench" / language, each.program
    source = program.source
    if language == "reaction":
        source = subprocess.check_output([ltn, "fmt", "--balance", "--language", language, "-c", DECIMALS + source],
                                         text=True)
    Job([ltn, "build", "--language", language, "--cpu", "native", "-c", source, "-o", executable]).seconds()
    file = program.file(build / "bench")
    jobs = [Job([build / "bin" / "twins", each.twin, file]), Job([executable], redirected=file)]
    if len({job.observe().digest for job in jobs}) != 1:
        sys.exit(f"{program.name}: the outputs differ")
    twin, ours = median_seconds(jobs, rounds)
    given = f"{program.given:,}" if isinstance(program.given, int) else "words"
    print(f"| {program.name} | {given} | {twin * 1000:.0f} | **{ours / twin:.2f}** |", flush=True)
    return ours / twin


def compare_small_group(build: Path, rounds: int, title: str, programs: list[Twinned]) -> None:
    print(f"\n### {title.capitalize()}\n\n| Name | Input | Twin, ms | ltn |\n|---|--:|--:|--:|")
    mean = statistics.geometric_mean(ratio_to_twin(build, rounds, title.split()[0], each) for each in programs)
    print(f"| geometric mean | | | **{mean:.2f}** |")
