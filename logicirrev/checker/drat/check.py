"""The checker as the rest of the package sees it: a formula and a proof in, silence or an error out.

Small proofs are checked in plain Python. If one proves harder than it looked, compiled code starts afresh.
"""

import math
import sys
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import chain

from logicirrev.checker.drat import reader, replay
from logicirrev.checker.drat.state import LINE, Problem, allocate
from logicirrev.model.effort import Effort
from logicirrev.model.errors import LimitError, LogicirrevError

BackEnd = Callable[[Problem, bytearray], tuple[int, int]]
"""Gives the outcome and its line. It ends early once the array's one item is set."""

_PATIENCE_SECONDS = 0.6
"""About what loading the compiled checker from disk costs."""
_LARGEST_INTERPRETED = 200_000

_CAUSES = {
    reader.NOT_A_LITERAL: "expected a literal or the closing 0",
    reader.VARIABLE_TOO_LARGE: "a variable is far beyond those of the formula",
    reader.UNCLOSED: "the clause is not closed by 0",
    reader.TEXT_AFTER_ZERO: "there is text after the closing 0",
    replay.BAD_LEMMA: "the lemma does not follow: it is neither RUP nor RAT on its first literal",
    replay.BAD_EMPTY_CLAUSE: "the empty clause does not follow by unit propagation",
    replay.UNFINISHED: "the proof does not end with the empty clause",
}


class ProofError(LogicirrevError):
    """A proof does not refute its formula."""


def check_refutation(clauses: Sequence[Sequence[int]], proof: bytes, effort: Effort) -> None:
    """Return only if ``proof``, in text DRAT, refutes ``clauses`` and its last step is the empty clause."""
    effort.check_time()
    try:
        outcome, line = _outcome(_problem(clauses, proof), effort)
    except MemoryError:
        raise LimitError("there is not enough memory to check the proof") from None
    if outcome != replay.ACCEPTED:
        raise ProofError(f"line {max(line, 1)}: {_CAUSES[outcome]}")


def _problem(clauses: Sequence[Sequence[int]], proof: bytes) -> Problem:
    literals = list(chain.from_iterable(clauses))
    if not all(literals):
        raise ProofError("the formula has 0 as a literal")
    return Problem(literals, list(map(len, clauses)), max(map(abs, literals), default=0), proof)


def _outcome(problem: Problem, effort: Effort) -> tuple[int, int]:
    if _worth_interpreting(problem):
        outcome, line = _supervise(_run_interpreted, problem, effort, _PATIENCE_SECONDS)
        if outcome != replay.STOPPED:
            return outcome, line
    return _supervise(_run_compiled, problem, effort, math.inf)


def _worth_interpreting(problem: Problem) -> bool:
    size = len(problem.literals) + len(problem.proof) + problem.variables // 10
    return size <= _LARGEST_INTERPRETED and "logicirrev.checker.drat.compiled" not in sys.modules


def _supervise(back_end: BackEnd, problem: Problem, effort: Effort, patience: float) -> tuple[int, int]:
    """Work in another thread: this one stays free for Ctrl-C, which must not land in numba's compiler."""
    stop, give_up = bytearray(1), time.monotonic() + patience
    pool = ThreadPoolExecutor(1)
    try:
        future = pool.submit(back_end, problem, stop)
        while not wait([future], timeout=0.05).done:
            effort.check_time()
            if time.monotonic() > give_up:
                stop[0] = 1
        return future.result()
    finally:
        stop[0] = 1
        pool.shutdown(wait=False)


def _run_interpreted(problem: Problem, stop: bytearray) -> tuple[int, int]:
    state = allocate(problem, lambda size: [0] * size, stop)
    return replay.replay(state, problem.literals, problem.sizes, problem.proof), state.registers[LINE]


def _run_compiled(problem: Problem, stop: bytearray) -> tuple[int, int]:
    from logicirrev.checker.drat import compiled

    return compiled.run(problem, stop)
