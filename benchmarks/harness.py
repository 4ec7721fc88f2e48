"""Timing whole processes, and printing each figure beside its target."""

import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).parent
SHARED = Path(os.environ.get("LOGICIRREV_DATA", HERE.parent.parent / "shared"))
RULE_SETS = SHARED / "data/ecoli/published-rules"
LOGICIRREV = [sys.executable, "-m", "logicirrev"]

_ADDRESS_SPACE = 12 << 30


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
    def cap_memory():
        resource.setrlimit(resource.RLIMIT_AS, (_ADDRESS_SPACE, _ADDRESS_SPACE))

    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=errors, preexec_fn=cap_memory)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        require(process.returncode in exit_codes, f"{' '.join(command)} failed:\n{errors.read()}")
        return Run(seconds, usage.ru_maxrss / 1024, output.read())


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
