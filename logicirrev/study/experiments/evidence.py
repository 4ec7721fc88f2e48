"""Every attractor state of one model or many, and the states from which each lasting change comes about.

States are lanes, model after model. All lanes of a word weigh the same, so a chance is a count of bits for
each word, times the words' weights. Changes are rare, so only the words that have one are kept.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from typing import NamedTuple

import numpy as np

from logicirrev.dynamics.batch import Batch
from logicirrev.dynamics.kernel.comparison import PULSE_CLASSES
from logicirrev.dynamics.kernel.engine import Kernel
from logicirrev.dynamics.kernel.hold import Hold
from logicirrev.dynamics.landscape import Landscape
from logicirrev.dynamics.listing.assembly import periods_of
from logicirrev.dynamics.method import counting_if_too_many, listed
from logicirrev.dynamics.packed import Indices, Words
from logicirrev.dynamics.protocol import outcomes
from logicirrev.encodings.components import genes_that_can_matter
from logicirrev.encodings.transition import Transition
from logicirrev.model.effort import Effort
from logicirrev.model.errors import InputError, LimitError
from logicirrev.model.names import find_gene
from logicirrev.model.network import Network
from logicirrev.model.pulse import Protocol
from logicirrev.model.weighting import Method, Weighting
from logicirrev.study.ensemble import Floats

MAX_BYTES = 1 << 30


class Lanes(NamedTuple):
    """Some of the states: for each word that has any, its place, those lanes, and the weight of one."""

    words: Indices
    bits: Words
    weights: Floats

    @property
    def weight(self) -> float:
        return float(np.bitwise_count(self.bits) @ self.weights)

    def part(self, which: slice | Indices) -> "Lanes":
        return Lanes(self.words[which], self.bits[which], self.weights[which])


class Evidence:
    """Keeps the changes where ``gene`` is flipped, or responds. Genes are numbered by name."""

    def __init__(self, genes: tuple[str, ...], gene: str | None, protocol: Protocol, effort: Effort) -> None:
        self.genes, self.protocol, self.effort = sorted(genes), protocol, effort
        self.gene = None if gene is None else find_gene(gene, genes)
        self._gene = -1 if self.gene is None else self.genes.index(self.gene)
        self.periods: Counter[int] = Counter()
        self.classes = np.zeros(len(PULSE_CLASSES))
        self._values: list[Words] = []
        self._starts: list[Lanes] = []
        self._changes: dict[int, list[Lanes]] = {}
        self._words = self._bytes = 0

    def add(self, model: Network, weight: float, method: Method) -> bool:
        """Whether its attractors could be listed."""
        if sorted(model.genes) != self.genes:
            raise InputError("the models have different genes; run a study of them, and give its folder")
        rules = dict(zip(model.genes, model.rules, strict=True))
        model = Network(tuple(self.genes), tuple(rules[gene] for gene in self.genes))
        transition = Transition.of(model)
        pulsed = np.array(sorted(genes_that_can_matter(transition, self.protocol)), np.intp)
        cycles = None
        with counting_if_too_many(method):
            cycles = listed(method, transition, len(pulsed), self.effort)
        if not cycles:
            return False
        self.periods.update(periods_of(cycles))
        landscape = Landscape(model.genes, transition, cycles, Weighting(), len(pulsed), self.effort)
        kernel = landscape.kernel

        def tasks() -> Iterator[tuple[Batch, Lanes, Indices]]:
            for batch in landscape.batches(kernel.lanes_per_job):
                starts = self._add_starts(batch, weight / (landscape.attractors * batch.period))
                at_once = max(1, kernel.lanes_per_job // (64 * len(batch.in_use)))
                for first in range(0, len(pulsed), at_once):
                    yield batch, starts, pulsed[first : first + at_once]

        with closing(kernel.map(lambda task: list(self._pulses(kernel, *task)), tasks())) as results:
            for classes, keys, lanes in (part for result in results for part in result):
                self.classes += classes / len(self.genes)
                self._add_changes(keys, lanes)
        return True

    def states(self) -> tuple[Words, Lanes]:
        """A row of lanes for each gene, and the lanes that are in use."""
        return np.concatenate(self._values, axis=1), _joined(self._starts)

    def changes(self) -> Iterator[tuple[int, int, bool, Lanes]]:
        """The flipped gene, the one that responds, whether it rises, and from which starts."""
        for key, parts in sorted(self._changes.items()):
            pulsed, falls, gene = np.unravel_index(key, (len(self.genes), 2, len(self.genes)))
            yield int(pulsed), int(gene), not falls, _joined(parts)

    def _pulses(
        self, kernel: Kernel, batch: Batch, starts: Lanes, pulsed: Indices
    ) -> Iterator[tuple[Floats, Indices, Lanes]]:
        size, width = len(self.genes), len(starts.words)
        hold = Hold.each_in_own_copy(pulsed, width)
        is_kept = (np.arange(2 * size)[:, None] % size == self._gene) | (pulsed == self._gene)
        rows, copies = np.nonzero(is_kept)
        for outcome in outcomes(kernel, np.tile(batch.lanes, len(pulsed)), hold, self.protocol, True):
            changes = outcome.changes.reshape(-1, len(pulsed), width)
            for releases, lanes in outcome.lanes_by_releases.items():
                live, weight = lanes.reshape(-1, width) & starts.bits, starts.weights[0] / releases
                classes = np.bitwise_count(changes[: len(PULSE_CLASSES)] & live).sum(axis=(1, 2)) * weight
                bits = changes[len(PULSE_CLASSES) + rows, copies] & live[copies]
                pairs, words = np.nonzero(bits)
                found = Lanes(starts.words[words], bits[pairs, words], np.full(len(words), weight))
                yield classes, (pulsed[copies] * 2 * size + rows)[pairs], found

    def _add_starts(self, batch: Batch, weight: float) -> Lanes:
        width = len(batch.in_use)
        starts = Lanes(self._words + np.arange(width), batch.in_use, np.full(width, weight))
        self._values.append(batch.lanes)
        self._starts.append(starts)
        self._words += width
        self._take_room(batch.lanes.nbytes)
        return starts

    def _add_changes(self, keys: Indices, lanes: Lanes) -> None:
        """Equal keys lie together."""
        self._take_room(sum(array.nbytes for array in lanes))
        firsts = np.flatnonzero(np.diff(keys, prepend=-1)).tolist()
        for first, end in zip(firsts, [*firsts[1:], len(keys)], strict=False):
            self._changes.setdefault(int(keys[first]), []).append(lanes.part(slice(first, end)))

    def _take_room(self, size: int) -> None:
        self._bytes += size
        if self._bytes > MAX_BYTES:
            raise LimitError(f"the attractor states and their changes take more than {MAX_BYTES >> 20:,} MB")


def _joined(parts: list[Lanes]) -> Lanes:
    return Lanes(*map(np.concatenate, zip(*parts, strict=True)))
