"""What the wiring alone says about memory: circuits, pure and mixed components, and K."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from logicirrev.graph.circuits import Circuit, Component, components_of
from logicirrev.graph.inference import Regulators, regulators_of, united
from logicirrev.graph.paths import DEFAULT_PATH_LENGTH, MAX_PATH_LENGTH, path_weights
from logicirrev.model.errors import InputError, require_whole_number
from logicirrev.model.network import Network
from logicirrev.model.rows import field_names, field_values
from logicirrev.model.signed_graph import SignedGraph, require_graph

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class GeneStructure:
    gene: str
    K: float | None
    """None if the paths are too many, or if it hangs on a ``positive_circuit`` that is unknown."""
    component: int | None
    """Components of several genes are numbered from 1, largest first."""
    component_kind: str
    """``pure``, ``mixed``, or ``none`` for a gene that is on no circuit with others."""
    positive_circuit: str
    """Whether its component, or the lone gene, has one: ``yes``, ``no`` or ``unknown``."""


@dataclass(frozen=True)
class Structure:
    genes: tuple[GeneStructure, ...] = field(repr=False)
    """By falling K."""
    path_length: int
    circuits: tuple[Circuit, ...] = field(repr=False)
    """Shortest first. A self-loop is one."""
    circuits_up_to: int | None
    """None if ``circuits`` has them all. Else they are too many, and it has all of up to so many genes."""

    @property
    def complete(self) -> bool:
        """Whether all is known about every gene."""
        return all(row.K is not None and row.positive_circuit != "unknown" for row in self.genes)

    def to_frame(self) -> "pd.DataFrame":
        """A row for each gene."""
        import pandas as pd

        frame = pd.DataFrame(map(field_values, self.genes), columns=field_names(GeneStructure))
        return frame.astype({"K": float, "component": "Int64"})


def structure(source: SignedGraph | Network, *, path_length: int = DEFAULT_PATH_LENGTH) -> Structure:
    """Of a graph, or of the one behind a model's rules. K sums paths of 1 to ``path_length`` edges."""
    require_whole_number("path_length", path_length, 1)
    if path_length > MAX_PATH_LENGTH:
        raise InputError(f"path_length can be at most {MAX_PATH_LENGTH}, not {path_length}")
    if isinstance(source, Network):
        regulators = united([regulators_of(source)])
    else:
        require_graph(source)
        regulators = source.regulators
    components = components_of(regulators)
    listed = [component.circuits() for component in components]
    bound = min((length for _, length in listed if length), default=None)
    circuits = [found for some, _ in listed for found in some if bound is None or len(found.genes) <= bound]
    circuits.sort(key=lambda circuit: (len(circuit.genes), circuit.genes))
    genes = gene_structures(regulators, components, int(path_length))
    return Structure(tuple(genes), int(path_length), tuple(circuits), bound)


def gene_structures(
    regulators: Regulators, components: Sequence[Component], path_length: int = DEFAULT_PATH_LENGTH
) -> list[GeneStructure]:
    rows = []
    for number, component in enumerate(components, start=1):
        kind = component.kind
        positive = {True: "yes", False: "no", None: "unknown"}[component.has_positive_circuit()]
        place = None if kind == "none" else number
        rows += [GeneStructure(gene, None, place, kind, positive) for gene in component.genes]
    surely = {row.gene for row in rows if row.positive_circuit == "yes"}
    possibly = {row.gene for row in rows if row.positive_circuit != "no"}
    low = path_weights(regulators, surely, path_length)
    high = low if possibly == surely else path_weights(regulators, possibly, path_length)
    if low and high:
        known = {gene: float(f"{k:.12g}") for gene, k in low.items() if k == high[gene]}
        rows = [replace(row, K=known.get(row.gene)) for row in rows]
    return sorted(rows, key=lambda row: (row.K is None, -(row.K or 0), row.gene))
