"""One pulse on one batch of starts: where each ends, and which genes' activities change."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from logicirrev.dynamics.batch import Batch
from logicirrev.dynamics.kernel.comparison import PULSE_CLASSES
from logicirrev.dynamics.kernel.hold import Hold
from logicirrev.dynamics.landscape import Landscape
from logicirrev.dynamics.packed import (
    Flags,
    Indices,
    Words,
    as_strings,
    from_lanes,
    order_by_name,
    to_lanes,
    unpack,
)
from logicirrev.dynamics.protocol import applying_lanes, flipped, outcomes
from logicirrev.model.expression import Expression
from logicirrev.model.pulse import Protocol
from logicirrev.model.trace import Trace


class Example(NamedTuple):
    irreversible: bool
    points: Words
    """O, P, Q, R and S, packed."""


@dataclass
class BatchSums:
    period: int
    states: int
    starts: int
    applies: Indices
    """The weight of the starts, times the period."""
    responds: Flags
    irreversible_starts: int = 0
    changes: dict[int, Indices] = field(default_factory=dict)
    """Weights by denominator: of irreversible pulses, then of each gene's rise, then of each one's fall."""
    moments: NDArray[np.float64] = field(default_factory=lambda: np.zeros(3))
    """Σy², Σxy and Σx² over attractors by weight; x is the share of starts, y of irreversible ones."""
    examples: list[Example] = field(default_factory=list)


class PulseRun:
    def __init__(
        self, landscape: Landscape, held: Mapping[int, bool], given: Expression, protocol: Protocol
    ) -> None:
        self._landscape, self._held, self._given, self._protocol = landscape, held, given, protocol
        self._genes, self._lookup = landscape.genes, landscape.lookup

    def sums(self, batch: Batch) -> BatchSums:
        applies = batch.in_use & applying_lanes(self._genes, batch.lanes, self._held, self._given)
        chosen = np.flatnonzero(unpack(applies, batch.states))
        no_genes = np.zeros(len(self._genes), np.bool_)
        sums = BatchSums(batch.period, batch.states, len(chosen), batch.weigh(applies), no_genes)
        if len(chosen):
            self._simulate(batch, chosen[order_by_name(batch.packed[chosen], self._genes)], sums)
        return sums

    def best_trace(self, examples: list[Example]) -> Trace | None:
        """The least start by gene name, among the irreversible ones if there are any."""
        if not examples:
            return None
        examples = [example for example in examples if example.irreversible] or examples
        origins = np.array([example.points[0] for example in examples])
        irreversible, points = examples[order_by_name(origins, self._genes)[0]]
        ends = self._lookup.attractor_of(points[[0, -1]])
        periods = self._lookup.periods[ends]
        before, after = (self._lookup.phases_on(ends, len(self._genes)) / periods[:, None]).tolist()
        o, p, q, r, s = as_strings(points, len(self._genes))
        ends_as = (int(periods[0]), int(periods[1]), tuple(before), tuple(after))
        return Trace(self._genes, o, p, q, r, s, irreversible, *ends_as)

    def _simulate(self, batch: Batch, chosen: Indices, sums: BatchSums) -> None:
        count, kernel = len(chosen), self._landscape.kernel
        origins = to_lanes(batch.packed[chosen], len(self._genes))
        hold = Hold.everywhere(list(self._held), origins)
        sources = chosen // batch.period
        attractor_weights = np.ones(batch.attractors, np.intp) if batch.weights is None else batch.weights
        shares = np.zeros(count)
        best_lane = count + 1
        for outcome in outcomes(kernel, origins, hold, self._protocol, with_changes=True):
            for releases, lanes in outcome.lanes_by_releases.items():
                changed = np.flatnonzero(unpack(outcome.irreversible & lanes, count))
                shares[changed] += 1 / releases
                shifts = unpack(outcome.changes[len(PULSE_CLASSES) :], count)[:, changed]
                sums.responds |= shifts.any(axis=1).reshape(2, -1).any(axis=0)
                weights = attractor_weights[sources[changed]]
                denominator = batch.period * releases
                added = np.concatenate([[weights.sum()], shifts @ weights])
                sums.changes[denominator] = sums.changes.get(denominator, 0) + added
                if (lane := changed[0] if len(changed) else count) < best_lane:
                    best_lane = lane
                    points = (
                        origins,
                        flipped(origins, hold),
                        outcome.Q,
                        outcome.R,
                        kernel.first_recurring(outcome.R),
                    )
                    states = np.array([from_lanes(point, count)[lane % count] for point in points])
                    sums.examples = [Example(bool(lane < count), states)]
        sums.irreversible_starts = int(np.count_nonzero(shares))
        x, y = (np.bincount(sources, values, batch.attractors) / batch.period for values in (None, shares))
        sums.moments = np.array([y * y, x * y, x * x]) @ attractor_weights
