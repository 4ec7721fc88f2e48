"""Drawing a rule for every gene of a signed graph."""

from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from hashlib import sha256
from random import Random
from typing import NamedTuple

from logicirrev.formats.syntax.parser import MAX_ARGUMENTS
from logicirrev.graph.reach import reach_counts
from logicirrev.model.errors import InputError, require_choice, require_whole_number
from logicirrev.model.expression import FALSE, NOT, Expression
from logicirrev.model.network import Network
from logicirrev.model.sampling_choices import AUTOREPRESSIONS, DEFAULT_R, DEFAULT_S, ORDERS
from logicirrev.model.signed_graph import SignedGraph, require_graph
from logicirrev.rules.families import Terms, bias_rule, nested_rule, threshold_rule
from logicirrev.rules.setting import Setting

MAX_REGULATORS = {"bias": 18, "threshold": MAX_ARGUMENTS}
"""A bias rule doubles in length with each regulator; a wider threshold rule could not be read back."""


class _Slot(NamedTuple):
    """What the graph says about one gene's rule."""

    gene: str
    regulators: Sequence[str]
    literals: Sequence[Terms]
    degree_share: Fraction


def sample(
    graph: SignedGraph,
    *,
    r: float | None = None,
    s: float | None = None,
    order: str = "asc",
    seed: int = 0,
    index: int = 0,
    autorepression: str = "silence",
    family: str = "nested",
    chi: float | str | None = None,
    nu: float | None = None,
) -> Network:
    """Rule set number ``index`` of an ensemble on exactly this graph; take its ``core`` first if you wish.

    The ``nested`` family takes ``r`` and ``s`` (0.4 and 0.6 unless given), ``threshold`` takes ``chi``, and
    ``bias`` takes ``nu``. A gene with no regulator keeps its value.
    """
    if family == "nested":
        r, s = DEFAULT_R if r is None else r, DEFAULT_S if s is None else s
    return sample_rules(graph, Setting(family, r, s, chi, nu), order, seed, index, autorepression)


def sample_rules(
    graph: SignedGraph,
    setting: Setting,
    order: str = "asc",
    seed: int = 0,
    index: int = 0,
    autorepression: str = "silence",
) -> Network:
    require_graph(graph)
    require_choice("order", order, ORDERS)
    require_choice("autorepression", autorepression, AUTOREPRESSIONS)
    require_whole_number("seed", seed, 0)
    require_whole_number("index", index, 0)
    require_within_limits(graph, setting)
    key = f"{int(seed)} {setting.label} {order} {int(index)}"
    stream = Random(int.from_bytes(sha256(key.encode()).digest()))
    slots = _slots(graph, order, autorepression)
    return Network(graph.genes, tuple(Expression(_rule(slot, setting, stream)) for slot in slots))


def require_within_limits(graph: SignedGraph, setting: Setting) -> None:
    if limit := MAX_REGULATORS.get(setting.family):
        for gene, regulators in graph.regulators.items():
            if len(regulators) > limit:
                raise InputError(
                    f"{gene} has {len(regulators):,} regulators, and the limit for {setting.family} rules "
                    f"is {limit:,}; the nested family has none"
                )


def sorted_regulators(graph: SignedGraph, order: str) -> Mapping[str, Sequence[str]]:
    """By out-degree, then by number of descendants, both rising or both falling; then by name, rising."""
    out_degree = Counter(edge.source for edge in graph.edges)
    reach = reach_counts(graph, graph.genes)
    way = 1 if order == "asc" else -1
    return {
        gene: sorted(regulators, key=lambda name: (way * out_degree[name], way * reach[name], name))
        for gene, regulators in graph.regulators.items()
    }


@lru_cache(maxsize=4)
def _slots(graph: SignedGraph, order: str, autorepression: str) -> Sequence[_Slot]:
    def literal(regulator: str, gene: str) -> Terms:
        if graph.regulators[gene][regulator] > 0:
            return (regulator,)
        return (FALSE,) if regulator == gene and autorepression == "silence" else (regulator, NOT)

    out_degree = Counter(edge.source for edge in graph.edges)
    # One more than the largest, since a threshold of 1 would switch the busiest gene off for good.
    scale = max(out_degree.values(), default=0) + 1
    return [
        _Slot(gene, names, [literal(name, gene) for name in names], Fraction(out_degree[gene], scale))
        for gene, names in sorted_regulators(graph, order).items()
    ]


def _rule(slot: _Slot, setting: Setting, stream: Random) -> Terms:
    if not slot.regulators:
        return (slot.gene,)
    if setting.r is not None and setting.s is not None:
        return nested_rule(slot.literals, setting.r, setting.s, stream)
    if setting.nu is not None:
        return bias_rule(slot.regulators, setting.nu, stream)
    if setting.chi == "uniform":
        return threshold_rule(slot.literals, Fraction(stream.random()))
    # From the decimal text, so that 3 of 5 does not exceed 0.6.
    chi = slot.degree_share if setting.chi == "degree" else Fraction(str(setting.chi))
    return threshold_rule(slot.literals, chi)
