"""The signed graph behind rules that are already written."""

import warnings
from collections.abc import Iterable, Mapping

from logicirrev.model.algebra import truth_table_columns, truth_tables
from logicirrev.model.errors import InputWarning
from logicirrev.model.expression import AND, NOT, OR, Expression, Term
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
            known = union.setdefault(gene, {})
            for name, sign in signs.items():
                if known.setdefault(name, sign) != sign:
                    known[name] = DUAL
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
        if term != AND or gene not in terms[-3:-1]:
            continue
        if terms[-4:] in ([gene, NOT, gene, AND], [gene, gene, NOT, AND]):
            terms[-4:] = [gene, NOT]
        elif terms[-5:] == [gene, NOT, AND, gene, AND]:  # after another factor, without brackets
            del terms[-2:]
    return Expression(tuple(terms))


def _signs(rule: Expression) -> dict[str, int]:
    """Exact, but for a rule too wide for a truth table, whose inputs get the signs as written."""
    written, are_exact = _written_signs(rule)
    if are_exact or len(written) > MAX_TABLE_INPUTS:
        return written
    names = rule.names
    columns = dict(zip(names, truth_table_columns(len(names)), strict=True))
    table = rule.evaluate(truth_tables(len(names)), columns.__getitem__)
    signs = {}
    for bit, (name, column) in enumerate(columns.items()):
        on, off = table & column, (table >> (1 << bit)) & column
        if on != off:
            signs[name] = bool(on & ~off) - bool(off & ~on)
    return signs


def _written_signs(rule: Expression) -> tuple[dict[str, int], bool]:
    """From the negations above each name, and whether that is exact: in a plain rule that repeats no name."""
    signs: dict[str, int] = {}
    are_exact = True
    above = [1]  # for each operand still to come
    for term in reversed(rule.terms):
        sign = above.pop()
        if not isinstance(term, str):
            if term == NOT:
                above.append(-sign)
            elif term in (AND, OR):
                above += sign, sign
            else:
                above += [sign if term.high >= term.arity else -sign if term.low <= 0 else DUAL] * term.arity
                are_exact = False
        elif term in signs:
            signs[term] = sign if signs[term] == sign else DUAL
            are_exact = False
        else:
            signs[term] = sign
    return signs, are_exact
