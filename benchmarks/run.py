"""Runs the benchmarks: all of them, or those named, as in `python benchmarks/run.py startup`."""

import importlib
import os
import platform
import sys

from harness import HERE, RULE_SETS, compile_the_kernel, require

names = sorted(path.stem.removeprefix("bench_") for path in HERE.glob("bench_*.py"))
require(set(sys.argv[1:]) <= set(names), f"the benchmarks are: {', '.join(names)}")
require(RULE_SETS.is_dir(), "the reference data is absent; set LOGICIRREV_DATA to its folder")
print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
compile_the_kernel()
for name in sys.argv[1:] or names:
    module = importlib.import_module(f"bench_{name}")
    print(f"{name}: {module.__doc__}", flush=True)
    module.run()
