"""Two properties of the CSV that tstr writes. usage: table_properties.py SEED CASES

1. A table that tstr writes is read back by tstr as the same cells. If the input followed RFC 4180,
   Python's csv module reads the same cells too.
2. After an edit in place of a valid table, the file is still a valid table, or the command was
   refused and the file has not changed.
"""

import csv
import io
import random
import subprocess
import sys
from collections import Counter
from pathlib import Path
from urllib.parse import unquote

rng = random.Random(int(sys.argv[1]))
PIECES = ["a", "b", "é", "1", " ", " ", ",", ";", "\t", '"', '"', "\n", "\r\n", "="]


def tstr(words, text=""):
    return subprocess.run(["tstr", *words, "-no-warn"], input=text.encode(), capture_output=True)


def output_of(words, text):
    ran = tstr(words, text)
    assert ran.returncode in (0, 1), (words, text, ran.stderr)
    return ran.stdout.decode()


def random_text():
    return "".join(rng.choices(PIECES, k=rng.randrange(4)))


def quoted(text):
    return '"' + text.replace('"', '""') + '"'


def random_cell(separator, is_strict, is_alone):
    """Returns the text of a cell, and one of the ways to write it."""
    if not is_strict and rng.random() < 0.2:
        text = rng.choice(['"Heroes" live', '5" pipe', ' "a" b"'])
        return text, text
    text = random_text()
    if rng.random() < 0.2 or {separator, '"', "\n"} & set(text) or (is_alone and is_blank([text])):
        return text, rng.choice([""] if is_strict else ["", " "]) + quoted(text)
    return text, text


def is_blank(row):
    return not "".join(row).strip(" \t")


def without_blank_rows(rows):
    """A row of several cells that has no text is skipped, as the manual says."""
    return [row for row in rows if len(row) == 1 or not is_blank(row)]


def random_table(separator, is_strict):
    """Returns the rows of a table, starting with its header, and the lines that hold them."""
    width = rng.choice([1, 2, 3])
    header = ["one", "two", "three"][:width]
    cells = [[random_cell(separator, is_strict, width == 1) for _ in header]
             for _ in range(rng.randrange(1, 7))]
    rows = [header] + [[text for text, _ in row] for row in cells]
    lines = [header] + [[written for _, written in row] for row in cells]
    return without_blank_rows(rows), [separator.join(line) for line in lines]


def read_by_python(text, separator):
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True)
    return [row for row in rows if row]


def read_by_tstr(text, separator, *switches):
    """The x in front of each cell keeps an empty one visible."""
    lines = output_of(["escape", "url", "then", "prepend", "x", "-csv", "-sep", separator, "-bare",
                       "-formulas", *switches], text)
    return [[unquote(cell[1:]) for cell in line.split(separator)] for line in lines.splitlines()]


def random_step(table, separator):
    """Returns the words of a step, the table that it should give, and that table's separator."""
    header, *rows = table
    column = rng.randrange(len(header))
    name, text, other = header[column], random_text(), rng.choice(",;\t|")

    def edited(change):
        return [header] + [row[:column] + [change(row[column])] + row[column + 1:] for row in rows]

    counts = Counter(row[column] for row in rows)
    return rng.choice([
        (["field", name], [[row[column]] for row in table], separator),
        (["field", f"end,{name}", "-join", other], [[r[-1], r[column]] for r in table], other),
        (["append", text, "-field", name], edited(lambda cell: cell + text), separator),
        (["prepend", text, "-field", name], edited(lambda cell: text + cell), separator),
        (["range", "1", "end", "-field", name], edited(lambda cell: cell[1:]), separator),
        (["reverse"], [header] + [[cell[::-1] for cell in row] for row in rows], separator),
        (["calc", f"${name}"], [[f"${name}"]] + [[row[column]] for row in rows], separator),
        (["calc", f"${name}", "-as", "n"], [header + ["n"]] + [r + [r[column]] for r in rows],
         separator),
        (["enumerate"], [["n"] + header] + [[str(n + 1)] + r for n, r in enumerate(rows)],
         separator),
        (["sort", "-field", name], [header] + sorted(rows, key=lambda row: row[column]), separator),
        (["tally", "-field", name], [["count", name]] + [[str(n), key] for key, n in
                                                         counts.most_common()], separator),
        (["stats", "count", "-by", name, "then", "field", "1"],
         [[name]] + [[key] for key in counts], separator),
        (["join", "+", "-field", name], [["+".join(row[column] for row in rows)]], separator),
    ])


def check_round_trip():
    separator, is_strict = rng.choice(",;\t|"), rng.random() < 0.5
    table, lines = random_table(separator, is_strict)
    end = rng.choice(["\n", "\r\n"])
    text = end.join(lines) + rng.choice([end, ""])
    words, meant, written_separator = random_step(table, separator)
    written = output_of([*words, "-csv", "-sep", separator, "-formulas"], text)
    context = (words, text, written)
    meant = without_blank_rows(meant)
    assert read_by_tstr(written, written_separator, "-no-header") == meant, context
    assert read_by_tstr(written, written_separator) == meant[1:], context
    if is_strict:
        assert without_blank_rows(read_by_python(written, written_separator)) == meant, context


def random_edit(separator):
    """Returns the words of a step that may or may not leave a table."""
    text = random_text()
    conversions = rng.choices(["%s", "%s", '"%s"', "%.1s", "x"], k=rng.randrange(1, 4))
    return rng.choice([
        ["format", rng.choice([separator, separator, " "]).join(conversions)],
        ["field", rng.choice(["1", "end,1", "1..end"])],
        ["field", "1..end", "-join", rng.choice([",", ";", "|", "::", '"'])],
        [rng.choice(["put", "ensure"]), text],
        [rng.choice(["append", "prepend", "split", "join"]), text],
        ["regsub", "-all", rng.choice([".", "a", ".*"]), text],
        ["regexp", rng.choice(["-o", "-v", "-bool"]), "a"],
        ["calc", "$1, 2", "-as", "p,q"],
        ["stats", "count,first", "-field", "1"],
        [rng.choice(["align", "sort", "tally", "length", "enumerate", "trim", "unique", "concat"])],
    ])


def check_edit_in_place():
    separator = rng.choice(",;\t|")
    lines = random_table(separator, True)[1]
    first_line = rng.choice(["", "", f"sep={separator}\n"])
    before = (first_line + "\n".join(lines) + rng.choice(["\n", ""])).encode()
    steps = [random_edit(separator) for _ in range(rng.choice([1, 1, 2]))]
    words = [word for step in steps for word in ["then", *step]][1:]
    path = Path("table.csv")
    path.write_bytes(before)
    ran = tstr([*words, "-csv", "-sep", separator, "-inplace", str(path)])
    after = path.read_bytes().decode()
    context = (words, before, after, ran.stderr)
    if ran.returncode == 2:
        assert ran.stderr and path.read_bytes() == before, context
        return "refused"
    assert ran.returncode in (0, 1) and after.startswith(first_line), context
    joiners = [step[-1] for step in steps if "-join" in step and step[-1] in ",;|"]
    separators = [separator] if first_line else [separator, *joiners]
    assert any(is_valid(after[len(first_line):], one) for one in separators), context
    return "edited"


def is_valid(text, separator):
    try:
        rows = read_by_python(text, separator)
    except csv.Error:
        return False
    fits_header = all(is_blank(row[len(rows[0]):]) for row in rows)
    return fits_header and tstr(["stats", "count", "-csv", "-sep", separator], text).returncode == 0


cases = int(sys.argv[2])
for _ in range(cases):
    check_round_trip()
outcomes = Counter(check_edit_in_place() for _ in range(2 * cases))
assert min(outcomes["refused"], outcomes["edited"]) > cases / 4, outcomes
