"""The kernel as the rest of the package sees it: whole arrays of lanes in, whole arrays out.

Small jobs run on Python integers. If one proves larger than it looked, compiled code takes over.
"""

import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from threading import Lock
from typing import TypeVar

import numpy as np

from logicirrev.dynamics.kernel import interpreted, routines
from logicirrev.dynamics.kernel.job import Hold, Job
from logicirrev.dynamics.kernel.program import assemble
from logicirrev.dynamics.packed import Words, words_for
from logicirrev.encodings.transition import Transition
from logicirrev.model.effort import Effort

Task = TypeVar("Task")
Result = TypeVar("Result")

_PATIENCE_NS = 600_000_000
"""About what loading the compiled kernel from disk costs."""
_TYPICAL_ROUNDS = 20
_LANES_PER_JOB = 1 << 17
_BITS_PER_JOB = 1 << 26


class _Stopped(Exception):
    """Ends a task whose caller has gone."""


def worth_interpreting(estimate_ns: int) -> bool:
    return estimate_ns < _PATIENCE_NS and "logicirrev.dynamics.kernel.compiled" not in sys.modules


class Kernel:
    """Call the routines from tasks given to ``map``, so that Ctrl-C and time limits can stop them.

    With ``flips``, the held genes are flipped first; that is far quicker inside the kernel than before it.
    """

    def __init__(self, transition: Transition, expected_lanes: int, effort: Effort) -> None:
        self.genes = transition.inputs
        self.lanes_per_job = max(1024, min(_LANES_PER_JOB, _BITS_PER_JOB // self.genes))
        self._program = assemble(transition)
        self._effort = effort
        round_ns = interpreted.nanoseconds_per_round(len(self._program.code), words_for(expected_lanes))
        patience = 2 * _PATIENCE_NS if worth_interpreting(_TYPICAL_ROUNDS * round_ns) else 0
        self._interpreter_fuel = np.array([patience, 0], np.int64)
        self._interpreter_lock = Lock()
        self._fuel = np.array([1, 0], np.int64)

    def first_recurring(
        self, states: Words, hold: Hold | None = None, flips: bool = False, likely_period: int = 1
    ) -> Words:
        """``likely_period`` is a hint, and changes no result. Periods that divide 4 are common anyway."""
        lead = likely_period if 4 % likely_period else 4
        return self._run(routines.FIRST_RECURRING, states, hold=hold, steps=lead, flips=flips)

    def advance(self, states: Words, steps: int, hold: Hold, flips: bool = False) -> Words:
        return self._run(routines.ADVANCE, states, hold=hold, steps=steps, flips=flips)

    def nearest(self, on_cycle: Words, origins: Words, hold: Hold) -> Words:
        """The earliest state of each lane's cycle that is nearest its origin."""
        return self._run(routines.NEAREST, on_cycle, origins, hold)

    def escapes(
        self, states: Words, origins: Words, with_changes: bool, flipping: Hold | None = None
    ) -> Words:
        """A row with the lanes that never come to their origin; then, if asked, the rows of ``compare``."""
        return self._run(
            routines.CHANGES if with_changes else routines.ESCAPES, states, origins, flipping, flips=True
        )

    def map(self, work: Callable[[Task], Result], tasks: Iterable[Task]) -> Generator[Result, None, None]:
        """Results in order, with few tasks under way at a time. Close the iterator to stop them."""
        pool = ThreadPoolExecutor(self._effort.workers)
        under_way: deque[Future[Result]] = deque()
        try:
            for task in tasks:
                under_way.append(pool.submit(work, task))
                if len(under_way) > 4 * self._effort.workers:
                    yield self._result(under_way.popleft())
            while under_way:
                yield self._result(under_way.popleft())
        except BaseException:
            self._fuel[0] = self._interpreter_fuel[0] = 0
            raise
        finally:
            pool.shutdown(wait=False, cancel_futures=True)

    def _result(self, future: Future[Result]) -> Result:
        self._effort.check_time()
        while not wait([future], timeout=0.05).done:
            self._effort.check_time()
        return future.result()

    def _run(
        self,
        routine: int,
        states: Words,
        origins: Words | None = None,
        hold: Hold | None = None,
        steps: int = 0,
        flips: bool = False,
    ) -> Words:
        hold = hold or Hold(np.empty(0, np.intp), states[:0])
        job = Job(
            routine, self._program, states, states[:0] if origins is None else origins, hold, steps, flips
        )
        result = self._interpret(job)
        if result is None and self._fuel[0] > 0:
            from logicirrev.dynamics.kernel import compiled

            result = compiled.run(job, self._fuel)
        if result is None or self._fuel[0] <= 0:
            raise _Stopped
        return result

    def _interpret(self, job: Job) -> Words | None:
        """None when the fuel runs out. The lock costs nothing: Python code runs on one core anyway."""
        with self._interpreter_lock:
            if self._interpreter_fuel[0] <= 0:
                return None
            result = interpreted.run(job, self._interpreter_fuel)
            return result if self._interpreter_fuel[0] > 0 else None
