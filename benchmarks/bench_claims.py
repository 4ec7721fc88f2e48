"""Claims over every rule set of a graph, and the design of pulses."""

import json
import random
import sys
import tempfile
from collections import Counter

from harness import LOGICIRREV, RULE_SETS, SHARED, measure, report, require

import logicirrev as li

VERIFY_ALL = """
import pathlib, sys, logicirrev as li
print(sum(bool(li.verify(folder).verdict) for folder in pathlib.Path(sys.argv[1]).iterdir()))
"""
# One fixed point, so that every one of the 87 genes can be used: the largest search.
ONE_STATE = None
DESIGNS = [
    ("crp & zraR & cadC & nhaR & fhlA", "!zraR & !cadC & !nhaR"),
    (ONE_STATE, "!zraR & !cadC & !nhaR & !fhlA & !melR & crp"),
    (ONE_STATE, "fis"),
]


def run():
    with tempfile.TemporaryDirectory() as folder:
        graph = SHARED / "data/ecoli/generegulation_tmp.txt"
        decided = measure(
            *LOGICIRREV, "query", graph, "--any-rules", "--origon", "phoB", "--certificate", folder
        )
        verified = measure(sys.executable, "-c", VERIFY_ALL, folder)
    require("51 yes, 36 no" in decided.output and int(verified.output) == 51, decided.output)
    report(
        "phoB core: 87 genes decided, certified and verified",
        decided.seconds + verified.seconds,
        "s",
        at_most=60,
    )
    model = RULE_SETS / "twoparam_0.40_0.60_asc_09_9.bnet"
    network = li.load(model)
    *_, [state] = li.attractors(network, limit=139_264)
    one_state = " & ".join(
        f"{'!' * (bit == '0')}{gene}" for gene, bit in zip(network.genes, state, strict=True)
    )
    for start, goal in DESIGNS:
        designed = measure(
            *LOGICIRREV, "design", model, "--from", start or one_state, "--to", goal, "--format", "json"
        )
        sizes = [len(pulse["ko"] + pulse["oe"]) for pulse in json.loads(designed.output)["pulses"]]
        report(
            f"design: {len(sizes)} pulses of size {max(sizes, default='3 or less')}",
            designed.seconds,
            "s",
            at_most=30,
        )
    for size in (4, 6, 8):
        verdicts = Counter(claim.verdict for seed in range(20) for claim in _random_graph_claims(size, seed))
        report(
            f"unknown, of {verdicts.total()} genes in random graphs of {size}", verdicts["unknown"], "genes"
        )


def _random_graph_claims(size, seed):
    draw, genes = random.Random(seed), [f"g{index}" for index in range(size)]
    edges = [
        (source, gene, draw.choice((1, -1)))
        for gene in genes
        for source in draw.sample(genes, draw.randint(1, 3))
    ]
    return li.scan_any_rules(li.SignedGraph(edges)).claims.values()
