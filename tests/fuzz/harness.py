"""Coverage-guided fuzzing of a parser: `python -m tests.fuzz.NAME [SECONDS]`, with atheris installed.

A parser may accept its input or raise a LogicirrevError. Any other exception, or a run of more than
TIMEOUT seconds, stops the fuzzer and leaves the input in a file, from which a test should be made.
"""

import sys
import tempfile
import warnings
from contextlib import suppress
from pathlib import Path

import atheris

TIMEOUT = 60


def fuzz(parse, seeds):
    """``parse`` takes bytes, and ``seeds`` are good inputs to start from. Import inside ``parse``."""
    seconds = int(sys.argv[1]) if len(sys.argv) > 1 else 600
    warnings.simplefilter("ignore")
    with atheris.instrument_imports(include=["logicirrev"]):
        from logicirrev.model.errors import LogicirrevError

        for seed in seeds:
            parse(seed)

    def try_one(data):
        with suppress(LogicirrevError):
            parse(data)

    with tempfile.TemporaryDirectory() as corpus:
        for index, seed in enumerate(seeds):
            Path(corpus, f"seed-{index}").write_bytes(seed)
        options = [
            f"-max_total_time={seconds}",
            f"-timeout={TIMEOUT}",
            "-max_len=20000",
            "-print_final_stats=1",
        ]
        atheris.Setup([sys.argv[0], *options, corpus], try_one)
        atheris.Fuzz()
