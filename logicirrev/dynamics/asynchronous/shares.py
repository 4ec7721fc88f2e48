"""The shares of attractors and of irreversible pulses that survive asynchronous updates."""

from collections.abc import Iterator
from contextlib import closing

import numpy as np

from logicirrev.dynamics.asynchronous.pulses import Ends, PulseTally, Starts, follow
from logicirrev.dynamics.asynchronous.result import AttractorSurvival, Survival
from logicirrev.dynamics.asynchronous.subspaces import Subspaces, oscillating
from logicirrev.dynamics.asynchronous.traps import Traps
from logicirrev.dynamics.batch import Batch
from logicirrev.dynamics.landscape import Landscape
from logicirrev.dynamics.listing.assembly import list_cycles
from logicirrev.dynamics.listing.component import TooManyError
from logicirrev.dynamics.packed import Indices, to_lanes
from logicirrev.encodings.compaction import compact_transition
from logicirrev.encodings.components import genes_that_can_matter
from logicirrev.model.effort import Effort, Progress
from logicirrev.model.errors import LimitError
from logicirrev.model.network import Network, require_network
from logicirrev.model.pulse import After, Protocol, Release
from logicirrev.model.weighting import Weighting


def asynchronous(
    model: Network,
    *,
    release: Release = "first",
    after: After = "restore",
    workers: int | None = None,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Survival:
    """Which attractors, and which ends of irreversible pulses, hold under any order of updates.

    The pulses are those of ``scan``. Raises LimitError if the attractors are too many to list, or
    if time runs out.
    """
    require_network(model)
    protocol, effort = Protocol(release, after), Effort(timeout, workers, progress)
    transition = compact_transition(model)
    try:
        cycles = list_cycles(transition, effort)
    except TooManyError as error:
        raise LimitError(f"{error}; the trap spaces of some can still be shown (--list --limit N)") from None
    pulsed = np.array(sorted(genes_that_can_matter(transition, protocol)), np.intp)
    landscape = Landscape(model.genes, transition, cycles, Weighting(), len(pulsed), effort)
    kernel, traps = landscape.kernel, Traps(model, transition, effort)
    by_period = {period: np.zeros(5, np.intp) for period in cycles}
    tally = PulseTally(model.genes, traps)

    def tasks() -> Iterator[tuple[Starts, Indices]]:
        for batch in landscape.batches(kernel.lanes_per_job):
            effort.check_time()
            starts = _judged(batch, traps)
            by_period[batch.period] += _attractor_counts(starts, traps)
            at_once = max(1, kernel.lanes_per_job // (64 * len(batch.in_use)))
            for first in range(0, len(pulsed), at_once):
                yield starts, pulsed[first : first + at_once]

    def work(task: tuple[Starts, Indices]) -> tuple[int, list[Ends]]:
        starts, genes = task
        return len(genes) * starts.batch.states, list(follow(kernel, starts, genes, protocol))

    done, pulses = 0, len(pulsed) * landscape.states
    effort.progress("pulsing genes", done, pulses)
    # Only the simulations go to other threads: the solver stays here, where Ctrl-C can stop it.
    with closing(kernel.map(work, tasks())) as results:
        for count, all_ends in results:
            for ends in all_ends:
                tally.add(ends)
            done += count
            effort.progress("pulsing genes", done, pulses)
    periods = {period: AttractorSurvival(*counts.tolist()) for period, counts in by_period.items()}
    return Survival(periods, tally.by_gene(), tally.by_class(), protocol.release, protocol.after)


def _judged(batch: Batch, traps: Traps) -> Starts:
    swings = oscillating(batch.packed.reshape(batch.attractors, batch.period, -1))
    steady = Subspaces(batch.lanes, to_lanes(swings.repeat(batch.period, axis=0), len(batch.lanes)))
    return Starts(batch, steady, *traps.verdicts(steady, batch.in_use))


def _attractor_counts(starts: Starts, traps: Traps) -> Indices:
    """The fields of AttractorSurvival. Each attractor has a lane for each phase."""
    batch = starts.batch
    rows = (batch.in_use, starts.surviving, starts.quick)
    fixed_genes = (~starts.steady.free, ~traps.free_in_smallest(starts.steady))
    return np.array([batch.weigh(lanes).sum() // batch.period for lanes in (*rows, *fixed_genes)])
