"""Check the rows of random numbers that running.test draws."""
import collections
import json
import sys

columns = list(zip(*map(json.loads, sys.stdin)))
for place, wanted in {0: {1, 2, 3}, 1: {-2, -1, 0}, 2: {0.1, 0.2, 0.3}, 3: {0.2}, 5: {2**70, 2**70 + 1}}.items():
    counts = collections.Counter(columns[place])
    assert set(counts) == wanted and min(counts.values()) > 0.9 * 6000 / len(wanted), counts
assert 0 <= min(columns[4]) < 0.01 and 0.99 < max(columns[4]) < 1
assert -4 < min(columns[6]) < -3.9 and -0.1 < max(columns[6]) <= 0
