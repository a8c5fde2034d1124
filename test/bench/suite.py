"""The benchmarks, and the data that they run on."""
import random
import string
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path


@dataclass(frozen=True)
class Data:
    name: str
    count: int
    item: Callable[[random.Random], object]
    ending: str = "\n"

    def file(self, folder: Path) -> Path:
        """Return the file, which is made the first time and is the same every time."""
        path = folder / f"{self.name}.txt"
        if not path.exists():
            chance = random.Random(1)
            partial = path.with_suffix(".partial")
            with partial.open("w", encoding="utf-8", newline="") as out:
                out.writelines(f"{self.item(chance)}{self.ending}" for _ in range(self.count))
            partial.rename(path)
        return path


def word(letters: str) -> Callable[[random.Random], str]:
    return lambda chance: "".join(chance.choices(letters, k=chance.randint(2, 11)))


def common_word(chance: random.Random) -> str:
    """Return one of 50,000 words, the nth about 1/n as often as the first."""
    rank = int(50_000 ** chance.random())
    return "".join(string.ascii_lowercase[int(digit) * 2] for digit in str(rank * 7919))


SMALL = Data("small", 10_000_000, lambda chance: chance.randrange(10_000))
FEW = replace(SMALL, name="few", count=40_000)
FLOATS = Data("floats", 5_000_000, lambda chance: f"{chance.randrange(10_000_000) / 1000:.3f}")
SPREAD = Data("spread", 3_000_000, lambda chance: chance.randrange(10_000_000))
WORDS = Data("words", 3_000_000, word(string.ascii_lowercase))
NEGATIVE = Data("negative", 5_000_000, lambda chance: chance.randrange(-9_999, 10_000))
WIDE = Data("wide", 3_000_000, lambda chance: chance.randrange(10**12))
MIXED = Data("mixed", 5_000_000, lambda chance: chance.randrange(10 ** chance.randint(1, 12)))


@dataclass(frozen=True)
class Benchmark:
    """`name` is also that of the twin. `awk` and `jq` do the same job, where they can."""

    name: str
    program: str
    data: Data | None = None
    awk: str = ""
    jq: str = ""
    variant: str = ""
    is_piped: bool = False

    @property
    def title(self) -> str:
        return f"{self.name}, {self.variant}" if self.variant else self.name


def total(statement: str) -> str:
    return f'{statement} END {{ printf "%.0f\\n", s }}'


CORE = [
    Benchmark("mapfilter", "M*2F>1000", SMALL, "$1 * 2 > 1000 { print $1 * 2 }", "inputs * 2 | select(. > 1000)"),
    Benchmark("sumsq", "F%2=0M*v;Σ", SMALL, total("$1 % 2 == 0 { s += $1 * $1 }"),
              "reduce (inputs | select(. % 2 == 0)) as $x (0; . + $x * $x)"),
    Benchmark("chain", "M+1M*3M%1000F>10F<990M*2;Σ", SMALL,
              total("{ x = ($1 + 1) * 3 % 1000; if (x > 10 && x < 990) s += x * 2 }"),
              "reduce ((inputs + 1) * 3 % 1000 | select(. > 10 and . < 990)) as $x (0; . + $x * 2)"),
    Benchmark("window", "5WMΣF>25000;l", SMALL,
              total("{ w += $1 - r[NR % 5]; r[NR % 5] = $1; s += NR >= 5 && w > 25000 }")),
    Benchmark("abovemean", "F>(Σ/l);l", SMALL,
              total("{ a[NR] = $1 + 0; t += $1 } END { for (i = 1; i <= NR; i++) s += a[i] > t / NR }"),
              "[inputs] | (add / length) as $mean | map(select(. > $mean)) | length"),
    Benchmark("digits", "MαΣ;Σ", SMALL, total("{ for (x = $1; x > 0; x = int(x / 10)) s += x % 10 }")),
    Benchmark("floats", "M*1.5F>7000;l", FLOATS, total("$1 * 1.5 > 7000 { s++ }"),
              "reduce (inputs | select(. * 1.5 > 7000)) as $x (0; . + 1)"),
    Benchmark("pairs", "M:x(F(+p)>10000)l;Σ", FEW),
    Benchmark("distinct", "dl", SPREAD, total("!seen[$1]++ { s++ }"), "[inputs] | unique | length"),
    Benchmark("sort", "↗", SPREAD, jq="[inputs] | sort[]"),
    Benchmark("words", "Ftl>5Mk", WORDS, "length($0) > 5 { print toupper($0) }"),
]

LIBRARY = [
    Benchmark("multiples", ";1000ιM(300000ιM+äF%3=0M*v)Σ"),
    Benchmark("primes", ";(10^7)ιFm;l"),
    Benchmark("collatz", ";1…999999H(vJ%2f(*3+1),(/2))l"),
    Benchmark("frequencies", "BvM(κ)'(l)O-(ω)", WORDS),
]


def varied(name: str, variant: str, data: Data, is_piped: bool = False) -> Benchmark:
    original = next(each for each in CORE + LIBRARY if each.name == name)
    return Benchmark(name, original.program, data, variant=variant, is_piped=is_piped)


OTHER_DATA = [
    varied("sumsq", "negative", NEGATIVE),
    varied("sumsq", "commas", replace(SMALL, name="commas", count=5_000_000, ending=",")),
    varied("sumsq", "CRLF", replace(SMALL, name="crlf", count=5_000_000, ending="\r\n")),
    varied("sumsq", "a pipe", SMALL, is_piped=True),
    varied("chain", "12 digits", WIDE),
    varied("digits", "1 to 12 digits", MIXED),
    varied("mapfilter", "1 to 12 digits", MIXED),
    varied("distinct", "12 digits", WIDE),
    varied("sort", "1 to 12 digits", MIXED),
    varied("words", "non-ASCII", Data("accents", 3_000_000, word(string.ascii_lowercase + "åäöéü"))),
    varied("frequencies", "50,000 words", Data("common", 3_000_000, common_word)),
]

# For --exact: the core programs and a sum of decimals, against themselves without it; and two against GMP.
EXACT = [*CORE, Benchmark("decimals", "Σ", FLOATS)]
BIG_NUMBERS = [Benchmark("factorial", ";(10^6)¡αΣ"), Benchmark("harmonic", ";1…100000M1/v;Σö")]

# Folds, in an outermost loop and in an inner one, to be compared with another build of ltn.
FOLDS = [Benchmark(f"{name}, {place}", program.format(glyph), data)
         for name, glyph in [("sum", "Σ"), ("product", "Π"), ("mean", "μ"), ("maximum", "↑")]
         for place, program, data in [("outer", "M*1.5;{}", FLOATS), ("inner", "8WM{};Σ", SMALL)]]

GROUPS = {"core": CORE, "library": LIBRARY, "other data": OTHER_DATA}
