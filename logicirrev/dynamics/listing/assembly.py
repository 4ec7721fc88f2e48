"""All attractors, by extending those of the upstream genes with one component after another.

Each attractor so far drives the next component periodically. Few of those drives are distinct, so
each is solved once, and its cycles are joined to every attractor that gives it.
"""

from collections import defaultdict
from contextlib import closing

import numpy as np

from logicirrev.dynamics.listing.choice import ComponentSolver
from logicirrev.dynamics.listing.component import Component, DrivenCycles, TooManyError
from logicirrev.dynamics.packed import (
    Flags,
    Indices,
    Words,
    distinct_rows,
    gene_values,
    pack,
    switch_on,
    words_for,
)
from logicirrev.encodings.components import components_in_order, has_feedback
from logicirrev.encodings.transition import Transition
from logicirrev.model.algebra import Bitwise
from logicirrev.model.effort import Effort

MAX_BYTES = 256 << 20
MAX_STATES = 1 << 24

Cycles = dict[int, Words]
"""Packed states by attractor and phase, under their period."""


def list_cycles(
    transition: Transition, effort: Effort, max_states: int = MAX_STATES, keep: int | None = None
) -> Cycles:
    """All attractors or, with ``keep``, that many: each upstream attractor extends to at least one."""
    words = words_for(transition.inputs)
    max_states = min(max_states, MAX_BYTES // (8 * words))
    inputs_left = sum(map(transition.keeps_value, range(transition.inputs)))
    cycles = {1: np.zeros((1, 1, words), np.uint64)}
    done = 0
    for genes in components_in_order(transition):
        effort.check_time()
        effort.progress("listing attractors", done, transition.inputs)
        component = Component.of(transition, genes)
        if has_feedback(transition, genes):
            inputs_left -= transition.keeps_value(genes[0])
            # Each input still to come doubles the states, so a hopeless case is refused early.
            cycles = _extended(cycles, component, _Room(max_states, 0 if keep else inputs_left), effort)
            cycles = first_cycles(cycles, keep) if keep else cycles
        else:
            _fill_in(cycles, component)
        done += len(genes)
    effort.progress("listing attractors", done, transition.inputs)
    return dict(sorted(cycles.items()))


def periods_of(cycles: Cycles) -> dict[int, int]:
    return {period: len(states) for period, states in cycles.items()}


def first_cycles(cycles: Cycles, count: int) -> Cycles:
    """That many attractors, shortest period first."""
    kept = {}
    for period in sorted(cycles):
        if count > 0:
            kept[period] = cycles[period][:count]
        count -= len(cycles[period])
    return kept


class _Room:
    def __init__(self, max_states: int, doublings_to_come: int) -> None:
        self._max_states = max_states
        self._left = max_states >> doublings_to_come

    def take(self, states: int) -> None:
        self._left -= states
        if self._left < 0:
            raise TooManyError(
                f"there are too many attractors to list: they hold more than {self._max_states:,} states"
            )


def _fill_in(cycles: Cycles, component: Component) -> None:
    """A gene without feedback follows its regulators, one step behind."""
    algebra = Bitwise(np.ones((), np.bool_))
    batch_cells = MAX_BYTES // (component.transition.inputs + len(component.transition.gates))
    for period, states in cycles.items():
        batch = max(1, batch_cells // period)
        for first in range(0, len(states), batch):
            part = states[first : first + batch]
            before = np.arange(-1, period - 1)
            drivers = [gene_values(part, driver) for driver in component.drivers]
            [values] = component.transition.apply(algebra, [algebra.true, *drivers])
            switch_on(part, component.genes[0], values[:, before] if values.ndim else values)


def _extended(cycles: Cycles, component: Component, room: _Room, effort: Effort) -> Cycles:
    pieces: dict[int, list[Words]] = defaultdict(list)
    with closing(ComponentSolver(component, effort)) as solver:
        for states in cycles.values():
            drives, drive_of = _distinct_drives(states, component)
            for found in solver.cycles(drives):
                per_drive = np.bincount(found.drive, minlength=len(drives))
                room.take(int(per_drive[drive_of].sum()) * found.values.shape[1])
                pieces[found.values.shape[1]].append(_joined(states, drive_of, per_drive, found, component))
    return {period: np.concatenate(parts) if len(parts) > 1 else parts[0] for period, parts in pieces.items()}


def _distinct_drives(states: Words, component: Component) -> tuple[Flags, Indices]:
    is_driver = np.zeros(64 * states.shape[2], np.bool_)
    is_driver[list(component.drivers)] = True
    examples, drive_of = distinct_rows((states & pack(is_driver)).reshape(len(states), -1))
    drivers = np.array(component.drivers, np.intp)
    bits = states[examples][..., drivers // 64] >> (drivers % 64).astype(np.uint64)
    return (bits & np.uint64(1)).astype(np.bool_), drive_of


def _joined(
    states: Words, drive_of: Indices, per_drive: Indices, found: DrivenCycles, component: Component
) -> Words:
    """Every upstream attractor with each of the cycles found under its drive."""
    own = np.zeros((*found.values.shape[:2], states.shape[2]), np.uint64)
    for position, gene in enumerate(component.genes):
        switch_on(own, gene, found.values[..., position])
    copies = per_drive[drive_of]
    skipped = np.cumsum(per_drive)[drive_of] - np.cumsum(copies)
    joined = own.take(np.repeat(skipped, copies) + np.arange(copies.sum()), axis=0)
    laps = joined.reshape(len(joined), -1, *states.shape[1:])
    laps |= np.repeat(states, copies, axis=0)[:, None]
    return joined
