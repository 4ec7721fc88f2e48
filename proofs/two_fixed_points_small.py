"""Two distinct fixed points need a positive circuit: every network of up to five genes.

Each entry of each truth table is a variable, and each circuit is written out, so no step is left to the
reader. Rules need not be monotone: an edge may have both signs. For any size, see two_fixed_points.py.
"""

from itertools import product

import networkx as nx
from basis.machinery import require_answer
from z3 import And, Bool, BoolVal, Not, Or, sat, unsat

MAX_GENES = 5


def formulas(size):
    """The premises by name, and that the network has a positive circuit."""
    genes, states = range(size), list(product((False, True), repeat=size))
    rule = {(state, g): Bool(f"F{g}_{row}") for row, state in enumerate(states) for g in genes}
    x, y = ([Bool(f"{name}{g}") for g in genes] for name in "xy")

    def fixed(point):
        return Or(
            [And([And(point[g] == state[g], rule[state, g] == state[g]) for g in genes]) for state in states]
        )

    def has_edge(a, b, positive):
        pairs = [(low, (*low[:a], True, *low[a + 1 :])) for low in states if not low[a]]
        return Or([And(rule[low, b] != positive, rule[high, b] == positive) for low, high in pairs])

    edges = {signed: has_edge(*signed) for signed in product(genes, genes, (False, True))}

    def is_positive(circuit):
        even, odd = BoolVal(True), BoolVal(False)
        for a, b in nx.utils.pairwise(circuit, cyclic=True):
            plus, minus = edges[a, b, True], edges[a, b, False]
            even, odd = Or(And(even, plus), And(odd, minus)), Or(And(odd, plus), And(even, minus))
        return even

    premises = {
        "X is fixed": fixed(x),
        "Y is fixed": fixed(y),
        "X is not Y": Or([x[g] != y[g] for g in genes]),
    }
    circuits = nx.simple_cycles(nx.DiGraph(list(product(genes, genes))))
    return premises, Or([is_positive(circuit) for circuit in circuits])


if __name__ == "__main__":
    for size in range(1, MAX_GENES + 1):
        premises, conclusion = formulas(size)
        require_answer(unsat, f"size {size}", [*premises.values(), Not(conclusion)])
        require_answer(sat, f"the premises at size {size}", premises.values())
        for dropped in premises:
            others = [formula for name, formula in premises.items() if name != dropped]
            require_answer(sat, f"size {size} without '{dropped}'", [*others, Not(conclusion)])
        print(f"  size {size}: proved; the premises have a model, and so has a failure without each")
    print(f"Proved: two distinct fixed points need a positive circuit, up to {MAX_GENES} genes")
