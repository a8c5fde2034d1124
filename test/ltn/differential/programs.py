"""Random L=tn programs. Most are built by type, so that they run; some are plain soup."""
import random
import re
from dataclasses import dataclass
from pathlib import Path

FRONTEND = Path(__file__).resolve().parents[3] / "frontend"

# The generator's own types: Number, Text, Bool, Lists of Numbers, of Texts and of Lists, Any.
RESULTS = {
    **dict.fromkeys(["number", "integer", "real", "whole", "rounded", "sum", "total", "either"], ["N"]),
    "boolean": ["B"], "text": ["T"], "integers": ["LN"], "totals": ["LN"], "texts": ["LT"], "numbers": ["LN"],
    "element": ["N", "T", "LN"], "stored": ["A", "N"], "secondOrThird": ["N", "T", "A", "LN"],
    "listOfFirst": ["LL"], "pairs": ["LL"], "runs": ["LL"], "leaves": ["LN"],
}
LISTS = ["LN", "LT", "LL"]
ELEMENT_OF = {"LN": "N", "LT": "T", "LL": "LN"}
LIST_OF = {"N": "LN", "T": "LT"}
SMALL_NUMBERS = ["0", "1", "2", "2", "3", "3", "4", "5", "7", "10"]
NUMBERS = SMALL_NUMBERS + ["0.5", "1.5", "100", "1000", "(-1)", "(-3)", "2147483647", "(2^53)", "(0/0)"]
CONSTANTS = ["0", "1", "2", "2", "3", "10", "(-2)", "(-7)", "48271", "2147483647"]
# For --exact: where a number stops being small, exact as a double, and a machine word; and far beyond.
EDGES = [2**47, 2**53, 2**62, 2**63, 2**64, 10**40]
EXACT_NUMBERS = [*(f"({sign}{edge + step})" for edge in EDGES for step in (-1, 0, 1) for sign in ("", "-")),
                 *["(1/3)", "(-2/7)", "0.1", "2.25", "(2√)", "(0č)", "0.000000000000001", "879609302220.7"] * 3]
TEXTS = ['""', '"a"', '"ab"', '"-"', '"Éß"', '"12"']
# These take time or memory that grows quickly with a Number or a length.
GREEDY = set("ι…bo#ηgπψξ×⋆‰")


@dataclass(frozen=True)
class Function:
    glyph: str
    operands: str
    results: list


def read_table():
    """Return the regular functions and the glyphs of all, but for those that need table mode; and theirs."""
    text, of_records = (FRONTEND / "ltn" / "functions.def").read_text(encoding="utf-8").split('SECTION("Records")')
    libraries = "".join(path.read_text(encoding="utf-8") for path in FRONTEND.glob("*/library/primitives.def"))
    primitives = {}
    for name, operands, rule in re.findall(r'^LTN_PRIMITIVE\((\w+), +"(\w*)", +(\w+),', libraries, re.M):
        results = ["N"] if (operands, rule) == ("N", "first") else RESULTS.get(rule, LISTS)
        primitives[name] = operands.replace("C", "N").replace("P", "T"), results
    functions = [Function(glyph, *primitives[name])
                 for name, glyph in re.findall(r'^LTN_FUNCTION\((\w+), "(.+?)"', text, re.M)]
    return (functions, re.findall(r'^LTN_(?:CONTEXT|SPECIAL|FUNCTION)\(\w+, "(.+?)"', text, re.M),
            re.findall(r'^LTN_FUNCTION\(\w+, "(.+?)"', of_records, re.M))


FUNCTIONS, GLYPHS, TABLE_GLYPHS = read_table()


@dataclass(frozen=True)
class Scope:
    top: str
    elements: tuple = ()
    accumulator: str = ""

    def inside(self, element, accumulator=""):
        return Scope(self.top, (*self.elements, element), accumulator or self.accumulator)


class Generator:
    """With `linear`, programs take time in proportion to their input, so that it can be large."""

    def __init__(self, seed, linear=False, exact=False):
        self.random = random.Random(seed)
        self.linear = linear
        self.numbers = NUMBERS + SMALL_NUMBERS * 3 + EXACT_NUMBERS if exact else NUMBERS
        # On exact numbers, these take time or memory that grows quickly too.
        self.greedy = GREEDY | set("^¡¢ƒ∂") if exact else GREEDY

    def chance(self, probability):
        return self.random.random() < probability

    def soup(self):
        """Glyphs at random, for the reduction rule's corners."""
        pieces = [glyph for glyph in GLYPHS if glyph not in GREEDY and glyph not in "JE"]
        pieces += [*"MMFFvvii_,,;(())xxlf+*", "(_ei)", "(_ei)", "(_e0)", "p", *SMALL_NUMBERS, *TEXTS] * 3
        return self.random.choice(["M", "M", "F", "Z", ""]) + "".join(
            self.random.choices(pieces, k=self.random.randint(2, 9)))

    def unions(self):
        """A head in which what each function takes depends on the types of mixed elements."""
        values = ["(_e0)", "(_e1)", "(_e2)", "(_e3)", "(_e4)", "(v)", "2", '"a"', "_"]
        pieces = [self.random.choice([*"+*-x=&a'zf[l§k@:,#>", "x", "x", "§", "§"]) + self.random.choice(values)
                  + self.random.choice(["", "", "", "§", "l", "@", "," + self.random.choice(values)])
                  for _ in range(self.random.randint(1, 5))]
        return f"M({self.random.choice(values)}{''.join(pieces)})"

    def recurrence(self):
        """Arithmetic that feeds on its own result, which runs in integers until that would be wrong."""
        def formula(leaves, depth):
            if depth == 0 or self.chance(0.2):
                return self.random.choice(leaves * 4 + CONSTANTS)
            left, right, third = (formula(leaves, depth - 1) for _ in range(3))
            return self.random.choice([
                f"({left}{self.random.choice('++-**{}⊕⊗')}{right})",
                f"({left}{self.random.choice('//%£¤')}{self.random.choice([right, *CONSTANTS[1:]])})",
                f"(({third}%2)f{left},{right})",
                f"(({third}<{right})f{left},{right})",
            ])

        modulus = self.random.choice(["7", "64", "1000", "10007"])
        wrapped = f"u{self.random.choice('%£')}{modulus}"  # Leaves so few values that one must repeat.
        return self.random.choice([
            f"M(vJ{formula(['(v)', '(v)', '(ä)'], 3)}{wrapped})",
            f"M(vJ(v%2)f({formula(['(v)'], 2)}{wrapped}),(v/2)){self.random.choice(['', 'l', 'Σ', '↑'])}",
            f"M(v,40J{formula(['(v)', '(v)', '(i)'], 3)})",
            f";_γ(30ι)K{formula(['(å)', '(å)', '(v)'], 3)}",
            f"M(40ι,(v)K{formula(['(å)', '(å)', '(v)'], 3)})",
        ])

    def program(self, top):
        stages = []
        for _ in range(self.random.randint(1, 5)):
            if self.chance(0.65):
                text, top = self.context("_", top, Scope(top), 2)
            else:
                wanted = self.random.choice([*LISTS, "LN", "LN", "N", "N", "T"])
                text, top = self.call(wanted, Scope(top), 2), LIST_OF.get(wanted, wanted)
            stages.append(text)
        return ";" + ";".join(stages)

    def context(self, source, kind, scope, depth):
        """Return a context function over `source`, and the type of its result."""
        element = ELEMENT_OF[kind]
        glyph = self.random.choice("MMMMMMFFFFPSNTDAÄEZGCWWÖOBUIHLRKJ")

        def body(wanted, accumulator=""):
            return self.expression(wanted, scope.inside(element, accumulator), depth, bare=True)

        def settings(most):
            return ",".join(self.random.choices("1123450", k=self.random.randint(0, most)))

        if glyph == "M":
            wanted = self.random.choice(["N", "N", "N", "N", "T", "LN", "A"])
            return f"{source}M{body(wanted)}", LIST_OF.get(wanted, "LL" if wanted == "LN" else "LN")
        if glyph == "P":
            wanted = self.random.choice(LISTS)
            return f"{source}P{body(wanted)}", wanted
        if glyph == "E":
            return f"{source}E({body('N')})%3", kind
        if glyph in "CWÖ":
            return f"{source},{settings(3)}{glyph}", kind if glyph == "Ö" else "LL"
        if glyph in "RK":
            start = self.expression(element, scope, 0) if self.chance(0.5) else ""
            step = body("N" if self.linear else element, element)
            result = kind if glyph == "K" else LIST_OF.get(element, element)
            return f"{source},{start}{glyph}{step}", result
        if glyph == "J":
            if self.linear or element != "N" or self.chance(0.5):
                return f"{source},{self.random.randint(0, 7)}J{body(element)}", kind
            return f"{source}J({body('N')})u%17", kind
        result = {"S": "LL", "Z": "LL", "B": "LL", "G": "LT", "I": "LN"}.get(glyph, kind)
        wanted = self.random.choice(["N", "T", "A", "B"] if glyph in "ZOBUHL" else ["B", "B", "B", "N"])
        return f"{source},{settings(2) if glyph in 'NG' else ''}{glyph}{body(wanted)}", result

    def expression(self, wanted, scope, depth, bare=False):
        if wanted == "A":
            wanted = self.random.choice(["N", "N", "T", "B", "LN"])
        if wanted != "B" and (depth <= 0 or self.chance(0.15)):
            return self.atom(wanted, scope)
        if wanted in LISTS and self.chance(0.4):
            kind = self.random.choice(LISTS)
            for _ in range(8):
                text, result = self.context(self.expression(kind, scope, depth - 1), kind, scope, depth - 1)
                if result == wanted:
                    return f"({text})"
        text = self.call(wanted, scope, depth)
        return text if bare or self.chance(0.05) else f"({text})"

    def call(self, wanted, scope, depth):
        function = self.random.choice([each for each in FUNCTIONS if wanted in each.results])
        if wanted == "N" and self.chance(0.5):
            glyph = self.random.choice("+-*%¤£Σl" if scope.elements else "Σl")
            function = next(each for each in FUNCTIONS if each.glyph == glyph)
        if wanted == "B" and self.chance(0.5):
            function = Function(self.random.choice("<>≤≥=≠"), "NN", ["B"])
        operands = [self.operand(function, letter, wanted, scope, depth) for letter in function.operands]
        if function.glyph == "¼":
            operands[1] = self.random.choice(["0", "0.25", "0.9", "1", operands[1]])
        if function.glyph == "o":
            operands[0] = self.random.choice(["40", "45", "5", "796"])
        if operands and operands[0] == "(v)" and function.glyph not in "-boz" and self.chance(0.7):
            operands[0] = ""
        text = "".join(operands[:1]) + function.glyph + ",".join(operands[1:])
        return f"({self.expression('A', scope, 0)}):x({text})" if self.chance(0.04) else text

    def operand(self, function, letter, wanted, scope, depth):
        if function.glyph in self.greedy and letter == "N":
            return f"({self.atom('N', scope)}%5)" if self.chance(0.4) else self.random.choice(SMALL_NUMBERS)
        if letter == "L":
            kinds = [LIST_OF.get(wanted, wanted)] * 6 + LISTS
            kind = "LL" if function.glyph == "τ" else self.random.choice([each for each in kinds if each in LISTS])
            text = self.expression(kind, scope, depth - 1)
            return f"({text}[3)" if function.glyph in GREEDY or function.glyph in "⊢⊣" else text
        if letter == "A" and wanted in ("N", "T", *LISTS) and function.glyph in "f:γ#η":
            letter = wanted
        return self.expression(letter, scope, depth - 1)

    def atom(self, wanted, scope):
        choices = {"N": self.numbers + ["(q)", "(p)"], "T": TEXTS, "LN": ["(3ι)", "(0ι)", "(5…2)"],
                   "LT": ['("abca"t)'], "LL": ["(4ι,2C)"]}[wanted]
        choices = [self.random.choice(choices)]
        if scope.elements:
            choices += ["(v)"] * 3 * (scope.elements[-1] == wanted) + ["(i)"] * (wanted == "N" and self.chance(0.5))
            choices += ["((v)α)"] * (wanted == "LN") + ["((v)t)"] * 2 * (wanted == "LT" and scope.elements[-1] == "T")
        if len(scope.elements) > 1:
            choices += ["(ä)"] * (scope.elements[-2] == wanted) + ["(ï)"] * (wanted == "N")
        choices += ["(å)"] * 4 * (scope.accumulator == wanted)
        if wanted in LISTS and not (self.linear and scope.elements):
            choices += ["(_)"] * 6 * (scope.top == wanted) + ["(~)", "((q%2)$)"] * self.chance(0.2)
        return self.random.choice(choices)
