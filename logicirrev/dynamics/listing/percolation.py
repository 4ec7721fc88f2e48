"""Breaking up a large component under the drives that pin many of its genes.

Three-valued simulation from a wholly unknown state finds genes that are steady on every cycle. What
is left often falls into small components, and is listed like a model of its own.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from logicirrev.dynamics.listing.component import Component, Cycles, DrivenCycles
from logicirrev.dynamics.packed import Flags, Indices, distinct_rows, pack, tagged, tags_of, unpack
from logicirrev.encodings.components import strongly_connected
from logicirrev.encodings.transition import FIRST_INPUT, Transition
from logicirrev.model.effort import Effort

Extend = Callable[[Transition, Cycles, Effort], Cycles]
"""From the time courses of a model's inputs to its cycles under them."""

LARGEST_SHARE_LEFT = 0.7
_LARGEST_LOOP_LEFT = 40
"""A loop that keeps more of its genes is better left to one solver that learns from all drives."""

_Bounds = tuple[Flags, Flags]


class _ThreeValued:
    """Each value is a pair: surely on, and possibly on."""

    true: _Bounds = (np.ones((), np.bool_), np.ones((), np.bool_))

    def negate(self, value: _Bounds) -> _Bounds:
        return ~value[1], ~value[0]

    def both(self, left: _Bounds, right: _Bounds) -> _Bounds:
        return left[0] & right[0], left[1] & right[1]


def broken_up(
    component: Component, drives: Flags, extend: Extend, effort: Effort
) -> Iterator[tuple[Indices, list[DrivenCycles]]]:
    """Groups of drives that break the component up, each with its cycles in no order."""
    size, whole = len(component.genes), component.transition
    surely_on, possibly_on = _bounds(component, drives, effort)
    examples, group_of = distinct_rows(pack(surely_on != possibly_on))
    for group, example in enumerate(examples):
        is_free = (surely_on[example] != possibly_on[example]).tolist()
        sources = [[g for g in whole.regulators[gene] if g < size and is_free[g]] for gene in range(size)]
        if max(map(len, strongly_connected(sources))) > min(LARGEST_SHARE_LEFT * size, _LARGEST_LOOP_LEFT):
            continue
        # Steady genes and drivers become inputs, whose time courses are given.
        outputs = [rule if is_free[gene] else gene + FIRST_INPUT for gene, rule in enumerate(whole.outputs)]
        rest = replace(whole, outputs=(*outputs, *range(size + FIRST_INPUT, whole.inputs + FIRST_INPUT)))
        members, period = np.flatnonzero(group_of == group), drives.shape[1]
        given = np.concatenate([surely_on[members, None].repeat(period, axis=1), drives[members]], axis=2)
        cycles = extend(rest, {period: tagged(pack(given), members)}, effort)
        yield members, [DrivenCycles(tags_of(states), unpack(states, size)) for states in cycles.values()]


def _bounds(component: Component, drives: Flags, effort: Effort) -> _Bounds:
    """By drive and gene."""
    drivers = [(values.all(axis=1), values.any(axis=1)) for values in np.moveaxis(drives, 2, 0)]
    bounds = np.zeros((len(component.genes), 2, len(drives)), np.bool_)
    bounds[:, 1] = True
    while True:
        effort.check_time()
        following = np.empty_like(bounds)
        values = component.transition.apply(_ThreeValued(), [*map(tuple, bounds), *drivers])
        for gene, (surely, possibly) in enumerate(values):
            following[gene, 0], following[gene, 1] = surely, possibly
        if np.array_equal(following, bounds):
            return bounds[:, 0].T, bounds[:, 1].T
        bounds = following
