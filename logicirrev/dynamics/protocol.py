"""The pulse protocol, from O to the verdict, for all lanes at once."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from logicirrev.dynamics.kernel.engine import Kernel
from logicirrev.dynamics.kernel.hold import Hold
from logicirrev.dynamics.packed import ALL_LANES, Words
from logicirrev.model.algebra import Bitwise
from logicirrev.model.expression import Expression
from logicirrev.model.pulse import Protocol


class Outcome(NamedTuple):
    """One moment of release. Under ``all`` a lane has one for each state of its held cycle."""

    Q: Words
    restored: Hold | None
    irreversible: Words
    changes: Words
    """If asked for: a row for each of PULSE_CLASSES, then for each gene's rise, then for its fall."""
    lanes_by_releases: dict[int, Words]
    """The lanes that are released at this moment, by the number of moments that each has."""

    @property
    def R(self) -> Words:
        return flipped(self.Q, self.restored) if self.restored else self.Q


def applying_lanes(genes: Sequence[str], states: Words, held: Mapping[int, bool], given: Expression) -> Words:
    """The lanes that meet ``given``, and where each held gene has the other value."""
    row_of = dict(zip(genes, states, strict=True))
    applies: Words = given.evaluate(Bitwise(np.full(states.shape[1], ALL_LANES)), row_of.__getitem__)
    for gene, value in held.items():
        applies = applies & (~states[gene] if value else states[gene])
    return applies


def flipped(origins: Words, hold: Hold) -> Words:
    pushed = origins.copy()
    pushed[hold.genes] ^= hold.lanes
    return pushed


def outcomes(
    kernel: Kernel,
    origins: Words,
    hold: Hold,
    protocol: Protocol,
    with_changes: bool = False,
    period: int = 1,
) -> Iterator[Outcome]:
    """``period`` is that of the origins, if known. It is a hint: held cycles tend to keep it."""
    for held, lanes_by_releases in _release_points(kernel, origins, hold, protocol, period):
        restored = hold if protocol.after == "restore" else None
        rows = kernel.escapes(held, origins, with_changes, restored)
        yield Outcome(held, restored, rows[0], rows[1:], lanes_by_releases)


def _release_points(
    kernel: Kernel, origins: Words, hold: Hold, protocol: Protocol, likely_period: int
) -> Iterator[tuple[Words, dict[int, Words]]]:
    every_lane = {1: np.full(origins.shape[1], ALL_LANES)}
    if isinstance(protocol.release, int):
        yield kernel.advance(origins, protocol.release, hold, flips=True), every_lane
        return
    state = kernel.first_recurring(origins, hold, flips=True, likely_period=likely_period)
    if protocol.release == "first":
        yield state, every_lane
    elif protocol.release == "nearest":
        yield kernel.nearest(state, origins, hold), every_lane
    else:
        by_period = _lanes_by_period(kernel, state, hold)
        for phase in range(max(by_period)):
            yield state, {period: lanes for period, lanes in by_period.items() if period > phase}
            state = kernel.advance(state, 1, hold)


def _lanes_by_period(kernel: Kernel, on_cycle: Words, hold: Hold) -> dict[int, Words]:
    by_period = {}
    pending = np.full(on_cycle.shape[1], ALL_LANES)
    state, period = on_cycle, 0
    while pending.any():
        state, period = kernel.advance(state, 1, hold), period + 1
        returned = pending & ~np.bitwise_or.reduce(state ^ on_cycle, axis=0)
        if returned.any():
            by_period[period] = returned
            pending = pending ^ returned
    return by_period
