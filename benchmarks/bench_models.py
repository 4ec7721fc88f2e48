"""Whole scans of the published models, and of other rule sets of the genome."""

import json
import tempfile
from collections import Counter
from pathlib import Path

from harness import LOGICIRREV, SHARED, measure, report


def run():
    models = SHARED / "data/models"
    slowest = max((_scan(path).seconds, path.name) for path in models.glob("*.bnet"))
    report(f"the slowest of the 30 ordinary models, {slowest[1][:3]}", slowest[0], "s", at_most=10)
    for path in sorted(models.glob("hard/*.bnet")):
        _report(path.name[:3], _scan(path, repeats=3), at_most=10)
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(4):
            graph, model = SHARED / "data/ecoli/generegulation_tmp.txt", Path(folder, "drawn.bnet")
            measure(*LOGICIRREV, "sample", graph, "--keep-leaves", "--seed", seed, "-o", model)
            _report(f"genome, seed {seed}", _scan(model, "--timeout", 120, "--memory", 1900), at_most=120)


def _scan(path, *options, repeats=1):
    return measure(
        *LOGICIRREV, "scan", path, "--format", "json", *options, exit_codes=(0, 3), repeats=repeats
    )


def _report(name, scan, at_most):
    result = json.loads(scan.output)
    exact = sum(gene["p"] is not None for gene in result["genes"])
    unknown = Counter(gene["verdict"] for gene in result["genes"])["unknown"]
    what = f"{name}: {result['method']}, p for {exact}/{len(result['genes'])}, {unknown} unknown"
    report(f"{what}, {scan.megabytes:.0f} MB", scan.seconds, "s", at_most=at_most)
