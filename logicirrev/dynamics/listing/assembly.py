"""All attractors, by extending those of the upstream genes with one component after another."""

from collections import defaultdict
from collections.abc import Container
from contextlib import closing
from functools import cached_property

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


def states_that_fit(words: int) -> int:
    return min(MAX_STATES, MAX_BYTES // (8 * words))


def list_cycles(
    transition: Transition,
    effort: Effort,
    max_states: int = MAX_STATES,
    keep: int | None = None,
    lister: "Lister | None" = None,
) -> Cycles:
    """All attractors or, with ``keep``, that many: each upstream attractor extends to at least one."""
    cycles = {1: np.zeros((1, 1, words_for(transition.inputs)), np.uint64)}
    return (lister or Lister(is_reused=False)).extend(
        components_of(transition), cycles, effort, max_states, keep
    )


def components_of(transition: Transition, without: Container[int] = ()) -> list[Component]:
    wanted = (genes for genes in components_in_order(transition) if genes[0] not in without)
    return [Component.of(transition, genes) for genes in wanted]


class Lister:
    """One that ``is_reused`` keeps what it has solved, for any later component with the same rules."""

    def __init__(self, is_reused: bool) -> None:
        self._is_reused = is_reused
        self._solvers: dict[Transition, ComponentSolver] = {}

    def extend(
        self,
        components: list[Component],
        cycles: Cycles,
        effort: Effort,
        max_states: int = MAX_STATES,
        keep: int | None = None,
    ) -> Cycles:
        """``cycles`` are those of the genes upstream of the components. Its arrays may be written to."""
        max_states = min(max_states, *(states_that_fit(states.shape[2]) for states in cycles.values()))
        inputs_left = sum(component.is_input for component in components)
        for done, component in enumerate(components):
            effort.check_time()
            effort.progress("listing attractors", done, len(components))
            if component.has_feedback:
                inputs_left -= component.is_input
                # Each input still to come doubles the states, so a hopeless case is refused early.
                cycles = self._with_loop(
                    cycles, component, _Room(max_states, 0 if keep else inputs_left), effort
                )
                cycles = first_cycles(cycles, keep) if keep else cycles
            else:
                for states in cycles.values():
                    fill_in(states, component)
        effort.progress("listing attractors", 1, 1)
        return dict(sorted(cycles.items()))

    def _with_loop(self, cycles: Cycles, component: Component, room: "_Room", effort: Effort) -> Cycles:
        pieces: dict[int, list[Words]] = defaultdict(list)
        if not (solver := self._solvers.get(component.transition)):
            solver = ComponentSolver(component, self._extend_part, self._is_reused)
        if self._is_reused:
            self._solvers[component.transition] = solver
        with closing(solver):
            for states in cycles.values():
                if is_small_switch(component, states):
                    extended = with_switch(states, component, room.take)
                else:
                    extended = with_loop(states, component, solver, room.take, effort)
                for piece in extended:
                    pieces[piece.shape[1]].append(piece)
        return {
            period: np.concatenate(parts) if len(parts) > 1 else parts[0] for period, parts in pieces.items()
        }

    def _extend_part(self, part: Transition, given: Container[int], cycles: Cycles, effort: Effort) -> Cycles:
        return self._for_parts.extend(components_of(part, given), cycles, effort.unheard())

    @cached_property
    def _for_parts(self) -> "Lister":
        return Lister(is_reused=True)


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
