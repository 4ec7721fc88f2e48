"""A Boolean network: a rule for each gene, all applied at once."""

from dataclasses import dataclass
from itertools import chain

from logicirrev.model.errors import InputError
from logicirrev.model.expression import Expression
from logicirrev.model.names import some_of

State = tuple[bool, ...]
"""A value for each gene, in the network's order."""


@dataclass(frozen=True, repr=False)
class Network:
    """An immutable model. Get one from ``load``, ``parse`` or ``example``."""

    genes: tuple[str, ...]
    rules: tuple[Expression, ...]

    def __post_init__(self) -> None:
        known = set(self.genes)
        if not 0 < len(known) == len(self.genes) == len(self.rules):
            raise InputError("a network needs at least one gene, distinct names, and one rule for each")
        if not all(isinstance(rule, Expression) for rule in self.rules):
            raise InputError("a Network is not built from text; logicirrev.parse(text) reads rules")
        others = set(chain.from_iterable(rule.terms for rule in self.rules)) - known
        if unknown := sorted(term for term in others if isinstance(term, str)):
            raise InputError(f"the rules read names that are not genes: {some_of(unknown)}")

    def __repr__(self) -> str:
        return f"<Network of {len(self.genes):,} genes: {some_of(self.genes)}>"


def require_network(model: object) -> None:
    if not isinstance(model, Network):
        raise InputError(f"expected a Network, not {type(model).__name__}; logicirrev.load(path) reads one")
