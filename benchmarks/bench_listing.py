"""Listing attractors as JSON, beside BoolNet's sat.exhaustive on sets where that takes 10 s or more."""

import json

from harness import LOGICIRREV, RULE_SETS, measure, report, require
from peer import boolnet


def run():
    for name in ("0.00_0.20_desc_19_19", "0.00_0.20_desc_04_4", "0.00_0.60_desc_07_7"):
        model = RULE_SETS / f"twoparam_{name}.bnet"
        ours, peer = (
            measure(*LOGICIRREV, "attractors", model, "--format", "json", repeats=5),
            boolnet("attractors", model),
        )
        count = len(json.loads(ours.output)["attractors"])
        require(count == int(peer.output), f"BoolNet finds {peer.output} attractors, and we {count}")
        what = f"{name}: {count:,} in {ours.seconds:.2f} s against {peer.seconds:.1f} s"
        report(what, peer.seconds / ours.seconds, "times", at_least=10)
