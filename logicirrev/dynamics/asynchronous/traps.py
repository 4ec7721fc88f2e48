"""Whether steady genes form a trap space: by the quick test, and exactly."""

from collections import deque

import numpy as np

from logicirrev.dynamics.asynchronous.leaks import Leaks
from logicirrev.dynamics.asynchronous.subspaces import Subspaces, in_any
from logicirrev.dynamics.packed import ALL_LANES, Words
from logicirrev.encodings.transition import Transition
from logicirrev.model.effort import Effort
from logicirrev.model.network import Network


class Traps:
    """Every method takes the steady genes of attractors; for other subspaces the short cuts are unsound."""

    def __init__(self, model: Network, transition: Transition, effort: Effort) -> None:
        self._transition, self._effort = transition, effort
        self._leaks: dict[int, Leaks] = {}
        self._readers: list[list[int]] = [[] for _ in model.genes]
        for gene, sources in enumerate(transition.regulators):
            for source in sources:
                self._readers[source].append(gene)
        # The quick test is about the wiring, so it counts every gene that a rule names, even an idle one.
        index_of = {name: gene for gene, name in enumerate(model.genes)}
        named = [[index_of[name] for name in rule.names] for rule in model.rules]
        joints = sorted((g for g in index_of.values() if len(named[g]) > 1), key=lambda g: -len(named[g]))
        self._joints = np.array(joints, np.intp)
        """The genes with several regulators, most first."""
        self._kth_regulators = [
            np.array([named[gene][k] for gene in joints if len(named[gene]) > k], np.intp)
            for k in range(max(map(len, named)))
        ]

    def verdicts(self, steady: Subspaces, lanes: Words) -> tuple[Words, Words]:
        """Those of ``lanes`` that are trap spaces, and those that pass the quick test."""
        crowded = self._crowded(steady.free) & lanes
        quick = lanes & ~in_any(crowded)
        surviving = lanes.copy()
        for row in np.flatnonzero(crowded.any(axis=1)):
            surviving ^= self._leaks_of(int(self._joints[row])).among(crowded[row] & surviving, steady)
        return surviving, quick

    def passing_quick_test(self, steady: Subspaces) -> Words:
        return ~in_any(self._crowded(steady.free))

    def free_in_smallest(self, steady: Subspaces) -> Words:
        """The free genes of the smallest trap space around each attractor.

        A gene that can change still can once more are freed, so the order of freeing does not matter.
        """
        space = Subspaces(steady.values, steady.free.copy())
        every_lane = np.full(steady.free.shape[1], ALL_LANES)
        queue = deque(self._joints[self._crowded(steady.free).any(axis=1)].tolist())
        queued = set(queue)
        while queue:
            queued.remove(gene := queue.popleft())
            if (leaking := self._leaks_of(gene).among(every_lane, space)).any():
                space.free[gene] |= leaking
                queue += [reader for reader in self._readers[gene] if reader not in queued]
                queued.update(self._readers[gene])
        return space.free

    def _crowded(self, free: Words) -> Words:
        """For each of the joints, the lanes where it is steady and two of its regulators are not.

        No other steady gene can change: the cycle itself tries both values of a single regulator.
        """
        once, twice = np.zeros((2, len(self._joints), free.shape[1]), np.uint64)
        for sources in self._kth_regulators:
            swings = free[sources]
            twice[: len(sources)] |= once[: len(sources)] & swings
            once[: len(sources)] |= swings
        crowded: Words = twice & ~free[self._joints]
        return crowded

    def _leaks_of(self, gene: int) -> Leaks:
        if gene not in self._leaks:
            self._leaks[gene] = Leaks(self._transition, gene, self._effort)
        return self._leaks[gene]
