"""The signed graph behind rules that are already written."""

import warnings
from collections.abc import Iterable, Mapping, Sequence

from logicirrev.model.algebra import Bitwise, truth_table_columns
from logicirrev.model.errors import InputWarning
from logicirrev.model.expression import AND, NOT, OR, Expression, Operator, Term
from logicirrev.model.names import some_of
from logicirrev.model.network import Network, require_network
from logicirrev.model.signed_graph import SignedGraph

DUAL = 0
"""The sign of an edge that activates in one state or model, and represses in another."""
MAX_TABLE_INPUTS = 16

Regulators = Mapping[str, Mapping[str, int]]
"""For each gene, the sign of each of its regulators: 1, -1 or DUAL."""


def signed_graph_of(networks: Network | Iterable[Network]) -> SignedGraph:
    """Every edge that matters in one of the models. A dual edge is given as activating, with a warning."""
    models = list(networks) if isinstance(networks, Iterable) else [networks]
    for model in models:
        require_network(model)
    regulators = united(map(regulators_of, models))
    warn_of_dual_edges(regulators)
    return graph_of(regulators)


def regulators_of(network: Network) -> Regulators:
    rules = zip(network.genes, network.rules, strict=True)
    return {gene: _signs(_unsilenced(gene, rule)) for gene, rule in rules}


def united(each: Iterable[Regulators]) -> Regulators:
    union: dict[str, dict[str, int]] = {}
    for regulators in each:
        for gene, signs in regulators.items():
            _merge(union.setdefault(gene, {}), signs)
    return {gene: dict(sorted(signs.items())) for gene, signs in sorted(union.items())}


def graph_of(regulators: Regulators) -> SignedGraph:
    edges = ((name, gene, sign or 1) for gene, signs in regulators.items() for name, sign in signs.items())
    return SignedGraph(edges, regulators)


def warn_of_dual_edges(regulators: Regulators) -> None:
    dual = [f"{name} -> {gene}" for gene, signs in regulators.items() for name in signs if not signs[name]]
    if dual:
        treatment = "count with both signs in circuits, and are shown as activating"
        message = f"edges that both activate and repress {treatment}: {some_of(dual)}"
        warnings.warn(message, InputWarning, stacklevel=3)


def _unsilenced(gene: str, rule: Expression) -> Expression:
    """With ``!gene`` for ``!gene & gene``, so that the inputs that it made idle matter again."""
    if rule.terms.count(gene) < 2:
        return rule
    terms: list[Term] = []
    for term in rule.terms:
        terms.append(term)
        if terms[-4:] in ([gene, NOT, gene, AND], [gene, gene, NOT, AND]):
            terms[-4:] = [gene, NOT]
        elif terms[-5:] == [gene, NOT, AND, gene, AND]:  # after another factor, without brackets
            del terms[-2:]
    return Expression(tuple(terms))


def _signs(rule: Expression) -> dict[str, int]:
    """Exact, but for a rule too wide for a truth table, whose inputs get the signs as written."""
    names = rule.names
    is_read_once = len(rule.terms) == len(names) + sum(map(rule.terms.count, (AND, OR, NOT)))
    if is_read_once or len(names) > MAX_TABLE_INPUTS:
        return rule.fold(lambda name: {name: 1}, _written_signs)
    columns = dict(zip(names, truth_table_columns(len(names)), strict=True))
    table = rule.evaluate(Bitwise((1 << (1 << len(names))) - 1), columns.__getitem__)
    signs = {}
    for bit, (name, column) in enumerate(columns.items()):
        on, off = table & column, (table >> (1 << bit)) & column
        if on != off:
            signs[name] = bool(on & ~off) - bool(off & ~on)
    return signs


def _written_signs(operator: Operator, operands: Sequence[dict[str, int]]) -> dict[str, int]:
    signs = max(operands, key=len, default={})
    for other in operands:
        if other is not signs:
            _merge(signs, other)
    if operator.high >= operator.arity:
        return signs
    return {name: -sign if operator.low <= 0 else DUAL for name, sign in signs.items()}


def _merge(signs: dict[str, int], more: Mapping[str, int]) -> None:
    for name, sign in more.items():
        if signs.setdefault(name, sign) != sign:
            signs[name] = DUAL
