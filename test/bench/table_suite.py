"""The benchmarks on tables, each with the same job for other tools, and the files that they run on."""
import json
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

Row = dict[str, str | int | float]
CITIES = [f"{start}{middle}{end}" for start in "Ash Bel Carn Dun Elm Fair Glen Hart Iver Kings".split()
          for middle in ["", "en", "ing", "s", "er"] for end in "ton by ford ham wick mouth field bridge".split()]


def sales(count: int) -> Iterator[Row]:
    chance = random.Random(1)
    for number in range(1, count + 1):
        yield {"id": number, "city": chance.choice(CITIES), "product": f"item-{chance.randrange(5000)}",
               "qty": chance.randint(1, 19), "price": chance.randrange(100, 50_000) / 100,
               "date": f"2026-{chance.randint(1, 12):02}-{chance.randint(1, 28):02}"}


def as_csv(count: int) -> Iterator[str]:
    yield "id,city,product,qty,price,date\n"
    yield from (",".join(map(str, row.values())) + "\n" for row in sales(count))


def as_quoted(count: int) -> Iterator[str]:
    yield '"id","city","product","qty","price","date"\r\n'
    for number, row in enumerate(sales(count)):
        row["product"] = f"{row['product']}{', blue' * (number % 7 == 0)}" + "\r\nin a box" * (number % 50 == 0)
        yield ",".join(f'"{cell}"' if isinstance(cell, str) else str(cell) for cell in row.values()) + "\r\n"


def as_json_lines(count: int) -> Iterator[str]:
    return (json.dumps(row, separators=(",", ":")) + "\n" for row in sales(count))


def as_nested_array(count: int) -> Iterator[str]:
    for row in sales(count):
        nested = {"id": row["id"], "shop": {"city": row["city"], "open": True}, "tags": [row["product"], "new"],
                  "qty": row["qty"], "price": row["price"]}
        yield ("[\n  " if row["id"] == 1 else ",\n  ") + json.dumps(nested)
    yield "\n]\n"


def as_european(count: int) -> Iterator[str]:
    yield "id;city;product;qty;price;date\n"
    yield from (";".join(map(str, row.values())).replace(".", ",") + "\n" for row in sales(count))


def as_wide(count: int) -> Iterator[str]:
    yield ",".join(f"{name}{copy or ''}" for copy in range(8) for name in next(sales(1))) + "\n"
    yield from (",".join([",".join(map(str, row.values()))] * 8) + "\n" for row in sales(count // 8))


def as_cities(_: int) -> Iterator[str]:
    yield "city,region,tax\n"
    yield from (f"{city},region-{number % 12},{number % 25}\n" for number, city in enumerate(CITIES))


WRITERS: dict[str, Callable[[int], Iterator[str]]] = {
    "sales.csv": as_csv, "quoted.csv": as_quoted, "sales.jsonl": as_json_lines, "nested.json": as_nested_array,
    "european.csv": as_european, "wide.csv": as_wide, "cities.csv": as_cities,
}


def file_of(name: str, count: int, folder: Path) -> Path:
    """Return the file, which is made the first time and is the same every time."""
    path = folder / f"{count}-{name}"
    if not path.exists():
        partial = path.with_suffix(".partial")
        with partial.open("w", encoding="utf-8", newline="") as out:
            out.writelines(WRITERS[name](count))
        partial.rename(path)
    return path


@dataclass(frozen=True)
class Query:
    """In `sql` and `miller`, {0} and {1} stand for the files. A tool that has no script is left out."""

    name: str
    program: str
    sql: str
    files: tuple[str, ...] = ("sales.csv",)
    awk: str = ""
    miller: tuple[str, ...] = ()
    jq: str = ""
    # Whether the result has no header, and whether only some tools keep the order of its rows.
    is_bare: bool = False
    is_unordered: bool = False


SUM = "F.qty>10;.priceΣ"
SUM_SQL = "SELECT sum(price) FROM '{0}' WHERE qty > 10"
SUM_MILLER = ("filter", "$qty > 10", "then", "stats1", "-a", "sum", "-f", "price", "{0}")

TABLES = [
    Query("sum", SUM, SUM_SQL, awk='NR > 1 && $4 > 10 { s += $5 } END { printf "%.2f\\n", s }', miller=SUM_MILLER,
          is_bare=True),
    Query("rows", "F.qty>17", "SELECT * FROM '{0}' WHERE qty > 17", awk="NR > 1 && $4 > 17",
          miller=("filter", "$qty > 17", "{0}")),
    Query("groups", "B.city M.city:=κ.city .min:=.price↓ .mean:=.priceμ .max:=.price↑ O.city",
          "SELECT city, min(price), avg(price), max(price) FROM '{0}' GROUP BY city ORDER BY city",
          awk="NR > 1 { p = $5 + 0; if (!n[$2]++ || p < lo[$2]) lo[$2] = p; if (p > hi[$2]) hi[$2] = p; s[$2] += p } "
              'END { for (c in n) printf "%s,%s,%.12g,%s\\n", c, lo[c], s[c] / n[c], hi[c] | "LC_ALL=C sort" }',
          miller=("stats1", "-a", "min,mean,max", "-f", "price", "-g", "city", "then", "sort", "-f", "city", "{0}")),
    Query("top", ".product⁂[10",
          "SELECT product, count(*) AS n FROM '{0}' GROUP BY product ORDER BY n DESC, min(id) LIMIT 10",
          awk='NR > 1 { if (!n[$3]++) first[$3] = NR } END { for (p in n) print p "," n[p] "," first[p] '
              '| "sort -t, -k2,2nr -k3,3n | head -10 | cut -d, -f1,2" }',
          miller=("count", "-g", "product", "then", "sort", "-nr", "count", "then", "head", "{0}"), is_bare=True),
    Query("derive", "M.total:=.qty*.price", "SELECT *, qty * price FROM '{0}'",
          awk='NR > 1 { printf "%s,%.17g\\n", $0, $4 * $5 }', miller=("put", "$total = $qty * $price", "{0}")),
    Query("pattern", 'F.product≃"^item-4[0-9]*7$";l',
          "SELECT count(*) FROM '{0}' WHERE regexp_matches(product, '^item-4[0-9]*7$')",
          awk="$3 ~ /^item-4[0-9]*7$/ { n++ } END { print n }",
          miller=("filter", '$product =~ "^item-4[0-9]*7$"', "then", "count", "{0}"), is_bare=True),
    Query("join", '⋈~"city";.priceΣ', "SELECT sum(price) FROM '{0}' JOIN '{1}' USING (city)",
          ("sales.csv", "cities.csv"),
          awk='NR == FNR { if (NR > 1) n[$1]++; next } $2 in n { s += $5 * n[$2] } END { printf "%.2f\\n", s }',
          miller=("join", "-j", "city", "-f", "{1}", "then", "stats1", "-a", "sum", "-f", "price", "{0}"),
          is_bare=True),
    Query("json", SUM, SUM_SQL, ("sales.jsonl",), miller=SUM_MILLER,
          jq="reduce (inputs | select(.qty > 10)) as $row (0; . + $row.price)", is_bare=True),
    Query("quoted", SUM, SUM_SQL, ("quoted.csv",), miller=SUM_MILLER, is_bare=True),
]

# Other everyday queries and files, to show whether the mechanisms are general.
NEIGHBOURS = [
    Query("count", ".id l", "SELECT count(id) FROM '{0}'", is_bare=True),
    Query("texts", 'F.city="Ashton"&.date≥"2026-06" M⊆"id,price"',
          "SELECT id, price FROM '{0}' WHERE city = 'Ashton' AND date >= '2026-06-01'"),
    Query("months", "B.date⊏0,7 M.month:=κ.date⊏0,7 .orders:=l .revenue:=(vM.qty*.price)Σ O.month",
          "SELECT strftime(date, '%Y-%m') AS m, count(*), sum(qty * price) FROM '{0}' GROUP BY m ORDER BY m"),
    Query("two keys", "B.city'.qty Ml;↑", "SELECT max(n) FROM (SELECT count(*) AS n FROM '{0}' GROUP BY city, qty)",
          is_bare=True),
    Query("many groups", "B.id%500000 M.priceΣ;↑",
          "SELECT max(s) FROM (SELECT sum(price) AS s FROM '{0}' GROUP BY id % 500000)", is_bare=True),
    Query("medians", "B.city M.city:=κ.city .median:=.price½ O.city",
          "SELECT city, median(price) FROM '{0}' GROUP BY city ORDER BY city"),
    Query("distinct", ".product d l", "SELECT count(DISTINCT product) FROM '{0}'", is_bare=True),
    Query("dearest", "O-.price;[10", "SELECT * FROM '{0}' ORDER BY price DESC, id LIMIT 10"),
    Query("sorted", "O.price", "SELECT * FROM '{0}' ORDER BY price, id"),
    Query("regions", '⋈~"city"B.region M.region:=κ.region .tax:=(vM.price*.tax)Σ O.region',
          "SELECT region, sum(price * tax) FROM '{0}' JOIN '{1}' USING (city) GROUP BY region ORDER BY region",
          ("sales.csv", "cities.csv")),
    Query("joined rows", '⋈~"city"', "SELECT * FROM '{0}' JOIN '{1}' USING (city)", ("sales.csv", "cities.csv"),
          is_unordered=True),
    Query("nested", 'F.qty>10 M.shop.city;⁂;l', "SELECT count(DISTINCT shop.city) FROM '{0}' WHERE qty > 10",
          ("nested.json",), is_bare=True),
    Query("json rows", "F.qty>17", "SELECT * FROM '{0}' WHERE qty > 17", ("sales.jsonl",)),
    Query("decimal commas", SUM, "SELECT sum(price) FROM read_csv('{0}', decimal_separator = ',') WHERE qty > 10",
          ("european.csv",), is_bare=True),
    Query("48 columns", SUM, SUM_SQL, ("wide.csv",), is_bare=True),
]

TABLE_GROUPS = {"tables": TABLES, "neighbours": NEIGHBOURS}
