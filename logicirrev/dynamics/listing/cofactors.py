"""Telling which values of some regulators leave genes with the same rules over their other regulators."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from logicirrev.dynamics.packed import Flags, Indices, Words, distinct_rows, pack, unpack, words_for, words_of
from logicirrev.encodings.transition import Transition
from logicirrev.model.algebra import truth_table_columns, truth_tables

MAX_REGULATORS = 20
"""A wider rule has no table: only equal values count as leaving the same rule."""


class Cofactors:
    def __init__(self, transition: Transition) -> None:
        self._transition = transition
        self._kinds: dict[tuple[int, tuple[int, ...]], tuple[Words, int]] = {}

    def signatures(self, genes: Iterable[int], known: Mapping[int, Flags], shape: tuple[int, ...]) -> Words:
        """Some words for each item of the arrays in ``known``. Equal words mean equal rules."""
        words, used = [np.zeros(shape, np.uint64)], 0
        for gene in genes:
            for field, bits in self._fields(gene, known):
                if used + bits > 64:
                    words, used = [*words, np.zeros(shape, np.uint64)], 0
                words[-1] |= field << np.uint64(used)
                used += bits
        return np.stack(words, axis=-1)

    def _fields(self, gene: int, known: Mapping[int, Flags]) -> Iterator[tuple[Words, int]]:
        sources = self._transition.regulators[gene]
        fixed = tuple(position for position, source in enumerate(sources) if source in known)
        if len(sources) > MAX_REGULATORS:
            yield from ((known[sources[position]].astype(np.uint64), 1) for position in fixed)
        elif fixed:
            if (gene, fixed) not in self._kinds:
                kinds = _kinds(self._transition.rules[gene], fixed)
                self._kinds[gene, fixed] = kinds.astype(np.uint64), int(kinds.max()).bit_length()
            kind_of, bits = self._kinds[gene, fixed]
            if bits:
                row = sum(np.int32(1 << bit) * ~known[sources[at]] for bit, at in enumerate(fixed))
                yield kind_of[row], bits


def _kinds(rule: Transition, fixed: tuple[int, ...]) -> Indices:
    """A number for each row of the fixed inputs' truth table."""
    order = [*(position for position in range(rule.inputs) if position not in fixed), *fixed]
    column = dict(zip(order, truth_table_columns(rule.inputs), strict=True))
    table = rule.apply(truth_tables(rule.inputs), [column[position] for position in range(rule.inputs)])
    rows = unpack(words_of(table, words_for(1 << rule.inputs)), 1 << rule.inputs)
    return distinct_rows(pack(rows.reshape(1 << len(fixed), -1)))[1]
