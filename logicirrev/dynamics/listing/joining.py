"""Extending the upstream attractors with one more component.

Each attractor so far drives the component periodically. Few of those drives are distinct, so each is
solved once, and its cycles are joined to every attractor that gives it.
"""

from collections.abc import Callable, Iterator

import numpy as np

from logicirrev.dynamics.listing.choice import ComponentSolver
from logicirrev.dynamics.listing.component import Component, DrivenCycles
from logicirrev.dynamics.packed import (
    ARRAYS,
    Flags,
    Indices,
    Words,
    distinct_rows,
    gene_values,
    switch_on,
    words_of,
)
from logicirrev.model.effort import Effort

_CELLS_AT_ONCE = 1 << 22


def fill_in(states: Words, component: Component) -> None:
    """A gene without feedback follows its regulators, one step behind."""
    period, transition = states.shape[1], component.transition
    batch = max(1, _CELLS_AT_ONCE // (period * (64 + transition.inputs + len(transition.gates))))
    before = np.arange(-1, period - 1)
    for first in range(0, len(states), batch):
        part = states[first : first + batch]
        drivers = [gene_values(part, driver) for driver in component.drivers]
        [values] = transition.apply(ARRAYS, [ARRAYS.true, *drivers])
        switch_on(part, component.genes[0], values.take(before, axis=1) if values.ndim else values)


def with_loop(
    states: Words,
    component: Component,
    solver: ComponentSolver,
    take_room: Callable[[int], None],
    effort: Effort,
) -> Iterator[Words]:
    """The upstream attractors of one period, with each cycle that the component has under them."""
    drives, drive_of = _distinct_drives(states, component)
    kind_of_drive, cycles = solver.cycles(drives, effort)
    kind_of, kinds = kind_of_drive[drive_of], kind_of_drive.max() + 1
    for found in cycles:
        per_kind = np.bincount(found.drive, minlength=kinds)
        if count := int(per_kind[kind_of].sum()):
            take_room(count * found.values.shape[1])
            yield _joined(states, kind_of, per_kind, found, component)


def _distinct_drives(states: Words, component: Component) -> tuple[Flags, Indices]:
    is_driver = words_of([sum(1 << driver for driver in component.drivers)], states.shape[2])
    examples, drive_of = distinct_rows((states & is_driver).reshape(len(states), -1))
    drivers = np.array(component.drivers, np.intp)
    bits = states[examples][..., drivers // 64] >> (drivers % 64).astype(np.uint64)
    return (bits & np.uint64(1)).astype(np.bool_), drive_of


def _joined(
    states: Words, drive_of: Indices, per_drive: Indices, found: DrivenCycles, component: Component
) -> Words:
    own = np.zeros((*found.values.shape[:2], states.shape[2]), np.uint64)
    for position, gene in enumerate(component.genes):
        switch_on(own, gene, found.values[..., position])
    copies = per_drive[drive_of]
    skipped = per_drive.cumsum()[drive_of] - copies.cumsum()
    joined: Words = own.take(skipped.repeat(copies) + np.arange(copies.sum()), axis=0)
    laps = joined.reshape(len(joined), -1, *states.shape[1:])
    laps |= states.repeat(copies, axis=0)[:, None]
    return joined
