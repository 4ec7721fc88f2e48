"""How long a user waits for help, for the example, and for the compiler."""

import tempfile

from harness import LOGICIRREV, RULE_SETS, measure, report


def run():
    report("--help", measure(*LOGICIRREV, "--help", repeats=9).seconds, "s", at_most=0.3)
    with tempfile.TemporaryDirectory() as empty:
        uncached = ["env", f"NUMBA_CACHE_DIR={empty}", *LOGICIRREV, "scan"]
        report(
            "the bundled example, no compiled kernel", measure(*uncached, repeats=9).seconds, "s", at_most=1
        )
        model = RULE_SETS / "twoparam_0.40_0.60_asc_09_9.bnet"
        report("a scan of 442,368 attractors, compiling the kernel", measure(*uncached, model).seconds, "s")
        report("the same with the kernel cached", measure(*uncached, model, repeats=5).seconds, "s")
