"""Run the example of each overload, and check that it uses that overload and prints what the page says."""
import concurrent.futures
import json
import os
import subprocess
import sys

from reference import overloads_of


def main(ltn):
    def run(*words, text=""):
        return subprocess.run([*words], input=text, capture_output=True, text=True, check=False).stdout

    def failure(each):
        source = ["--language", "stax", "-c"]
        # A result such as [-1] is no text, so it is dropped and not left to be printed.
        trace = run(ltn, "explain", *source, each.program + " Ld", "-f", "-", text=each.input)
        if each.name not in trace:
            return f"{each.name}: the example does not use it"
        if each.result.startswith("prints "):
            printed = run(ltn, "eval", *source, each.program, text=each.input)
            if printed.rstrip("\n") != json.loads(each.result[7:]).rstrip("\n").replace("\r", ""):
                return f"{each.name}: printed {printed!r}"
        return None

    overloads = overloads_of(ltn)
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = list(filter(None, pool.map(failure, overloads)))
    print(*failures, f"{len(overloads)} examples, {len(failures)} failures", sep="\n")
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
