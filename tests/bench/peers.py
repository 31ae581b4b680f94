"""The tools that tstr is compared with: which of them are installed, and in what version."""

import re
import shutil
import subprocess
from pathlib import Path

from measure import print_header, print_row

# The name of each tool in the tables, its programs, and the option that prints its version.
PEERS = [
    ("ripgrep", ["rg"], "--version"),
    ("ugrep", ["ugrep"], "--version"),
    ("GNU grep", ["grep"], "--version"),
    ("GNU sed", ["sed"], "--version"),
    ("sd", ["sd"], "--version"),
    ("mawk", ["mawk"], "-Wversion"),
    ("gawk", ["gawk"], "--version"),
    ("Perl", ["perl"], "--version"),
    ("coreutils", ["cut", "sort", "tr"], "--version"),
    ("envsubst", ["envsubst"], "--version"),
    ("Miller", ["mlr"], "--version"),
    ("qsv", ["qsv"], "--version"),
    ("tsv-utils", ["tsv-filter", "tsv-join", "tsv-select", "tsv-summarize", "tsv-uniq"], "-V"),
    ("DuckDB", ["duckdb"], "--version"),
    ("jq", ["jq"], "--version"),
]

# Peers run in the C locale, where they are fastest, unless the text needs UTF-8.
UTF8 = "env LC_ALL=C.UTF-8"


def program_of(line: str) -> str:
    """The first program that a command line runs."""
    return line.removeprefix(UTF8).removeprefix("sh -c '").split()[0]


def is_installed(line: str) -> bool:
    return shutil.which(program_of(line)) is not None


def name_of(line: str) -> str:
    """What the tables call the tool that a command line runs."""
    program = program_of(line)
    return next((name for name, programs, _ in PEERS if programs == [program]), program)


def print_versions(conda: Path) -> None:
    print_header("Peer", "Version", "From")
    for name, programs, option in PEERS:
        path = shutil.which(programs[0])
        if path is None:
            print_row(name, "not installed, so left out", "")
            continue
        output = subprocess.run([programs[0], option], capture_output=True, text=True).stdout
        version = re.search(r"\d+(\.\d+)+", output)
        is_current = Path(path).resolve().is_relative_to(conda)
        print_row(name, version[0] if version else "unknown",
                  "conda-forge" if is_current else "the system")
