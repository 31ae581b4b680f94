"""Checks tstr -json against Python's json module, on generated documents.

usage: json_properties.py SEED COUNT
"""

import json
import random
import subprocess
import sys

KEYS = ["a", "b", "id", "é", "x y", 'q"', "\\"]
STRINGS = ["", "x", "a b", "é😀", 'say "x"', "x\\", "\n\t", "}{", "/", "[1,", "null", "7"]
NUMBERS = ["0", "-7", "1.10", "2E+3", "-0.0", "12345678901234567890123", "1e-99999999999"]


class Number(str):
    """A number, as it was written."""


def spaces(rng, multiline):
    return rng.choice(["", "", " ", "\t", "\n  ", "\r\n"] if multiline else ["", "", " "])


def string(rng, text):
    written = json.dumps(text, ensure_ascii=rng.random() < 0.5)
    return written.replace("a", "\\u0061") if text.isascii() and rng.random() < 0.2 else written


def value(rng, multiline, path):
    """Returns the pieces of a value's text. A scalar is (its path, its text)."""
    kind = rng.random() if path else 0
    if kind > 0.35 or len(path) > 2:
        scalars = [string(rng, rng.choice(STRINGS)), rng.choice(NUMBERS),
                   rng.choice(["true", "false", "null"])]
        return [(path, rng.choice(scalars))]
    is_object = kind < 0.2
    names = rng.sample(KEYS, rng.randrange(5)) if is_object else map(str, range(rng.randrange(3)))
    pieces = ["{" if is_object else "[", spaces(rng, multiline)]
    for index, name in enumerate(names):
        pieces += ["," + spaces(rng, multiline)] * (index > 0)
        if is_object:
            pieces += [string(rng, name), spaces(rng, multiline), ":", spaces(rng, multiline)]
        pieces += [*value(rng, multiline, (*path, name)), spaces(rng, multiline)]
    return [*pieces, "}" if is_object else "]"]


def document(rng):
    layout = rng.choice(["lines", "stream", "array"])
    pieces = [spaces(rng, True), "[", spaces(rng, True)] if layout == "array" else []
    for index in range(rng.randrange(1, 5)):
        pieces += ["," + spaces(rng, True)] * (layout == "array" and index > 0)
        pieces += value(rng, layout != "lines", ())
        pieces += [rng.choice(["\n", "\r\n", "\n\n"]) if layout == "lines" else spaces(rng, True)]
    return pieces + ["]", spaces(rng, True)] * (layout == "array")


def text_of(pieces):
    return "".join(piece if isinstance(piece, str) else piece[1] for piece in pieces)


def refuse(word):
    raise ValueError(word)


DECODER = json.JSONDecoder(parse_int=Number, parse_float=Number, parse_constant=refuse)


def records_in(text):
    """Raises ValueError unless the text is objects, or one array of them."""
    values = []
    while text := text.lstrip(" \t\r\n"):
        one, end = DECODER.raw_decode(text)
        values.append(one)
        text = text[end:]
    records = values[0] if len(values) == 1 and isinstance(values[0], list) else values
    if not all(isinstance(record, dict) for record in records):
        raise ValueError("not an object")
    return records


def tstr(words, text):
    ran = subprocess.run(["tstr", *words, "-json", "-no-warn"], input=text.encode(),
                         capture_output=True)
    return ran.returncode, ran.stdout.decode()


def require(condition, *details):
    if not condition:
        sys.exit("\n".join(map(repr, details)))


def container_of(record, path):
    """Returns what holds the value at this path, and its key there; or None."""
    for depth, name in enumerate(path):
        key = int(name) if isinstance(record, list) and name.isdigit() else name
        if not (key in record if isinstance(record, dict)
                else isinstance(record, list) and key in range(len(record))):
            return None
        if depth == len(path) - 1:
            return record, key
        record = record[key]


def as_text(scalar):
    return "" if scalar is None else scalar if isinstance(scalar, str) else json.dumps(scalar)


def edited(scalar, suffix):
    text = as_text(scalar) + suffix
    if suffix == "":
        return scalar
    stays_number = isinstance(scalar, Number) and suffix == "5" and scalar != "0"
    return Number(text) if stays_number else text


def typed(one):
    if isinstance(one, dict):
        return [(key, typed(inner)) for key, inner in one.items()]
    return [typed(inner) for inner in one] if isinstance(one, list) else (type(one), one)


def check_edit(rng, pieces, path):
    text = text_of(pieces)
    suffix = rng.choice(["", "5", '"\\', "\né"])
    status, out = tstr(["append", suffix, "-field", ".".join(path)], text)
    expected = records_in(text)
    places = [place for record in expected if (place := container_of(record, path))]
    if any(isinstance(holder[key], (dict, list)) for holder, key in places):
        return require(status == 2, "editing a container is refused", text, path)
    for holder, key in places:
        holder[key] = edited(holder[key], suffix)
    require(status == 0 and typed(records_in(out)) == typed(expected), text, path, suffix, out)
    # Outside the edited values, the output is the input.
    at = 0
    for piece in pieces:
        if suffix and not isinstance(piece, str) and piece[0] == path:
            at = DECODER.raw_decode(out, at)[1]
        else:
            require(out.startswith(text_of([piece]), at), "a byte changed", text, path, out)
            at += len(text_of([piece]))
    require(at == len(out), "text was added", text, path, out)


def check_field(text, path):
    name = ".".join(path)
    status, out = tstr(["field", name], text)
    places = [container_of(record, path) for record in records_in(text)]
    expected = [{name: place[0][place[1]]} if place else {} for place in places]
    lines = [DECODER.decode(line) for line in out.split("\n")[:-1]]
    require(status == 0 and typed(lines) == typed(expected), text, path, out)


def check_validity(rng, text):
    at = rng.randrange(len(text))
    damage = rng.choice(["", "", *'{}[]",:\\0-.eE \n\x01', "\\ud800", "\\u12", "NaN", "+"])
    text = text[:at] + damage + (text[at + rng.randrange(2):] if rng.random() < 0.8 else "")
    try:
        expected = (0, f'{{"count":{len(records_in(text))}}}\n')
    except ValueError:
        expected = (2, "")
    require(tstr(["stats", "count"], text) == expected, text, expected)


def main():
    rng = random.Random(int(sys.argv[1]))
    for _ in range(int(sys.argv[2])):
        pieces = document(rng)
        paths = [piece[0] for piece in pieces if not isinstance(piece, str)] or [("a",)]
        path = rng.choice(paths)
        if not any(name.endswith("\\") for name in path[:-1]):
            check_edit(rng, pieces, path)
            check_field(text_of(pieces), path[:rng.randrange(len(path)) + 1])
        for _ in range(3):
            check_validity(rng, text_of(pieces))


main()
