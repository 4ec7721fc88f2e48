"""A scan by simulation: each pair of a gene and an attractor state gets a lane."""

from collections.abc import Iterator
from contextlib import closing
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from logicirrev.dynamics.batch import Batch
from logicirrev.dynamics.effects import Changes, EffectTally
from logicirrev.dynamics.flips import Moment, side_by_side, swept
from logicirrev.dynamics.landscape import Landscape
from logicirrev.dynamics.packed import Flags, Indices
from logicirrev.dynamics.scan_result import GeneResult, gene_result
from logicirrev.dynamics.tally import Tally, standard_error
from logicirrev.model.effort import Effort
from logicirrev.model.pulse import Protocol
from logicirrev.model.question import verdict_of

_STATES_PER_BATCH = 1 << 15
_JOBS_PER_SWEEP = 16
"""A sweep makes no copy of the states for each gene, so it can take more at once."""


class _Sums(NamedTuple):
    """What one batch adds for some genes."""

    genes: Indices
    pulses: int
    irreversible: dict[int, Indices]
    """Weights by denominator: a row for knockouts and one for overexpressions."""
    is_ever_irreversible: Flags
    changes: list[Changes]
    squares: NDArray[np.float64]
    """The sum over sampled starts of their attractor's p squared."""


def scan_listed(
    landscape: Landscape,
    wanted: list[int],
    pulsed: list[int],
    protocol: Protocol,
    effort: Effort,
    effects: EffectTally | None,
) -> list[GeneResult]:
    """Results for ``wanted``. Those that are not ``pulsed`` are known to be reversible."""
    size, kernel = len(landscape.genes), landscape.kernel
    on, knocked_out, overexpressed = Tally(size), Tally(size), Tally(size)
    squares, is_ever_irreversible = np.zeros(size), np.zeros(size, np.bool_)

    # A sweep releases each lane once, and sums changes without weights.
    can_sweep = protocol.release != "all" and not (effects and landscape.is_weighted)
    moments = swept if can_sweep else side_by_side
    lanes_per_task = kernel.lanes_per_job * (_JOBS_PER_SWEEP if can_sweep else 1)

    def work(task: tuple[Batch, Indices]) -> _Sums:
        return _summed(*task, moments(kernel, *task, protocol, effects is not None), bool(landscape.samples))

    def tasks() -> Iterator[tuple[Batch, Indices]]:
        for batch in landscape.batches(min(_STATES_PER_BATCH, kernel.lanes_per_job)):
            on.add(slice(None), batch.weigh(batch.lanes), batch.period)
            at_once = max(1, lanes_per_task // (64 * len(batch.in_use)))
            for first in range(0, len(pulsed), at_once):
                yield batch, np.array(pulsed[first : first + at_once], np.intp)

    done, pulses = 0, len(pulsed) * landscape.states
    effort.progress("pulsing genes", done, pulses)
    with closing(kernel.map(work, tasks())) as results:
        for sums in results:
            for denominator, (ko, oe) in sums.irreversible.items():
                knocked_out.add(sums.genes, ko, denominator)
                overexpressed.add(sums.genes, oe, denominator)
            squares[sums.genes] += sums.squares
            is_ever_irreversible[sums.genes] |= sums.is_ever_irreversible
            if effects:
                effects.add(sums.changes)
            done += sums.pulses
            effort.progress("pulsing genes", done, pulses)

    total, samples = landscape.total_weight, landscape.samples
    totals = list(zip(on.totals(), knocked_out.totals(), overexpressed.totals(), strict=True))

    def result(gene: int) -> GeneResult:
        is_on, ko, oe = totals[gene]
        p = float((ko + oe) / total)
        error = standard_error(squares[gene] - total * p * p, total, samples) if samples else None
        verdict = verdict_of(is_ever_irreversible[gene])
        return gene_result(landscape.genes[gene], verdict, total, is_on, ko, oe, error)

    return [result(gene) for gene in wanted]


def _summed(batch: Batch, genes: Indices, moments: Iterator[Moment], is_sampled: bool) -> _Sums:
    is_on = batch.lanes[genes]
    irreversible: dict[int, Indices] = {}
    is_ever_irreversible = np.zeros(len(genes), np.bool_)
    changes = []
    shares = np.zeros((len(genes), batch.attractors if is_sampled else 0))
    for moment in moments:
        changed, denominator = moment.irreversible, batch.period * moment.releases
        is_ever_irreversible |= changed.any(axis=1)
        weights = batch.weigh(np.stack([changed & is_on, changed & ~is_on]))
        irreversible[denominator] = irreversible.get(denominator, 0) + weights
        if moment.changes:
            changes.append(moment.changes)
        if is_sampled:
            shares += batch.phases(changed) / denominator
    squares = shares**2 @ batch.weights if is_sampled and batch.weights is not None else np.zeros(len(genes))
    return _Sums(genes, len(genes) * len(batch.packed), irreversible, is_ever_irreversible, changes, squares)
