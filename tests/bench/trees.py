"""Searching and editing a tree of small files."""

import os
import random
import shutil
import statistics
import sys
from pathlib import Path

from corpora import Corpora
from measure import Command, check_goal, median_seconds, milliseconds, print_header, print_row


def plant(corpora: Corpora, root: Path, count: int) -> None:
    """Files of 6 kB on average, 20 to a directory; about one in five has old_name."""
    rng = random.Random(4)
    text = corpora.mixed().read_bytes()
    shutil.rmtree(root, ignore_errors=True)
    (root / ".git").mkdir(parents=True)
    (root / ".gitignore").write_text("*.o\n/build/\n*~\n")
    for number in range(count):
        directory = root / f"part{number // 400}" / f"unit{number // 20}"
        directory.mkdir(parents=True, exist_ok=True)
        start = text.index(b"\n", rng.randrange(len(text) // 2)) + 1
        end = text.index(b"\n", start + int(rng.expovariate(1 / 6000))) + 1
        call = b"old_name();\n" * (rng.random() < 0.21)
        (directory / f"file{number}.c").write_bytes(text[start:end] + call)
    os.sync()


def trees(corpora: Corpora, scratch: Path) -> None:
    root = scratch / "tree"
    plant(corpora, root, 8000)
    print_header("Job", "tstr (ms)", "Peer", "Peer (ms)", "Speedup")

    def row(name: str, peer: str, times: list[float]) -> None:
        speedup = times[1] / times[0]
        print_row(name, milliseconds(times[0]), peer, milliseconds(times[1]), f"{speedup:.1f}")
        check_goal(name, speedup, 1)

    for pattern in ["old_name", r"[a-z]+_name\("]:
        ours, peer = f"tregexp -r -n '{pattern}' {root}", f"rg -n '{pattern}' {root}"
        if Command(ours).digest() != Command(peer + " --sort path").digest():
            sys.exit("trees: the searches differ")
        row(f"Search for `{pattern}`", "ripgrep",
            median_seconds([Command(ours), Command(peer)]))

    edits = [f"tregsub -all old_name new_name -recursive {root} -i",
             f"sh -c 'rg -l old_name {root} | xargs sd old_name new_name'"]
    times: list[list[float]] = [[], []]
    results = set()
    for _ in range(5):
        for edit, taken in zip(edits, times):
            plant(corpora, root, 8000)
            taken.append(Command(edit).run())
            results.add(Command(f"rg --sort path '' {root}").digest())
    if len(results) != 1:
        sys.exit("trees: the edits differ")
    row("Edit the 1,700 files that match", r"`rg -l \| xargs sd`",
        [statistics.median(one) for one in times])

    print_header("Files", "Search (ms)", "Edit (ms)", "Peak memory for search / edit (MB)")
    for count in (10_000, 100_000):
        plant(corpora, root, count)
        search = Command(f"tregexp -r _name {root}")
        back = Command(f"tregsub -all new_name old_name -recursive {root} -i")
        print_row(f"{count:,}", milliseconds(median_seconds([search])[0]),
                  milliseconds(Command(edits[0]).run()),
                  f"{search.peak_megabytes():.0f} / {back.peak_megabytes():.0f}")
