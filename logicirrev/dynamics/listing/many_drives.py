"""Searching a large component's cycles under many drives.

The first few show what the rest will cost. Slow work is then shared between processes, and hopeless
work is given up long before its time limit.
"""

import math
import time
from contextlib import closing
from functools import partial

import numpy as np

from logicirrev.dynamics.listing.by_sat import CycleSearch
from logicirrev.dynamics.listing.component import Component, DrivenCycles
from logicirrev.dynamics.packed import Flags
from logicirrev.model.effort import Budget, Effort
from logicirrev.model.errors import LimitError
from logicirrev.solvers.workers import Workers

SECONDS_ALONE = 0.5
"""About what starting processes costs."""
_LEAST_PATIENCE_SECONDS = 3
_FIRST_DRIVE_COST = 20
"""In later drives, which gain from what the solver has learned."""
_CHUNKS_PER_WORKER = 8


def search_many(component: Component, drives: Flags, max_states: int, effort: Effort) -> list[DrivenCycles]:
    share = effort.seconds_left * effort.workers / len(drives)
    patience = max(_LEAST_PATIENCE_SECONDS, _FIRST_DRIVE_COST * share)
    found, done, started = [], 0, time.monotonic()
    trial = effort.within(patience) if math.isfinite(patience) else effort
    with closing(CycleSearch(component, trial.unheard())) as search:
        while done < len(drives) and time.monotonic() - started < SECONDS_ALONE:
            effort.progress(component.stage, done, len(drives))
            try:
                found += _solved(search, (done, drives[done : done + 1], max_states))
            except LimitError:
                effort.check_time()
                if trial.seconds_left > 0:
                    raise
                raise LimitError(
                    f"a feedback loop of {len(component.genes):,} genes must be solved under {len(drives):,} "
                    f"kinds of input, and the first {done + 1:,} took over {patience:.1f} s"
                ) from None
            done += 1
    if done == len(drives):
        return found
    if effort.workers == 1:
        with closing(CycleSearch(component, effort)) as search:
            return found + _solved(search, (done, drives[done:], max_states))
    parts = np.array_split(np.arange(done, len(drives)), _CHUNKS_PER_WORKER * effort.workers)
    chunks = [(int(part[0]), drives[part], max_states) for part in parts if len(part)]
    with closing(Workers(partial(_search_of, component), effort, Budget(math.inf))) as workers:
        results = workers.map(component.stage, _solved, chunks, stop_at_limit=True)
    return found + [cycles for result in results if isinstance(result, list) for cycles in result]


def _search_of(component: Component) -> CycleSearch:
    return CycleSearch(component, Effort())


def _solved(search: CycleSearch, chunk: tuple[int, Flags, int]) -> list[DrivenCycles]:
    first, drives, max_states = chunk
    return [DrivenCycles(found.drive + first, found.values) for found in search.cycles(drives, max_states)]
