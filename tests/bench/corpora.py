"""The texts that the benchmark reads. Each is made once, from Debian's packages or from a seed."""

import csv
import gzip
import json
import random
import re
from collections.abc import Callable, Iterator
from pathlib import Path

from mixed_text import mixed_lines

MB = 1_000_000


def log_lines(rng: random.Random) -> Iterator[str]:
    users = ["root", "admin", "deploy", "git", "backup", "www-data", "postgres", "guest"]
    paths = ["/", "/index.html", "/api/v2/orders", "/static/app.js", "/login", "/search?q=tea"]
    while True:
        ip = ".".join(str(rng.randrange(1, 255)) for _ in range(4))
        user = rng.choice(users)
        port = rng.randrange(1024, 65536)
        [(service, message)] = rng.choices(
            [
                ("nginx", f'{ip} "GET {rng.choice(paths)}" {rng.choice([200, 304, 404])} {port}'),
                ("sshd", f"Accepted publickey for {user} from {ip} port {port} ssh2"),
                ("sshd", f"Failed password for {user} from {ip} port {port} ssh2"),
                ("cron", f"session opened for user {user} by the scheduler, nothing to report  "),
                ("app", f"error while talking to the database: timeout after {port} ms"),
            ],
            weights=[35, 20, 10, 25, 10],
        )
        time = ":".join(f"{rng.randrange(limit):02}" for limit in (24, 60, 60))
        yield (
            f"2025-03-{rng.randrange(1, 29):02} {time} web{rng.randrange(20)} "
            f"{service}[{rng.randrange(30000)}]: {message}\n"
        )


def access_lines(rng: random.Random) -> Iterator[str]:
    """A web server's log, in the combined format."""
    clients = [".".join(str(rng.randrange(1, 255)) for _ in range(4)) for _ in range(20_000)]
    agents = [
        "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
        "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/126.0 Safari/537.36",
        "curl/8.5.0",
    ]
    while True:
        path = rng.choice(["/", "/login", f"/api/v2/orders/{rng.randrange(MB)}", "/static/app.js",
                           "/static/site.css", f"/search?q=café&page={rng.randrange(50)}"])
        [status] = rng.choices([200, 304, 404, 503], weights=[80, 12, 6, 2])
        time = ":".join(f"{rng.randrange(limit):02}" for limit in (24, 60, 60))
        yield (f"{rng.choice(clients)} - - [{rng.randrange(1, 29):02}/Mar/2025:{time} +0000] "
               f'"{rng.choice(["GET", "GET", "POST"])} {path} HTTP/1.1" {status} '
               f'{rng.randrange(90_000)} "https://example.org/" "{rng.choice(agents)}"\n')


def event_lines(rng: random.Random) -> Iterator[str]:
    """A service's log in JSON Lines, with an object and an array in each record."""
    names = [f"user{number}" for number in range(2000)] + ["Zoë", "Иван"]
    messages = ["request served", "cache miss, reading from the database", 'no route for "/x"\n']
    while True:
        time = ":".join(f"{rng.randrange(limit):02}" for limit in (24, 60, 60))
        event = {
            "time": f"2025-03-{rng.randrange(1, 29):02}T{time}Z",
            "status": rng.choices([200, 304, 404, 503], weights=[75, 10, 10, 5])[0],
            "path": f"/api/v2/orders/{rng.randrange(MB)}",
            "ms": rng.randrange(900),
            "user": {"id": rng.randrange(MB), "name": rng.choice(names)},
            "tags": rng.sample(["web", "eu", "us", "canary"], 2),
            "message": rng.choices(messages, weights=[6, 3, 1])[0],
        }
        yield json.dumps(event, ensure_ascii=False, separators=(",", ":")) + "\n"


def number_lines(rng: random.Random) -> Iterator[str]:
    """Eight columns, which have integers and fractions in turn."""
    while True:
        pairs = (f"{rng.randrange(100_000)} {rng.random() * 100:.2f}" for _ in range(4))
        yield " ".join(pairs) + "\n"


class Corpora:
    def __init__(self, directory: Path) -> None:
        self.directory = directory
        directory.mkdir(parents=True, exist_ok=True)

    def made(self, name: str, make: Callable[[], bytes], copies: int = 1) -> Path:
        path = self.directory / name
        if not path.exists():
            content = make()
            partial = path.with_suffix(".partial")
            with partial.open("wb") as file:
                for _ in range(copies):
                    file.write(content)
            partial.rename(path)
        return path

    def generated(self, name: str, lines: Iterator[str], size: int) -> Path:
        def make() -> bytes:
            text = bytearray()
            while len(text) < size:
                text += next(lines).encode()
            return bytes(text)

        return self.made(name, make)

    def shortened(self, path: Path) -> Path:
        """Its first 20 MB, less the bytes that are not UTF-8, on which tools differ."""
        def make() -> bytes:
            text = path.read_bytes()[:20 * MB]
            return text[:text.rindex(b"\n") + 1].decode(errors="ignore").encode()

        return self.made(f"short-{path.name}", make)

    def logs(self) -> Path:
        return self.generated("logs", log_lines(random.Random(1)), 50 * MB)

    def access_log(self) -> Path:
        return self.generated("access", access_lines(random.Random(7)), 50 * MB)

    def numbers(self) -> Path:
        return self.generated("numbers", number_lines(random.Random(8)), 25 * MB)

    def mixed(self) -> Path:
        return self.generated("mixed", mixed_lines(random.Random(3)), 20 * MB)

    def long_lines(self) -> Path:
        """Of 9 kB, with one colon early on."""
        def make() -> bytes:
            text = self.logs().read_bytes()[:20 * MB].translate(bytes.maketrans(b":\n", b". "))
            starts = range(0, len(text), 9000)
            return b"".join(b"key:" + text[at:at + 9000] + b"\n" for at in starts)

        return self.made("long-lines", make)

    def crlf_logs(self) -> Path:
        return self.made("crlf-logs", lambda: self.logs().read_bytes().replace(b"\n", b"\r\n"))

    def large_logs(self) -> Path:
        return self.made("large-logs", self.logs().read_bytes, copies=10)

    def pairs(self, millions: int = 3) -> Path:
        """A key and a number on each line. About half the lines have a new key."""
        def make() -> bytes:
            rng = random.Random(5)
            count = millions * 1_000_000
            keys = count * 5 // 8
            return b"".join(b"user%d %d\n" % (rng.randrange(keys), rng.randrange(1000))
                            for _ in range(count))

        return self.made(f"pairs-{millions}", make)

    def orders(self) -> Path:
        def rows() -> Iterator[str]:
            rng = random.Random(6)
            words = self.words(500)
            yield "id,name,city,price,qty,note\n"
            for number in range(MB):
                a, b, c, d = rng.choices(words, k=4)
                note = rng.choice([f'"{c} ""{d}"", twice"', f"{c} {d}", f'"{c}\n{d}"'] + [c] * 5)
                yield (f'{number},"{a}, {b}",{rng.choice(words[:50])},'
                       f"{rng.randrange(40000) / 4:.2f},{rng.randrange(20)},{note}\n")

        return self.generated("orders", rows(), 54 * MB)

    def orders_as_tsv(self) -> Path:
        """For tsv-utils, which reads no CSV. A newline in a cell becomes a space."""
        def make() -> bytes:
            with self.orders().open(newline="") as file:
                rows = ("\t".join(row).replace("\n", " ") + "\n" for row in csv.reader(file))
                return "".join(rows).encode()

        return self.made("orders.tsv", make)

    def events(self) -> Path:
        return self.generated("events", event_lines(random.Random(9)), 100 * MB)

    def customers(self, count: int) -> Path:
        def make() -> bytes:
            rng = random.Random(10)
            words = self.words(500)
            rows = (f"c{number}\t{' '.join(rng.choices(words, k=2))}\t{rng.choice(words)}\n"
                    for number in rng.sample(range(count), count))
            return ("customer\tname\tcity\n" + "".join(rows)).encode()

        return self.made(f"customers-{count}.tsv", make)

    def sales(self, customers: int) -> Path:
        """Two million rows of TSV. One in eleven has a key that customers() lacks."""
        def make() -> bytes:
            rng = random.Random(11)
            words = self.words(500)
            rows = (f"{number}\tc{rng.randrange(customers * 11 // 10)}\t{rng.choice(words)}\t"
                    f"{rng.randrange(20)}\t{rng.randrange(40000) / 4:.2f}\n"
                    for number in range(2_000_000))
            return ("id\tcustomer\titem\tqty\tprice\n" + "".join(rows)).encode()

        return self.made(f"sales-{customers}.tsv", make)

    def template(self) -> Path:
        """A server's settings, with a name to fill in on every other line."""
        def sections() -> Iterator[str]:
            for number in range(MB):
                yield ("server {\n    listen ${PORT};\n"
                       f"    server_name www{number}.${{DOMAIN}};\n"
                       f"    root ${{ROOT}}/site{number};\n    index index.html index.htm;\n}}\n")

        return self.generated("template", sections(), 50 * MB)

    def packed_logs(self) -> Path:
        return self.made("logs.gz", lambda: gzip.compress(self.logs().read_bytes(), 6))

    def one_line(self) -> Path:
        return self.made("one-line", lambda: b"one error in one line\n")

    def english(self) -> Path:
        """The dictionary as it is, with its few bytes that are not UTF-8, and a final newline."""
        packed = Path("/usr/share/dictd/gcide.dict.dz")
        return self.made("english", lambda: gzip.decompress(packed.read_bytes()) + b"\n")

    def russian(self) -> Path:
        def make() -> bytes:
            files = sorted(Path("/usr/share/games/fortunes/ru").glob("*.u8"))
            text = b"".join(file.read_bytes() for file in files).replace(b"\r", b"") + b"\n"
            return text * round(38 * MB / len(text))

        return self.made("russian", make)

    def words(self, count: int) -> list[str]:
        """Longest first, so that the first that matches is the longest in every tool."""
        listed = Path("/usr/share/dict/american-english").read_text().split()
        plain = [word for word in listed if re.fullmatch("[a-z]{4,}", word)]
        return sorted(random.Random(2).sample(plain, count), key=len, reverse=True)

    def table(self) -> Path:
        rows = (f"{word}\t{word.upper()}\n" for word in self.words(10_000))
        return self.made("table", lambda: "".join(rows).encode())
