"""A concrete network and pulse. The plain simulator gives each symbol of the definitions its meaning."""

from functools import cache
from itertools import product

import networkx as nx

from logicirrev import parse
from logicirrev.model.pulse import Protocol
from logicirrev.model.simulator import Simulator, with_values


def state_of(bits):
    return tuple(bit == "1" for bit in bits)


class Example:
    """``rules`` are .bnet lines joined by semicolons. ``start`` is O, and the genes in ``held`` flip."""

    def __init__(self, rules, start, held="", release="first", after="restore"):
        self.text = f"[{rules}] from {start}" + (f", {held} held, {release}, {after}" if held else "")
        network = parse(rules.replace(";", "\n"))
        self.simulator, self.protocol = Simulator(network), Protocol(release, after)
        self.genes = range(len(network.genes))
        self.states = list(product((False, True), repeat=len(self.genes)))
        self.start = state_of(start)
        self.held = {gene: not self.start[gene] for gene in map(network.genes.index, held.split())}
        self.step = cache(lambda state: self.simulator.step(state, {}))
        # (regulator, target, whether it activates). A rule that is not monotone gives both signs.
        self.edges = {
            (a, b, high[b])
            for state, a in product(self.states, self.genes)
            for low, high in [[self.step(with_values(state, {a: value})) for value in (False, True)]]
            for b in self.genes
            if low[b] != high[b]
        }

    def graph(self):
        return nx.DiGraph([(a, b) for a, b, _ in self.edges])

    def meanings(self):
        simulator, start, held = self.simulator, self.start, self.held
        [(end, released)] = simulator.releases(start, held, self.protocol)
        graph = self.graph()
        paths = nx.transitive_closure(graph, reflexive=False)

        tail = {
            a for a in self.genes if not any(paths.has_edge(a, b) for b in nx.nodes_with_selfloops(paths))
        }

        def height(a, k=None):
            return sum(paths.has_edge(a, g) for g in self.genes[:k])

        def leads(held):
            run = cache(lambda x: {state for part in simulator.run(x, held) for state in part})
            return lambda x, y: y in run(x)

        return {
            "on": lambda x, g: x[g],
            "F": self.step,
            "regulates": graph.has_edge,
            "reaches": paths.has_edge,
            "n": len(self.genes),
            "number": lambda g: g,
            "gene_at": lambda k: k,
            "held": held.__contains__,
            "hold": lambda x: with_values(x, held),
            "O": start,
            "P": with_values(start, held),
            "Q": end,
            "R": released,
            "S": simulator.cycle_from(released, {})[0],
            "irreversible": simulator.irreversibility(start, held, self.protocol) == 1,
            "leads": leads({}),
            "leads_held": leads(held),
            "distance": lambda x, k: sum(x[g] != start[g] for g in range(k)),
            "height": height,
            "close": lambda x, y, k: all(g in tail and height(g) < k for g in self.genes if x[g] != y[g]),
        }
