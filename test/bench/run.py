"""Time ltn's executables against their hand-written twins, and print tables in Markdown."""
import argparse
import os
import statistics
import sys
from dataclasses import astuple, dataclass, replace
from pathlib import Path

import chart
from measure import Command, Job, median_seconds
from small_languages import SMALL_GROUPS, compare_small_group
from stax import STAX_GROUPS, StaxBench
from suite import BIG_NUMBERS, CORE, EXACT, FOLDS, GROUPS, SMALL, Benchmark
from table_suite import SUM, TABLE_GROUPS, file_of
from tables import TableBench
from wide_suite import WIDE_GROUPS

MEGABYTE = 1e6
HAS_AVX512 = "avx512vl" in Path("/proc/cpuinfo").read_text()


@dataclass
class Result:
    native: float
    portable: float
    one_thread: float
    # The same as `native` on a processor without AVX-512.
    avx2: float


def print_means(title: str, results: list[Result]) -> None:
    mean = Result(*(statistics.geometric_mean(column) for column in zip(*map(astuple, results))))
    print(f"| {title} | | | {cells_of(mean)} | | | | | |")


def cells_of(result: Result) -> str:
    capped = f"{result.avx2:.2f}" if HAS_AVX512 else ""
    return f"**{result.native:.2f}** | {capped} | {result.portable:.2f} | {result.one_thread:.2f}"


class Bench:
    def __init__(self, build: Path, rounds: int, with_others: bool) -> None:
        self.ltn = build / "bin" / "ltn"
        self.twins = build / "bin" / "twins"
        self.folder = build / "bench"
        self.folder.mkdir(exist_ok=True)
        self.rounds = rounds
        self.with_others = with_others

    def build_job(self, program: str, name: str, *flags: str) -> Job:
        return Job([self.ltn, "build", "-c", program, "-o", self.folder / name, *flags])

    def build(self, program: str, name: str, *flags: str) -> Path:
        self.build_job(program, name, *flags).seconds()
        return self.folder / name

    def compare(self, benchmark: Benchmark) -> Result:
        """Print a row of the table."""
        file = benchmark.data.file(self.folder) if benchmark.data else None
        piped = file if benchmark.is_piped else None
        path: Command = [] if file is None else ["-" if piped else file]
        arguments: Command = ["--lines", *(["-f", *path] if path else [])]
        native = self.build(benchmark.program, "native", "--cpu", "native")
        jobs = [Job([self.twins, benchmark.name, *path], piped), Job([native, *arguments], piped),
                Job([self.build(benchmark.program, "portable"), *arguments], piped),
                Job([native, "--threads", "1", *arguments], piped)]
        if HAS_AVX512:
            narrow = self.build(benchmark.program, "avx2", "--cpu", "x86-64-v3")
            jobs.append(Job([narrow, *arguments], piped, vector_bits=256))
        others = [Job([*tool, script, *path]) if script and self.with_others else None
                  for tool, script in [(["mawk"], benchmark.awk), (["jq", "-n"], benchmark.jq)]]

        seen = {index: job.observe() for index, job in enumerate([*jobs, *others]) if job}
        if len({each.digest for each in seen.values()}) != 1:
            sys.exit(f"{benchmark.title}: the outputs differ")
        twin, *ours = median_seconds(jobs, self.rounds)
        result = Result(*(each / twin for each in (ours if HAS_AVX512 else [*ours, ours[0]])))

        # The twin holds what it reads from a pipe, where ltn maps a copy of it.
        mapped = file.stat().st_size if file else 0
        memory = [max(seen[index].peak_bytes - mapped, 0) / MEGABYTE for index in (1, 0)]
        other_ratios = [f"{seen[index].rough_seconds / twin:.0f}" if index in seen else ""
                        for index in (len(jobs), len(jobs) + 1)]
        print(f"| {benchmark.title} | `{benchmark.program}` | {twin * 1000:.0f} | {cells_of(result)} "
              f"| {memory[0]:.0f} | {memory[1]:.0f} "
              f"| {seen[1].peak_bytes / seen[0].peak_bytes:.2f} | {' | '.join(other_ratios)} |", flush=True)
        return result

    def compare_group(self, title: str, benchmarks: list[Benchmark]) -> dict[str, Result]:
        print(f"\n### {title.capitalize()}\n\n| Name | Program | Twin, ms | ltn | AVX2 | Portable | One thread "
              f"| MB | Twin's MB | Peak memory | mawk | jq |\n|---|---|{'--:|' * 10}")
        results = {benchmark.title: self.compare(benchmark) for benchmark in benchmarks}
        print_means("geometric mean", list(results.values()))
        return results

    def native_job(self, benchmark: Benchmark, name: str, *flags: str, ltn: Path | None = None) -> Job:
        Job([ltn or self.ltn, "build", "--cpu", "native", *flags, "-c", benchmark.program,
             "-o", self.folder / name]).seconds()
        inputs: Command = ["-f", benchmark.data.file(self.folder)] if benchmark.data else []
        return Job([self.folder / name, "--lines", *inputs])

    def ratio(self, title: str, theirs: Job, ours: Job, must_agree: bool = True) -> str:
        """Return two cells of a table: their time, and ours as a share of it."""
        if must_agree and theirs.observe().digest != ours.observe().digest:
            sys.exit(f"{title}: the outputs differ")
        first, second = median_seconds([theirs, ours], self.rounds)
        return f"{first * 1000:.0f} | **{second / first:.2f}**"

    def measure_exact(self, rows: int) -> None:
        print("\n### Exact numbers\n\n| Name | Against | Its ms | `--exact` |\n|---|---|--:|--:|")
        for each in [*EXACT, *BIG_NUMBERS]:
            has_twin = each in BIG_NUMBERS
            other = Job([self.twins, each.name]) if has_twin else self.native_job(each, "native")
            # A sum of decimals in doubles has been rounded.
            cells = self.ratio(each.name, other, self.native_job(each, "exact", "--exact"), each.name != "decimals")
            print(f"| {each.name} | {'GMP twin' if has_twin else 'doubles'} | {cells} |", flush=True)
        sales = file_of("sales.csv", rows, self.folder)
        doubles = Job([self.build(SUM, "native", "--cpu", "native"), sales])
        exact = Job([self.build(SUM, "exact", "--cpu", "native", "--exact"), sales])
        print(f"| sum of a table | doubles | {self.ratio('sum', doubles, exact, must_agree=False)} |")

    def compare_builds(self, other: Path) -> None:
        print("\n### Against another ltn\n\n| Name | Its run, ms | Ours | Its build, ms | Ours |"
              "\n|---|--:|--:|--:|--:|")
        for each in [*GROUPS["core"], *GROUPS["library"], *FOLDS]:
            running = self.ratio(each.name, self.native_job(each, "other", ltn=other), self.native_job(each, "native"))
            ours = self.build_job(each.program, "built")
            building = self.ratio(each.name, Job([other, *ours.command[1:]]), ours)
            print(f"| {each.name} | {running} | {building} |", flush=True)

    def measure_tool(self) -> None:
        """Print how quickly ltn compiles and its executables start and scale."""
        os.environ["XDG_CACHE_HOME"] = str(self.folder.resolve() / "cache")
        cached = Job([self.ltn, "run", "-c", CORE[0].program, "1,2,3"])
        cached.seconds()
        builds = [self.build_job(each.program, "built") for each in CORE]
        version, run, *times = median_seconds([Job([self.ltn, "--version"]), cached, *builds], self.rounds)
        stages = [self.build_job(";" + "M+1M%7F>0Z*2Mω" * (count // 5), "built") for count in (100, 1000)]
        hundred, thousand = median_seconds(stages, 1)

        sumsq = self.build(CORE[1].program, "native", "--cpu", "native")
        nothing, start = median_seconds([Job(["/bin/true"]), Job([sumsq, "1,2,3"])], 40 * self.rounds)
        files = [replace(SMALL, name="tenth", count=SMALL.count // 10).file(self.folder), SMALL.file(self.folder)]
        tenth, whole = median_seconds([Job([sumsq, "-f", file]) for file in files], self.rounds)
        least = self.build(";1", "least")
        endless = Job([self.build(";(10^9)ιF%3=0;l", "built")]).observe()

        print(f"""
### Compiling, starting and scaling

| What | Result |
|---|---|
| `ltn --version` | {version * 1000:.0f} ms |
| `ltn build` of the core programs | {statistics.median(times) / version:.1f} times that; \
from {min(times) / version:.1f} to {max(times) / version:.1f} |
| A cached `ltn run` | {run / version:.2f} times that |
| `ltn build` of 1,000 stages | {thousand:.1f} s; {thousand / hundred:.1f} times as long as 100 |
| An executable on three numbers | {start * 1000:.2f} ms; `/bin/true` takes {nothing * 1000:.2f} ms |
| Its size | {sumsq.stat().st_size / MEGABYTE:.2f} MB; that of `;1`, {least.stat().st_size / MEGABYTE:.2f} MB |
| sumsq on ten times the input | {whole / tenth:.1f} times as long |
| Peak memory of `;(10^9)ιF%3=0;l` | {endless.peak_bytes / MEGABYTE:.1f} MB |""")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("names", nargs="*", help="only these benchmarks or groups, `exact`, `against` or `tool`")
    parser.add_argument("--against", type=Path, help="another ltn, such as that of a release, to run side by side")
    parser.add_argument("--rounds", type=int, default=9, help="how often to time each")
    parser.add_argument("--quick", action="store_true", help="leave out mawk, Miller and jq")
    parser.add_argument("--no-duckdb", action="store_true", help="leave out DuckDB, which is fetched with npm")
    parser.add_argument("--rows", type=int, default=2_000_000, help="how many rows the tables have")
    parser.add_argument("--chart", type=Path, help="also draw the ratios in this SVG file")
    options = parser.parse_intermixed_args()

    bench = Bench(options.build, options.rounds, not options.quick)
    results: dict[str, Result] = {}
    for title, benchmarks in GROUPS.items():
        chosen = [each for each in benchmarks if not options.names or {title, each.name} & set(options.names)]
        if chosen:
            results |= bench.compare_group(title, chosen)
    wide: dict[str, Result] = {}
    for title, benchmarks in WIDE_GROUPS.items():
        if chosen := [each for each in benchmarks if not options.names or {title, each.name} & set(options.names)]:
            wide |= bench.compare_group(title, chosen)
    if wide:
        print_means(f"all {len(wide)} wide programs", list(wide.values()))
    peers = {*["DuckDB"] * (not options.no_duckdb), *["mawk", "Miller", "jq"] * (not options.quick)}
    tables = TableBench(bench.ltn, bench.folder, options.rounds, options.rows, peers)
    for title, queries in TABLE_GROUPS.items():
        if wanted := [each for each in queries if not options.names or {title, each.name} & set(options.names)]:
            tables.compare_group(title, wanted)
    stax = StaxBench(options.build, options.rounds)
    for title, programs in STAX_GROUPS.items():
        if named := [each for each in programs if not options.names or {title, each.name} & set(options.names)]:
            stax.compare_group(title, named)
    for title, small in SMALL_GROUPS.items():
        if picked := [each for each in small if not options.names or {title, each.program.name} & set(options.names)]:
            compare_small_group(options.build, options.rounds, title, picked)
    if not options.names or "stax builds" in options.names:
        stax.measure_builds()
    if not options.names or "exact" in options.names:
        bench.measure_exact(options.rows)
    if options.against and (not options.names or "against" in options.names):
        bench.compare_builds(options.against)
    if not options.names or "tool" in options.names:
        bench.measure_tool()
    if options.chart:
        options.chart.write_text(chart.draw({name: each.native for name, each in results.items() if "," not in name}))


if __name__ == "__main__":
    main()
