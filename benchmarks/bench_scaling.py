"""How a scan's time and memory grow with ten times the genes, the attractors and the rule sets."""

import json
import tempfile
from pathlib import Path

from harness import LOGICIRREV, SHARED, measure, report


def run():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for genes in (500, 5000):
            _scan(folder, f"{genes:,} genes, 12 of them switches", _model(pairs=6, reporters=genes - 12))
        for pairs, inputs in ((12, 1), (11, 6)):
            _scan(folder, "100 genes", _model(pairs, 100 - 2 * pairs - inputs, inputs))
        graph = SHARED / "data/ecoli/generegulation_tmp.txt"
        for rule_sets in (200, 2000):
            options = [
                "--origon",
                "phoB",
                "--setting",
                "0.4,0.6",
                "--order",
                "desc",
                "--rule-sets",
                rule_sets,
            ]
            study = measure(
                *LOGICIRREV, "study", graph, *options, "--no-report", "-o", folder / str(rule_sets)
            )
            report(f"study of {rule_sets} rule sets: {study.megabytes:.0f} MB", study.seconds, "s")


def _model(pairs, reporters, inputs=0):
    """Each pair has three fixed points, and each input two. Reporters read the pairs."""
    lines = [f"a{i}, a{i}\nb{i}, b{i} & a{i}" for i in range(pairs)] + [f"s{i}, s{i}" for i in range(inputs)]
    return "\n".join(lines + [f"r{i}, a{i % pairs} & !b{i // pairs % pairs}" for i in range(reporters)])


def _scan(folder, what, text):
    (folder / "model.bnet").write_text(text)
    scan = measure(
        *LOGICIRREV, "scan", folder / "model.bnet", "--method", "list", "--format", "json", repeats=3
    )
    report(
        f"{what}, {json.loads(scan.output)['attractors']:,} attractors: {scan.megabytes:.0f} MB",
        scan.seconds,
        "s",
    )
