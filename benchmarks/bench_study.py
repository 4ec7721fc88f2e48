"""Studies of E. coli: the published rule sets beside BoolNet, and new ones drawn from the graph."""

import csv
import math
import statistics
import tempfile
from pathlib import Path

from harness import LOGICIRREV, RULE_SETS, SHARED, measure, report, require
from peer import boolnet_pulses_per_second

GRAPH = SHARED / "data/ecoli/generegulation_tmp.txt"
WORKERS = 2
ROUNDS = 3


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def p_by_gene(path):
    return {row["gene"]: float(row["p"]) for row in rows(path)}


def study(source, folder, workers, *options):
    return measure(*LOGICIRREV, "study", source, "-o", folder, "--workers", workers, *options)


def one_and_two_workers(source, scratch, *options):
    """The median seconds of each. They take turns, since the machine's speed drifts."""
    rounds = [
        [study(source, scratch / f"{n}-{turn}", n, "--no-report", *options).seconds for n in (1, WORKERS)]
        for turn in range(ROUNDS)
    ]
    print(f"    seconds with one and two workers: {', '.join(f'{a:.1f} and {b:.1f}' for a, b in rounds)}")
    return map(statistics.median, zip(*rounds, strict=True))


def run():
    published = p_by_gene(SHARED / "expected/ecoli-study.csv")
    with tempfile.TemporaryDirectory() as scratch:
        published_sets(Path(scratch), published)
        drawn_sets(Path(scratch, "drawn"), published)
        a_longer_study(Path(scratch, "longer"))


def published_sets(scratch, published):
    one, two = one_and_two_workers(RULE_SETS, scratch)
    folder = scratch / f"{WORKERS}-0"
    p = p_by_gene(folder / "genes.csv")
    require(all(abs(p[gene] - published[gene]) < 1e-6 for gene in published), "the study gave a wrong p")
    for table in folder.glob("*.csv"):
        same = table.read_bytes() == (scratch / "1-0" / table.name).read_bytes()
        require(same, f"{table.name} depends on the number of workers")
    pulses = len(p) * sum(int(row["period"]) * int(row["attractors"]) for row in rows(folder / "periods.csv"))
    report(f"484 published rule sets, {pulses:,} pulses, two workers", two, "s")
    speed = pulses / two / boolnet_pulses_per_second()
    report("pulses a second, against BoolNet", speed, "times", at_least=1_000_000)
    report("the same study with one worker", one, "s")
    report("two workers against one", one / two, "times", at_least=1.8)
    report(
        "the finished study again: reading the journal and writing tables",
        study(RULE_SETS, folder, 1, "--no-report").seconds,
        "s",
    )


def a_longer_study(scratch):
    """Starting up and writing the tables take a second whatever the workers, which weighs less here."""
    options = ("--origon", "phoB", "--setting", "0.4,0.6", "--rule-sets", 1000)
    one, two = one_and_two_workers(GRAPH, scratch, *options)
    report("2,000 rule sets drawn on the phoB core, two workers", two, "s")
    report("two workers against one", one / two, "times", at_least=1.8)


def drawn_sets(folder, published):
    drawn = study(GRAPH, folder, WORKERS, "--origon", "phoB")
    p = p_by_gene(folder / "genes.csv")
    require(next(iter(p)) == "crp", "crp does not come first")
    beyond = [gene for gene in p if p[gene] and not published[gene]]
    require(not beyond, f"genes beyond the published 51 have p > 0: {beyond}")
    report("study of the phoB origon, from the graph, with its report", drawn.seconds, "s", at_most=60)
    report(
        "its memory, at most: three times the largest process",
        (WORKERS + 1) * drawn.megabytes,
        "MB",
        at_most=4000,
    )
    difference = math.sqrt(statistics.fmean((p[gene] - published[gene]) ** 2 for gene in published))
    report("root mean square difference from the published sets", 1000 * difference, "/ 1000", at_most=30)
