"""Time queries on tables beside DuckDB, mawk, Miller and jq, once all are seen to give the same answer."""
import csv
import itertools
import math
import statistics
import subprocess
import sys
from pathlib import Path

from measure import Job, median_seconds
from table_suite import Query, file_of

MEGABYTE = 1e6
DUCKDB_PACKAGE = "@duckdb/node-api@2.0.0-r.1"


def same_cell(ours: str, theirs: str) -> bool:
    """The other tools add up in other orders, and print fewer digits."""
    try:
        return ours == theirs or math.isclose(float(ours), float(theirs), rel_tol=1e-9)
    except ValueError:
        return False


def require_same(query: Query, tool: str, ours: Path, theirs: Path) -> None:
    with ours.open(newline="") as one, theirs.open(newline="") as other:
        expected = list(itertools.islice(csv.reader(one), 0 if query.is_bare else 1, None))
        got = list(csv.reader(other))
    if query.is_unordered:
        expected.sort()
        got.sort()
    if not expected or len(expected) != len(got) or not all(
            len(left) == len(right) and all(map(same_cell, left, right)) for left, right in zip(expected, got)):
        sys.exit(f"{query.name}: {tool} gives another answer")


class TableBench:
    def __init__(self, ltn: Path, folder: Path, rounds: int, rows: int, peers: set[str]) -> None:
        self.ltn = ltn
        self.folder = folder
        self.rounds = rounds
        self.rows = rows
        self.peers = peers

    def job(self, query: Query, rows: int) -> Job:
        return Job([self.folder / "query", "--csv", *(file_of(name, rows, self.folder) for name in query.files)])

    def duckdb_seconds(self, query: Query, files: list[Path], output: Path) -> float:
        if not (self.folder / "node_modules" / "@duckdb").exists():
            subprocess.run(["npm", "install", "--silent", "--prefix", self.folder, DUCKDB_PACKAGE], check=True)
        script = Path(__file__).with_name("duckdb.mjs")
        return float(subprocess.check_output(["node", script, self.folder, query.sql.format(*files), output]))

    def other_jobs(self, query: Query, files: list[Path]) -> dict[str, Job]:
        jobs = {}
        if query.awk:
            jobs["mawk"] = Job(["mawk", "-F,", query.awk, *reversed(files)])
        if query.miller:
            reading = "--ijsonl" if files[0].suffix == ".jsonl" else "--icsv"
            words = [word.format(*files) if word.startswith("{") else word for word in query.miller]
            jobs["Miller"] = Job(["mlr", reading, "--ocsv", "--headerless-csv-output", *words])
        if query.jq:
            jobs["jq"] = Job(["jq", "-n", query.jq, *files])
        return {tool: job for tool, job in jobs.items() if tool in self.peers}

    def compare(self, query: Query) -> float:
        """Print a row of the table, and return our share of DuckDB's time."""
        Job([self.ltn, "build", "--cpu", "native", "-c", query.program, "-o", self.folder / "query"]).seconds()
        files = [file_of(name, self.rows, self.folder) for name in query.files]
        job = self.job(query, self.rows)
        ours, theirs = self.folder / "ours.csv", self.folder / "theirs.csv"
        job.seconds_into(ours)
        others = {}
        for tool, other in self.other_jobs(query, files).items():
            others[tool] = other.seconds_into(theirs)
            require_same(query, tool, ours, theirs)

        duckdb = math.nan
        if "DuckDB" in self.peers:
            self.duckdb_seconds(query, files, theirs)
            require_same(query, "DuckDB", ours, theirs)
            pairs = [(job.seconds(), self.duckdb_seconds(query, files, Path("/dev/null"))) for _ in range(self.rounds)]
            duckdb = statistics.median(second for _, second in pairs)
        whole, tenth = median_seconds([job, self.job(query, self.rows // 10)], self.rounds)
        seconds = statistics.median(first for first, _ in pairs) if "DuckDB" in self.peers else whole

        memory = max(job.observe().peak_bytes - sum(file.stat().st_size for file in files), 0) / MEGABYTE
        shares = [f"{seconds / others[tool]:.3f}" if tool in others else "" for tool in ("mawk", "Miller", "jq")]
        print(f"| {query.name} | `{query.program}` | {duckdb * 1000:.0f} | **{seconds / duckdb:.2f}** "
              f"| {' | '.join(shares)} | {memory:.0f} | {whole / tenth:.1f} |", flush=True)
        return seconds / duckdb

    def compare_group(self, title: str, queries: list[Query]) -> None:
        print(f"\n### {title.capitalize()}\n\n| Name | Program | DuckDB, ms | Of DuckDB | Of mawk | Of Miller | Of jq "
              f"| MB | Ten times the input |\n|---|---|{'--:|' * 7}")
        shares = [self.compare(query) for query in queries]
        print(f"| geometric mean | | | **{math.prod(shares) ** (1 / len(shares)):.2f}** | | | | | |")
