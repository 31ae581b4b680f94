"""Files of patterns in the styles that real tools use, and the work of searching for them.

In each set most patterns require a word, a few require none, and many have bounded repeats.
"""

import random
import string
from collections.abc import Iterator
from pathlib import Path

from corpora import MB, Corpora, log_lines
from workload import Workload

ALNUM = string.ascii_letters + string.digits


def written(corpora: Corpora, name: str, lines: list[str]) -> Path:
    return corpora.made(name, lambda: "".join(line + "\n" for line in lines).encode())


def names(corpora: Corpora, count: int) -> list[str]:
    return random.Random(7).sample(corpora.words(count), count)


def secrets(corpora: Corpora) -> tuple[Path, Path]:
    """A secret scanner's rules, and prose in which one line in 500 has a secret."""
    vendors = names(corpora, 244)
    assigned = (r"""(?i)[\w.-]{0,50}?(?:%s)(?:[ \t\w.-]{0,20})[\s'"]{0,3}(?:=|:{1,3}=|=>|:)"""
                r"""['"\s=]{0,5}([a-z0-9_-]{%d})(?:['"\s;]|$)""")
    patterns = [
        assigned % (vendor, 24 + number % 5 * 8) if number % 3
        else rf"""\b({vendor[:4]}_[A-Za-z0-9]{{36}})(?:['"\s;]|$)"""
        for number, vendor in enumerate(vendors)
    ] + [
        assigned % ("access|auth|api|credential|key|passw(?:or)?d|secret|token", 20),
        r"(?i)-----BEGIN[ A-Z0-9_-]{0,100}PRIVATE KEY-----",
        r"\b[0-9a-f]{40}\b",
        r"\b[A-Z]{2}[0-9a-f]{32}\b",
        r"\b\d{15,16}(?:\||%)[0-9a-z_-]{27,40}\b",
        r"\bey[a-zA-Z0-9]{17,}\.ey[\w/-]{17,}\.[\w/-]{10,}",
    ]

    def lines() -> Iterator[str]:
        rng = random.Random(8)
        for line in corpora.english().read_bytes().decode(errors="ignore").splitlines(True):
            yield line
            if rng.randrange(500) == 0:
                number = rng.randrange(len(vendors))
                size = 24 + number % 5 * 8 if number % 3 else 36
                token = "".join(rng.choices(ALNUM, k=size))
                yield (f'config.{vendors[number]}_key = "{token}"\n' if number % 3
                       else f"export TOKEN={vendors[number][:4]}_{token}\n")

    return (written(corpora, "secret-patterns", patterns),
            corpora.generated("leaks", lines(), 20 * MB))


def user_agents(corpora: Corpora) -> tuple[Path, Path]:
    """A browser classifier's rules, in which the common browsers come last."""
    products = [name.capitalize() for name in names(corpora, 424)]
    shapes = [r"(%s)/(\d+)\.(\d+)(?:\.(\d+)|)", r"\b(%s)(?:[/ ](\d+)(?:\.(\d+)|)|)",
              r"Mozilla.{1,200}Mobile.{1,100}(%s)/(\d+)", r"(%s)/(\d+)\.(\d+).{0,200}Safari/",
              r"^.{0,200}?(%s)[ /](\d+)"]
    patterns = [shapes[number % 5] % product for number, product in enumerate(products)] + [
        r"^(\w{1,20})/(\d+)\.(\d+)$",
        r"^.{0,200}?([A-Za-z0-9]{0,50}(?:[Bb]ot|[Ss]pider|[Cc]rawl)[A-Za-z0-9]{0,50})[/ ](\d+)",
        r"(Chrome)/(\d+)\.(\d+)\.(\d+)\.(\d+) Mobile",
        r"(Chromium|Chrome)/(\d+)\.(\d+)(?:\.(\d+)|)",
        r"(Version)/(\d+)\.(\d+)(?:\.(\d+)|).{0,100}Safari/",
        r"(Firefox)/(\d+)\.(\d+)",
    ]

    def lines() -> Iterator[str]:
        rng = random.Random(9)
        systems = ["Windows NT 10.0; Win64; x64", "X11; Linux x86_64",
                   "Linux; Android 13; SM-G991B", "iPhone; CPU iPhone OS 16_5 like Mac OS X"]
        while True:
            version = f"{rng.randrange(130)}.{rng.randrange(10)}"
            webkit = "AppleWebKit/537.36 (KHTML, like Gecko)"
            browser = rng.choice([f"{webkit} Chrome/{version}.5735.90 Safari/537.36",
                                  f"{webkit} Version/{version} Mobile/15E148 Safari/604.1",
                                  f"Gecko/20100101 Firefox/{version}", "Gecko"])
            extra = rng.choice(["", "", "", f" {rng.choice(products)}/{version}"])
            yield f"Mozilla/5.0 ({rng.choice(systems)}) {browser}{extra}\n"

    return (written(corpora, "agent-patterns", patterns),
            corpora.generated("agents", lines(), 20 * MB))


def log_rules(corpora: Corpora) -> tuple[Path, Path]:
    """A log checker's rules, each of which describes a whole line."""
    start = r"^[\d-]{10} [\d:]{8} [\w.-]+ "
    rng = random.Random(10)
    words = names(corpora, 2000)
    patterns = [
        start + rf"{rng.choice(words[:40] + ['sshd', 'cron'])}\[\d+\]: "
        + " ".join(rng.choice([*rng.choices(words, k=3), r"[\w.-]{1,50}"]) for _ in range(5)) + "$"
        for _ in range(496)
    ] + [
        start + r"sshd\[\d+\]: Accepted (?:publickey|password) for \S+ from [\d.]+ port \d+ ssh2$",
        start + r"cron\[\d+\]: session (?:opened|closed) for user \w+.*$",
        r'" 5\d\d \d+$',
        r"\b(?:[0-9a-f]{2}:){5}[0-9a-f]{2}\b",
    ]
    return (written(corpora, "log-patterns", patterns),
            corpora.generated("short-log", log_lines(random.Random(11)), 20 * MB))


def searches(corpora: Corpora) -> Iterator[Workload]:
    for name, make in [("250 patterns for secrets", secrets),
                       ("430 patterns for user agents", user_agents),
                       ("500 patterns for logs", log_rules)]:
        patterns, text = make(corpora)
        yield Workload(name, text, 2, f"tregexp -re2 -patterns {patterns}",
                       [f"filtered-re2-peer {patterns}"])


def substitutions(corpora: Corpora) -> Iterator[Workload]:
    words = names(corpora, 500)
    rules = written(corpora, "rules", [rf"\y{word}\y" + f"\t{word.upper()}" for word in words])
    script = written(corpora, "script", [rf"s/\b{word}\b/{word.upper()}/g" for word in words])
    prose = corpora.made("prose", lambda: b"".join(
        corpora.shortened(corpora.english()).read_bytes().splitlines(True)[:100_000]))
    for name, ours in [("with `-rules`", f"tregsub -all -rules {rules}"),
                       ("with `tsed`", f"tsed -f {script}")]:
        yield Workload(f"500 substitutions, {name}", prose, 1, ours, [f"sed -f {script}"])


def literal_lists(corpora: Corpora) -> Iterator[Workload]:
    done = corpora.made("done", lambda: b"".join(
        corpora.pairs().read_bytes().splitlines(True)[::3]))
    yield Workload(
        "A million literal lines, with `-x`", corpora.pairs(), 3,
        f"tregexp -v -x -literal -patterns {done}",
        [f"grep -vFxf {done}", f"mawk 'NR == FNR {{done[$0]; next}} !($0 in done)' {done} -"],
    )
    words = written(corpora, "words", corpora.words(5000))
    page = corpora.made("page", lambda: corpora.english().read_bytes()[MB:MB + 20_000] + b"\n")
    yield Workload("5,000 words, with `-patterns`", page, 1,
                   f"tregexp -patterns {words}", [f"rg -f {words}", f"grep -Ff {words}"])
    joined = "|".join(corpora.words(5000))
    yield Workload("The same words, joined into one pattern", page, 1, f"tregexp '{joined}'",
                   [f"rg '{joined}'"])


def pattern_sets(corpora: Corpora) -> list[Workload]:
    return [*searches(corpora), *substitutions(corpora), *literal_lists(corpora)]
