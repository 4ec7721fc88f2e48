"""Scans of the published rule sets, beside BoolNet."""

import json
import sys

from harness import LOGICIRREV, RULE_SETS, measure, report, require
from peer import LARGEST, boolnet_pulses_per_second

SCAN_FOLDER = """
import pathlib, sys, logicirrev as li
print(sum(li.scan(li.load(path)).attractors for path in pathlib.Path(sys.argv[1]).glob("*.bnet")))
"""


def run():
    ours = measure(*LOGICIRREV, "scan", LARGEST, "--format", "json", repeats=5)
    result = json.loads(ours.output)
    pulses = len(result["genes"]) * sum(int(period) * count for period, count in result["periods"].items())
    report(f"scan of {result['attractors']:,} attractors, {pulses:,} pulses", ours.seconds, "s")
    report(
        "pulses a second, against BoolNet",
        pulses / ours.seconds / boolnet_pulses_per_second(),
        "times",
        at_least=200_000,
    )
    every = measure(sys.executable, "-c", SCAN_FOLDER, RULE_SETS)
    require(int(every.output) == 2_374_948, "the rule sets gave a wrong number of attractors")
    report("all 484 rule sets through the API", every.seconds, "s", at_most=40)
    report("their peak memory", every.megabytes, "MB", at_most=2000)
