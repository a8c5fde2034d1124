"""Run each job of the cookbook in its four languages, and check that they give the same rows."""
import csv
import io
import json
import math
import re
import sqlite3
import subprocess
import sys
from pathlib import Path

TABLES = ["sales", "cities"]


def output_of(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def cell_of(text):
    return float(text) if re.fullmatch(r"-?[0-9.]+", text) else text


def csv_rows(text):
    return [list(map(cell_of, row)) for row in csv.reader(io.StringIO(text))]


def json_rows(text):
    values = map(json.loads, text.splitlines())
    return [list(each.values()) if isinstance(each, dict) else each if isinstance(each, list) else [each]
            for each in values]


def load_tables():
    database = sqlite3.connect(":memory:")
    for table in TABLES:
        header, *rows = csv_rows(Path(f"{table}.csv").read_text())
        Path(f"{table}.jsonl").write_text("".join(json.dumps(dict(zip(header, row))) + "\n" for row in rows))
        database.execute(f"CREATE TABLE {table} ({', '.join(header)})")
        database.executemany(f"INSERT INTO {table} VALUES ({', '.join('?' * len(header))})", rows)
    return database


def agree(ours, theirs):
    return [len(row) for row in ours] == [len(row) for row in theirs] and all(
        one == other if isinstance(one, str) else math.isclose(one, other)
        for left, right in zip(ours, theirs) for one, other in zip(left, right))


def main(page):
    database = load_tables()
    jobs = re.findall(r"^    ltn  (.*)\n    awk  (.*)\n    jq   (.*)\n    SQL  (.*)$", Path(page).read_text(), re.M)
    assert len(jobs) == 20
    for program, awk, jq, sql in jobs:
        ours = json_rows(output_of("ltn", "-c", program, "sales.csv", "cities.csv", "--jsonl"))
        others = {awk: csv_rows(output_of("mawk", "-F,", "-v", "OFS=,", awk, "sales.csv")),
                  jq: json_rows(output_of("jq", "-cs", "--slurpfile", "cities", "cities.jsonl", jq, "sales.jsonl")),
                  sql: database.execute(sql).fetchall()}
        for script, theirs in others.items():
            assert ours and agree(ours, theirs), (program, ours, script, theirs)


if __name__ == "__main__":
    main(sys.argv[1])
