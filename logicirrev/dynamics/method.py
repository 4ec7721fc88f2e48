"""Choosing how to find the attractors: all in one list, by classes of inputs, or else by counting."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial

from logicirrev.dynamics.batch import pieces_of
from logicirrev.dynamics.by_classes import ClassListing, has_many_inputs
from logicirrev.dynamics.kernel.engine import Kernel
from logicirrev.dynamics.landscape import Landscape
from logicirrev.dynamics.listing.assembly import MAX_STATES, Lister, list_cycles, periods_of
from logicirrev.dynamics.listing.component import Cycles, TooManyError
from logicirrev.dynamics.scan_by_listing import Piece, Starts
from logicirrev.dynamics.scope import Scope
from logicirrev.encodings.transition import Transition
from logicirrev.model.effort import Effort
from logicirrev.model.weighting import Method

_AFFORDABLE_GATE_STEPS = 4 * 10**11
"""States times pulsed genes times gates. Past that, counting tends to win."""
_AFFORDABLE_CLASS_STATES = 1 << 20
"""In the coarsest list by classes. A scan needs many finer ones, so past that too, counting tends to win."""
_MAX_WEIGHTED_STATES = 1 << 62


@contextmanager
def counting_if_too_many(method: Method) -> Iterator[None]:
    """Under ``auto``, a list that proves too long ends the block, and the caller goes on to count."""
    with suppress(*([TooManyError] if method == "auto" else [])):
        yield


def listed(
    method: Method, transition: Transition, pulsed_genes: int, effort: Effort, lister: Lister | None = None
) -> Cycles:
    return list_cycles(
        transition, effort, _affordable_states(method, transition, pulsed_genes), lister=lister
    )


def listed_periods(method: Method, transition: Transition, effort: Effort) -> dict[int, int]:
    if has_many_inputs(transition):
        with suppress(TooManyError):
            return ClassListing(transition, Lister(is_reused=False), effort).periods(
                _class_states(method), effort
            )
    return periods_of(listed(method, transition, 0, effort))


def listed_starts(method: Method, scope: Scope, finding: Effort, effort: Effort) -> Starts:
    """``finding`` bounds the search for the attractors, and ``effort`` all that follows."""
    genes, transition, wanted, pulsed, _, weighting = scope
    may_merge = weighting.weight == "attractor" and has_many_inputs(transition)
    lister = Lister(is_reused=may_merge)
    if may_merge and (starts := _by_classes(method, scope, lister, finding, effort)):
        return starts
    cycles = listed(method, transition, len(pulsed), finding, lister)
    landscape = Landscape(genes, transition, cycles, weighting, len(pulsed), effort)

    def pieces(max_states: int) -> Iterator[Piece]:
        for states, place in pieces_of(cycles, max_states):
            yield Piece(states.shape[0] * states.shape[1], partial(landscape.batch, states, place), wanted)

    return Starts(
        landscape.kernel,
        pieces,
        periods_of(cycles),
        landscape.total_weight,
        landscape.is_weighted,
        landscape.samples,
    )


def _by_classes(
    method: Method, scope: Scope, lister: Lister, finding: Effort, effort: Effort
) -> Starts | None:
    _, transition, wanted, pulsed, protocol, _ = scope
    affordable = _affordable_states(method, transition, len(pulsed))
    try:
        if not (listing := ClassListing(transition, lister, finding)).can_save():
            return None
        periods = listing.periods(min(affordable, _class_states(method)), finding)
        states = sum(period * count for period, count in periods.items())
        if not (plan := listing.plan(wanted, pulsed, states, protocol.release)):
            return None
    except TooManyError:
        return None
    if states > min(_MAX_WEIGHTED_STATES, affordable * plan.saving):
        return None
    kernel = Kernel(transition, int(states * len(pulsed) / plan.saving), effort)
    pieces = partial(listing.pieces, plan, kernel, effort.unheard())
    return Starts(kernel, pieces, periods, sum(periods.values()), is_weighted=True, samples=None)


def _class_states(method: Method) -> int:
    return MAX_STATES if method == "list" else _AFFORDABLE_CLASS_STATES


def _affordable_states(method: Method, transition: Transition, pulsed_genes: int) -> int:
    if method == "list":
        return _MAX_WEIGHTED_STATES
    gate_steps_per_state = max(1, pulsed_genes) * (len(transition.gates) + transition.inputs)
    return max(4096, _AFFORDABLE_GATE_STEPS // gate_steps_per_state)
