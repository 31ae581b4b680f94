"""Compares calc's arithmetic with Python's decimal, and its parsing with gawk's.

usage: expressions.py SEED CASES
"""

import decimal
import random
import subprocess
import sys
from decimal import Decimal

rng = random.Random(int(sys.argv[1]))
EXACT = decimal.Context(prec=5000)
SHORT = decimal.Context(prec=15)
decimal.setcontext(EXACT)


def plain(number):
    return Decimal(f"{number:f}")


def ending(compute):
    EXACT.clear_flags()
    result = compute(EXACT)
    return plain((SHORT.plus(result) if EXACT.flags[decimal.Inexact] else result).normalize())


def arithmetic(depth):
    if depth == 0 or rng.random() < 0.2:
        digits = rng.choice([rng.randrange(12), rng.randrange(10 ** rng.randrange(1, 25)),
                             2 ** 63 - rng.randrange(3)])
        number = Decimal(digits * rng.choice([1, 1, -1])).scaleb(-rng.choice([0, 0, 1, 2, 20]))
        return f"({number:f})", number
    (left, a), (right, b) = arithmetic(depth - 1), arithmetic(depth - 1)
    small = rng.randrange(4)
    places = rng.randrange(-2, 5)
    choices = [
        (f"({left} + {right})", lambda: a + b),
        (f"({left} - {right})", lambda: a - b),
        (f"({left} * {right})", lambda: a * b),
        (f"round({left}, {places})",
         lambda: plain(a.quantize(Decimal(1).scaleb(-places), decimal.ROUND_HALF_UP))),
        (f"floor({left})", lambda: a.quantize(1, decimal.ROUND_FLOOR)),
        (f"ceil({left})", lambda: a.quantize(1, decimal.ROUND_CEILING)),
        (f"int({left})", lambda: a.quantize(1, decimal.ROUND_DOWN)),
        (f"sqrt(abs({left}))", lambda: ending(lambda context: context.sqrt(abs(a)))),
        (f"({left} < {right})", lambda: Decimal(a < b)),
    ]
    if a:
        choices.append((f"({left} ^ {small})", lambda: a ** small))
    if b:
        choices += [(f"({left} / {right})", lambda: ending(lambda context: context.divide(a, b))),
                    (f"({left} % {right})", lambda: a % b)] * 2
    text, compute = rng.choice(choices)
    return text, compute()


def unbracketed(depth):
    """Small integers, on which doubles are exact too."""
    def value():
        if depth > 0 and rng.random() < 0.25:
            return rng.choice(["(%s)", "length(%s)", "$(1 + !(%s))"]) % unbracketed(depth - 1)
        return rng.choice(["1", "2", "3", "0", "$1", "$2", "$NF", "NF", "2^2^0", "$1^2", "length()",
                           "index($0, 2)", "+(1 $2)", "($1 ~ /3/)", '($3 "" == "7")'])

    def total():
        text = ""
        for _ in range(rng.randrange(1, 4)):
            text += rng.choice([" + ", " - ", " * "]) * bool(text)
            text += rng.choice(["", "", "- ", "!"]) + value() + rng.choice(["", "", " % 3"])
        return text

    def test():
        relation = rng.choice(["<", "<=", "==", "!=", ">=", ">"])
        return total() + rng.choice(["", f" {relation} {total()}"])

    text = test()
    while rng.random() < 0.3:
        text += rng.choice([" && ", " || ", f" ? {test()} : "]) + test()
    return text


def output(*words):
    return subprocess.run(words, input="3 2 7\n", text=True, stdout=subprocess.PIPE,
                          check=True).stdout.split()


for _ in range(int(sys.argv[2])):
    cases = [arithmetic(3) for _ in range(25)]
    seen = output("tstr", "calc", ", ".join(text for text, _ in cases))
    for (text, number), ours in zip(cases, seen, strict=True):
        assert ours == f"{number if number else abs(number):f}", (text, ours, number)

    texts = [unbracketed(1) for _ in range(25)]
    theirs = output("gawk", "{" + "; ".join(f"print 0 + ({text})" for text in texts) + "}")
    seen = output("tstr", "calc", "--", ", ".join(texts))
    for text, ours, other in zip(texts, seen, theirs, strict=True):
        assert int(ours) == int(other), (text, ours, other)
