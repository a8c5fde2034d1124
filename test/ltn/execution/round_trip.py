"""Write random Records in each format, read them back, and check that they are the same."""
import csv
import io
import json
import random
import subprocess
import sys

PIECES = ["a", "Z", "é", "😀", " ", ",", ";", "|", "\t", '"', '""', "\n", "\r\n", "\r", "'", "=", "\\", "1", "NA"]


def random_table(chance):
    def text():
        return "x" + "".join(chance.choices(PIECES, k=chance.choice([0, 1, 3, 8, 400]))) + "y"

    def number():
        return chance.choice([None, chance.randrange(-99, 99), chance.randrange(2**53), chance.randrange(10**6) / 1000,
                              chance.uniform(-1, 1), chance.uniform(-1, 1) * 10.0 ** chance.randrange(-300, 12)])

    columns = {f"{text()}{position}": chance.choice([text, number]) for position in range(chance.randint(1, 6))}
    first = {"key": "k"} | {name: 1 if make is number else "word" for name, make in columns.items()}
    return [first, *({"key": "k"} | {name: make() for name, make in columns.items()}
                     for _ in range(chance.choice([0, 3, 40, 700])))]


def main(identity):
    def convert(data, *flags):
        return subprocess.run([identity, *flags], input=data, capture_output=True, check=True).stdout

    chance = random.Random(0)
    for _ in range(60):
        records = random_table(chance)
        original = json.dumps(records).encode()
        for writing, reading in [("--csv", ["-s", ","]), ("--tsv", ["-s", "\t"]), ("--excel", ["-s", ","]),
                                 ("--jsonl", []), ("--json", [])]:
            written = convert(original, writing)
            assert json.loads(convert(written, "--json", *reading)) == records, (writing, records)

        written = convert(original, "--csv")
        assert convert(written, "-s", ",") == written, records
        # Another reader finds the same Texts.
        for record, row in zip(records, csv.DictReader(io.StringIO(written.decode(), newline="")), strict=True):
            assert all(row[key] == value for key, value in record.items() if isinstance(value, str)), record


if __name__ == "__main__":
    main(sys.argv[1])
