"""Each kind of work, as tstr and as its peers would do it."""

from dataclasses import dataclass
from pathlib import Path

from corpora import Corpora


@dataclass(frozen=True)
class Workload:
    name: str
    source: Path
    goal: float
    ours: str
    peers: list[str]
    piped: bool = False
    agreeing: str = ""  # A filter that takes out of all outputs what may rightly differ.


# Peers run in the C locale, where they are fastest, unless the text needs UTF-8.
UTF8 = "env LC_ALL=C.UTF-8"


def awks(program: str) -> list[str]:
    return [f"{awk} '{program}'" for awk in ("mawk", "gawk")]


def substituters(pattern: str, groups_as_dollars: str) -> list[str]:
    backslashed = groups_as_dollars.replace("${", "\\").replace("}", "")
    return [
        f"sed -E 's/{pattern}/{backslashed}/g'",
        f"perl -pe 's/{pattern}/{groups_as_dollars}/g'",
        f"sd '{pattern}' '{groups_as_dollars}'",
        f"rg -a --passthru '{pattern}' -r '{groups_as_dollars}'",
    ]


def sed_scripts(logs: Path) -> list[Workload]:
    groups = (r"-E 's/([0-9]+)\.([0-9]+)\.[0-9]+\.[0-9]+/\1.\2.x.x/; s/port ([0-9]+)/:\1/;"
              r" s/^([0-9]{4})-([0-9]{2})-([0-9]{2})/\3.\2.\1/'")
    scripts = [
        ("`s/error/FAULT/g`", 4, "s/error/FAULT/g"),
        ("`-n /Failed/p`", 4, "-n /Failed/p"),
        ("three `s` with groups", 8, groups),
        ("`y/abc/xyz/`", 3, "y/abc/xyz/"),
        ("`/Failed/,/error/d`", 3, "/Failed/,/error/d"),
        (r"`$!N;s/\n/ /`", 2, r"'$!N;s/\n/ /'"),
        ("with the hold space", 2, "-n '/error/{x;p;x};h'"),
    ]
    return [Workload(f"tsed {name}", logs, goal, f"tsed {script}", [f"sed {script}"])
            for name, goal, script in scripts]


def tables(corpora: Corpora) -> list[Workload]:
    orders, pairs = corpora.orders(), corpora.pairs()
    return [
        Workload("table: `field` by name", orders, 10, "tstr field name,price -csv",
                 ["mlr --csv cut -o -f name,price"]),
        Workload("table: `stats -by`", orders, 8, "tstr stats sum,mean -field qty -by city -csv",
                 ["mlr --csv stats1 -a sum,mean -f qty -g city"],
                 agreeing=r"sed -E 's/(\.[0-9]{6})[0-9]*/\1/'"),
        Workload("table: `calc`", pairs, 4, "tstr calc '$2 * 2 + 1'", awks("{print $2 * 2 + 1}")),
        Workload("table: `if`", pairs, 3, "tstr if '$2 > 500'", awks("$2 > 500")),
        Workload("table: `sum`", pairs, 5, "tstr sum -field 2", awks("{s += $2} END {print s}")),
        Workload("table: `tally`, 1.5 million keys", pairs, 3, "tstr tally -field 1",
                 ["""sh -c 'cut -d " " -f 1 | sort | uniq -c | sort -rn'"""],
                 agreeing="mawk '{print $1, $2}' | sort"),
        Workload("table: `unique`", pairs, 3, "tstr unique", ["sort -u"], agreeing="sort"),
        Workload("table: `sort -numeric`", pairs, 2.5, "tstr sort -numeric -field 2",
                 ["sort -s -k 2,2n"]),
    ]


def workloads(corpora: Corpora) -> list[Workload]:
    logs, english, russian = corpora.logs(), corpora.english(), corpora.russian()
    literal = "tregsub -all error FAULT"
    literal_peers = substituters("error", "FAULT") + awks('{gsub(/error/, "FAULT")} 1')
    address = r"([0-9]+)\.([0-9]+)\.([0-9]+)\.[0-9]+"
    words = "|".join(corpora.words(1000))
    perl_table = (
        f'BEGIN {{ open F, "{corpora.table()}"; while (<F>) {{ chomp; ($k, $v) = split /\\t/;'
        ' push @k, $k; $m{$k} = $v } $" = "|"; $r = qr/(@k)/ }'
    )
    return [
        Workload("literal `regsub`", logs, 2, literal, literal_peers),
        Workload(
            "addresses, with groups", logs, 4, rf"tregsub -all '{address}' '\1.\2.\3.x'",
            substituters(address, "${1}.${2}.${3}.x"),
        ),
        Workload(
            "`[0-9]+` to `N`", logs, 5, "tregsub -all '[0-9]+' N",
            substituters("[0-9]+", "N") + awks('{gsub(/[0-9]+/, "N")} 1'),
        ),
        Workload(
            r"`(\w+)` to `\1\1`", english, 5, r"tregsub -all '(\w+)' '\1\1'",
            substituters(r"(\w+)", "${1}${1}") + awks('{gsub(/[A-Za-z0-9_]+/, "&&")} 1'),
        ),
        Workload(
            "Russian word, `-nocase`", russian, 10, r"tregsub -all -nocase '\mчто\M' X",
            [
                rf"{UTF8} sed 's/\<что\>/X/gI'",
                r"perl -CS -Mutf8 -pe 's/\bчто\b/X/gi'",
                r"sd -f i '\bчто\b' X",
                r"rg -i --passthru '\bчто\b' -r X",
            ],
        ),
        Workload(
            "`map`, 3 characters", english, 4, "tstr map '& &amp; < &lt; > &gt;'",
            [r"sed 's/&/\&amp;/g; s/</\&lt;/g; s/>/\&gt;/g'"]
            + awks(r'{gsub(/&/, "\\&amp;"); gsub(/</, "\\&lt;"); gsub(/>/, "\\&gt;")} 1'),
        ),
        Workload(
            "`map`, 10,000 words", english, 20, f"tstr map -table {corpora.table()}",
            # With the lookahead, perl skips an optimisation that makes it miss some matches.
            [f"perl -pe '{perl_table} s/{first}$r/$m{{$1}}/g'" for first in ("", "(?=[a-z])")],
        ),
        Workload(
            "`match '*Failed*root*'`", logs, 1, "tstr match '*Failed*root*'",
            ["rg 'Failed.*root'", "sed -n '/Failed.*root/p'"] + awks("/Failed.*root/"),
        ),
        Workload(
            "`match` on English", english, 1, "tstr match '*the*of*'",
            ["rg -a --no-unicode 'the.*of'", "sed -n '/the.*of/p'"] + awks("/the.*of/"),
        ),
        Workload(
            "`toupper`", logs, 1.5, "tstr toupper", ["tr a-z A-Z"] + awks("{print toupper($0)}")
        ),
        Workload(
            "`toupper` on Russian", russian, 8, "tstr toupper",
            ["perl -CS -pe '$_ = uc'", f"{UTF8} gawk '{{print toupper($0)}}'"],
        ),
        Workload(
            "`trim -chars ' '`", logs, 8, "tstr trim -chars ' '",
            ["sed 's/^ *//; s/ *$//'"] + awks('{sub(/^ +/, ""); sub(/ +$/, "")} 1'),
        ),
        Workload("`field 3`", logs, 2.5, "tstr field 3", ["cut -d ' ' -f 3"] + awks("{print $3}")),
        Workload(
            "start to exit", corpora.one_line(), 1, r"tregsub -all '\w+' x",
            [r"sed -E 's/\w+/x/g'"],
        ),
        Workload("pipe to pipe", logs, 1, literal, literal_peers, piped=True),
        Workload("CRLF input", corpora.crlf_logs(), 1, literal, literal_peers),
        Workload(
            "chain of three", logs, 1,
            "tstr contains sshd then regsub -all '[0-9]+' N then toupper",
            [r"sed -nE '/sshd/{s/[0-9]+/N/g; s/.*/\U&/; p}'"]
            + awks('/sshd/ {gsub(/[0-9]+/, "N"); print toupper($0)}'),
        ),
        Workload(
            "`map -nocase`", english, 1, "tstr map -nocase 'water X stone X light X'",
            ["sed -E 's/water|stone|light/X/gI'", "sd -f i 'water|stone|light' X",
             "rg -ai --passthru 'water|stone|light' -r X"],
        ),
        Workload(
            "1,000 alternatives", english, 1, f"tregsub -all '{words}' X",
            substituters(words, "X")[1:],
        ),
        Workload(
            "back reference", english, 1, r"tregsub -all '\m(\w+) \1\M' '\1'",
            [r"perl -pe 's/\b(\w+) \1\b/$1/g'", r"rg -aP --no-pcre2-unicode --passthru "
             r"'\b(\w+) \1\b' -r '$1'"],
        ),
        Workload(
            "`tally -field 3`", logs, 1, "tstr tally -field 3",
            awks('!($3 in n) {key[++keys] = $3} {n[$3]++} END {for (; done < keys; done++) '
                 '{best = 1; for (i = 2; i <= keys; i++) if (n[key[i]] > n[key[best]]) best = i; '
                 'print n[key[best]] "\\t" key[best]; n[key[best]] = 0}}'),
        ),
        Workload(
            "`format`", logs, 1, "tstr format '%-12s|%10s|%s'",
            awks(r'{printf "%-12s|%10s|%s\n", $1, $2, $3}'),
        ),
        Workload("ten times the size", corpora.large_logs(), 1, literal, literal_peers[2:5]),
        Workload(
            "`-decompress`", corpora.packed_logs(), 1.2, "tregexp -c -decompress Failed",
            [f"rg -cz Failed {corpora.packed_logs()}"],
        ),
        Workload("`subst`", corpora.template(), 4, "tstr subst", ["envsubst"]),
        *tables(corpora),
        *sed_scripts(logs),
        Workload(
            "tsed, start to exit", corpora.one_line(), 1, "tsed 's/[a-z]*/x/g'",
            ["sed 's/[a-z]*/x/g'"],
        ),
    ]
