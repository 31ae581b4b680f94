"""Work on JSON Lines, and joins of two tables. Most of these peers come from conda-forge."""

import shlex
import shutil
import sys

from corpora import Corpora
from workloads import Workload


def duckdb(query: str) -> str:
    return shlex.join(["duckdb", "-c", f"copy ({query}) to '/dev/stdout' (format json)"])


def json_workloads(corpora: Corpora) -> list[Workload]:
    events = corpora.events()

    # DuckDB is fastest when it is told the columns, and is given a file instead of a pipe.
    def read(columns: str) -> str:
        return f"from read_ndjson('{events}', columns = {{{columns}}})"

    user = "user: 'struct(id int, name text)'"
    selected = read(f"status: int, path: text, {user}")
    totaled = read(f"ms: int, {user}")
    everything = read(f"time: text, status: int, path: text, ms: int, {user}, tags: 'text[]',"
                      " message: text")
    jobs = [
        ("select fields", "tstr field status,path,user.name -json",
         """jq -c '{status, path, "user.name": .user.name}'""",
         f'select status, path, user.name as "user.name" {selected}'),
        ("filter", "tstr if '$status >= 500' -json", "jq -c 'select(.status >= 500)'",
         f"select * {everything} where status >= 500"),
        ("group and total", "tstr stats sum -field ms -by user.name -json",
         """jq -cn 'reduce inputs as $e ({}; .[$e.user.name] += $e.ms) | to_entries[]"""
         """ | {"user.name": .key, ms_sum: .value}'""",
         f'select user.name as "user.name", sum(ms) as ms_sum {totaled} group by 1'),
    ]
    return [Workload(f"JSON: {name}, against {peer.split()[0]}", events, goal, ours, [peer],
                     agreeing="sort")
            for name, ours, jq, query in jobs for goal, peer in [(15, jq), (1.5, duckdb(query))]]


def merge_workload(corpora: Corpora, count: int) -> Workload:
    customers, sales = corpora.customers(count), corpora.sales(count)
    program = "NR == FNR {rest[$1] = $2 OFS $3; next} $2 in rest {print $0, rest[$2]}"
    return Workload(
        f"`merge` with {count:,} rows", sales, 2, f"tstr merge {customers} -on customer -only -tsv",
        [f"tsv-join -H -f {customers} -k customer -a name,city",
         rf"qsv join -d '\t' customer {sales} customer {customers}",
         rf"mawk -F '\t' -v 'OFS=\t' '{program}' {customers} -"],
        # qsv writes CSV, and repeats the key.
        agreeing=r"mawk -F '[\t,]' '{print $1, $2, $5, $(NF - 1), $NF}'",
    )


def json_and_joins(corpora: Corpora) -> list[Workload]:
    missing = [tool for tool in ("jq", "duckdb", "tsv-join", "qsv") if not shutil.which(tool)]
    if missing:
        print(f"JSON and merge are left out, for lack of {', '.join(missing)}", file=sys.stderr)
        return []
    return json_workloads(corpora) + [merge_workload(corpora, n) for n in (10_000, 1_000_000)]
