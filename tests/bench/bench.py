"""Compares tstr with the tools that a user would pick instead, and prints Markdown tables.

usage: bench.py BUILD_DIR [WORD]    (a WORD selects the rows or sections whose names contain it)
"""

import os
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from awk_programs import race_awks
from corpora import MB, Corpora
from json_and_joins import json_and_joins
from measure import Command, median_seconds, milliseconds, print_header, print_row
from pattern_sets import pattern_sets
from patterns import race_patterns
from trees import trees
from workloads import UTF8, Workload, workloads


def tool_of(command: Command) -> str:
    return command.line.removeprefix(UTF8).removeprefix("sh -c '").split()[0]


def compare(work: Workload) -> None:
    ours = Command(work.ours, work.source, work.piped)
    alone = Command(work.ours + " --jobs=1", work.source, work.piped)
    peers = [Command(line, work.source, work.piped) for line in work.peers]

    def digest(command: Command) -> str:
        filtered = shlex.join(["sh", "-c", f"{command.line} | {work.agreeing}"])
        return (Command(filtered, work.source) if work.agreeing else command).digest()

    expected = digest(ours)
    # Some peers have bugs of their own. Those are timed all the same, and marked.
    differing = [peer for peer in peers if digest(peer) != expected]
    if digest(alone) != expected or len(differing) * 2 > len(peers):
        sys.exit(f"{work.name}: our output differs from that of {list(map(tool_of, differing))}")
    trials = {peer.line: peer.run() for peer in peers}
    peers.sort(key=lambda peer: trials[peer.line])
    right = next(peer for peer in peers if peer not in differing)
    rivals = [p for p in peers if p == right or trials[p.line] < 1.5 * trials[peers[0].line]]
    cat = Command("cat", work.source, work.piped)
    our_time, alone_time, cat_time, *rival_times = median_seconds([ours, alone, cat, *rivals])
    best = min(rival_times)
    fastest = rivals[rival_times.index(best)]
    right_time = milliseconds(rival_times[rivals.index(right)])
    note = f" (wrong output; right: {tool_of(right)} {right_time})" * (fastest in differing)
    ratio = best / our_time
    print_row(
        work.name, work.source.name, milliseconds(our_time), milliseconds(alone_time),
        f"{tool_of(fastest)} {milliseconds(best)}" + note,
        f"{ratio:.1f}", f"{work.goal:g}" + ("" if ratio >= work.goal else " (short)"),
        f"{best / alone_time:.1f}", f"{our_time / cat_time:.1f}",
        f"{ours.peak_megabytes():.0f} / {alone.peak_megabytes():.0f}",
    )


def in_place(corpora: Corpora, scratch: Path) -> None:
    text = corpora.logs().read_bytes()
    files = [scratch / f"{number}.log" for number in range(2000)]
    names = shlex.join(map(str, files))
    synced = (
        "use IO::Handle; undef $/; for $f (@ARGV) { open I, $f; $_ = <I>; s/error/FAULT/g or next;"
        ' open O, ">$f.new"; print O; O->flush; O->sync; close O; rename "$f.new", $f }'
    )
    print_header("2,000 files of 4 kB in place", "Syncs", "ms")
    results = set()
    for name, syncs, line in [
        ("tregsub", "yes", "tregsub -all error FAULT -i"),
        ("tregsub -jobs 1", "yes", "tregsub -all error FAULT -i -jobs 1"),
        ("perl", "yes", f"perl -e '{synced}'"),
        ("sed -i", "no", "sed -i s/error/FAULT/g"),
        ("sd", "no", "sd error FAULT"),
    ]:
        times = []
        for _ in range(3):
            for number, file in enumerate(files):
                file.write_bytes(text[number * 4000:(number + 1) * 4000])
            os.sync()
            times.append(Command(f"{line} {names}").run())
        results.add(b"".join(file.read_bytes() for file in files))
        print_row(name, syncs, milliseconds(sorted(times)[1]))
    if len(results) != 1:
        sys.exit("in place: the results differ")


def scaling(corpora: Corpora, scratch: Path) -> None:
    print_header("Scaling", "ms", "Ten times the size, ms", "Ratio", "Peak MB")
    edits = ["tregsub -all '[0-9]+' N", "tstr trim", "tregsub -all error FAULT -diff",
             "tawk '{print $3, $0}'"]
    totals = ["tstr calc '$2 * 2 + 1'", "tstr sum -field 2", "tstr tally -field 1", "tstr unique",
              "tstr sort -numeric -field 2", "tstr stats median -field 2"]
    for line in edits + totals:
        sources = ((corpora.logs(), corpora.large_logs()) if line in edits
                   else (corpora.pairs(), corpora.pairs(30)))
        small, large = (Command(line, source) for source in sources)
        times = median_seconds([small, large])
        print_row(
            f"`{line}`", *map(milliseconds, times), f"{times[1] / times[0]:.1f}",
            f"{small.peak_megabytes():.0f} / {large.peak_megabytes():.0f}",
        )
    print_header("One line of 1.5 GB, from a pipe", "ms", "Peak MB")
    stretch = corpora.logs().read_bytes().replace(b"\n", b" ")[:50 * MB]
    for line in ["tstr map 'error FAULT root admin'", "tregsub -all error FAULT"]:
        report = scratch / "memory"
        argv = ["/usr/bin/time", "-f", "%M", "-o", str(report), *shlex.split(line)]
        start = time.perf_counter()
        with subprocess.Popen(argv, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
            assert process.stdin is not None
            process.stdin.writelines([stretch] * 30)
        if process.returncode != 0:
            sys.exit(f"{line} failed on the long line")
        seconds = time.perf_counter() - start
        print_row(f"`{line}`", milliseconds(seconds), f"{int(report.read_text()) / 1024:.0f}")


def arrays(corpora: Corpora, scratch: Path) -> None:
    def elements(count: int) -> Path:
        rows = (f"key{number * 7919 % count}\tvalue {number}\n" for number in range(count))
        return corpora.made(f"elements-{count}", lambda: "".join(rows).encode())

    small, large = scratch / "ten.db", scratch / "million.db"
    loads = [Command(f"tarray set {array} -", elements(count)).run()
             for array, count in [(small, 10), (large, 1_000_000)]]
    print_header("Arrays", "10 elements, ms", "1,000,000 elements, ms", "Ratio")
    print_row("`set -`", *map(milliseconds, loads), "")
    for call in ["value {} key7", "names {} key777777*"]:
        times = median_seconds([Command(f"tarray {call.format(path)}") for path in (small, large)])
        print_row(f"`{call.format('ARRAY')}`", *map(milliseconds, times),
                  f"{times[1] / times[0]:.2f}")


def main() -> None:
    build = Path(sys.argv[1]).resolve()
    word = sys.argv[2] if len(sys.argv) > 2 else ""
    os.environ.update(PATH=f"{build / 'bin'}:{build / 'peers'}:{os.environ['PATH']}", LC_ALL="C")
    os.environ.update(PORT="8080", DOMAIN="example.org", ROOT="/srv/www")
    corpora = Corpora(build / "corpora")
    print_header("Work", "Text", "ms", "1 thread", "Fastest peer, ms", "Times faster", "Goal",
                 "With 1 thread", "Times `cat`", "Peak MB, all / 1")
    for work in workloads(corpora) + json_and_joins(corpora) + pattern_sets(corpora):
        if word in work.name:
            compare(work)
    if word == "" or word.startswith("tawk"):
        race_awks(corpora, word.removeprefix("tawk").strip())
    if word == "" or word.startswith("patterns"):
        race_patterns(corpora, word.removeprefix("patterns").strip())
    for section in (in_place, trees, scaling, arrays):
        if word in section.__name__:
            with tempfile.TemporaryDirectory(dir=build) as scratch:
                section(corpora, Path(scratch))


if __name__ == "__main__":
    main()
