"""Patterns of the kinds that programs use, raced against both engines of ripgrep on one thread."""

import shlex
import statistics
import sys
from dataclasses import dataclass
from pathlib import Path

from corpora import Corpora
from measure import Command, median_seconds, milliseconds, print_header, print_row


@dataclass(frozen=True)
class Pattern:
    name: str
    text: str  # The name of a method of Corpora.
    perl: str
    groups: str = "X"  # What replaces a match.
    needs_perl: bool = False

    def ours(self, as_perl: bool) -> str:
        if as_perl or self.needs_perl:
            return "-P -- " + shlex.quote(self.perl)
        return "-- " + shlex.quote(self.perl.replace(r"\b", r"\y"))


def patterns(corpora: Corpora) -> list[Pattern]:
    def words(count: int) -> str:
        return "|".join(corpora.words(count))

    octet = r"(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])"
    return [
        Pattern("syslog line", "logs",
                r"^(\d{4})-(\d\d)-(\d\d) ([\d:]+) (\w+) (\w+)\[(\d+)\]: (.*)$", "${6} ${8}"),
        Pattern("sshd event", "logs",
                r"(Accepted|Failed) (\w+) for (\S+) from ([\d.]+) port (\d+)", "${3}@${4}"),
        Pattern("access log", "mixed",
                r'^(\S+) \S+ (\S+) \[([^]]+)\] "(GET|POST|PUT) (\S+) HTTP/[\d.]+" (\d{3}) (\d+|-)',
                "${5} ${6}"),
        Pattern("level and tags", "mixed",
                r"^(\S+) (\S+) (?:(INFO|WARN|ERROR) )?((?:\[[^]]*\] |\([^)]*\) )*)(.*)$", "${5}"),
        Pattern("key=value", "mixed", r'(\w+)=("[^"]*"|[^" ]+)', "${2}=${1}"),
        Pattern("IPv4, checked", "logs", rf"\b(?:{octet}\.){{3}}{octet}\b"),
        Pattern("IPv6", "mixed", r"(?:[0-9a-f]{1,4}:){7}[0-9a-f]{1,4}"),
        Pattern("UUID", "mixed", r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}"),
        Pattern("URL", "mixed",
                r"(https?|ftp)://([\w.-]+)(?::(\d+))?(/[^\s?#]*)?(?:\?([^\s#]*))?", "${2}"),
        Pattern("e-mail address", "mixed", r"[\w.+-]+@(?:[\w-]+\.)+[a-z]{2,}"),
        Pattern("ISO time", "mixed",
                r"(\d{4})-(0[1-9]|1[0-2])-([0-2]\d|3[01])T(\d\d):"
                r"(\d\d)(?::\d\d)?(Z|[+-]\d\d:\d\d)", "${3}.${2}"),
        Pattern("date in words", "english",
                r"\b(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*\.? \d{1,2}, \d{4}",
                "${1}"),
        Pattern("version", "mixed", r"\bv?(\d+)\.(\d+)\.(\d+)(?:-([a-z]+(?:\.\d+)*))?\b", "${1}"),
        Pattern("phone number", "mixed", r"(?:\+\d{1,3} )?\(?\d{3}\)?[ -]\d{3}-\d{4}"),
        Pattern("card number", "logs", r"\b(?:\d{4}[ -]?){3}\d{4}\b"),
        Pattern("cloud key", "mixed", r"\b(?:AKIA|ASIA|AGPA|AROA)[A-Z0-9]{16}\b"),
        Pattern("tokens", "mixed",
                r"gh[pousr]_[A-Za-z0-9]{36}|xox[abp]-[0-9A-Za-z-]{10,48}"
                r"|sk_live_[0-9a-z]{24}|-----BEGIN [A-Z ]+KEY"),
        Pattern("assigned secret", "mixed",
                r"""(?i)(?:password|secret|token|api_?key)\s*[:=]\s*["']?([\w/+]{8,})""", "${1}"),
        Pattern("secret near a name", "mixed",
                r"""(?i)[\w.-]{0,20}(?:github|slack)[\w .-]{0,20}[=:] ?["']?[a-z0-9]{32}\b"""),
        Pattern("hash", "mixed", r"\b[0-9a-f]{40}\b"),
        Pattern("base64", "mixed",
                r"(?:[A-Za-z0-9+/]{4}){8,}(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?"),
        Pattern("lexer", "mixed",
                r'([A-Za-z_]\w*)|(\d+(?:\.\d+)?)|("(?:[^"\\]|\\.)*")|'
                r'(==|!=|<=|>=|[-+*/=<>(){};,])', "${1}${3}"),
        Pattern("keywords", "mixed",
                r"\b(?:if|else|for|while|return|const|static|struct|switch|case|break|void)\b"),
        Pattern("quoted string", "mixed", r'"(?:[^"\\]|\\.)*"'),
        Pattern("comment", "mixed", r"/\*.*?\*/"),
        Pattern("float", "mixed", r"[-+]?(?:\d+\.\d*|\.\d+)(?:[eE][-+]?\d+)?"),
        Pattern("function call", "mixed", r"(\w+)\(([^()]*)\)", "${2}.${1}"),
        Pattern("HTML tag", "mixed", r'<([a-z]+)(?: +[a-z-]+="[^"]*")* */?>', "${1}"),
        Pattern("camel case", "mixed", r"\b([a-z]+)((?:[A-Z][a-z]+)+)\b", "${2}"),
        Pattern("trailing blanks", "logs", r"[ \t]+$"),
        Pattern("five names", "english", r"Shakespeare|Milton|Dryden|Spenser|Tennyson"),
        Pattern("five names, any case", "english",
                r"(?i)macaulay|coleridge|wordsworth|johnson|addison"),
        Pattern("30 words", "english", words(30)),
        Pattern("2,000 whole words", "english", rf"\b(?:{words(2000)})\b"),
        Pattern("word before another", "english", r"\w+\s+water"),
        Pattern("two words, near", "english", r"light.{0,25}heat|heat.{0,25}light"),
        Pattern("ending", "english", r"\b[a-zA-Z]+ing\b"),
        Pattern("capitalized run", "english", r"(?:[A-Z][a-z]+ ){2,}[A-Z][a-z]+"),
        Pattern("long word", "english", r"\b[a-z]{11,}\b"),
        Pattern("counted letters", "english", r"[a-z]{6,9}"),
        Pattern("many states", "english", r"[a-q][^u-z]{13}x"),
        Pattern("Russian names", "russian", r"Пушкин|Толстой|Чехов|Гоголь"),
        Pattern("Russian, any case", "russian", r"(?i)любовь|счастье|деньги"),
        Pattern("Russian ending", "russian", r"\b\w+(?:ость|ение)\b"),
        Pattern("Russian long word", "russian", r"[а-яё]{13,}"),
        Pattern("two stars", "long_lines", r".*.*:.*"),
        Pattern("two stars, a group", "long_lines", r"(.*.*):.*", "${1}"),
        Pattern("eighth field", "logs", r"(.*?;){8}q"),
        Pattern("lookbehind", "logs", r"(?<=port )\d+", needs_perl=True),
        Pattern("lookahead", "english", r"\b\w+(?=ly\b)"),
        Pattern("doubled word", "english", r"\b(\w+) \1\b", "${1}"),
        Pattern("letters by category", "russian", r"\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+", needs_perl=True),
        Pattern("lazy fields", "mixed", r"^(.*?) .*?=(\w+).*", "${2}", needs_perl=True),
    ]


def race(pattern: Pattern, source: Path, replaces: bool) -> list[float]:
    """The faster peer's time, and ours without -P and with it."""
    file = shlex.quote(str(source))
    exp = shlex.quote(pattern.perl)
    rest = f"--passthru -r {shlex.quote(pattern.groups)}" if replaces else ""
    peers = [Command(f"rg -aN -j1 {engine} {rest} -e {exp} {file}") for engine in ("", "-P")]
    ours = []
    for as_perl in (False, True):
        subspec = pattern.groups
        if not (as_perl or pattern.needs_perl):
            subspec = subspec.replace("${", "\\").replace("}", "")
        program = "tregsub -all" if replaces else "tregexp"
        words = f"{pattern.ours(as_perl)} {shlex.quote(subspec) * replaces}"
        ours.append(Command(f"{program} -no-warn -jobs 1 {words} {file}"))
    expected = ours[1].digest()
    # ripgrep's status is a test's, even where it replaces. With -P it can take hours.
    peers = [peer for peer in peers
             if Command(f"timeout 15 {peer.line}").digest().split()[0] == expected.split()[0]]
    if not peers:
        sys.exit(f"{pattern.name}: ripgrep's output differs from ours, or it ran out of time")
    if ours[0].digest() != expected:
        sys.exit(f"{pattern.name}: our output differs with and without -P")
    if len(peers) > 1:
        trials = [peer.run() for peer in peers]
        peers = [peer for peer, time in zip(peers, trials) if time < 1.5 * min(trials)]
    *peer_times, tcl_time, perl_time = median_seconds(peers + ours, 0.5)
    return [min(peer_times), tcl_time, perl_time]


def race_patterns(corpora: Corpora, word: str) -> None:
    print_header("Pattern", "Input", "Search: ripgrep (ms)", "Speedup", "With `-P`",
                 "Replace: ripgrep (ms)", "Speedup", "With `-P`")
    columns: list[list[float]] = [[], [], [], []]
    for pattern in patterns(corpora):
        if word not in pattern.name:
            continue
        source = corpora.shortened(getattr(corpora, pattern.text)())
        cells = []
        for replaces in (False, True):
            peer, *ours = race(pattern, source, replaces)
            cells += [milliseconds(peer), *(f"{peer / time:.1f}" for time in ours)]
            for column, time in zip(columns[2 * replaces:], ours):
                column.append(peer / time)
        print_row(pattern.name, pattern.text.replace("_", "-"), *cells)
    means = [statistics.geometric_mean(column) for column in columns]
    for title, values in (("Geometric mean", means), ("Lowest", [min(one) for one in columns])):
        ratios = [f"{value:.1f}" for value in values]
        print_row(f"**{title}**", "", "", *ratios[:2], "", *ratios[2:])
