"""Random XENBLN programs. Each starts with a few rows of the table in turn, so that every one is sure to run."""
import re
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tools"))
import differential  # noqa: E402

INTS = ["0,", "1,", "2,", "3,", "7,", "~5,", "31,", "১২,", "1α,", "140737488355327,", "9999999999999999999999,",
        "N", "y"]
OTHERS = ["2.5,", "~0.,", ".1,", '"12"', '" 1e2"', '"ab"', '"é ß"', "„,", "[1,2,3,]", '[q"a"[û]]', "I", "#I", "M",
          "x", "ý", "r", ")"]
VARIABLES = "abclmk"
SHAPES = ["F{small}{code}}}", "F{any}{code}}}", 'F"aé"{code}}}', "W<y{small}{code}}}", "U&<y3,{any}{code}}}",
          "Ï{any}{code}{{{any}{code}¶{code}}}", "Ï{any}{code}}}", "S{any}{{{any}{{{any}{code}{{{any}¶{code}}}",
          "Ë{any}{any}{any}", "Ž{small}{any}", "${variable}{any}", "${variable}{int}", "$+{variable}{any}",
          "$*{variable}{int}", "$Á{variable}[{any}]", "${variable}{int}F9,${variable}{int}}}", "{any}", "{any}",
          "{int}"]
VALUES = ["T{any}{any}{any}", "Ý{any}{any}", "ÝÔ{small}{int}", "ΣÝÝÕ{small}{small}{int}{any}", "[{any}{any}]",
          "æ{variable}", "ã{variable}", "@(({code}}}{any}{any}", "≈{any}{any}", "g{any}", "v{int}{any}", "{int}"]
ON_INTS = ["+{int}{int}", "-{int}{int}", "*{int}{int}", "%{int}{int}", "·{int}{int}", "X{int}{int}",
           "²{int}", "A{int}", "%{int}7,", "T<{int}{int}{int}{int}", "{variable}", "{variable}", "ý", "y"]
ROWS_EACH = 4


class Generator:
    def __init__(self, _ltn, rows, seed, random):
        self.random = random
        self.arguments = ["--seed", str(seed)]
        self.given = b"3\n-2\nab\n2.5\n\xff\n"
        self.commands = [(row[0], len(row[2].split())) for row in rows
                         if row[2] in ["", "A", "A B", "A B C"]
                         and re.fullmatch(r"[^][\"«„.,({¶}@$QŹźwŻżČčŽž]", row[0])]
        self.due = [rows[(seed * ROWS_EACH + number) % len(rows)] for number in range(ROWS_EACH)]

    def fill(self, shape, depth):
        return re.sub(r"\{\{|\}\}|\{(\w+)\}",
                      lambda hole: getattr(self, hole[1])(depth - 1) if hole[1] else hole[0][0],
                      shape)

    def variable(self, _depth):
        return self.random.choice(VARIABLES)

    def small(self, _depth):
        return f"{self.random.randrange(6)},"

    def int(self, depth):
        return self.fill(self.random.choice(ON_INTS if depth > 0 and self.random.random() < 0.7 else INTS), depth)

    def any(self, depth):
        chance = self.random.random()
        if depth <= 0 or chance < 0.25:
            return self.random.choice([*INTS, *OTHERS, *VARIABLES, *"ñûÿtfis"])
        if chance < 0.55:
            return self.fill(self.random.choice(VALUES), depth)
        glyph, count = self.random.choice(self.commands)
        return self.fill(glyph + "{any}" * count, depth)

    def code(self, depth):
        return "".join(self.fill(self.random.choice(SHAPES if depth > 0 else ["{any}"]), depth)
                       for _ in range(self.random.randint(1, 3)))

    def program(self):
        opening = ""
        # An example that quits goes last.
        for glyph, *_, example, _ in self.due:
            opening += f"{example}," * ("Q" not in example)
            if (count := dict(self.commands).get(glyph)) is not None:
                opening += "".join(self.fill(glyph + "{any}" * count, depth) for depth in [0, 0, 0, 2])
        closing = next((row for row in self.random.sample(self.due, ROWS_EACH) if "Q" in row[5]), None)
        functions = self.fill("$g@(}}$v@(({any}T<0,l+v-%l9,1,m{any}{any}}}$g@({code}}}", 2)
        if self.random.random() < 0.3:
            functions += self.fill("Í{any}$g@({any}}}", 2)
        used = {row[0] for row in self.due if "Q" not in row[5] or row is closing}
        return opening + functions + self.code(3) + ("$az" + closing[5] if closing else ""), used


sys.exit(differential.main("xenbln", Generator))
