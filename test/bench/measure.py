"""Whole-process measurements."""
import hashlib
import os
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

Command = list[str | Path]


@dataclass(frozen=True)
class Job:
    command: Command
    # A file that reaches the command through a pipe.
    piped: Path | None = None
    # Without one, its standard input.
    redirected: Path = Path("/dev/null")
    # A cap on the width of the vectors that ltn's runtime uses.
    vector_bits: int | None = None

    def run(self, output: int, prefix: Command) -> None:
        variables = {**os.environ, "LTN_VECTOR_BITS": str(self.vector_bits)} if self.vector_bits else None
        if self.piped is None:
            with self.redirected.open("rb") as given:
                subprocess.run(prefix + self.command, stdin=given, stdout=output, env=variables, check=True)
            return
        with subprocess.Popen(["cat", self.piped], stdout=subprocess.PIPE) as cat:
            subprocess.run(prefix + self.command, stdin=cat.stdout, stdout=output, env=variables, check=True)

    def seconds(self) -> float:
        start = time.perf_counter()
        self.run(subprocess.DEVNULL, [])
        return time.perf_counter() - start

    def seconds_into(self, path: Path) -> float:
        with path.open("wb") as output:
            start = time.perf_counter()
            self.run(output.fileno(), [])
            return time.perf_counter() - start

    def observe(self) -> "Observation":
        with tempfile.TemporaryFile() as output, tempfile.NamedTemporaryFile("r") as report:
            # Through GNU time, since a child's peak memory starts at that of its parent.
            self.run(output.fileno(), ["/usr/bin/time", "-f", "%M %e", "-o", report.name])
            kilobytes, seconds = report.read().split()
            output.seek(0)
            return Observation(hashlib.sha256(output.read()).hexdigest(), int(kilobytes) * 1024, float(seconds))


@dataclass(frozen=True)
class Observation:
    digest: str
    peak_bytes: int
    rough_seconds: float


def median_seconds(jobs: list[Job], rounds: int) -> list[float]:
    """Time the jobs in turn, so that a slow spell of the machine falls on all alike."""
    times = [[job.seconds() for job in jobs] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*times)]
