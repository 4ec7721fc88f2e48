"""False: "irreversibility needs a positive circuit".

The only circuit of three repressors in a ring is negative. Yet each pulse of one gene, from either phase,
takes its attractor of period 2 to the one of period 6 (release first, restore).
"""

from itertools import product
from math import prod

import networkx as nx
from basis.examples import Example
from basis.vacuity import require

RING = "a, !c; b, !a; c, !b"

if __name__ == "__main__":
    ring = Example(RING, "000")
    signs = {(a, b): 1 if activates else -1 for a, b, activates in ring.edges}
    require(len(signs) == len(ring.edges), "each edge has one sign")
    circuits = [nx.utils.pairwise(circuit, cyclic=True) for circuit in nx.simple_cycles(ring.graph())]
    require(
        [prod(signs[edge] for edge in circuit) for circuit in circuits] == [-1], "the one circuit is negative"
    )
    for start, gene in product(("000", "111"), "abc"):
        pulse = Example(RING, start, gene)
        points = pulse.meanings()
        periods = [len(pulse.simulator.cycle_from(points[name], {})) for name in "OS"]
        require(
            points["leads"](pulse.step(pulse.start), pulse.start)
            and points["irreversible"]
            and periods == [2, 6],
            f"{pulse.text}: from period 2 to period 6",
        )
    print("Refuted: irreversibility needs a positive circuit")
