"""Sorting the values of a model's inputs into classes that a pulse of one gene cannot tell apart.

Inputs, and the genes that follow from them alone, are steady on every attractor. Those that a pulse
does not reach are mere constants in the other genes' rules. Values that leave the same rules there
give the same attractors and the same outcomes, so one of them can stand for all.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from logicirrev.dynamics.listing.cofactors import Cofactors
from logicirrev.dynamics.listing.component import TooManyError
from logicirrev.dynamics.packed import ARRAYS, Flags, Indices, Words, distinct_rows, switch_on, words_for
from logicirrev.encodings.components import components_in_order, has_feedback, strongly_connected
from logicirrev.encodings.transition import Transition
from logicirrev.model.effort import Effort

MAX_INPUTS = 60
"""So that the size of a class fits in a machine word."""
_MAX_FACTOR_CLASSES = 1 << 17
ROWS_BEFORE_MERGING = 512


class Classes(NamedTuple):
    examples: Words
    """Packed states in which only inputs are set."""
    sizes: Indices


class Partition(NamedTuple):
    """A class is one choice from each factor. Factors have no input in common."""

    factors: list[Classes]

    @property
    def size(self) -> int:
        return math.prod(len(factor.sizes) for factor in self.factors)

    def classes(self) -> Classes:
        examples, sizes = self.factors[0]
        for factor in self.factors[1:]:
            examples = (factor.examples[:, None] | examples).reshape(-1, examples.shape[1])
            sizes = np.outer(factor.sizes, sizes).ravel()
        return Classes(examples, sizes)


class Border(NamedTuple):
    """All that a partition depends on."""

    reads: tuple[tuple[int, tuple[int, ...]], ...]
    """The live genes that read steady ones which are not live, each with those."""
    inputs: frozenset[int]
    """The live inputs."""


class InputClasses:
    def __init__(self, transition: Transition, listed: Sequence[int], effort: Effort) -> None:
        """Examples are states of the ``listed`` genes."""
        self._bit_of = {gene: bit for bit, gene in enumerate(listed)}
        self._transition, self._effort, self._cofactors = transition, effort, Cofactors(transition)
        self._steady: set[int] = set()
        self._in_loops: set[int] = set()
        for genes in components_in_order(transition):
            if transition.keeps_value(genes[0]) or self._steady.issuperset(transition.regulators[genes[0]]):
                self._steady.add(genes[0])
            elif has_feedback(transition, genes):
                self._in_loops.update(genes)
        self._factors: dict[tuple[tuple[int, ...], tuple[int, ...]], Classes] = {}

    def unsteady_genes(self) -> list[int]:
        return [gene for gene in range(self._transition.inputs) if gene not in self._steady]

    def live_genes(self, reached: Sequence[int]) -> set[int]:
        """Those whose rules matter to the number of attractors, and to a pulse that reaches these genes."""
        live = self._in_loops.union(reached)
        stack = list(live)
        while stack:
            fresh = set(self._transition.regulators[stack.pop()]) - live - self._steady
            live |= fresh
            stack += fresh
        return live

    def border(self, live: set[int]) -> Border:
        regulators = self._transition.regulators
        reads = ((gene, tuple(g for g in regulators[gene] if g not in live)) for gene in sorted(live))
        return Border(tuple(pair for pair in reads if pair[1]), self._transition.kept_genes & live)

    def partition(self, border: Border) -> Partition:
        """Within a class, the live genes run alike. Raises TooManyError if the classes are too many."""
        reads, constants = dict(border.reads), self._constants_behind(border)
        neighbours: list[list[int]] = [[] for _ in range(self._transition.inputs)]
        for gene, sources in (
            reads | {gene: self._transition.regulators[gene] for gene in constants}
        ).items():
            for source in sources:
                neighbours[gene].append(source)
                neighbours[source].append(gene)
        unread = self._transition.kept_genes - border.inputs - set(constants)
        factors = [Classes(self._examples({}, 1), np.array([1 << len(unread)]))]
        for gene in border.inputs:
            factors.append(Classes(self._examples({gene: np.array([False, True])}, 2), np.ones(2, np.intp)))
        for linked in map(set, strongly_connected(neighbours)):
            if order := tuple(filter(linked.__contains__, constants)):
                if (key := (order, tuple(filter(linked.__contains__, reads)))) not in self._factors:
                    self._factors[key] = self._factor(*key)
                factors.append(self._factors[key])
        return Partition(factors)

    def _constants_behind(self, border: Border) -> list[int]:
        """Depth first, regulators before their readers, so that few are ever partly known."""
        order: list[int] = []
        seen = set()
        path = [(-1, iter([source for _, sources in border.reads for source in sources]))]
        while path:
            if (source := next((gene for gene in path[-1][1] if gene not in seen), None)) is not None:
                seen.add(source)
                path.append((source, iter(self._transition.regulators[source])))
            else:
                order.append(path.pop()[0])
        return order[:-1]

    def _factor(self, constants: tuple[int, ...], readers: tuple[int, ...]) -> Classes:
        """One input at a time, merging the rows that leave the same rules for all genes still to come."""
        transition, sizes = self._transition, np.ones(1, np.intp)
        values: dict[int, Flags] = {}
        for done, gene in enumerate(constants, start=1):
            self._effort.check_time()
            if transition.keeps_value(gene):
                values = {other: np.tile(column, 2) for other, column in values.items()}
                values[gene], sizes = np.arange(2 * len(sizes)) >= len(sizes), np.tile(sizes, 2)
            else:
                [column] = transition.rules[gene].apply(
                    ARRAYS, [values[g] for g in transition.regulators[gene]]
                )
                values[gene] = np.broadcast_to(column, len(sizes))
            if done == len(constants) or (
                len(sizes) > ROWS_BEFORE_MERGING and transition.keeps_value(constants[done])
            ):
                signatures = self._cofactors.signatures(constants[done:] + readers, values, sizes.shape)
                kept, kind = distinct_rows(signatures)
                if len(kept) > _MAX_FACTOR_CLASSES:
                    raise TooManyError(
                        "there are too many attractors to list: the inputs combine in too many ways"
                    )
                values, merged = {g: column[kept] for g, column in values.items()}, np.zeros_like(kept)
                np.add.at(merged, kind, sizes)
                sizes = merged
        inputs = {gene: column for gene, column in values.items() if transition.keeps_value(gene)}
        return Classes(self._examples(inputs, len(sizes)), sizes)

    def _examples(self, inputs: dict[int, Flags], count: int) -> Words:
        examples = np.zeros((count, words_for(len(self._bit_of))), np.uint64)
        for gene, column in inputs.items():
            switch_on(examples, self._bit_of[gene], column)
        return examples
