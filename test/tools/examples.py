"""examples.py LANGUAGE: checks that each example in a language's reference prints its result, in the evaluator."""
import subprocess
import sys
import tempfile

from differential import reference_of

language = sys.argv[1]
rows = reference_of("ltn", language)
failures = 0
for written, _, _, _, given, program, result in rows:
    source = ["--language", language, "-c"]
    whole = program
    if language == "reaction":
        whole = subprocess.check_output(["ltn", "fmt", "--balance", *source, program], text=True)
    with tempfile.TemporaryDirectory() as folder:
        printed = subprocess.check_output(["ltn", "eval", *source, whole], input=given, text=True, cwd=folder)
    if written not in program or printed.replace("\n", " ").strip() != result:
        failures += 1
        print(f"{written}: {program} printed {printed!r}, not {result!r}")
print(f"{len(rows)} examples, {failures} failures")
