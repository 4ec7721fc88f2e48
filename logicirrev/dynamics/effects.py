"""Where a scan's irreversible pulses lead: the genes that respond, and the kinds of attractor joined."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from logicirrev.dynamics.batch import Batch
from logicirrev.dynamics.kernel.comparison import PULSE_CLASSES
from logicirrev.dynamics.packed import Indices, Words
from logicirrev.dynamics.tally import Tally


@dataclass(frozen=True)
class Effects:
    pulsed: tuple[str, ...]
    """A flip of any other gene has no effect."""
    up: NDArray[np.float64]
    """By direction (knockout, overexpression), pulsed gene and gene in the model's order: the chance
    that the pulse applies, is irreversible, and raises that gene's activity."""
    down: NDArray[np.float64]
    classes: Mapping[str, float]
    """For each of PULSE_CLASSES, the chance of such a pulse when a gene is picked uniformly too."""


class Changes(NamedTuple):
    """The weights that one batch adds, for the few pairs of a row and a pulsed gene that have any."""

    rows: Indices
    genes: Indices
    weights: Indices
    """A row for knockouts and one for overexpressions."""
    denominator: int


def weighed_changes(batch: Batch, genes: Indices, changes: Words, lanes: Words, releases: int) -> Changes:
    """``changes`` and ``lanes`` hold a copy of the batch for each of ``genes``, side by side."""
    by_gene = changes.reshape(len(changes), len(genes), -1)
    rows, copies = np.nonzero(np.bitwise_or.reduce(by_gene, axis=2))
    live = by_gene[rows, copies] & lanes.reshape(len(genes), -1)[copies]
    knocked_out = batch.weigh(live & batch.lanes[genes[copies]])
    weights = np.stack([knocked_out, batch.weigh(live) - knocked_out])
    return Changes(rows, genes[copies], weights, batch.period * releases)


class EffectTally:
    def __init__(self, genes: tuple[str, ...], pulsed: list[int], is_heavy: bool) -> None:
        self._genes, self._pulsed = genes, np.array(pulsed, np.intp)
        self._tally = Tally((2, len(pulsed), len(PULSE_CLASSES) + 2 * len(genes)), is_heavy)

    def add(self, changes: list[Changes]) -> None:
        for rows, genes, weights, denominator in changes:
            items = (np.arange(2)[:, None], np.searchsorted(self._pulsed, genes), rows)
            self._tally.add(items, weights, denominator)

    def effects(self, total_weight: int) -> Effects:
        size = len(self._genes)
        classes, up, down = np.split(self._tally.rounded() / total_weight, [-2 * size, -size], axis=2)
        # fsum, so that the genes' order cannot show in the last digit.
        chances = {name: math.fsum(classes[..., row].flat) / size for row, name in enumerate(PULSE_CLASSES)}
        return Effects(tuple(self._genes[gene] for gene in self._pulsed), up, down, chances)
