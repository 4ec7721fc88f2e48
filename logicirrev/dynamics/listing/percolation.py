"""Breaking up a large component under the drives that pin many of its genes.

Three-valued simulation from a wholly unknown state finds genes that are steady on every cycle. What
is left often falls into small components, and is listed like a model of its own.
"""

from collections.abc import Callable, Container, Iterator

import numpy as np

from logicirrev.dynamics.listing.cofactors import Cofactors
from logicirrev.dynamics.listing.component import Component, Cycles, DrivenCycles
from logicirrev.dynamics.packed import Flags, Indices, Words, distinct_rows, pack, tagged, tags_of, unpack
from logicirrev.encodings.circuit import FALSE, TRUE, Circuit
from logicirrev.encodings.components import components_in_order
from logicirrev.encodings.transition import Transition
from logicirrev.model.effort import Effort

Extend = Callable[[Transition, Container[int], Cycles, Effort], Cycles]
"""From a model, some of its genes and their time courses, to its cycles under them."""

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
    size, period = len(component.genes), drives.shape[1]
    surely_on, possibly_on = _bounds(component, drives, effort)
    for members in _alike(component, surely_on, possibly_on):
        effort.check_time()
        rest = _pinned(component.transition, surely_on[members[0]].tolist(), possibly_on[members[0]].tolist())
        if max(map(len, components_in_order(rest))) <= min(LARGEST_SHARE_LEFT * size, _LARGEST_LOOP_LEFT):
            is_steady = surely_on[members[0]] == possibly_on[members[0]]
            given = {*np.flatnonzero(is_steady).tolist(), *range(size, rest.inputs)}
            steady = surely_on[members, None, :size].repeat(period, axis=1)
            inputs = tagged(pack(np.concatenate([steady, drives[members]], axis=2)), members)
            cycles = extend(rest, given, {period: inputs}, effort).values()
            yield members, [DrivenCycles(tags_of(states), unpack(states, size)) for states in cycles]


def _bounds(component: Component, drives: Flags, effort: Effort) -> _Bounds:
    """By drive, for the genes and then the drivers."""
    size = len(component.genes)
    bounds = np.zeros((component.transition.inputs, 2, len(drives)), np.bool_)
    bounds[:size, 1] = True
    bounds[size:, 0], bounds[size:, 1] = np.transpose(drives.all(axis=1)), np.transpose(drives.any(axis=1))
    while True:
        effort.check_time()
        following = bounds.copy()
        for gene, value in enumerate(component.transition.apply(_ThreeValued(), [*map(tuple, bounds)])):
            following[gene, 0], following[gene, 1] = value
        if np.array_equal(following, bounds):
            return bounds[:, 0].T, bounds[:, 1].T
        bounds = following


def _alike(component: Component, surely_on: Flags, possibly_on: Flags) -> Iterator[Indices]:
    """Groups of drives that leave the same genes free, with the same rules."""
    cofactors, is_free = Cofactors(component.transition), surely_on != possibly_on
    for members in _groups(pack(is_free)):
        known = {int(gene): surely_on[members, gene] for gene in np.flatnonzero(~is_free[members[0]])}
        free_genes = (gene for gene in range(len(component.genes)) if gene not in known)
        yield from (
            members[alike] for alike in _groups(cofactors.signatures(free_genes, known, members.shape))
        )


def _groups(rows: Words) -> list[Indices]:
    kind = distinct_rows(rows)[1]
    return np.split(np.argsort(kind, kind="stable"), np.bincount(kind).cumsum()[:-1])


def _pinned(whole: Transition, surely_on: list[bool], possibly_on: list[bool]) -> Transition:
    """The free genes' rules with what is steady filled in. All others keep their value."""
    circuit = Circuit()
    variables = circuit.variables(whole.inputs)
    values = [
        TRUE if on else v if may else FALSE
        for v, on, may in zip(variables, surely_on, possibly_on, strict=True)
    ]
    outputs = list(variables)
    for gene, rule in enumerate(whole.apply(circuit, values)):
        if values[gene] == variables[gene]:
            outputs[gene] = rule
    return Transition.cut_from(circuit, variables, outputs)
