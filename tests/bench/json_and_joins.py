"""Work on JSON Lines, and joins of two tables."""

from corpora import Corpora
from tables import duckdb
from workload import Workload


def json_workloads(corpora: Corpora) -> list[Workload]:
    events = corpora.events()

    def read(columns: str) -> str:
        return f"from read_ndjson('{events}', columns = {{{columns}}})"

    user = "user: 'struct(id int, name text)'"
    selected = read(f"status: int, path: text, {user}")
    totaled = read(f"ms: int, {user}")
    everything = read(f"time: text, status: int, path: text, ms: int, {user}, tags: 'text[]',"
                      " message: text")
    jobs = [
        ("Select three fields", "tstr field status,path,user.name -json",
         """jq -c '{status, path, "user.name": .user.name}'""",
         f'select status, path, user.name as "user.name" {selected}'),
        ("Filter by a number", "tstr if '$status >= 500' -json", "jq -c 'select(.status >= 500)'",
         f"select * {everything} where status >= 500"),
        ("Add up a field for each user", "tstr stats sum -field ms -by user.name -json",
         """jq -cn 'reduce inputs as $e ({}; .[$e.user.name] += $e.ms) | to_entries[]"""
         """ | {"user.name": .key, ms_sum: .value}'""",
         f'select user.name as "user.name", sum(ms) as ms_sum {totaled} group by 1'),
    ]
    return [Workload(name + against, events, goal, ours, [peer], agreeing="sort")
            for name, ours, jq, query in jobs
            for against, goal, peer in [(", against jq", 15, jq),
                                        ("", 1.5, duckdb(query, "format json"))]]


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
    return json_workloads(corpora) + [merge_workload(corpora, n) for n in (10_000, 1_000_000)]
