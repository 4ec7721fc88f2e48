"""A gene that reaches no circuit, once silenced autorepression is taken out of the graph, is reversible.

Covers networks of any size, any set of held genes, and every release and after option. Assumes that O is
a state of an attractor, and that autorepression is silenced: the literal !g in g's own rule is 0, so the
rule is read as if g were on. Such rules read only the edges that are left; reaches_no_circuit.py does
the rest.
"""

from basis.definitions import GRAPH, ON_ATTRACTOR, F, on, reads_only, regulates
from basis.examples import Example
from basis.machinery import Gene, State, definition, every, premise, prove
from basis.vacuity import check_theorem
from reaches_no_circuit import HELD_IN_TAIL, reversible
from z3 import And, BoolSort, Function, If, Not, Or

from logicirrev.model.simulator import with_values

written = Function("written", State, State)  # the rules before silencing
drawn = Function("drawn", Gene, Gene, BoolSort())  # their graph
represses_itself = Function("represses_itself", Gene, BoolSort())
switch_on = Function("switch_on", State, Gene, State)

DRAWN = definition("a written rule reads only the regulators drawn", reads_only(written, drawn))
TAKEN_OUT = definition(
    "the graph is the one drawn, less autorepression",
    every(lambda a, b: regulates(a, b) == And(drawn(a, b), Not(And(a == b, represses_itself(b))))),
)
SWITCH = definition(
    "switch_on turns one gene on", every(lambda x, b, g: on(switch_on(x, b), g) == Or(g == b, on(x, g)))
)
SILENCED = premise(
    "autorepression is silenced",
    every(
        lambda x, b: (
            on(F(x), b) == If(represses_itself(b), on(written(switch_on(x, b)), b), on(written(x), b))
        )
    ),
)

THEOREM = reversible(
    "a gene that reaches no circuit but silenced autorepression is reversible",
    prove("a silenced rule reads only the edges left", GRAPH.formula, DRAWN, TAKEN_OUT, SWITCH, SILENCED),
)


class Drawn(Example):
    """A network that runs by ``rules``, and was drawn up as ``written``."""

    def __init__(self, rules, start, held, written=None):
        super().__init__(rules, start, held)
        self.written = Example(written or rules, start)

    def represses_itself(self, gene):
        return (gene, gene, False) in self.written.edges

    def graph(self):
        graph = self.written.graph()
        graph.remove_edges_from((gene, gene) for gene in self.genes if self.represses_itself(gene))
        return graph

    def meanings(self):
        return super().meanings() | {
            "written": self.written.step,
            "drawn": self.written.graph().has_edge,
            "represses_itself": self.represses_itself,
            "switch_on": lambda x, b: with_values(x, {b: True}),
        }


if __name__ == "__main__":
    check_theorem(
        THEOREM,
        holds=[Drawn("u, 0; a, u | 0", "00", "u", written="u, 0; a, u | !a")],
        without={
            ON_ATTRACTOR: Drawn("u, 0", "1", "u"),
            HELD_IN_TAIL: Drawn("u, 0; m, u | m", "00", "u"),
            # Kept autorepression oscillates, and the pulse puts a out of step with b.
            SILENCED: Drawn("u, 0; v, u; a, !a & !v; b, !b", "0011", "u"),
        },
    )
