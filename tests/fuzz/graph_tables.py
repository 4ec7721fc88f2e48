"""Tables of edges, the databases' exports, SIF, and .aeon as a graph."""

from tests import graph_samples as samples
from tests.fuzz.graphs import parse_graph
from tests.fuzz.harness import fuzz

SEEDS = [
    *(samples.TABLE, samples.SIF, samples.AEON, samples.TRRUST, samples.SUBTIWIKI),
    *(samples.REGULONDB_10, samples.REGULONDB_14, samples.REGULONDB_14.replace("\txyzA\tG1", "\ta;b\tG1")),
    "ECK1\ta\tECK2\tP\tP-cAMP\t\tECK3\tb\tactivator\n",
    'A title\nFlhDC -> flhD flhC "c d"\nIHF -| ihfA ihfB\nFlhD-IhfA pp x\nalone\n',
]

fuzz(parse_graph, [seed.encode() for seed in SEEDS])
