"""GraphML files."""

from tests.fuzz.graphs import parse_graph
from tests.fuzz.harness import fuzz
from tests.graph_samples import GRAPHML, YED

fuzz(parse_graph, [GRAPHML.encode(), YED.encode(), f'<!DOCTYPE graphml SYSTEM "g.dtd">{YED}'.encode()])
