"""Strategies for a model's states and pulses."""

from typing import Any

from hypothesis import strategies as st

from logicirrev.dynamics.attractors import attractors
from logicirrev.formats.syntax.writer import name_text
from logicirrev.model.errors import InputError, require_whole_number
from logicirrev.model.network import Network, State, require_network
from logicirrev.model.replay import as_text
from logicirrev.model.simulator import Simulator

MAX_LISTED = 10_000


def states(model: Network) -> st.SearchStrategy[str]:
    """Strings of 0 and 1, a character for each of the model's genes."""
    require_network(model)
    return st.tuples(*[st.booleans()] * len(model.genes)).map(as_text)


def attractor_states(model: Network) -> st.SearchStrategy[str]:
    """The states that lie on an attractor, shrinking to the shortest period."""
    require_network(model)
    listed = attractors(model, limit=MAX_LISTED)
    if len(listed) == listed.count:
        return st.sampled_from(list(listed)).flatmap(st.sampled_from)
    # Too many to keep. Each attractor state is the first to recur from some state: itself, if no other.
    simulator = Simulator(model)
    return states(model).map(lambda state: as_text(simulator.cycle_from(_values(model, state), {})[0]))


def pulses(
    model: Network, start: str | None = None, *, max_size: int = 1
) -> st.SearchStrategy[dict[str, Any]]:
    """Keyword arguments for ``pulse`` and ``query``: ``ko`` and ``oe``, with 1 to ``max_size`` genes in all.

    With a ``start``, the pulse flips genes of that state, and ``given`` admits no other state.
    """
    require_network(model)
    require_whole_number("max_size", max_size, 1)
    pinned = {} if start is None else {"given": state_condition(model, start)}

    def arguments(held: dict[int, bool]) -> dict[str, Any]:
        ko, oe = ([model.genes[gene] for gene in sorted(held) if held[gene] == on] for on in (False, True))
        return {"ko": ko, "oe": oe, **pinned}

    genes = st.sampled_from(range(len(model.genes)))
    if start is None:
        return st.dictionaries(genes, st.booleans(), min_size=1, max_size=int(max_size)).map(arguments)
    flipped = st.lists(genes, min_size=1, max_size=int(max_size), unique=True)
    return flipped.map(lambda chosen: arguments({gene: start[gene] == "0" for gene in chosen}))


def state_condition(model: Network, state: str) -> str:
    """A condition for ``given`` or ``then`` that only this state meets, such as ``a & !b``."""
    require_network(model)
    values = zip(model.genes, _values(model, state), strict=True)
    return " & ".join(name_text(gene) if on else f"!{name_text(gene)}" for gene, on in values)


def _values(model: Network, state: str) -> State:
    if not isinstance(state, str) or len(state) != len(model.genes) or not set(state) <= {"0", "1"}:
        raise InputError(
            f"a state is a string with a 0 or 1 for each of the {len(model.genes):,} genes, not {state!r:.80}"
        )
    return tuple(bit == "1" for bit in state)
