"""The cycles of a loop of one gene, which is the commonest kind: follow it from off and from on."""

from collections.abc import Callable, Iterator

import numpy as np

from logicirrev.dynamics.listing.component import Component
from logicirrev.dynamics.packed import ARRAYS, Flags, Words, gene_values, switch_on

MAX_PERIOD = 32
_MAX_CELLS = 1 << 26
_OFF_AND_ON = np.array([[False], [True]])


def is_small_switch(component: Component, states: Words) -> bool:
    cells = states.shape[0] * states.shape[1] * (len(component.transition.gates) + len(component.drivers))
    return len(component.genes) == 1 and states.shape[1] <= MAX_PERIOD and cells <= _MAX_CELLS


def with_switch(states: Words, component: Component, take_room: Callable[[int], None]) -> Iterator[Words]:
    """The upstream attractors of one period, with each cycle that the gene has under them."""
    (count, period, _), [gene] = states.shape, component.genes
    drivers = [gene_values(states, driver) for driver in component.drivers]
    following = np.empty((2, count, period), np.bool_)
    [following[:]] = component.transition.apply(ARRAYS, [_OFF_AND_ON[..., None], *drivers])
    if_off, depends = following[0], following[0] ^ following[1]
    runs: Flags = np.empty_like(following)
    value = _OFF_AND_ON
    for phase in range(period):
        runs[..., phase] = value
        value = if_off[:, phase] ^ (value & depends[:, phase])
    closes = value == _OFF_AND_ON
    # Both cycles of an attractor stay side by side: lanes that are alike settle together.
    closing, swapping = np.flatnonzero(closes.T), np.flatnonzero(value[0] > value[1])
    take_room(period * (len(closing) + 2 * len(swapping)))
    if len(closing):
        joined = states.take(closing >> 1, axis=0)
        switch_on(joined, gene, runs.reshape(-1, period).take((closing & 1) * count + (closing >> 1), axis=0))
        yield joined
    if len(swapping):  # off leads to on and on to off, which takes two laps
        joined = np.tile(states[swapping], (1, 2, 1))
        switch_on(joined, gene, np.concatenate(runs[:, swapping], axis=1))
        yield joined
