"""The checker as machine code: cached on disk, and run without the GIL."""

import zlib
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.extending import register_jitable

from logicirrev.checker.drat import clauses, propagation, reader, replay
from logicirrev.checker.drat.state import LINE, Problem, State, Table, allocate

# Nothing here allocates, and counting references to the tables would cost more than the work.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}

for _routine in (*propagation.COMPILED, *clauses.COMPILED, *reader.COMPILED, *replay.COMPILED):
    register_jitable(**_OPTIONS)(_routine)


def _compile(source_stamp: int) -> Any:
    def run_replay(state: State, literals: Table, sizes: Table, proof: Table) -> tuple[int, int]:
        # Numba's cache watches this file and the closure, so the stamp makes it watch the others.
        return replay.replay(state, literals, sizes, proof), source_stamp

    try:
        return numba.njit(nogil=True, cache=True, **_OPTIONS)(run_replay)
    except RuntimeError:  # no folder to cache in
        return numba.njit(nogil=True, **_OPTIONS)(run_replay)


_run_replay = _compile(
    zlib.crc32(b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))))
)


def run(problem: Problem, stop: bytearray) -> tuple[int, int]:
    # Unsigned tables spare each look-up the test for a negative index.
    state = allocate(problem, lambda size: np.zeros(size, np.uint32), np.frombuffer(stop, np.uint8))
    literals, sizes = np.array(problem.literals, np.int32), np.array(problem.sizes, np.int32)
    outcome, _ = _run_replay(state, literals, sizes, np.frombuffer(problem.proof, np.uint8))
    return outcome, int(state.registers[LINE])
