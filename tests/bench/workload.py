"""A job that is done by tstr and by its peers, and the comparison of their times."""

import shlex
import sys
from dataclasses import dataclass
from pathlib import Path

from measure import Command, check_goal, median_seconds, milliseconds, print_header, print_row
from peers import is_installed, name_of

# Tools put a count before or after its key, and list the keys in different orders.
COUNTS_IN_ANY_ORDER = "mawk '{print $1 ~ /^[0-9]+$/ ? $1 FS $2 : $2 FS $1}' | sort"


@dataclass(frozen=True)
class Workload:
    name: str
    source: Path
    goal: float
    ours: str
    peers: list[str]
    piped: bool = False
    agreeing: str = ""  # A filter that takes out of all outputs what may rightly differ.

    def command(self, line: str) -> Command:
        return Command(line, self.source, self.piped)

    def digest(self, line: str) -> str:
        if not self.agreeing:
            return self.command(line).digest()
        return Command(shlex.join(["sh", "-c", f"{line} | {self.agreeing}"]), self.source).digest()


def awks(program: str) -> list[str]:
    return [f"{awk} '{program}'" for awk in ("mawk", "gawk")]


def compare(work: Workload) -> None:
    peers = list(filter(is_installed, work.peers))
    if not peers:
        print(f"{work.name}: left out, because none of its peers is installed", file=sys.stderr)
        return
    alone = work.ours + " --jobs=1"
    expected = work.digest(work.ours)
    # Some peers have bugs of their own. Those are timed all the same, and marked.
    differing = [peer for peer in peers if work.digest(peer) != expected]
    if work.digest(alone) != expected or len(differing) * 2 > len(peers):
        sys.exit(f"{work.name}: our output differs from that of {list(map(name_of, differing))}")
    if len(peers) > 1:
        trials = {peer: work.command(peer).run() for peer in peers}
        peers = [peer for peer in peers if trials[peer] < 1.5 * min(trials.values())]
    our_time, alone_time, *peer_times = median_seconds(
        [work.command(line) for line in (work.ours, alone, *peers)])
    best, fastest = min(zip(peer_times, peers))
    print_row(
        work.name, work.source.name, milliseconds(our_time),
        name_of(fastest) + " (its output differs)" * (fastest in differing), milliseconds(best),
        f"{best / our_time:.1f}", f"{best / alone_time:.1f}",
        f"{work.command(work.ours).peak_megabytes():.0f}",
    )
    check_goal(work.name, best / our_time, work.goal)


def compare_all(workloads: list[Workload]) -> None:
    if workloads:
        print_header("Job", "Input", "tstr (ms)", "Fastest peer", "Peer (ms)", "Speedup",
                     "On one thread", "Peak memory (MB)")
    for work in workloads:
        compare(work)
