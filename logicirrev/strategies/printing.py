"""Drawn networks and graphs print in full, as the call that makes them; others print only a summary.

They are subclasses that differ in nothing else, so each equals the plain value with the same contents.
"""

from typing import Any

from logicirrev.formats.models.bnet import bnet_text
from logicirrev.model.network import Network
from logicirrev.model.signed_graph import SignedGraph


class _PrintsAsRepr:
    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """Without this hook, Hypothesis lists a dataclass's fields whatever its repr says."""
        printer.text(repr(self))


class DrawnNetwork(_PrintsAsRepr, Network):
    __hash__ = Network.__hash__

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Network) and (self.genes, self.rules) == (other.genes, other.rules)

    def __repr__(self) -> str:
        return f"li.parse({bnet_text(self)!r})"


class DrawnGraph(_PrintsAsRepr, SignedGraph):
    __hash__ = SignedGraph.__hash__

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SignedGraph) and (self.genes, self.edges) == (other.genes, other.edges)

    def __repr__(self) -> str:
        linked = {gene for edge in self.edges for gene in (edge.source, edge.target)}
        alone = [gene for gene in self.genes if gene not in linked]
        return f"li.SignedGraph({[tuple(edge) for edge in self.edges]}{f', genes={alone}' if alone else ''})"
