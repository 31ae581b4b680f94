"""Work on lines of text, as tstr and as its peers would do it."""

from corpora import Corpora
from peers import UTF8
from workload import COUNTS_IN_ANY_ORDER, Workload, awks


def substituters(pattern: str, groups_as_dollars: str) -> list[str]:
    backslashed = groups_as_dollars.replace("${", "\\").replace("}", "")
    return [
        f"sed -E 's/{pattern}/{backslashed}/g'",
        f"perl -pe 's/{pattern}/{groups_as_dollars}/g'",
        f"sd '{pattern}' '{groups_as_dollars}'",
        f"rg -a --passthru '{pattern}' -r '{groups_as_dollars}'",
    ]


def sed_scripts(corpora: Corpora) -> list[Workload]:
    logs = corpora.logs()
    groups = (r"-E 's/([0-9]+)\.([0-9]+)\.[0-9]+\.[0-9]+/\1.\2.x.x/; s/port ([0-9]+)/:\1/;"
              r" s/^([0-9]{4})-([0-9]{2})-([0-9]{2})/\3.\2.\1/'")
    scripts = [
        ("`s/error/FAULT/g`", 4, "s/error/FAULT/g"),
        ("`-n /Failed/p`", 4, "-n /Failed/p"),
        ("Three `s` commands with groups", 8, groups),
        ("`y/abc/xyz/`", 3, "y/abc/xyz/"),
        ("`/Failed/,/error/d`", 3, "/Failed/,/error/d"),
        (r"`$!N;s/\n/ /`", 2, r"'$!N;s/\n/ /'"),
        ("A script that uses the hold space", 2, "-n '/error/{x;p;x};h'"),
    ]
    return [
        *(Workload(name, logs, goal, f"tsed {script}", [f"sed {script}"])
          for name, goal, script in scripts),
        Workload("Start up and run one `s` command", corpora.one_line(), 1, "tsed 's/[a-z]*/x/g'",
                 ["sed 's/[a-z]*/x/g'"]),
    ]


def text_workloads(corpora: Corpora) -> list[Workload]:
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
        Workload("Replace a literal word", logs, 2, literal, literal_peers),
        Workload(
            "Mask IP addresses, using groups", logs, 4, rf"tregsub -all '{address}' '\1.\2.\3.x'",
            substituters(address, "${1}.${2}.${3}.x"),
        ),
        Workload(
            "Replace `[0-9]+` with `N`", logs, 5, "tregsub -all '[0-9]+' N",
            substituters("[0-9]+", "N") + awks('{gsub(/[0-9]+/, "N")} 1'),
        ),
        Workload(
            r"Replace `(\w+)` with `\1\1`", english, 5, r"tregsub -all '(\w+)' '\1\1'",
            substituters(r"(\w+)", "${1}${1}") + awks('{gsub(/[A-Za-z0-9_]+/, "&&")} 1'),
        ),
        Workload(
            "Replace a Russian word, ignoring case", russian, 10,
            r"tregsub -all -nocase '\mчто\M' X",
            [
                rf"{UTF8} sed 's/\<что\>/X/gI'",
                r"perl -CS -Mutf8 -pe 's/\bчто\b/X/gi'",
                r"sd -f i '\bчто\b' X",
                r"rg -i --passthru '\bчто\b' -r X",
            ],
        ),
        Workload(
            "`map` with 3 characters", english, 4, "tstr map '& &amp; < &lt; > &gt;'",
            [r"sed 's/&/\&amp;/g; s/</\&lt;/g; s/>/\&gt;/g'"]
            + awks(r'{gsub(/&/, "\\&amp;"); gsub(/</, "\\&lt;"); gsub(/>/, "\\&gt;")} 1'),
        ),
        Workload(
            "`map` with 10,000 words", english, 20, f"tstr map -table {corpora.table()}",
            # With the lookahead, perl skips an optimization that makes it miss some matches.
            [f"perl -pe '{perl_table} s/{first}$r/$m{{$1}}/g'" for first in ("", "(?=[a-z])")],
        ),
        Workload(
            "`match '*Failed*root*'`", logs, 1, "tstr match '*Failed*root*'",
            [f"{grep} 'Failed.*root'" for grep in ("rg", "ugrep", "grep")] + awks("/Failed.*root/"),
        ),
        Workload(
            "`match '*the*of*'`", english, 1, "tstr match '*the*of*'",
            [f"{grep} -a 'the.*of'" for grep in ("rg --no-unicode", "ugrep -U", "grep")]
            + awks("/the.*of/"),
        ),
        Workload(
            "`toupper`", logs, 1.5, "tstr toupper", ["tr a-z A-Z"] + awks("{print toupper($0)}")
        ),
        Workload(
            "`toupper`", russian, 8, "tstr toupper",
            ["perl -CS -pe '$_ = uc'", f"{UTF8} gawk '{{print toupper($0)}}'"],
        ),
        Workload(
            "`trim -chars ' '`", logs, 8, "tstr trim -chars ' '",
            ["sed 's/^ *//; s/ *$//'"] + awks('{sub(/^ +/, ""); sub(/ +$/, "")} 1'),
        ),
        Workload(
            "`field 3`", logs, 1.5, "tstr field 3",
            ["cut -d ' ' -f 3", "tsv-select -d ' ' -f 3"] + awks("{print $3}"),
        ),
        Workload(
            "Start up and replace in one line", corpora.one_line(), 1, r"tregsub -all '\w+' x",
            [r"sed -E 's/\w+/x/g'"],
        ),
        Workload("Replace a literal word, between two pipes", logs, 1, literal, literal_peers,
                 piped=True),
        Workload("Replace a literal word", corpora.crlf_logs(), 1, literal, literal_peers),
        Workload(
            "A chain of three steps", logs, 1,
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
            "Replace any of 1,000 alternatives", english, 1, f"tregsub -all '{words}' X",
            substituters(words, "X")[1:],
        ),
        Workload(
            "Replace with a back reference", english, 1, r"tregsub -all '\m(\w+) \1\M' '\1'",
            [r"perl -pe 's/\b(\w+) \1\b/$1/g'", r"rg -aP --no-pcre2-unicode --passthru "
             r"'\b(\w+) \1\b' -r '$1'"],
        ),
        Workload(
            "`tally -field 3`", logs, 1, "tstr tally -field 3",
            awks('{n[$3]++} END {for (key in n) print n[key], key}')
            + ["tsv-summarize -d ' ' -g 3 --count"],
            agreeing=COUNTS_IN_ANY_ORDER,
        ),
        Workload(
            "`format`", logs, 1, "tstr format '%-12s|%10s|%s'",
            awks(r'{printf "%-12s|%10s|%s\n", $1, $2, $3}'),
        ),
        Workload("Replace a literal word", corpora.large_logs(), 1, literal, literal_peers[2:5]),
        Workload(
            "Search with `-decompress`", corpora.packed_logs(), 2, "tregexp -c -decompress Failed",
            [f"{grep} -cz Failed {corpora.packed_logs()}" for grep in ("rg", "ugrep")],
        ),
        Workload("`subst`", corpora.template(), 4, "tstr subst", ["envsubst"]),
    ]
