"""The records of a study side by side, and their means: within each group first, then over groups."""

import json
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from logicirrev.graph.circuits import components_of
from logicirrev.graph.feedback import GeneStructure, gene_structures
from logicirrev.graph.inference import Regulators, united
from logicirrev.model.signed_graph import SignedGraph
from logicirrev.study.plan import Group, Member
from logicirrev.study.record import VALUES, Record

Floats = NDArray[np.float64]


class Responses(NamedTuple):
    """The mean of each response that is not always 0."""

    pulsed: NDArray[np.intp]
    direction: NDArray[np.intp]
    gene: NDArray[np.intp]
    up: Floats
    down: Floats
    rule_sets: NDArray[np.intp]


class Ensemble:
    """Rows follow the plan and genes their names, so that no sum depends on which scan ended first."""

    def __init__(
        self,
        members: Sequence[Member],
        records: Mapping[str, Record],
        seed: int,
        graph: SignedGraph | None = None,
    ) -> None:
        self.members, self.seed, self._graph = members, seed, graph
        self.records = [records.get(member.name) or Record(member.name, "not run yet") for member in members]
        self.genes = sorted({gene for record in self.records for gene in record.genes})
        position = {gene: index for index, gene in enumerate(self.genes)}
        self._columns = [np.array([position[g] for g in record.genes], np.intp) for record in self.records]
        self.values = np.full((len(members), len(self.genes), len(VALUES)), np.nan)
        # A rule set that failed may have had any gene.
        self.has_gene = np.zeros((len(members), len(self.genes)), bool)
        self.groups: dict[Group, list[int]] = {}
        for row, (member, record) in enumerate(zip(members, self.records, strict=True)):
            self.values[row, self._columns[row]] = record.values
            self.has_gene[row, self._columns[row] if record.method else slice(None)] = True
            self.groups.setdefault(member.group, []).append(row)
        self.p = self.values[..., VALUES.index("p")]
        self.is_missing = self.has_gene & np.isnan(self.p)

    def mean(self, values: Floats, order: str | None = None) -> Floats:
        """Of an array with a row for each rule set; over the groups of one order, or all."""
        chosen = [rows for group, rows in self.groups.items() if order in (None, group.order)]
        return _mean_of_means((mean_of_known(values[rows]) for rows in chosen), values.shape[1:])

    @cached_property
    def regulators(self) -> Regulators:
        """From the study's graph, or else from the rules of the models that were scanned."""
        if self._graph is None:
            return united(map(json.loads, {record.regulators or "{}" for record in self.records}))
        kept = set(self.genes or self._graph.genes)
        return {
            gene: {name: sign for name, sign in signs.items() if name in kept} or {gene: 1}
            for gene, signs in self._graph.regulators.items()
            if gene in kept
        }

    @cached_property
    def structure(self) -> list[GeneStructure]:
        return gene_structures(self.regulators, components_of(self.regulators))

    @cached_property
    def responses(self) -> Responses:
        """Over the rule sets that were listed and have both genes."""
        shape = (len(self.genes), 2, len(self.genes))
        keys = [
            (columns[found["pulsed"]] * 2 + found["direction"]) * shape[2] + columns[found["gene"]]
            for columns, found in zip(self._columns, (r.responses for r in self.records), strict=True)
        ]
        every_key, _ = np.unique(np.concatenate(keys), return_counts=True)  # without them, it loads numpy.ma
        pulsed, direction, gene = np.unravel_index(every_key, shape)
        rule_sets = np.zeros(len(every_key), np.intp)
        means = []
        for rows in self.groups.values():
            sums, counts = np.zeros((2, len(every_key))), np.zeros_like(rule_sets)
            for row in (row for row in rows if self.records[row].method == "list"):
                places = np.searchsorted(every_key, keys[row])
                sums[0, places] += self.records[row].responses["up"]
                sums[1, places] += self.records[row].responses["down"]
                counts += self.has_gene[row][pulsed] & self.has_gene[row][gene]
            means.append(_quotient(sums, counts))
            rule_sets += counts
        up, down = _mean_of_means(means, (2, len(every_key)))
        return Responses(pulsed, direction, gene, up, down, rule_sets)


def mean_of_known(values: Floats) -> Floats:
    """Down the rows, passing over NaN."""
    return _quotient(np.nansum(values, axis=0), np.isfinite(values).sum(axis=0))


def _mean_of_means(means: Iterable[Floats], shape: tuple[int, ...]) -> Floats:
    return mean_of_known(np.array([np.full(shape, np.nan), *means]))


def _quotient(sums: Floats, counts: NDArray[np.intp]) -> Floats:
    return sums / np.where(counts, counts, np.nan)
