"""Random Stax programs: for one overload, or for the ways in which blocks, loops and cancels nest."""
import random

INPUTS = ["7", "3", "0", "-4", "5 3", "12 18 2", "[3,1,4,1,5]", "[]", "[[1,2],[3],[]]", "hello world", "2.5", "7/2",
          '["ab","c"] 2', "ab\ncd\nef", "", "140737488355327", "[1,2.5,[3]] 1/2"]

INTS = ["0", "1", "2", "3", "4", "5", "7", "12", "U", "3N", "36"]
# Around the edges of 32 bits, of a small Integer, and of 64 bits.
LARGE_INTS = ["2147483647", "140737488355327", "140737488355328N", "9223372036854775807", "2 70#"]
FRACS = ["2u", "3u7*", "4u5N*", "V0", "3|j"]
FLOATS = ["2!5", "0!", "3!", "1!25N", "0!N", "VP", "VI", "VN"]
STRINGS = ['"banana"', '"a b"', ".an", "'a", '"A(b"', '"1 2"', '"é😀"', "z", '"a+"']
ARRAYS = ["3R", "5r", "z", "1]", "3 1 2 1 4l", "0 2 0 3l", "1 2\\3 4\\\\", ".ab.c \\", "1 2!5 2u3l", "2R z 3]3l",
          "2000R3(", *STRINGS]
BLOCKS = ["{H}", "{}", "{2%}", "{d1}", "{di}", "{c+}", "{c2=C}", "{d_}", "{]}", "{+}", "{$}"]


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice

    def chance(self, probability):
        return self.random.random() < probability

    def operand(self, label):
        pools = {"int": INTS, "frac": FRACS, "float": FLOATS, "num": INTS + FRACS + FLOATS + LARGE_INTS,
                 "arr": ARRAYS, "text": STRINGS, "matrix": ["1 2\\3 4\\\\", "2R]"], "block": BLOCKS}
        pools["any"] = pools["num"] + ARRAYS
        kind = self.pick(label.split("/"))
        code = self.pick(pools[kind])
        if kind == "block":
            return code + self.pick(["", "", "]h"])
        # These hide the type from the compiler, hide the value, or put it on the run-time stack.
        return code + self.pick([" ", " ", " ", " ]0]+h", " ]z]+0@", " ]E", " ~,"])

    def use_of(self, characters, operands):
        """Return a program that gives an instruction such operands, perhaps in a loop, and shows the stacks."""
        code = "".join(self.operand(label) for label in operands.replace("lone ", "").split()) + characters
        code += self.pick("u2cpf") if characters == "g" else ""
        return f"L d{code} L|uP" if self.chance(0.6) else f"L d2{{d{code} L|uPF"

    def block(self, depth):
        return "{" + self.code(depth + 1, self.random.randint(0, 4))

    def sequence(self):
        return self.pick(["3", "4R", "c", "x", "z", "5r", '"abc"', "1100R5)", "1100R", "3R{]m", "_", "1]", ""])

    def construct(self, depth):
        block, other = self.block(depth), self.block(depth)
        source = self.sequence()
        mode = self.pick("ulipUIL2345@#sS")
        return self.pick([
            lambda: source + block + self.pick("mmmffFFko"),
            lambda: source + self.pick(["", "R", "E"]) + block + "}" + self.pick([*"hHtTjJeE/()IC", "|I"]),
            lambda: source + " " + self.sequence() + block + "K",
            lambda: block + "}" + self.pick([*"!BDMN", "2*", "3*", "X", "]", "Y", "c!s!"]),
            lambda: block + "}" + other + "}?",
            lambda: self.pick(["c", "i", "x", "c2%"]) + block + "}" + self.pick(["M", "7?"]),
            lambda: "{i3>C" + block[1:] + self.pick("wW"),
            lambda: "3R" + self.pick(["1", "5", "U", "2r", "0 1", "0 1\\]"]) + block + "}&",
            lambda: '"a1b22""[0-9]"' + block + "}R",
            lambda: self.pick(["", "{2%}", "{d1}"]) + "{" + self.pick(["^5%", "H7%", "^", "h", ""]) + "g" + mode,
            lambda: "{i4>C" + block[1:] + "g" + self.pick("cC"),
            lambda: source + self.pick([*"mfFkK", "2D", "D"]),
            lambda: self.pick(['"<` >"', '"`H`i"', '"H^"l', "3l", "2l", '"c2=C"l', "'H z+l", "G", "x!", "|?%"]),
        ])()

    def code(self, depth, length):
        plain = ["+", "+", "-", "*", "/", "%", "^", "v", "H", "h", "J", "N", "=", "<", ">", "!", "T", "t", "|g", "I",
                 "c", "c", "d", "s", "a", "b", "n", "[", "O", "Z", "x", "X", "y", "Y", "|X", "|y", "_", "i", "|i", "|;",
                 "]", "\\", "|+", "|M", "r", "R", "E", "B", "@", ":f", "$", "q", "Q", "P", "C", "|c", "c2%C", "L"]
        pieces = []
        for _ in range(length):
            if depth < 3 and self.chance(0.3):
                pieces.append(self.construct(depth))
            elif self.chance(0.3):
                pieces.append(self.pick(INTS if self.chance(0.9) else LARGE_INTS[:3] + FLOATS + FRACS) + " ")
            else:
                pieces.append(self.pick(plain if self.chance(0.96) else [",", ";", "~", "|d", "|D"]))
        return "".join(pieces)

    def structure(self):
        program = self.code(0, self.random.randint(1, 6)) + self.pick(["", "L|u", "L|u"])
        if "G" in program:
            program += "}" + self.pick(["c1<Cv", "c3>C^", "|X9>C"]) + self.code(2, 2) + "G" + self.code(2, 2)
        return program

    def arithmetic(self):
        """Return a loop over ints that may outgrow any guess at their size."""
        def step():
            number = self.pick(["2", "3", "7", "1000", "65537", "5N", "x", "i", "y", "4294967296"])
            return self.pick([f"{number}{self.pick('+-**/%%ItTS')}", f"{number}{self.pick('+-*')}", "h", "H", "^", "N",
                              "J 999331%", "c2%{3*^}{h}?", "c5>{3-}M", "|Xd", "cY+", "c+", "|a"])
        body = "".join(step() for _ in range(self.random.randint(1, 4)))
        return "0Yd" + self.pick([f"{{i70>C{body}W", f"{{{body}}}60*", f"40{{+{body}F", f"50%{{{body}m|+",
                                  f"{{{body}i60<w", f"9%^R{{+{body}k", f"{{{body}g9"]) + "xL|u"
