"""Lines such as a repository holds: code, settings, markup and logs, with now and then a secret."""

import random
import string
from collections.abc import Callable, Iterator

NAMES = ("user order item price count buffer index result config handler request session cache "
         "token value name path size error client server").split()


def mixed_lines(rng: random.Random) -> Iterator[str]:
    def name() -> str:
        return rng.choice(NAMES)

    def camel() -> str:
        return name() + "".join(name().title() for _ in range(rng.randrange(3)))

    def of(characters: str, count: int) -> str:
        return "".join(rng.choices(characters, k=count))

    def hexes(*counts: int, between: str = "") -> str:
        return between.join(of("0123456789abcdef", count) for count in counts)

    def number(limit: int = 1000) -> int:
        return rng.randrange(limit)

    def prose() -> str:
        return " ".join(rng.choices([*NAMES, *"the of a is to not when".split()], k=3 + number(8)))

    def stamp() -> str:
        return f"2025-{1 + number(12):02}-{1 + number(28):02}T{number(24):02}:{number(60):02}:07Z"

    def url() -> str:
        query = rng.choice(["", f"?id={number()}&q={name()}"])
        return f"https://{name()}.example.org{rng.choice(['', ':8443'])}/{name()}/{name()}{query}"

    alnum = string.ascii_letters + string.digits
    makers: list[tuple[float, Callable[[], str]]] = [
        (14, lambda: f"    const int {camel()} = {camel()}({name()}, {number()}) + {name()};"),
        (10, lambda: f"  if ({name()}.{name()} <= {number()}.{number(100)}) return {camel()};"),
        (6, lambda: f"  for (i = 0; i < {camel()}; i += 1) {{ /* {prose()} */"),
        (6, lambda: f'    log("{prose()} \\"%s\\"", {camel()});'),
        (8, lambda: rng.choice(["", "  }", "}"])),
        (12, lambda: f"{prose().capitalize()}, {prose()}."),
        (10, lambda: f"{stamp()} {name()}{number(9)} {rng.choice(['INFO', 'WARN', 'ERROR'])} "
                     f'[{name()}] ({number()}) {name()}={number()} note="{prose()}"'),
        (8, lambda: f"10.{number(256)}.{number(256)}.{number(256)} - {name()} [09/Mar/2025:10:"
                    f'{number(60):02}:00 +0000] "GET /{name()}/{number()} HTTP/1.1" '
                    f"200 {number()}"),
        (5, lambda: f'<a class="{name()}" href="{url()}">{prose()}</a>'),
        (3, lambda: f"{name()}: {name()}.{name()}@{name()}.example.com, "
                    f"+1 555-{of('123', 3)}-0100"),
        (3, lambda: f"{name()}_id = {hexes(8, 4, 4, 4, 12, between='-')}"),
        (2, lambda: f"{hexes(40)} v{number(9)}.{number(20)}.{number(9)}"
                    f"{rng.choice(['', '-rc.1'])}"),
        (1, lambda: f"peer {hexes(*[4] * 8, between=':')} said {of(alnum + '+/', 43)}="),
        (0.5, lambda: f"café {name()} — naïve {prose()}"),
        (0.1, lambda: rng.choice([
            f"key AKIA{of(string.ascii_uppercase, 16)}", f"ghp_{of(alnum, 36)}",
            f"Password: {of(alnum, 12)}", f"SLACK_TOKEN='{hexes(32)}'",
        ])),
    ]
    weights = [weight for weight, _ in makers]
    while True:
        yield rng.choices(makers, weights)[0][1]() + "\n"
