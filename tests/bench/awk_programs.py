"""Runs the same awk programs with tawk, mawk and gawk, and gives the mean speedup of each group."""

import shlex
import statistics
import sys
from dataclasses import dataclass
from pathlib import Path

from corpora import Corpora
from measure import (NO_INPUT, Command, check_goal, median_seconds, milliseconds, print_header,
                     print_row)


@dataclass(frozen=True)
class AwkJob:
    program: str
    source: Path
    name: str = ""  # A short program stands for itself.
    options: str = ""
    first_file: Path | None = None

    def command(self, awk: str, then: str = "") -> Command:
        files = f" {self.first_file} -" * (self.first_file is not None)
        line = f"{awk} {self.options} {shlex.quote(self.program)}{files}"
        return Command(shlex.join(["sh", "-c", f"{line} | {then}"]) if then else line, self.source)

    def title(self) -> str:
        return self.name or "`" + f"{self.options} {self.program}".strip().replace("|", r"\|") + "`"


def one_liners(corpora: Corpora) -> list[AwkJob]:
    """Their kinds are in the proportions in which they appear in the shell scripts of public
    projects: 69% keep no state, 7% only exit, 4% use NR, 7% accumulate, and 12% do more."""
    logs, access = corpora.logs(), corpora.access_log()
    return [
        AwkJob("{print $3}", logs),
        AwkJob("{print $1}", access),
        AwkJob("{print $1, $NF}", logs),
        AwkJob("{print $(NF-1)}", logs),
        AwkJob('{print $1 ":" $9}', access),
        AwkJob("{print $2}", logs, options="-F:"),
        AwkJob("{print $6}", access, options="-F'\"'"),
        AwkJob("{print $2}", logs, options="-F'[][]'"),
        AwkJob("/Failed/", logs),
        AwkJob("!/cron/", logs),
        AwkJob("/port [0-9]+5 / {print $8}", logs),
        AwkJob("/^2025-03-1/ {print $2}", logs),
        AwkJob("/sshd/ && /root/ {print $10}", logs),
        AwkJob('$3 == "web7" {print $2}', logs),
        AwkJob("$9 >= 500 {print $7}", access),
        AwkJob(r"$7 ~ /\.(js|css)$/ {print $1}", access),
        AwkJob("$NF > 60000", logs),
        AwkJob("length > 80", logs),
        AwkJob(r'{printf "%-8s %5d\n", $3, NF}', logs),
        AwkJob(r'{printf "%s %.1f\n", $7, $10 / 1024}', access),
        AwkJob(r'/error/ {printf "%s,", $2}', logs),
        AwkJob("{print substr($2, 1, 5), toupper($3)}", logs),
        AwkJob('{split($1, d, "-"); print d[3]}', logs),
        AwkJob('{sub(/.*: /, "")} 1', logs),
        AwkJob('{gsub(/"/, "", $6); print $6}', access),
        AwkJob('{$2 = ""; print}', logs),
        AwkJob('{for (i = 1; i < NF; i++) if ($i == "from") print $(i+1)}', logs),
        AwkJob("/no such text/ {print; exit}", logs),
        AwkJob('$3 == "web99" {print $2; exit}', logs),
        AwkJob("$10 > 1e9 {exit 1}", access),
        AwkJob("NR % 10 == 0", logs),
        AwkJob(r'NR > 1 {printf "%d %s\n", NR, $4}', logs),
        AwkJob("{s += $10} END {print s / NR}", access),
        AwkJob("{n[$3]++} END {for (k in n) print k, n[k]}", logs),
        AwkJob("/Failed/ {last = $2} END {print last}", logs),
        AwkJob("!seen[$4]++", logs),
        AwkJob("/Failed/, /error/ {print $3}", logs),
        AwkJob("/error/ {on = 1; next} /cron/ {on = 0} on", logs),
        AwkJob("$3 != last {print $3} {last = $3}", logs),
        AwkJob("/error/ {getline; print $2}", logs),
    ]


def heavier_programs(corpora: Corpora) -> list[AwkJob]:
    logs, access, numbers = corpora.logs(), corpora.access_log(), corpora.numbers()
    english = corpora.shortened(corpora.english())
    return [
        AwkJob("{s = 0; for (i = 1; i <= NF; i++) s += $i; print s}", numbers, "Sum each row"),
        AwkJob(r'{for (i = 1; i <= NF; i++) s[i] += $i} END {for (i in s) printf "%.17g\n", s[i]}',
               numbers, "Sum each column"),
        AwkJob(r'{for (i = NF; i > 1; i--) printf "%s ", $i; print $1}', logs,
               "Print the fields in reverse"),
        AwkJob(r'{printf "%-15s %3d %8.2f %05x %.20s\n", $1, $9, $10 / 1024, NR, $7}', access,
               "`printf` with five conversions"),
        AwkJob('{s = $1; for (i = 2; i <= NF; i++) s = s "," $i; print s}', logs,
               "Build a string from the fields"),
        AwkJob('{s = ""; for (i = length($4); i > 0; i--) s = s substr($4, i, 1); print s}', logs,
               "Reverse the characters of a field"),
        AwkJob('BEGIN {OFS = ","} {$1 = NR; $3 = toupper($3); $NF = "-"; print}', logs,
               "Change three fields"),
        AwkJob('{gsub(/[0-9]+/, "N"); sub(/ +$/, ""); print}', logs, "`gsub` and `sub`"),
        AwkJob('{gsub(/[^a-z]/, ""); print}', logs, "Keep only the letters"),
        AwkJob("match($0, /[0-9]+[.][0-9]+[.][0-9]+[.][0-9]+/) {print substr($0, RSTART, RLENGTH)}",
               logs, "Extract addresses with `match`"),
        AwkJob("{for (i = 1; i <= NF; i++) n[tolower($i)]++} END {for (w in n) print w, n[w]}",
               english, "Count words"),
        AwkJob("{n[$1]++; b[$1] += $10; if ($10 > top[$1]) top[$1] = $10 + 0}"
               " END {for (k in n) print k, n[k], b[k] / n[k], top[k] + 0}", access,
               "Three totals for each key"),
        AwkJob("{n[$1] += $2} END {for (k in n) print k, n[k]}", corpora.pairs(),
               "Totals for 1.5 million keys"),
        AwkJob("NR == FNR {word[$1] = $2; next} $2 in word {print $1, word[$2]}", english,
               "Join with a file of 10,000 words", first_file=corpora.table()),
        AwkJob('function seconds(time, p) {split(time, p, ":"); return p[1] * 3600 + p[2] * 60'
               " + p[3]} function max(a, b) {return a > b ? a : b}"
               " {print max(seconds($2), 43200), $3}", logs, "Call two functions on each line"),
        AwkJob("function gcd(a, b) {return b ? gcd(b, a % b) : a} {print gcd($1 + 0, $3 + 0)}",
               numbers, "Call a recursive function on each line"),
        AwkJob("{x = $2 + 1; for (i = 0; i < 20; i++) x = (x + $1 / x) / 2; print int(x)}",
               numbers, "An arithmetic loop on each line"),
    ]


def loops_in_begin() -> list[AwkJob]:
    return [
        AwkJob("BEGIN {for (i = 0; i < 1e7; i++) s += i % 7 * 2; print s}", NO_INPUT,
               "Add ten million terms"),
        AwkJob("BEGIN {for (y = -1; y < 1; y += 0.005) for (x = -2; x < 1; x += 0.005) {a = b = 0;"
               " for (i = 0; i < 50 && a * a + b * b < 4; i++) {t = a * a - b * b + x;"
               " b = 2 * a * b + y; a = t} n += i} print n}", NO_INPUT, "The Mandelbrot set"),
        AwkJob("BEGIN {for (i = 2; i < 2e6; i++) if (!(i in out)) {n++;"
               " for (j = i * i; j < 2e6; j += i) out[j] = 1} print n}", NO_INPUT,
               "The sieve of Eratosthenes"),
        AwkJob("function f(n) {return n < 2 ? n : f(n - 1) + f(n - 2)} BEGIN {print f(32)}",
               NO_INPUT, "Fibonacci numbers, recursively"),
    ]


def race(job: AwkJob) -> tuple[float, float]:
    """Prints a row, and returns the speedups with all the threads and with one."""
    awks = ["tawk", "tawk --jobs=1", "mawk", "gawk"]
    # Each awk has its own order of keys.
    then = "sort" * (" in " in job.program.partition("END")[2])
    if len({job.command(awk, then).digest() for awk in awks}) != 1:
        sys.exit(f"{job.title()}: the outputs differ")
    commands = [job.command(awk) for awk in awks]
    ours, alone, *peers = median_seconds(commands)
    best = min(peers)
    print_row(job.title(), job.source.name if job.source != NO_INPUT else "none",
              milliseconds(ours), awks[2 + peers.index(best)], milliseconds(best),
              f"{best / ours:.1f}", f"{best / alone:.1f}",
              f"{commands[0].peak_megabytes():.0f} / {commands[2].peak_megabytes():.0f}")
    check_goal(job.title(), best / ours, 1)
    return best / ours, best / alone


def race_awks(corpora: Corpora, word: str) -> None:
    start_up = AwkJob("{print $1}", corpora.one_line(), "Start up and print one field")
    for group, goal, goal_alone, jobs in [
        ("One-liners", 6, 2, one_liners(corpora)),
        ("Heavier programs", 4, 2, heavier_programs(corpora)),
        ("Loops in BEGIN", 1.5, 1.5, loops_in_begin()),
        ("Starting up", 1, 1, [start_up]),
    ]:
        chosen = [job for job in jobs if word in group or word in job.title()]
        if not chosen:
            continue
        print_header("Program", "Input", "tawk (ms)", "Fastest peer", "Peer (ms)", "Speedup",
                     "On one thread", "Peak memory, tawk / mawk (MB)")
        speedups = [race(job) for job in chosen]
        if len(chosen) > 1:
            mean, alone = map(statistics.geometric_mean, zip(*speedups))
            print_row("**Geometric mean**", "", "", "", "", f"{mean:.1f}", f"{alone:.1f}", "")
            check_goal(group, mean, goal)
            check_goal(f"{group}, on one thread", alone, goal_alone)
