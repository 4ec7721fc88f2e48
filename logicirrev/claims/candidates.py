"""Every pulse of one size, thinned by simulating all of them at once from each known start."""

import math
from collections.abc import Sequence
from contextlib import closing
from itertools import chain, combinations

import numpy as np
from numpy.typing import NDArray

from logicirrev.dynamics.kernel.engine import Kernel
from logicirrev.dynamics.kernel.hold import Hold
from logicirrev.dynamics.packed import ALL_LANES, Flags, pack, unpack
from logicirrev.dynamics.success import succeeding_lanes
from logicirrev.encodings.problem import Problem
from logicirrev.model.errors import LimitError
from logicirrev.model.question import protocol_of

MAX_PULSES = 20_000_000


class Candidates:
    """A pulse is a row of gene positions. Each gene is held at the value that no start has."""

    def __init__(self, problem: Problem, genes: Sequence[int], size: int) -> None:
        count = math.comb(len(genes), size)
        if count > MAX_PULSES:
            raise LimitError(f"there are {count:,} pulses of {size} genes, and the limit is {MAX_PULSES:,}")
        self._problem = problem
        self._pulses = np.fromiter(
            chain.from_iterable(combinations(genes, size)), np.int32, count * size
        ).reshape(-1, size)
        self._kernel = Kernel(problem.transition, 4 * count, problem.effort)

    def __len__(self) -> int:
        return len(self._pulses)

    def take(self) -> list[int]:
        first, self._pulses = self._pulses[0], self._pulses[1:]
        return list(map(int, first))

    def keep_those_that_succeed_from(self, start: Sequence[bool]) -> None:
        pulses, step = self._pulses, self._kernel.lanes_per_job
        batches = (pulses[first : first + step] for first in range(0, len(pulses), step))
        kept = [pulses[:0]]
        with closing(self._kernel.map(lambda batch: batch[self._succeed(batch, start)], batches)) as results:
            for done, survivors in enumerate(results):
                self._problem.effort.progress(
                    f"simulating pulses of {pulses.shape[1]}", done * step, len(pulses)
                )
                kept.append(survivors)
        self._pulses = np.concatenate(kept)

    def _succeed(self, pulses: NDArray[np.int32], start: Sequence[bool]) -> Flags:
        task = self._problem.task
        is_held = np.zeros((len(start), len(pulses)), np.bool_)
        is_held[pulses.T, np.arange(len(pulses))] = True
        genes = np.flatnonzero(is_held.any(axis=1))
        hold = Hold(genes, pack(is_held[genes]))
        origins = np.repeat(np.array(start, np.uint64)[:, None] * ALL_LANES, hold.lanes.shape[1], axis=1)
        lanes = succeeding_lanes(
            self._kernel, task.network.genes, origins, hold, protocol_of(task.question), task.then
        )
        return unpack(lanes, len(pulses))
