"""Compares -csv and the aggregates with Python's own. usage: tables.py SEED CASES"""

import csv
import io
import random
import statistics
import subprocess
import sys
from collections import Counter
from decimal import Decimal, getcontext

rng = random.Random(int(sys.argv[1]))
PIECES = ["a", "b", "é", "1", " ", ",", ";", "\t", '"', "\n", "\r\n"]


def tstr(text, *words):
    ran = subprocess.run(["tstr", *words, "-no-warn"], input=text.encode(), capture_output=True)
    assert ran.returncode == 0, (words, text[:300], ran.stderr)
    return ran.stdout.decode()


def expect(seen, meant, *context):
    assert seen == meant, (str(seen)[:300], str(meant)[:300], str(context)[:600])


def cell(separator):
    text = "".join(rng.choices(PIECES, k=rng.randrange(4)))
    if rng.random() < 0.2 or text.lstrip().startswith('"') or {separator, "\n"} & set(text):
        return '"' + text.replace('"', '""') + '"'
    return text


def parsed(text, separator):
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=separator)
    return [row for row in rows if "".join(row).strip(" \t")]


def check_table(count):
    separator, end = rng.choice(",;\t|"), rng.choice(["\n", "\r\n"])
    lines = [separator.join(["one", '"t w o"', "three"])]
    for _ in range(count):
        lines.append(separator.join(cell(separator) for _ in range(rng.choice([0, 2, 3, 3, 3]))))
    text = end.join(lines) + rng.choice([end, ""])
    header, *rows = [(row + ["", ""])[:3] for row in parsed(text, separator)]
    given = ["-csv", "-sep", separator, "-jobs", rng.choice("134")]

    def result(*words):
        return [(row + ["", ""])[:3] for row in parsed(tstr(text, *words, *given), separator)]

    expect(tstr(text, "map", "x x", *given), text)
    expect(result("field", "three,1,t w o"), [[c, a, b] for a, b, c in [header, *rows]], text)
    expect(result("append", '",', "-field", "three"),
           [header] + [[a, b, c + '",'] for a, b, c in rows], text)
    expect(result("toupper"), [header] + [[one.upper() for one in row] for row in rows], text)
    expect(result("sort", "-field", "2,1", "-reverse"),
           [header] + sorted(rows, key=lambda row: row[1::-1], reverse=True), text)
    tally = Counter(row[0] for row in rows).most_common()
    expect(result("tally", "-field", "one")[1:], [[str(n), key, ""] for key, n in tally], text)


def significant(number):
    getcontext().prec = 15
    number = +number
    getcontext().prec = 200
    return number


def check_numbers(count):
    getcontext().prec = 200
    rows = [(f"k{rng.randrange(count // 9 + 1)}",
             Decimal(rng.randrange(-10 ** rng.choice([1, 3, 22]), 10 ** 4)).scaleb(
                 rng.choice([0, 0, -1, -2, 55, -60]))) for _ in range(count)]
    text = "".join(f"{key} {number:f}\n" for key, number in rows)
    given = ["-jobs", rng.choice("134")]
    lines = text.splitlines(keepends=True)
    expect(tstr(text, "sort", "-numeric", "-field", "2", *given),
           "".join(sorted(lines, key=lambda line: Decimal(line.split()[1]))))
    expect(tstr(text, "sort", "-natural", "-field", "1", *given),
           "".join(sorted(lines, key=lambda line: int(line.split()[0][1:]))))
    expect(tstr(text, "sort", *given), "".join(sorted(lines)))
    expect(tstr(text, "unique", *given), "".join(dict.fromkeys(lines)))
    expect(Decimal(tstr(text, "sum", "-field", "2", *given)), sum(number for _, number in rows))
    groups = {}
    for key, number in rows:
        groups.setdefault(key, []).append(number)
    what = "count,sum,min,max,median,distinct,first,last,mean,stddev"
    seen = tstr(text, "stats", what, "-field", "2", "-by", "1", *given).splitlines()
    expect(len(seen), len(groups))
    for line, (key, numbers) in zip(seen, groups.items()):
        name, *figures = [one if i == 0 else Decimal(one or 0)
                          for i, one in enumerate(line.split("\t"))]
        expect([name, *figures[:8]],
               [key, len(numbers), sum(numbers), min(numbers), max(numbers),
                statistics.median(numbers), len({f"{one:f}" for one in numbers}), numbers[0],
                numbers[-1]])
        spread = statistics.stdev(numbers) if len(numbers) > 1 else Decimal(0)
        for figure, exact in zip(figures[8:], [sum(numbers) / len(numbers), spread]):
            assert figure in (exact, significant(exact)), (line, exact)


# Threads share only an input of some hundred kilobytes.
for case in range(int(sys.argv[2])):
    check_table(60_000 if case % 30 == 0 else rng.randrange(1, 12))
    check_numbers(30_000 if case % 30 == 0 else rng.randrange(1, 40))
