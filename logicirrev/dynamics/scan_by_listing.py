"""A scan by simulation: each pair of a gene and an attractor state gets a lane."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from logicirrev.dynamics.batch import Batch
from logicirrev.dynamics.effects import Changes, EffectTally
from logicirrev.dynamics.flips import Moment, side_by_side, swept
from logicirrev.dynamics.kernel.engine import Kernel
from logicirrev.dynamics.packed import Flags, Indices, words_for
from logicirrev.dynamics.scan_result import GeneResult, gene_result
from logicirrev.dynamics.scope import Scope
from logicirrev.dynamics.tally import Tally, standard_error
from logicirrev.model.effort import Effort
from logicirrev.model.question import verdict_of

_STATES_PER_BATCH = 1 << 15
_TASKS_AHEAD = 32
"""Enough to keep the threads busy while the next pieces are listed."""
_JOBS_PER_SWEEP = 16
"""A sweep makes no copy of the states for each gene, so it can take more at once."""


class Piece(NamedTuple):
    """Some attractors, and the genes that they serve. Their batch is made in another thread."""

    states: int
    batch: Callable[[], Batch]
    genes: list[int]


class Starts(NamedTuple):
    kernel: Kernel
    pieces: Callable[[int], Iterator[Piece]]
    """Of about so many states each. The pieces that serve a gene make up the total weight."""
    periods: dict[int, int]
    total_weight: int
    is_weighted: bool
    samples: int | None

    @property
    def is_heavy(self) -> bool:
        """Whether sums over all phases, and then all moments of release, might not fit in a word."""
        return self.total_weight * max(self.periods) >= 1 << 32


class _Sums(NamedTuple):
    """What one batch adds for some genes."""

    genes: Indices
    on: Indices
    period: int
    weight: int
    flipped: Indices
    """Those of the genes that the rest is about."""
    irreversible: dict[int, NDArray[np.object_]]
    """Weights by denominator: a row for knockouts and one for overexpressions. As Python integers."""
    is_ever_irreversible: Flags
    changes: list[Changes]
    squares: NDArray[np.float64]
    """The sum over sampled starts of their attractor's p squared."""


def scan_listed(
    scope: Scope, starts: Starts, effort: Effort, effects: EffectTally | None
) -> list[GeneResult]:
    names, _, wanted, pulsed, protocol, _ = scope
    size, kernel, total, samples = len(names), starts.kernel, starts.total_weight, starts.samples
    # Of starts with the gene on, and of irreversible flips each way.
    weights = Tally((3, size), starts.is_heavy)
    squares, is_ever_irreversible = np.zeros(size), np.zeros(size, np.bool_)
    is_pulsed = np.bincount(np.array(pulsed, np.intp), minlength=size) > 0
    can_sweep = protocol.release != "all" and not (effects and starts.is_weighted)
    moments = swept if can_sweep else side_by_side
    lanes_per_task = kernel.lanes_per_job * (_JOBS_PER_SWEEP if can_sweep else 1)

    def tasks() -> Iterator[tuple[Callable[[], Batch], Indices]]:
        for states, make_batch, genes in starts.pieces(min(_STATES_PER_BATCH, kernel.lanes_per_job)):
            batch, at_once = cache(make_batch), max(1, lanes_per_task // (64 * words_for(states)))
            in_order = np.array(sorted(genes, key=lambda gene: not is_pulsed[gene]), np.intp)
            cuts = range(at_once, int(is_pulsed[in_order].sum()), at_once)
            yield from ((batch, some) for some in np.split(in_order, cuts))

    def work(task: tuple[Callable[[], Batch], Indices]) -> _Sums:
        batch, genes = task[0](), task[1]
        flipped = genes[is_pulsed[genes]]
        found = moments(kernel, batch, flipped, protocol, effects is not None) if len(flipped) else ()
        return _summed(batch, genes, flipped, found, bool(samples))

    done, pulses = 0, len(pulsed) * total
    effort.progress("pulsing genes", done, pulses)
    with closing(kernel.map(work, tasks(), _TASKS_AHEAD)) as results:
        for sums in results:
            weights.add((0, sums.genes), sums.on, sums.period)
            for denominator, each_way in sums.irreversible.items():
                weights.add((slice(1, 3), sums.flipped), each_way, denominator)
            squares[sums.flipped] += sums.squares
            is_ever_irreversible[sums.flipped] |= sums.is_ever_irreversible
            if effects:
                effects.add(sums.changes)
            done += len(sums.flipped) * sums.weight
            effort.progress("pulsing genes", done, pulses)

    (on, ko, oe), scale = weights.over_common_denominator()

    def result(gene: int) -> GeneResult:
        p = (ko[gene] + oe[gene]) / (scale * total)
        error = standard_error(squares[gene] - total * p * p, total, samples) if samples else None
        verdict = verdict_of(is_ever_irreversible[gene])
        return gene_result(names[gene], verdict, scale * total, on[gene], ko[gene], oe[gene], error)

    return [result(gene) for gene in wanted]


def _summed(
    batch: Batch, genes: Indices, flipped: Indices, moments: Iterable[Moment], is_sampled: bool
) -> _Sums:
    is_on = batch.lanes[flipped]
    irreversible: dict[int, NDArray[np.object_]] = {}
    is_ever_irreversible = np.zeros(len(flipped), np.bool_)
    changes = []
    shares = np.zeros((len(flipped), batch.attractors if is_sampled else 0))
    for moment in moments:
        changed, denominator = moment.irreversible, batch.period * moment.releases
        is_ever_irreversible |= changed.any(axis=1)
        weights = batch.weigh(np.stack([changed & is_on, changed & ~is_on]))
        irreversible[denominator] = irreversible.get(denominator, 0) + weights.astype(object)
        if moment.changes:
            changes.append(moment.changes)
        if is_sampled:
            shares += batch.phases(changed) / denominator
    squares = (
        shares**2 @ batch.weights if is_sampled and batch.weights is not None else np.zeros(len(flipped))
    )
    on = batch.weigh(batch.lanes[genes])
    return _Sums(
        genes, on, batch.period, batch.weight, flipped, irreversible, is_ever_irreversible, changes, squares
    )
