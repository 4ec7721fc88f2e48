"""All attractors, by extending those of the upstream genes with one component after another."""

from collections import defaultdict
from collections.abc import Container
from contextlib import closing

import numpy as np

from logicirrev.dynamics.listing.choice import ComponentSolver
from logicirrev.dynamics.listing.component import Component, Cycles, TooManyError
from logicirrev.dynamics.listing.joining import fill_in, with_loop
from logicirrev.dynamics.listing.switch import is_small_switch, with_switch
from logicirrev.dynamics.packed import Words, words_for
from logicirrev.encodings.components import components_in_order
from logicirrev.encodings.transition import Transition
from logicirrev.model.effort import Effort

MAX_BYTES = 256 << 20
MAX_STATES = 1 << 24


def list_cycles(
    transition: Transition, effort: Effort, max_states: int = MAX_STATES, keep: int | None = None
) -> Cycles:
    """All attractors or, with ``keep``, that many: each upstream attractor extends to at least one."""
    cycles = {1: np.zeros((1, 1, words_for(transition.inputs)), np.uint64)}
    return _assembled(cycles, _solvers(transition, is_reused=False), effort, max_states, keep)


class Lister:
    """Lists attractors under given inputs, again and again, and keeps what it has solved."""

    def __init__(self, transition: Transition, is_reused: bool = True) -> None:
        self._solvers = _solvers(transition, is_reused, without=transition.kept_genes)

    def cycles_under(self, inputs: Cycles, effort: Effort, max_states: int = MAX_STATES) -> Cycles:
        """``inputs`` has periodic states in which only inputs are set. Its arrays may be written to."""
        return _assembled(inputs, self._solvers, effort, max_states, None)


def _solvers(transition: Transition, is_reused: bool, without: Container[int] = ()) -> list[ComponentSolver]:
    def extend(part: Transition, inputs: Cycles, effort: Effort) -> Cycles:
        return Lister(part, is_reused=False).cycles_under(inputs, effort.unheard())

    components = (genes for genes in components_in_order(transition) if genes[0] not in without)
    return [ComponentSolver(Component.of(transition, genes), extend, is_reused) for genes in components]


def _assembled(
    cycles: Cycles, solvers: list[ComponentSolver], effort: Effort, max_states: int, keep: int | None
) -> Cycles:
    max_states = min(max_states, *(MAX_BYTES // (8 * states.shape[2]) for states in cycles.values()))
    inputs_left = sum(solver.component.is_input for solver in solvers)
    for done, solver in enumerate(solvers):
        effort.check_time()
        effort.progress("listing attractors", done, len(solvers))
        if solver.component.has_feedback:
            inputs_left -= solver.component.is_input
            # Each input still to come doubles the states, so a hopeless case is refused early.
            cycles = _extended(cycles, solver, _Room(max_states, 0 if keep else inputs_left), effort)
            cycles = first_cycles(cycles, keep) if keep else cycles
        else:
            for states in cycles.values():
                fill_in(states, solver.component)
    effort.progress("listing attractors", 1, 1)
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


def _extended(cycles: Cycles, solver: ComponentSolver, room: _Room, effort: Effort) -> Cycles:
    pieces: dict[int, list[Words]] = defaultdict(list)
    with closing(solver):
        for states in cycles.values():
            if is_small_switch(solver.component, states):
                extended = with_switch(states, solver.component, room.take)
            else:
                extended = with_loop(states, solver, room.take, effort)
            for piece in extended:
                pieces[piece.shape[1]].append(piece)
    return {period: np.concatenate(parts) if len(parts) > 1 else parts[0] for period, parts in pieces.items()}
