"""The kernel as the rest of the package sees it: whole arrays of lanes in, whole arrays out.

Small jobs run on Python integers. If one proves larger than it looked, compiled code takes over.
"""

import time
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import cached_property, partial
from threading import Lock
from typing import TypeVar

import numpy as np

from logicirrev.dynamics.batch import Batch
from logicirrev.dynamics.kernel import machine_code, routines
from logicirrev.dynamics.kernel.back_ends import ROW_WORDS, nanoseconds_per_round, on_integers, on_vectors
from logicirrev.dynamics.kernel.hold import Hold
from logicirrev.dynamics.kernel.jobs import BackEnd, Swept, lead_for, run_routine, run_sweep
from logicirrev.dynamics.kernel.program import assemble
from logicirrev.dynamics.packed import Indices, Words, unpack, words_for, words_of
from logicirrev.encodings.components import descendants
from logicirrev.encodings.transition import Transition
from logicirrev.model.effort import Effort
from logicirrev.model.pulse import Protocol

Task = TypeVar("Task")
Result = TypeVar("Result")

_PATIENCE_NS = 600_000_000
"""A job that looks longer than this is worth compiling the kernel for, which is done only once."""
_LOADING_NS = 50_000_000
_TYPICAL_ROUNDS = 20
_LANES_PER_JOB = 1 << 17
_BITS_PER_JOB = 1 << 26


class _Stopped(Exception):
    """Ends a task whose caller has gone."""


class _Interpreter:
    spent_ns = 0
    """In this process. It only chooses between two back ends that give the same results."""


def worth_interpreting(estimate_ns: int) -> bool:
    """Earlier jobs count too: no one small scan repays the compiled kernel, but a long run of them does."""
    total_ns = estimate_ns + _Interpreter.spent_ns
    if machine_code.is_loaded() or total_ns >= _PATIENCE_NS:
        return False
    return total_ns < _LOADING_NS or not machine_code.was_compiled_before()


class Kernel:
    """Call the routines from tasks given to ``map``, so that Ctrl-C and time limits can stop them.

    With ``flips``, the held genes are flipped first; that is far quicker inside the kernel than before it.
    """

    def __init__(self, transition: Transition, expected_lanes: int, effort: Effort) -> None:
        self.genes = transition.inputs
        self.lanes_per_job = max(1024, min(_LANES_PER_JOB, _BITS_PER_JOB // self.genes))
        self._program = assemble(transition)
        self._transition, self._effort = transition, effort
        round_ns = nanoseconds_per_round(len(self._program.code), words_for(expected_lanes))
        patience = 2 * _PATIENCE_NS if worth_interpreting(_TYPICAL_ROUNDS * round_ns) else 0
        self._interpreter_fuel = np.array([patience, 0], np.int64)
        self._interpreter_lock = Lock()
        self._fuel = np.array([1, 0], np.int64)

    def first_recurring(
        self, states: Words, hold: Hold | None = None, flips: bool = False, likely_period: int = 1
    ) -> Words:
        """``likely_period`` is a hint, and changes no result."""
        return self._run(
            routines.FIRST_RECURRING, states, hold=hold, steps=lead_for(likely_period), flips=flips
        )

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

    def sweep(self, batch: Batch, flipped: Indices, protocol: Protocol, with_changes: bool) -> Swept:
        """Each gene flipped alone in each state of the batch, under any release but ``all``."""
        is_active = unpack(self._descendants[flipped], self.genes) | batch.oscillating
        return self._perform(
            partial(run_sweep, self._program, batch, flipped, is_active, protocol, with_changes)
        )

    def map(
        self, work: Callable[[Task], Result], tasks: Iterable[Task], ahead: int = 4
    ) -> Generator[Result, None, None]:
        """Results in order, with ``ahead`` tasks queued for each thread. Close the iterator to stop them."""
        pool = ThreadPoolExecutor(self._effort.workers)
        under_way: deque[Future[Result]] = deque()
        try:
            for task in tasks:
                under_way.append(pool.submit(work, task))
                if len(under_way) > ahead * self._effort.workers:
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
        origins = states if origins is None else origins
        return self._perform(
            partial(run_routine, self._program, routine, states, origins, hold, steps, flips)
        )

    def _perform(self, job: Callable[[BackEnd], Result]) -> Result:
        with self._interpreter_lock:  # it costs nothing: Python code runs on one core anyway
            if self._interpreter_fuel[0] > 0:
                started = time.thread_time_ns()
                result = job(BackEnd(partial(on_integers, fuel=self._interpreter_fuel), None))
                _Interpreter.spent_ns += time.thread_time_ns() - started
                if self._interpreter_fuel[0] > 0:
                    return result
        if self._fuel[0] > 0:
            result = job(BackEnd(partial(on_vectors, fuel=self._fuel), ROW_WORDS))
        if self._fuel[0] <= 0:
            raise _Stopped
        return result

    @cached_property
    def _descendants(self) -> Words:
        return words_of(descendants(self._transition), words_for(self.genes))
