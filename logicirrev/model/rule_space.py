"""All rule sets that are consistent with a signed graph.

A consistent rule is a monotone function of the gene's signed literals, in which each one matters.
Silencing sets an autorepression's literal to 0. What that can leave is exactly the monotone
functions of the other literals, bar the constant 1.
"""

from dataclasses import dataclass
from typing import Literal

from logicirrev.model.errors import require_choice
from logicirrev.model.expression import NOT, Expression, Term
from logicirrev.model.network import Network
from logicirrev.model.sampling_choices import AUTOREPRESSIONS
from logicirrev.model.signed_graph import SignedGraph, require_graph

Basis = Literal["rules", "solver", "no-circuit", "no-target"]
"""What a verdict on a whole rule space rests on: an example, a solver's proof, or one of two theorems."""

BASES = ("rules", "solver", "no-circuit", "no-target")


@dataclass(frozen=True)
class RuleSpace:
    graph: SignedGraph
    autorepression: str = "silence"

    def __post_init__(self) -> None:
        require_graph(self.graph)
        require_choice("autorepression", self.autorepression, AUTOREPRESSIONS)

    def is_silenced(self, gene: str) -> bool:
        return self.autorepression == "silence" and self.graph.regulators[gene].get(gene) == -1

    def signs(self, gene: str) -> dict[str, int]:
        """The regulators that a rule may read. A gene with none in the graph keeps its value."""
        regulators = self.graph.regulators[gene] or {gene: 1}
        return {
            name: sign for name, sign in regulators.items() if not (name == gene and self.is_silenced(gene))
        }

    def literals(self, gene: str) -> list[tuple[Term, ...]]:
        return [(name,) if sign > 0 else (name, NOT) for name, sign in self.signs(gene).items()]

    def blank_network(self) -> Network:
        """The graph's genes with no dynamics, to check a question's names against."""
        return Network(self.graph.genes, tuple(Expression((gene,)) for gene in self.graph.genes))


Scope = tuple[RuleSpace, Basis]
