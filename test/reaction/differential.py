"""Random programs in Esoteric Reaction. They follow the types on the stack, or nearly all would fail at once."""
import re
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tools"))
import differential  # noqa: E402

# Print a Number as digits, lowest first, and a List as its length and its sum.
PRINTING = """
DyDyO_7D_2O_7Mg_2S_2O_55H_2heat + O_7D_2Dy + 2Fl + (n) + PoO_32heat + IIn = (n)
DyFl + PoO_1H_2 + SbOSbRe(n) + H(n) = (l)
"""
# What a term pops and pushes: Numbers, Lists of them, and Code from a Number to a Number.
TERMS = [(":n", "O O_1 O_2 O_7 O_3N O_140737488355327 O_99999999999999999999 light"),
         ("nn:n", "H_2 S_2 Mg_2 D_2 Po SbPo DyMg_2O_1H_2D_2"), ("nnn:n", "H_3 S_3 Mg_3 2H_2 Po_2"),
         ("n:n", "N N_1 H_1 6Dy+H_7 9Dy+S_10 O_3D_2 DyO_2Li_NLaMg_2"), ("n:nn", "Dy"),
         ("n:n", "DyO_7D_2O_7Mg_2S_2 DyO_9ND_2O_9NMg_2S_2"), ("nn:nn", "Sb N_2 5Sb"),
         ("nnn:nnn", "Ra Ra_2"), ("nl:ln", "Sb"), ("ln:nl", "Sb"), (":l", "Li light_3 O_2light_N O_1O_5O_9Li_3"),
         ("nn:l", "Li_2"), ("n:l", "9Dy+Li_10"), ("ln:l", "Ac"), ("lnn:l", "Ac_2"), ("l:n", "H S Mg D Li_1H LiLi_2S"),
         ("l:nl", "He Ta"), ("l:ll", "Dy He_2 Ta_2 O_1He_N OTa_N"), ("n:", "(n)"), ("l:", "(l)"),
         (":", "O_65O_66Li_1heat_2 O_65O_1heat_N"), ("nf:n", "In Li_1LaIn"), ("f:ff", "Dy"), ("nff:f", "I"),
         ("fn:nf", "Sb"), ("fl:l", "Fe F"), ("f:fl", "light_4 O_1O_2O_3NLi_3"), ("n:n", "(f) (g) (f)_2 2(g)")]
# Bodies for names from a Number to a Number, each with a literal Code to be filled in.
NAMES = ["DyO_9D_2 + Fl_2 + O_9D_2 + {name} + {code} + IIn",
         "DyO_50D_2 + Fl_3 + O_50D_2Dy{name} + Sb{name} + S_2 + {code} + IIn",
         "DyO_9D_2 + Fl + O_9D_2{other} + {code} + IIn", "{code} + In"]


class Generator:
    def __init__(self, ltn, _rows, _seed, random):
        self.ltn = ltn
        self.random = random
        self.arguments = []
        self.given = bytes(range(1, 250, 3))
        self.calls = False

    def code(self, given, depth):
        terms, left = self.walk(given, depth - 1, self.random.randrange(4))
        # All but one Number are used up.
        terms += [{"n": "(n)", "l": "(l)", "f": "Po"}[kind] for kind in reversed(left[1:])]
        terms.append({"": "O_4", "n": "Ne", "l": "H", "f": "O_2 + Sb + In"}[left[:1]])
        return f"Fl_{' + '.join(terms).count('+') + 1} + {' + '.join(terms)}"

    def walk(self, stack, depth, steps):
        """Return some terms, and the types that they leave."""
        terms = []
        for _ in range(steps):
            chance = self.random.random()
            if depth > 0 and chance < 0.12:
                terms.append(self.code("n", depth))
                stack += "f"
            elif depth > 0 and chance < 0.4 and stack.endswith("l"):
                given, use = self.random.choice([("n", "Fe"), ("n", "F"), ("nn", "O_1SbReLi_1"), ("nn", "O_1SbRfLi_1")])
                terms.append(f"{self.code(given, depth)} + Sb{use}")
            elif chance > 0.99:
                terms.append(self.random.choice("La In I Fe Re He heat Ra Ac H_2 Li_N".split()))
            else:
                fitting = [row for row in TERMS
                           if stack.endswith(row[0].split(":")[0]) and (self.calls or "(f)" not in row[1])]
                effect, choices = self.random.choices(fitting, [row[0].index(":") * 2 + 1 for row in fitting])[0]
                popped, pushed = effect.split(":")
                terms.append(self.random.choice(choices.split()))
                stack = stack[:len(stack) - len(popped)] + pushed
        return terms, stack

    def program(self):
        self.calls = False
        names = "".join(self.random.choice(NAMES).format(name=name, other=other, code=self.code("n", 1))
                        + f" = {name}\n"
                        for name, other in [("(f)", "(g)"), ("(g)", "(f)")])
        self.calls = True
        terms, left = self.walk("", 2, self.random.randint(8, 30))
        ending = [{"n": "(n)", "l": "(l)", "f": "O_3SbIn(n)"}[kind] for kind in reversed(left)]
        source = PRINTING + names + " + ".join(terms + ending)
        balanced = subprocess.run([self.ltn, "fmt", "--balance", "--language", "reaction", "-c", source],
                                  capture_output=True, text=True, check=True).stdout
        # Only what is outside all Code is sure to have run.
        run = ["Fl" + "".join(re.findall(r"\+ Sb\w+$", term)) if term.startswith("Fl") else term for term in terms]
        return balanced, set(re.findall(r"light|heat|[A-Z](?:(?!light|heat)[a-z])?", " ".join(run)))


sys.exit(differential.main("reaction", Generator))
