"""Choosing between listing the attractors and counting them."""

from logicirrev.dynamics.listing.assembly import MAX_STATES, Cycles, list_cycles
from logicirrev.dynamics.listing.component import TooManyError
from logicirrev.encodings.transition import Transition
from logicirrev.model.effort import Effort
from logicirrev.model.errors import require_choice
from logicirrev.model.weighting import METHODS, Method

_AFFORDABLE_GATE_STEPS = 4 * 10**11
"""States times pulsed genes times gates: some ten seconds of the kernel. Past that, counting tends to win."""


def listed_if_chosen(
    method: Method, transition: Transition, pulsed_genes: int, effort: Effort
) -> Cycles | None:
    """The attractors, or None if they are to be counted."""
    require_choice("method", method, METHODS)
    if method == "count":
        return None
    if method == "list":
        return list_cycles(transition, effort)
    affordable = _AFFORDABLE_GATE_STEPS // (
        max(1, pulsed_genes) * (len(transition.gates) + transition.inputs)
    )
    try:
        return list_cycles(transition, effort, min(MAX_STATES, max(4096, affordable)))
    except TooManyError:
        return None
