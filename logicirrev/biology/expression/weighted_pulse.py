"""A knockout from every attractor state of one model, each weighted by its likeness to the observations."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from typing import NamedTuple

import numpy as np

from logicirrev.biology.expression.levels import Floats
from logicirrev.dynamics.batch import Batch
from logicirrev.dynamics.kernel.comparison import PULSE_CLASSES
from logicirrev.dynamics.kernel.engine import Kernel
from logicirrev.dynamics.kernel.hold import Hold
from logicirrev.dynamics.landscape import Landscape
from logicirrev.dynamics.listing.assembly import list_cycles
from logicirrev.dynamics.packed import ALL_LANES, Flags, Words, gene_values, to_lanes, unpack
from logicirrev.dynamics.protocol import flipped, outcomes
from logicirrev.encodings.compaction import compact_transition
from logicirrev.model.effort import Effort
from logicirrev.model.network import Network
from logicirrev.model.pulse import Protocol
from logicirrev.model.weighting import Weighting

_CELLS_PER_BATCH = 1 << 20


class Weighed(NamedTuple):
    """Some starts, with a row for each observation. Weights can be far too small for a float."""

    log_weight: Floats
    means: Floats
    """The chance that the pulse is irreversible, then that each gene changes, then that it stays changed."""
    starts: int


def pooled(parts: Iterable[Weighed]) -> Weighed | None:
    if not (parts := list(parts)):
        return None
    logarithms = np.array([part.log_weight for part in parts])
    total = np.logaddexp.reduce(logarithms)
    shares = np.exp(logarithms - logarithms.max(axis=0))
    means = np.einsum("po,poc->oc", shares / shares.sum(axis=0), np.array([part.means for part in parts]))
    return Weighed(total, means, sum(part.starts for part in parts))


def weighted_pulse(
    model: Network, held: Mapping[int, bool], slopes: Floats, protocol: Protocol, effort: Effort
) -> Weighed | None:
    """None if no attractor state has the held genes on."""
    transition = compact_transition(model)
    landscape = Landscape(model.genes, transition, list_cycles(transition, effort), Weighting(), 1, effort)
    kernel, batches = landscape.kernel, landscape.batches(_CELLS_PER_BATCH // len(model.genes))
    work = kernel.map(lambda batch: list(_weighed(kernel, batch, list(held), slopes, protocol)), batches)
    with closing(work) as results:
        return pooled(part for parts in results for part in parts)


def _weighed(
    kernel: Kernel, batch: Batch, held: list[int], slopes: Floats, protocol: Protocol
) -> Iterator[Weighed]:
    chosen = np.flatnonzero(np.all([gene_values(batch.packed, gene) for gene in held], axis=0))
    if not (count := len(chosen)):
        return
    origins = to_lanes(batch.packed[chosen], kernel.genes)
    hold = Hold.everywhere(held, origins)
    changes = _changes(kernel, origins, hold, batch.period, count)
    before = _likeness(slopes[0], origins, count) - np.log(batch.period)
    for moment, outcome in enumerate(outcomes(kernel, origins, hold, protocol, with_changes=True)):
        shares = np.zeros(count)
        for releases, lanes in outcome.lanes_by_releases.items():
            shares[unpack(lanes, count)] = 1 / releases
        if not shares.any():
            continue
        with np.errstate(divide="ignore"):
            logarithms = before + _likeness(slopes[1], outcome.Q, count) + np.log(shares)
        largest = logarithms.max(axis=1, keepdims=True)
        weights = np.exp(logarithms - largest)
        totals = weights.sum(axis=1, keepdims=True)
        rises, falls = np.split(outcome.changes[len(PULSE_CLASSES) :] & outcome.irreversible, 2)
        irreversible = unpack(outcome.irreversible, count)
        events = np.vstack([irreversible, changes, changes & unpack(rises | falls, count)])
        means = np.zeros((len(weights), len(events)))
        happen = events.any(axis=1)
        means[:, happen] = np.einsum("ol,el->oe", weights / totals, events[happen])
        yield Weighed((largest + np.log(totals))[:, 0], means, 0 if moment else count)


def _likeness(slopes: Floats, states: Words, count: int) -> Floats:
    # einsum rather than @, whose own threads would compete with the kernel's.
    likeness: Floats = 2 * np.einsum("og,gl->ol", slopes, unpack(states, count))
    likeness -= slopes.sum(axis=1, keepdims=True)
    return likeness


def _changes(kernel: Kernel, origins: Words, hold: Hold, period: int, count: int) -> Flags:
    """For each gene and start, whether the activity on the held cycle differs from that on the attractor."""
    before, _ = _phases_on(kernel, origins, Hold.everywhere([], origins), count)
    during, periods = _phases_on(kernel, kernel.first_recurring(flipped(origins, hold), hold), hold, count)
    wide_enough = np.min_scalar_type(period * int(periods.max()))
    differs: Flags = before * periods.astype(wide_enough) != during.astype(wide_enough) * period
    return differs


def _phases_on(kernel: Kernel, on_cycle: Words, hold: Hold, count: int) -> tuple[np.ndarray, np.ndarray]:
    """For each gene and lane, the phases in which the gene is on; and each lane's period."""
    on, periods = np.zeros((kernel.genes, count), np.uint8), np.zeros(count, np.intp)
    state, pending, steps = on_cycle, np.full(on_cycle.shape[1], ALL_LANES), 0
    while pending.any():
        steps += 1
        on = on.astype(np.min_scalar_type(steps), copy=False)
        on += unpack(state & pending, count).view(np.uint8)
        periods += unpack(pending, count)
        state = kernel.advance(state, 1, hold)
        pending = pending & np.bitwise_or.reduce(state ^ on_cycle, axis=0)
    return on, periods
