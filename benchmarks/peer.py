"""BoolNet, run on the same machine and in the same run, with its answers checked against ours."""

import random
import shutil
import tempfile
from functools import cache

from harness import HERE, RULE_SETS, measure, report, require

import logicirrev as li

LARGEST = RULE_SETS / "twoparam_0.40_0.60_asc_09_9.bnet"


def boolnet(*arguments):
    require(shutil.which("Rscript"), "this needs BoolNet: apt-get install r-cran-boolnet")
    return measure("Rscript", HERE / "boolnet.R", *arguments)


@cache
def boolnet_pulses_per_second():
    from logicirrev.model.pulse import Protocol
    from logicirrev.model.simulator import Simulator

    model = li.load(LARGEST)
    starts = [cycle[0] for cycle in random.Random(0).sample(list(li.attractors(model)), 12)]
    with tempfile.NamedTemporaryFile("w") as file:
        print(*starts, sep="\n", file=file, flush=True)
        peer = boolnet("pulses", LARGEST, file.name)
    states = [tuple(bit == "1" for bit in start) for start in starts]
    ours = [
        Simulator(model).irreversibility(state, {gene: not on}, Protocol())
        for state in states
        for gene, on in enumerate(state)
    ]
    require(peer.output == "".join(map(str, ours)), "BoolNet and the plain simulator disagree")
    report(f"BoolNet, {len(ours):,} pulses", len(ours) / peer.seconds, "pulses/s")
    return len(ours) / peer.seconds
