"""Removing genes that regulate nothing keeps the number of fixed points.

Covers networks of any size and any set of such genes; the core comes from doing this again and again.
Assumes that a removed gene regulates no gene, not even itself.

A state of the smaller network is written as a full state with the removed genes off. ``cut`` turns them
off, so the smaller network's step is cut(F(x)). The theorem is that cut is a bijection between the fixed
points of the two.
"""

from basis.definitions import GRAPH, STATES, F, on, regulates
from basis.examples import Example
from basis.machinery import Gene, State, definition, every, premise, prove, some
from basis.vacuity import check_theorem
from z3 import And, BoolSort, Function, Implies, Not

from logicirrev.model.simulator import with_values

removed = Function("removed", Gene, BoolSort())
cut = Function("cut", State, State)


def fixed(x):
    return F(x) == x


def fixed_when_cut(y):
    return cut(F(y)) == y


CUT = definition(
    "cut turns the removed genes off", every(lambda x, g: on(cut(x), g) == And(Not(removed(g)), on(x, g)))
)
LEAVES = premise(
    "removed genes regulate nothing", every(lambda a, b: Implies(removed(a), Not(regulates(a, b))))
)

SAME_VALUES = prove(
    "no rule notices the cut", every(lambda x, g: on(F(cut(x)), g) == on(F(x), g)), CUT, LEAVES, GRAPH
)
SAME_STEP = prove(
    "a cut state has the same successor", every(lambda x: F(cut(x)) == F(x)), SAME_VALUES, STATES
)
INTO = prove(
    "a cut fixed point is fixed", every(lambda x: Implies(fixed(x), fixed_when_cut(cut(x)))), SAME_STEP
)
ONE_TO_ONE = prove(
    "distinct fixed points stay distinct",
    every(lambda x, y: Implies(And(fixed(x), fixed(y), cut(x) == cut(y)), x == y)),
    SAME_STEP,
)
ONTO = prove(
    "each fixed point of the smaller network is a cut one",
    every(lambda y: Implies(fixed_when_cut(y), some(lambda x: And(fixed(x), cut(x) == y)))),
    SAME_STEP,
)
THEOREM = prove(
    "removing genes that regulate nothing keeps the number of fixed points",
    And(INTO.formula, ONE_TO_ONE.formula, ONTO.formula),
    INTO,
    ONE_TO_ONE,
    ONTO,
)


class Pruned(Example):
    def __init__(self, rules, removed):
        super().__init__(rules, "0" * len(rules.split(";")))
        self.text = f"[{rules}] less {removed}"
        self.off = {self.simulator.network.genes.index(gene): False for gene in removed.split()}

    def meanings(self):
        return super().meanings() | {
            "removed": self.off.__contains__,
            "cut": lambda x: with_values(x, self.off),
        }


if __name__ == "__main__":
    check_theorem(
        THEOREM,
        holds=[Pruned("m, m; r, m; s, !m", "r s")],
        without={LEAVES: Pruned("m, m; r, m | r", "r")},  # 3 fixed points, then 2
    )
