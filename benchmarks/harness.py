"""Timing whole processes, and printing each figure beside its target."""

import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).parent
SHARED = Path(os.environ.get("LOGICIRREV_DATA", HERE.parent.parent / "shared"))
RULE_SETS = SHARED / "data/ecoli/published-rules"
LOGICIRREV = [sys.executable, "-m", "logicirrev"]


class Run(NamedTuple):
    seconds: float
    megabytes: float
    """Peak resident memory of the largest single process."""
    output: str


def measure(*command, repeats=1, exit_codes=(0,)):
    """The median time, and the largest memory, of running the command."""
    runs = [_run_once(list(map(str, command)), exit_codes) for _ in range(repeats)]
    seconds = statistics.median(run.seconds for run in runs)
    return Run(seconds, max(run.megabytes for run in runs), runs[-1].output)


def _run_once(command, exit_codes):
    with tempfile.NamedTemporaryFile("r") as result, tempfile.TemporaryFile("w+") as output:
        timed = [sys.executable, HERE / "timed.py", result.name, *command]
        errors = subprocess.run(timed, stdout=output, stderr=subprocess.PIPE, text=True, check=True).stderr
        seconds, megabytes, exit_code = map(float, result.read().split())
        require(exit_code in exit_codes, f"{' '.join(command)} failed:\n{errors}")
        output.seek(0)
        return Run(seconds, megabytes, output.read())


def compile_the_kernel():
    """So that it is not timed: it happens once after installing, and has its own benchmark."""
    measure(*LOGICIRREV, "scan", RULE_SETS / "twoparam_0.40_0.60_asc_09_9.bnet")
    measure(*LOGICIRREV, "scan", RULE_SETS / "twoparam_0.40_0.60_asc_09_9.bnet", "--weight", "basin")


def require(condition, message):
    if not condition:
        sys.exit(message)


def report(what, value, unit, *, at_most=None, at_least=None):
    target = ""
    if at_most is not None:
        target = f"at most {at_most:,}: {'met' if value <= at_most else 'MISSED'}"
    if at_least is not None:
        target = f"at least {at_least:,}: {'met' if value >= at_least else 'MISSED'}"
    print(f"  {what:<66} {value:>14,.{2 if value < 100 else 0}f} {unit:<9} {target}", flush=True)
