"""Following irreversible pulses to their new attractors, and weighing those whose two ends stay apart."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from logicirrev.dynamics.asynchronous.result import PulseSurvival, ranked
from logicirrev.dynamics.asynchronous.subspaces import Subspaces, in_any, steady_genes_reached
from logicirrev.dynamics.asynchronous.traps import Traps
from logicirrev.dynamics.batch import Batch
from logicirrev.dynamics.kernel.comparison import PULSE_CLASSES
from logicirrev.dynamics.kernel.engine import Kernel
from logicirrev.dynamics.kernel.hold import Hold
from logicirrev.dynamics.packed import Indices, Words
from logicirrev.dynamics.protocol import outcomes
from logicirrev.dynamics.tally import Tally
from logicirrev.model.pulse import Protocol

_CLASSES = PULSE_CLASSES[:4]
_MEASURES = 3


class Starts(NamedTuple):
    """A batch of attractor states, with the verdicts on each lane's attractor."""

    batch: Batch
    steady: Subspaces
    surviving: Words
    quick: Words


class Ends(NamedTuple):
    """Irreversible pulses of one weight. Only the words that hold any are kept."""

    genes: Indices
    """The gene that was flipped in each word."""
    denominator: int
    classes: Words
    """The lanes of each class."""
    hopeful: Words
    """The lanes whose old attractor survives, and differs from the new one in a gene steady in both."""
    to_test: Indices
    """The words where a hopeful lane ends in a cycle; fixed points need no test."""
    steady: Subspaces
    """The new attractors of those words."""
    quick: Words
    """The lanes whose old attractor passes the quick test."""


def follow(kernel: Kernel, starts: Starts, genes: Indices, protocol: Protocol) -> Iterator[Ends]:
    """Each gene is flipped in a copy of its own of the batch."""
    batch, width = starts.batch, len(starts.batch.in_use)
    hold = Hold.each_in_own_copy(genes, width)
    in_use = np.tile(batch.in_use, len(genes))
    for outcome in outcomes(kernel, np.tile(batch.lanes, len(genes)), hold, protocol):
        for releases, released in outcome.lanes_by_releases.items():
            irreversible = outcome.irreversible & released & in_use
            if not len(words := np.flatnonzero(irreversible)):
                continue
            copies, own_words = np.divmod(words, width)
            lanes, old = irreversible[words], starts.steady.at(own_words)
            new = steady_genes_reached(kernel, outcome.R.take(words, axis=1), lanes)
            hopeful = lanes & starts.surviving[own_words] & old.disjoint_from(new)
            to_test = np.flatnonzero(hopeful & in_any(new.free))
            yield Ends(
                genes=genes[copies],
                denominator=batch.period * releases,
                classes=_classes(old, new) & lanes,
                hopeful=hopeful,
                to_test=to_test,
                steady=new.at(to_test),
                quick=starts.quick[own_words],
            )


def _classes(old: Subspaces, new: Subspaces) -> Words:
    was_cycle, is_cycle, differ = in_any(old.free), in_any(new.free), in_any(old.free ^ new.free)
    cycles = was_cycle & is_cycle
    return np.stack([~(was_cycle | is_cycle), was_cycle ^ is_cycle, cycles & ~differ, cycles & differ])


class PulseTally:
    def __init__(self, genes: tuple[str, ...], traps: Traps) -> None:
        self._genes, self._traps = genes, traps
        self._by_gene, self._by_class = Tally(len(genes) * _MEASURES), Tally(len(_CLASSES) * _MEASURES)

    def add(self, ends: Ends) -> None:
        irreversible = in_any(ends.classes)
        surviving, quick = ends.hopeful.copy(), ends.hopeful.copy()
        if len(words := ends.to_test):
            surviving[words], quick[words] = self._traps.verdicts(ends.steady, ends.hopeful[words])
        measures = np.stack([irreversible, surviving, quick & ends.quick])
        by_class = np.bitwise_count(ends.classes[:, None] & measures).sum(axis=-1, dtype=np.intp)
        self._by_class.add(slice(None), by_class.ravel(), ends.denominator)
        genes, firsts = np.unique(ends.genes, return_index=True)
        by_gene = np.add.reduceat(np.bitwise_count(measures), firsts, axis=1, dtype=np.intp)
        self._by_gene.add(genes * _MEASURES + np.arange(_MEASURES)[:, None], by_gene, ends.denominator)

    def by_gene(self) -> dict[str, PulseSurvival]:
        return ranked(_named(self._genes, self._by_gene))

    def by_class(self) -> dict[str, PulseSurvival]:
        return _named(_CLASSES, self._by_class)


def _named(names: tuple[str, ...], tally: Tally) -> dict[str, PulseSurvival]:
    rows = np.array(tally.totals(), np.float64).reshape(-1, _MEASURES).tolist()
    return {name: PulseSurvival(*row) for name, row in zip(names, rows, strict=True)}
