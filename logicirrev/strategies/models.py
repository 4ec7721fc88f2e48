"""Strategies for networks, signed graphs, and the rule sets of a graph."""

from string import ascii_lowercase

from hypothesis import strategies as st

from logicirrev.model.errors import InputError, require_whole_number
from logicirrev.model.expression import Expression
from logicirrev.model.network import Network
from logicirrev.model.rule_space import RuleSpace
from logicirrev.model.signed_graph import SignedGraph
from logicirrev.strategies.functions import Signs, any_rules, monotone_rules, regulator_signs
from logicirrev.strategies.printing import DrawnGraph, DrawnNetwork


def networks(
    *, min_genes: int = 1, max_genes: int = 6, min_regulators: int = 0, max_regulators: int = 3
) -> st.SearchStrategy[Network]:
    """Networks over genes a, b, c and so on. A rule is any function of up to ``max_regulators`` genes."""
    names = _gene_names(min_genes, max_genes, min_regulators, max_regulators)

    def over(genes: tuple[str, ...]) -> st.SearchStrategy[Network]:
        return _networks_of(genes, [any_rules(genes, int(min_regulators), int(max_regulators))] * len(genes))

    return names.flatmap(over)


def signed_graphs(
    *, min_genes: int = 1, max_genes: int = 6, min_regulators: int = 0, max_regulators: int = 3
) -> st.SearchStrategy[SignedGraph]:
    """Graphs over genes a, b, c and so on, each with up to ``max_regulators`` regulators, itself included."""
    names = _gene_names(min_genes, max_genes, min_regulators, max_regulators)

    def over(genes: tuple[str, ...]) -> st.SearchStrategy[SignedGraph]:
        def graph_of(*regulators: Signs) -> SignedGraph:
            columns = zip(genes, regulators, strict=True)
            edges = [(source, gene, sign) for gene, signs in columns for source, sign in signs.items()]
            return DrawnGraph(edges, genes)

        signs = regulator_signs(genes, int(min_regulators), int(max_regulators))
        return st.builds(graph_of, *[signs] * len(genes))

    return names.flatmap(over)


def rule_sets(graph: SignedGraph, *, autorepression: str = "silence") -> st.SearchStrategy[Network]:
    """Any network consistent with the graph: rules are monotone with the edges' signs, and use each edge.

    A silenced autorepression is the constant 0, which can leave the gene's other regulators idle;
    ``autorepression="keep"`` treats it like any edge. A gene with no regulator keeps its value.
    """
    space = RuleSpace(graph, autorepression)
    if not graph.genes:
        raise InputError("the graph has no gene, so it has no rule set")
    rules = [
        monotone_rules(space.signs(gene), all_matter=not space.is_silenced(gene)) for gene in graph.genes
    ]
    return _networks_of(graph.genes, rules)


def _networks_of(
    genes: tuple[str, ...], rules: list[st.SearchStrategy[Expression]]
) -> st.SearchStrategy[Network]:
    return st.builds(DrawnNetwork, st.just(genes), st.tuples(*rules))


def _gene_names(
    min_genes: int, max_genes: int, min_regulators: int, max_regulators: int
) -> st.SearchStrategy[tuple[str, ...]]:
    """a to z, then a1 to z1, and so on; enough of them to give a gene its regulators."""
    require_whole_number("min_regulators", min_regulators, 0)
    require_whole_number("max_regulators", max_regulators, min_regulators)
    require_whole_number("min_genes", min_genes, 1)
    fewest = max(min_genes, min_regulators)
    require_whole_number("max_genes", max_genes, fewest)

    def names(count: int) -> tuple[str, ...]:
        return tuple(f"{ascii_lowercase[index % 26]}{index // 26 or ''}" for index in range(count))

    return st.integers(int(fewest), int(max_genes)).map(names)
