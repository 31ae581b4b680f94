"""Compares tstr with the tools that a user would pick instead, and prints Markdown tables.

usage: bench.py BUILD_DIR [SECTION [WORD]]

The sections are text, tables, json, sed, awk, sets, patterns, in-place, trees, scaling and arrays.
In the first seven, a WORD selects the jobs whose names contain it.
"""

import os
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from awk_programs import race_awks
from corpora import MB, Corpora
from json_and_joins import json_and_joins
from measure import Command, median_seconds, milliseconds, print_header, print_row
from pattern_sets import pattern_sets
from patterns import race_patterns
from peers import print_versions
from tables import tables
from trees import trees
from workload import Workload, compare_all
from workloads import sed_scripts, text_workloads


def in_place(corpora: Corpora, scratch: Path) -> None:
    text = corpora.logs().read_bytes()
    files = [scratch / f"{number}.log" for number in range(2000)]
    names = shlex.join(map(str, files))
    synced = (
        "use IO::Handle; undef $/; for $f (@ARGV) { open I, $f; $_ = <I>; s/error/FAULT/g or next;"
        ' open O, ">$f.new"; print O; O->flush; O->sync; close O; rename "$f.new", $f }'
    )
    print_header("Command", "Syncs each file", "Time (ms)")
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
    print_header("Command", "Time (ms)", "Time for the large input (ms)", "Ratio",
                 "Peak memory for small / large (MB)")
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
    print_header("Command", "Time for one line of 1.5 GB (ms)", "Peak memory (MB)")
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
    print_header("Subcommand", "10 elements (ms)", "1,000,000 elements (ms)")
    print_row("`set -`", *map(milliseconds, loads))
    for call in ["value {} key7", "names {} key777777*"]:
        times = median_seconds([Command(f"tarray {call.format(path)}") for path in (small, large)])
        print_row(f"`{call.format('ARRAY')}`", *map(milliseconds, times))


def main(build: Path, section: str = "", word: str = "") -> None:
    os.environ.update(PATH=f"{build / 'bin'}:{build / 'peers'}:{os.environ['PATH']}", LC_ALL="C")
    os.environ.update(PORT="8080", DOMAIN="example.org", ROOT="/srv/www")
    corpora = Corpora(build / "corpora")

    def comparing(workloads: Callable[[Corpora], list[Workload]]) -> Callable[[], None]:
        return lambda: compare_all([work for work in workloads(corpora) if word in work.name])

    def in_scratch(run: Callable[[Corpora, Path], None]) -> Callable[[], None]:
        def run_there() -> None:
            with tempfile.TemporaryDirectory(dir=build) as scratch:
                run(corpora, Path(scratch))

        return run_there

    sections = {
        "text": comparing(text_workloads),
        "tables": comparing(tables),
        "json": comparing(json_and_joins),
        "sed": comparing(sed_scripts),
        "awk": lambda: race_awks(corpora, word),
        "sets": comparing(pattern_sets),
        "patterns": lambda: race_patterns(corpora, word),
        "in-place": in_scratch(in_place),
        "trees": in_scratch(trees),
        "scaling": in_scratch(scaling),
        "arrays": in_scratch(arrays),
    }
    if section and section not in sections:
        sys.exit(f"there is no section {section!r}; choose one of {', '.join(sections)}")
    print_versions(build / "conda")
    for name in [section] if section else sections:
        print(f"\n## {name}")
        sections[name]()


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), *sys.argv[2:4])
