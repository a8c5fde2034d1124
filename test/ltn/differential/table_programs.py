"""Random programs in table mode, and tables for them that reach each path of the readers."""
import json
import random

from programs import SMALL_NUMBERS

NUMERIC = ["qty", "price", "id", "qty", "price"]
TEXTUAL = ["city", "note"]
CITIES = ["Oslo", "Lund", "São Paulo", "Washington, DC", "a rather long name for a city"]
NOTES = ["", "ok", 'say "hi"', "two\nlines", "1,Oslo,2,3\r\n4,Lund,5,6", "x7"]


def rows(count, seed):
    chance = random.Random(seed)
    for number in range(count):
        yield {"id": number, "city": chance.choice(CITIES), "qty": chance.choice([None, *range(-2, 20)]),
               "price": chance.choice([None, *[chance.randrange(-999, 99999) / 100] * 9]),
               "note": chance.choice(NOTES), "late": number % 5}


def as_csv(records, separator=",", ending="\n", quotes_all=False):
    def cell(value):
        text = "" if value is None else str(value)
        needs_quotes = quotes_all or any(each in text for each in f'"\r\n{separator}')
        return '"' + text.replace('"', '""') + '"' if needs_quotes else text
    return "".join(separator.join(map(cell, row)) + ending for row in [records[0], *map(dict.values, records)])


def as_json(records, seed):
    """Keys come in several orders, and some are absent."""
    chance = random.Random(seed)
    lines = []
    for record in records:
        members = [(key, value) for key, value in record.items() if value is not None or chance.random() < 0.5]
        members.append(("shop", {"city": record["city"], "tags": ["a"] * (record["id"] % 3)}))
        if chance.random() < 0.1:
            chance.shuffle(members)
        lines.append(json.dumps(dict(members), ensure_ascii=chance.random() < 0.5))
    return lines


def write_tables(folder, name, count):
    """Return the files. In the last two, a column changes its type on the last line."""
    records = list(rows(count, 1))
    changing = [*records, {**records[0], "late": "soon"}]
    texts = {
        "plain.csv": as_csv([{**record, "city": record["city"][:4], "note": "x"} for record in records]),
        "quoted.csv": as_csv(records, ending="\r\n", quotes_all=True),
        "lines.jsonl": "\n".join(as_json(records, 2)),
        "array.json": "[\n" + ",\n".join(as_json(records, 3)) + "]",
        "ragged.tsv": as_csv(records, "\t").replace("\n7", "\n\n7").replace("ok\t0\n", "ok\n")
                                           .replace("Lund", '5" x', 3),
        "changing.csv": as_csv(changing).replace("qty", "Qty", 1),
        "changing.jsonl": "\n".join(as_json(changing, 4)),
    }
    for ending, text in texts.items():
        (folder / f"{name}-{ending}").write_bytes(text.encode())
    return [folder / f"{name}-{ending}" for ending in texts]


def write_second_table(folder):
    path = folder / "cities.csv"
    path.write_bytes('city,tax,price\nOslo,25,1.50\nLund,12,2\nOslo,0,3\n"Washington, DC",,4\nRome,9,5\n'.encode())
    return path


class TableGenerator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.numeric = list(NUMERIC)

    def pick(self, *makers):
        return self.random.choice(makers)()

    def one_of(self, choices):
        return self.random.choice(choices)

    def number(self, depth=2):
        field = f".{self.one_of(self.numeric)} "
        if depth == 0 or self.random.random() < 0.5:
            return self.one_of([field] * 12 + [".late ", '(⊃"qty")', "i", "(.note t l)", ".QTY "])
        other = self.one_of([self.number(depth - 1), self.one_of(SMALL_NUMBERS)])
        return self.pick(lambda: f"({self.number(depth - 1)}{self.one_of('+-*/{}')}{other})",
                         lambda: f"({self.test(depth - 1)}f{field},{other})",
                         lambda: f"({field}∅f0,{field})")

    def text(self):
        field = f".{self.one_of(TEXTUAL)} "
        return self.one_of([field, field, field, f"({field}k)", f"({field}⊏0,2)", f"({field}a.qty)", "(⌸κ)"])

    def test(self, depth=1):
        comparison = self.one_of("<>≤≥=≠")
        text = self.one_of(['"Lund"', '"M"', '"o"', self.text()])
        single = self.pick(lambda: f"{self.number(depth)}{comparison}{self.one_of(SMALL_NUMBERS)}",
                           lambda: f"{self.number(0)}{comparison}{self.number(0)}",
                           lambda: f"{self.text()}{comparison}{text}",
                           lambda: f".city⊏0,3{comparison}{text}",
                           lambda: f"{self.text()}{self.one_of('∋≃')}\"o\"",
                           lambda: f"{self.number(0)}∅")
        return f"{single}{self.one_of('&|')}{self.test(0)}" if depth and self.random.random() < 0.3 else single

    def key(self):
        return self.pick(self.text, self.text, lambda: ".qty ", lambda: ".city'.late ", lambda: ".id%977")

    def assigns(self):
        text = ""
        for name in self.random.sample(["total", "qty", "extra", "PRICE"], k=self.random.randint(1, 2)):
            is_number = self.random.random() < 0.8
            text += f".{name}:={self.number() if is_number else self.pick(self.text, lambda: 'v', lambda: '(⌹)')} "
            self.numeric += [name] * is_number
        return text

    def reduction(self):
        field = f".{self.one_of(self.numeric)} "
        return self.pick(lambda: field + self.one_of("Σμ↑↓l½σΠ"), lambda: field + self.one_of("Σμ"), lambda: "l",
                         lambda: f"(vF{self.test(0)})l", lambda: f"(vM{self.number(1)})Σ", lambda: ".city↑",
                         lambda: self.one_of(["κ.city ", "κ.price ", "κ.note ", "ω.id "]))

    def rows_to_rows(self):
        return self.pick(lambda: f"F{self.test()}", lambda: f"F{self.test()}", lambda: f"M{self.assigns()}",
                         lambda: f"M{self.assigns()}", lambda: 'M⊆"id,qty,price,city,note,late"',
                         lambda: f"{self.one_of('UHL')}{self.key()}", lambda: f"O{self.key()};[{self.one_of('137')}",
                         lambda: f"{self.one_of('TD')}{self.test(0)}", self.link)

    def link(self):
        self.numeric += ["tax", "tax", "price_2"]
        return '⋈(q-1)$"city"' if self.random.random() < 0.2 else '⋈SECOND$"city"'

    def grouping(self):
        between = self.pick(str, str, lambda: "Fl>1", lambda: "O-l", lambda: f"H{self.reduction()}",
                            lambda: "O.priceΣ;[2;")
        names = "abc"[:self.random.randint(1, 3)]
        return f"B{self.key()}{between}M" + "".join(f".{name}:={self.reduction()} " for name in names)

    def program(self):
        stages = [self.rows_to_rows() for _ in range(self.random.randint(0, 3))]
        stages.append(self.pick(self.grouping, self.grouping, self.rows_to_rows, lambda: f"M{self.number()};Σ",
                                lambda: f".{self.one_of(self.numeric)} {self.one_of('Σμ↑l')}",
                                lambda: f"M{self.text()};{self.one_of('⁂d')}", lambda: "M.shop.tags l;⁂"))
        text = ""
        for stage in stages:
            # The second input lies under the first, and under the result of every stage so far.
            text += stage.replace("SECOND", str(text.count(";") + 1)) + ";"
        return text

    def soup(self):
        """Terms at random, for the corners of the reduction rule that table mode adds."""
        pieces = [".qty ", ".city ", ".note ", ".price ", ".shop.city ", '"M"', "2", "(0/0)", *"v_<≥>≤&|=∋f,"] * 3
        pieces += [".a:=", ".qty:=", "⊏0,2", "⊏0,2", 'a"x"', "+1", *"lkκ∅x⌸⌹⊃⊆"]
        run = "".join(self.random.choices(pieces, k=self.random.randint(2, 7)))
        return self.one_of(["M({})", "M({})", "M{}", "F{}", "M(1,1,{}W)l"]).format(run)
