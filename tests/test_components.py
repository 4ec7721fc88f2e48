import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.encodings.compaction import compact_transition
from logicirrev.encodings.components import descendants, strongly_connected
from logicirrev.encodings.transition import Transition
from tests.support.networks import networks


def graph_of(sources):
    return nx.DiGraph(dict(enumerate(map(list, sources)))).reverse()


@given(
    st.integers(1, 12).flatmap(
        lambda n: st.lists(st.lists(st.integers(0, n - 1), max_size=3), min_size=n, max_size=n)
    )
)
def test_components_equal_those_of_networkx(sources):
    expected = nx.strongly_connected_components(graph_of(sources))
    assert sorted(map(sorted, strongly_connected(sources))) == sorted(map(sorted, expected))


def test_a_long_ring_needs_no_recursion():
    assert [
        len(genes) for genes in strongly_connected([[(node + 1) % 50_000] for node in range(50_000)])
    ] == [50_000]


@given(networks())
def test_descendants_equal_those_of_networkx(network):
    transition = Transition.of(network)
    graph = graph_of(transition.regulators)
    expected = [
        sum(1 << other for other in nx.descendants(graph, gene) | {gene}) for gene in range(len(graph))
    ]
    assert descendants(transition) == expected


def test_a_wordy_rule_shrinks_whatever_the_order_of_its_inputs():
    # Split on all the a's first, this function has 2^8 distinct parts; pair by pair, a few for each pair.
    names = [f"{letter}{i}" for letter in "ab" for i in range(8)]
    terms = (f"a{i} & b{i} & {name} | a{i} & b{i} & !{name}" for i in range(8) for name in names)
    network = li.parse("".join(f"{name}, {name}\n" for name in names) + f"x, {' | '.join(terms)}")
    assert len(Transition.of(network).gates) > 300
    assert len(compact_transition(network).gates) <= 3 * 8
