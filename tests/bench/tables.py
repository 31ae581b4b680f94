"""Work on CSV and on columns of numbers."""

import shlex

from corpora import Corpora
from workload import COUNTS_IN_ANY_ORDER, Workload, awks

# Tools differ in their separators and headers, and in how they round and print fractions.
SAME_NUMBERS = (r"""mawk -F '[\t, ]' '$NF ~ /^[0-9]/ {for (i = 1; i <= NF; i++)"""
                r""" $i = $i ~ /^[0-9]/ ? sprintf("%.6f", $i) : $i; print}' | sort""")


def duckdb(query: str, options: str) -> str:
    return shlex.join(["duckdb", "-c", f"copy ({query}) to '/dev/stdout' ({options})"])


def csv_workloads(corpora: Corpora) -> list[Workload]:
    orders = corpora.orders()
    # DuckDB is fastest when it is told the columns, and is given a file instead of a pipe.
    table = (f"""from read_csv('{orders}', auto_detect = false, header = true, escape = '"',"""
             " columns = {id: int, name: text, city: text, price: text, qty: int, note: text})")
    return [
        Workload("`field`, by column name", orders, 1.5, "tstr field name,price -csv",
                 ["mlr --csv cut -o -f name,price", "qsv select name,price",
                  duckdb(f"select name, price {table}", "format csv")]),
        Workload("`stats -by`, with 50 groups", orders, 2,
                 "tstr stats sum,mean -field qty -by city -csv",
                 ["mlr --csv stats1 -a sum,mean -f qty -g city",
                  f"tsv-summarize -H -g city --sum qty --mean qty {corpora.orders_as_tsv()}",
                  duckdb(f"select city, sum(qty), avg(qty) {table} group by 1", "format csv")],
                 agreeing=SAME_NUMBERS),
    ]


def pair_workloads(corpora: Corpora) -> list[Workload]:
    pairs = corpora.pairs()

    def select(columns: str, rest: str = "") -> str:
        return duckdb(f"select {columns} from read_csv('{pairs}', auto_detect = false, delim = ' ',"
                      f" columns = {{key: text, n: int}}) {rest}", "delimiter ' ', header false")

    summarize = "tsv-summarize -d ' '"
    calc, keep, total = "tstr calc '$2 * 2 + 1'", "tstr if '$2 > 500'", "tstr sum -field 2"
    return [
        Workload("`calc`, against awk", pairs, 4, calc, awks("{print $2 * 2 + 1}")),
        Workload("`calc`", pairs, 1, calc, [select("n * 2 + 1")]),
        Workload("`if`, against awk", pairs, 3, keep, awks("$2 > 500")),
        Workload("`if`", pairs, 1, keep,
                 ["tsv-filter -d ' ' --gt 2:500", select("*", "where n > 500")]),
        Workload("`sum`, against awk", pairs, 5, total, awks("{s += $2} END {print s}")),
        Workload("`sum`", pairs, 1, total, [f"{summarize} --sum 2", select("sum(n)")]),
        Workload("`stats median`", pairs, 1.5, "tstr stats median -field 2",
                 [f"{summarize} --median 2", select("median(n)")], agreeing=SAME_NUMBERS),
        Workload("`stats -by`, with 1.5 million groups", pairs, 1.5,
                 "tstr stats sum,mean -field 2 -by 1",
                 [f"{summarize} -g 1 --sum 2 --mean 2",
                  select("key, sum(n), avg(n)", "group by 1")],
                 agreeing=SAME_NUMBERS),
        Workload("`tally`, with 1.5 million keys", pairs, 1, "tstr tally -field 1",
                 ["""sh -c 'cut -d " " -f 1 | sort | uniq -c | sort -rn'""",
                  select("count(*), key", "group by 2 order by 1 desc")],
                 agreeing=COUNTS_IN_ANY_ORDER),
        Workload("`unique`", pairs, 1, "tstr unique", ["sort -u", "tsv-uniq", select("distinct *")],
                 agreeing="sort"),
        # DuckDB's sort is not stable, so only the order of the numbers is compared.
        Workload("`sort -numeric`", pairs, 1, "tstr sort -numeric -field 2",
                 ["sort -s -k 2,2n", select("*", "order by n")], agreeing="cut -d ' ' -f 2"),
    ]


def tables(corpora: Corpora) -> list[Workload]:
    return csv_workloads(corpora) + pair_workloads(corpora)
