"""The cycles of a small component, from the table of all its transitions under all drives at once."""

from collections.abc import Iterator

import numpy as np

from logicirrev.dynamics.listing.component import Component, DrivenCycles
from logicirrev.dynamics.packed import ARRAYS, Flags, Indices
from logicirrev.model.effort import Effort

_CELLS_AT_ONCE = 1 << 26


def cycles_by_table(component: Component, drives: Flags, effort: Effort) -> Iterator[DrivenCycles]:
    """``drives`` holds the drivers' values by drive, phase and driver."""
    size = len(component.genes)
    nodes_per_drive = drives.shape[1] << size
    batch = max(1, _CELLS_AT_ONCE // (nodes_per_drive * (len(component.transition.gates) + 64)))
    for first in range(0, len(drives), batch):
        successor = _successors(component, drives[first : first + batch], effort)
        for nodes in _cycles(successor, nodes_per_drive, effort):
            values = np.stack([(nodes & (1 << bit)) != 0 for bit in range(size)], axis=-1)
            drive = (nodes[:, 0] >> size) + first
            yield DrivenCycles(drive, values)


def _successors(component: Component, drives: Flags, effort: Effort) -> Indices:
    """A node is (phase, drive, state), in that order, so a cycle's least node is at phase 0."""
    size = len(component.genes)
    count, period, _ = drives.shape
    driver_values = list(drives.transpose(2, 1, 0)[..., None])
    next_phase_and_drive = (np.arange(period * count) + count) % (period * count)
    successor = np.repeat(next_phase_and_drive << size, 1 << size).reshape(period, count, -1)
    batch = max(1, _CELLS_AT_ONCE // (period * count * (len(component.transition.gates) + 1)))
    for first in range(0, 1 << size, batch):
        effort.check_time()
        states = np.arange(first, min(first + batch, 1 << size))
        own_values = [(states & (1 << bit)) != 0 for bit in range(size)]
        for bit, values in enumerate(component.transition.apply(ARRAYS, own_values + driver_values)):
            successor[..., first : first + batch] |= values * (1 << bit)
    return successor.ravel()


def _cycles(successor: Indices, longest: int, effort: Effort) -> Iterator[Indices]:
    """The nodes of a function's cycles, a matrix per length. Jumps that double find each least node."""
    jump, least = successor, np.arange(len(successor))
    for _ in range((longest - 1).bit_length()):
        effort.check_time()
        least = np.minimum(least, least[jump])
        jump = jump[jump]
    is_cyclic = np.zeros(len(successor), np.bool_)
    is_cyclic[jump] = True
    length_by_leader = np.bincount(least[is_cyclic])
    leaders = np.flatnonzero(length_by_leader)
    lengths = length_by_leader[leaders]
    for length in np.flatnonzero(np.bincount(lengths)):
        nodes, jump = leaders[lengths == length, None], successor
        while nodes.shape[1] < length:
            nodes = np.concatenate([nodes, jump[nodes[:, : length - nodes.shape[1]]]], axis=1)
            jump = jump[jump] if nodes.shape[1] < length else jump
        yield nodes
