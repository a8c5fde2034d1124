"""Random ints, arrays and strings: each literal gives its value, and is no longer than the plain way to write it."""
import random
import subprocess

STAX = ["--language", "stax"]
chance = random.Random(1)


def ltn(*arguments):
    return subprocess.run(["ltn", *arguments], stdin=subprocess.DEVNULL, capture_output=True, text=True,
                          check=True).stdout.removesuffix("\n")


def some_int():
    return chance.choice([1, 1, -1]) * chance.randrange(chance.choice([12, 100, 10**4, 10**9, 10**30]))


def plain(number):
    return {10: "A", -10: "AN"}.get(number, f"{abs(number)}{'N' * (number < 0)}")


cases = []
for _ in range(25):
    number, start = some_int(), some_int()
    ints = [some_int() for _ in range(chance.randint(0, 6))]
    close = [start + chance.randint(-20, 20) for _ in range(chance.randint(2, 8))]
    text = "".join(chance.choices('aabbc "`\n\té😀1', k=chance.randint(1, 9)))
    cases.append((str(number), number, plain(number)))
    cases += [(str(each), each, " ".join(map(plain, each)) + f" {len(each)}l") for each in [ints, close]]
    cases.append((f'"{text}"', [ord(letter) for letter in text], f'"{text}"' + "`" * sum(map(text.count, '"`\n\t'))))

literals = [ltn("stax", "literal", written) for written, _, _ in cases]
shown = ltn("eval", *STAX, "-c", "".join(f"{literal} ]|uP" for literal in literals)).splitlines()
for (written, value, longhand), literal, got in zip(cases, literals, shown, strict=True):
    assert got == str([value]), (written, literal, got)
    assert len(literal.encode()) <= len(longhand.encode()), (written, literal, longhand)
