"""Reading each model format, at 1, 3 and 10 times the size of a genome: time and memory for each gene."""

import json
import sys
import tempfile
import warnings
from itertools import product
from pathlib import Path

from harness import SHARED, measure, report, require

import logicirrev as li
from logicirrev.formats.syntax.writer import rule_text
from logicirrev.model.expression import Expression
from logicirrev.model.simulator import holds

COPIES = (1, 3, 10)
MOST_TABLE_INPUTS = 6
# The peak is the process's own: a child's ru_maxrss starts from that of its parent.
PROGRAM = """
import json, re, sys, time, libsbml
from logicirrev import load
def peak():
    with open("/proc/self/status") as status:
        return int(re.search(r"VmHWM:\\s*(\\d+)", status.read())[1]) / 1024
before, start = peak(), time.perf_counter()
genes = len(load(sys.argv[1]).genes)
print(json.dumps([genes, time.perf_counter() - start, peak() - before]))
"""


def copies_of(model, count):
    genes, rules = [], []
    for copy in range(count):
        names = {gene: f"g{index}_{copy}" for index, gene in enumerate(model.genes)}
        genes += names.values()
        rules += (Expression(tuple(names.get(term, term) for term in rule.terms)) for rule in model.rules)
    return li.Network(tuple(genes), tuple(rules))


def spreadsheet(model):
    return "".join(
        f'"{gene}";"{rule_text(rule)}"\n' for gene, rule in zip(model.genes, model.rules, strict=True)
    )


def booleannet(model):
    text = "".join(
        f"{gene}* = {rule_text(rule)}\n" for gene, rule in zip(model.genes, model.rules, strict=True)
    )
    return text.replace("&", "and").replace("|", "or").replace("!", "not ")


def cnet(model):
    """Tables double with each input, so the few rules with many keep only their first."""
    nodes = {gene: str(node) for node, gene in enumerate(model.genes, start=1)}
    lines = [f".v {len(nodes)}"]
    for gene, rule in zip(model.genes, model.rules, strict=True):
        inputs, others = rule.names[:MOST_TABLE_INPUTS], dict.fromkeys(rule.names, False)
        lines += f"# {gene}", f".n {nodes[gene]} {len(inputs)} {' '.join(map(nodes.get, inputs))}"
        for row in product((0, 1), repeat=len(inputs)):
            result = holds(rule, others | dict(zip(inputs, row, strict=True)))
            lines.append(f"{''.join(map(str, row))} {result:d}")
    return "\n".join(lines)


WRITERS = {
    "bnet": li.to_text,
    "spreadsheet": spreadsheet,
    "aeon": lambda model: li.to_text(model, "aeon"),
    "BooleanNet": booleannet,
    "cnet": cnet,
    "SBML-qual": lambda model: li.to_text(model, "sbml"),
}


def reading(path, genes):
    """Seconds and megabytes, each the least of three runs."""
    runs = [json.loads(measure(sys.executable, "-c", PROGRAM, path).output) for _ in range(3)]
    require(runs[0][0] == genes, f"{runs[0][0]} genes were read, not {genes}")
    return min(run[1] for run in runs), min(run[2] for run in runs)


def run():
    with warnings.catch_warnings(action="ignore", category=li.InputWarning):
        genome = li.load(SHARED / "data/large/genome.bnet")
    models = [copies_of(genome, count) for count in COPIES]
    with tempfile.TemporaryDirectory() as folder:
        for name, write in WRITERS.items():
            path, costs = Path(folder, "model"), []
            for model in models:
                path.write_text(write(model), encoding="utf-8")
                seconds, megabytes = reading(path, genes := len(model.genes))
                report(f"{name}: {genes:,} genes, in {megabytes:.1f} MB", seconds, "s")
                costs.append((seconds / genes, megabytes / genes))
            for what, small, large in zip(("time", "memory"), costs[0], costs[-1], strict=True):
                report(
                    f"{name}: {what} for each gene, largest over smallest",
                    large / small,
                    "times",
                    at_most=1.5,
                )
