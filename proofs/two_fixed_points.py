"""Two distinct fixed points, X and Y, need a positive circuit.

Covers networks of any size. Rules need not be monotone: an edge may have both signs. Call an edge aligned
when X and Y differ in both its genes, and it is positive if they change the same way, else negative.
Proved: aligned edges form a closed walk, and none of their closed walks is negative.

Left to the reader: a shortest closed walk repeats no gene, so it is a circuit. two_fixed_points_small.py
leaves nothing out, for small networks.
"""

from itertools import product

from basis.definitions import GENES, STATES, F, differ, gene_at, n, number, on
from basis.examples import Example, state_of
from basis.machinery import (
    NATURALS,
    Gene,
    Inductive,
    State,
    definition,
    every,
    instance,
    premise,
    prove,
    some,
)
from basis.vacuity import check_theorem
from z3 import And, BoolSort, Consts, Function, If, Implies, IntSort, Not, Or

X, Y = Consts("X Y", State)
edge = Function("edge", Gene, Gene, BoolSort(), BoolSort())
walk = Function("walk", Gene, Gene, BoolSort(), BoolSort())
blend = Function("blend", IntSort(), State)


def changes(g):
    return differ(X, Y, g)


def same_way(a, b):
    return on(Y, a) == on(Y, b)


def aligned(a, b):
    return And(changes(a), changes(b), edge(a, b, same_way(a, b)))


def connected(a, b):
    return Or(walk(a, b, True), walk(a, b, False))


SIGNS = definition(
    "where a change of a alone changes b, an edge has that sign",
    every(
        lambda x, y, a, b: Implies(
            And(differ(F(x), F(y), b), every(lambda g: Implies(differ(x, y, g), g == a))),
            edge(a, b, on(y, a) == on(F(y), b)),
        )
    ),
)
BLEND = definition(
    "blend(k) has Y's first k genes and X's others",
    every(
        lambda k, g: Implies(And(k >= 0, k <= n), on(blend(k), g) == If(number(g) < k, on(Y, g), on(X, g)))
    ),
)
WALKS = Inductive(
    "a walk along aligned edges has the product of their signs",
    walk,
    lambda holds: [
        every(lambda a, b: Implies(aligned(a, b), holds(a, b, same_way(a, b)))),
        every(
            lambda a, b, c, s: Implies(And(holds(a, b, s), aligned(b, c)), holds(a, c, s == same_way(b, c)))
        ),
    ],
)
X_FIXED, Y_FIXED = premise("X is fixed", F(X) == X), premise("Y is fixed", F(Y) == Y)
DISTINCT = premise("X is not Y", X != Y)

ENDS = prove("the blends run from X to Y", And(blend(0) == X, blend(n) == Y), BLEND, GENES, STATES)
NEXT_BLEND = prove(
    "the next blend gives gene k its value in Y, and changes no other",
    every(
        lambda k, g: Implies(
            And(k >= 0, k < n, differ(blend(k), blend(k + 1), g)),
            And(g == gene_at(k), changes(g), on(blend(k + 1), g) == on(Y, g)),
        )
    ),
    BLEND,
    GENES,
)
CAUSE = prove(
    "states with different successors differ",
    every(lambda x, y, b: Implies(differ(F(x), F(y), b), some(lambda g: differ(x, y, g)))),
    STATES,
)
ONE_CHANGE = prove(
    "a rule that turns to Y's value at the change of one gene has an aligned edge",
    every(
        lambda x, y, a, b: Implies(
            And(
                changes(b),
                on(F(x), b) == on(X, b),
                on(F(y), b) == on(Y, b),
                every(lambda g: Implies(differ(x, y, g), And(g == a, changes(g), on(y, g) == on(Y, g)))),
            ),
            aligned(a, b),
        )
    ),
    CAUSE,
    SIGNS,
)
TURNS = NATURALS.induct(
    "a rule that has turned by blend k has an aligned edge",
    lambda k: every(
        lambda b: Implies(
            And(k <= n, changes(b), on(F(blend(k)), b) == on(Y, b)), some(lambda a: aligned(a, b))
        )
    ),
    NEXT_BLEND,
    ONE_CHANGE,
    ENDS,
    X_FIXED,
)
REGULATED = prove(
    "each gene that changes has an aligned regulator",
    every(lambda b: Implies(changes(b), some(lambda a: aligned(a, b)))),
    TURNS,
    ENDS,
    Y_FIXED,
    GENES,
)

TELESCOPE = WALKS.induct("signs telescope along a walk", lambda a, b, s: s == same_way(a, b))
JOINS = WALKS.induct("walks join", lambda b, c, s: every(lambda a: Implies(connected(a, b), connected(a, c))))
BACK = prove(
    "each gene that changes is reached from one that does",
    every(lambda b: Implies(changes(b), some(lambda a: And(changes(a), connected(a, b))))),
    REGULATED,
    WALKS.definition,
)

closed = some(lambda g: connected(g, g))
# The pigeonhole principle: walking back from gene k cannot end at gene k, so it ends at a later one.
PIGEONHOLE = NATURALS.induct(
    "with no closed walk, each gene that changes is reached from one numbered k or more",
    lambda k: Or(
        closed,
        every(
            lambda b: Implies(changes(b), some(lambda a: And(changes(a), number(a) >= k, connected(a, b))))
        ),
    ),
    BACK,
    JOINS,
    GENES,
)
CLOSED = prove(
    "there is a closed walk", closed, instance("the same for k = n", PIGEONHOLE, n), GENES, DISTINCT, STATES
)
THEOREM = prove(
    "two distinct fixed points need a positive circuit",
    And(some(lambda g: walk(g, g, True)), every(lambda g: Not(walk(g, g, False)))),
    CLOSED,
    TELESCOPE,
)


class Pair(Example):
    def __init__(self, rules, first, second):
        super().__init__(rules, first)
        self.text, self.other = f"[{rules}] at {first} and {second}", state_of(second)

    def meanings(self):
        x, y = self.start, self.other
        steps = {(a, b, s) for a, b, s in self.edges if x[a] != y[a] and x[b] != y[b] and s == (y[a] == y[b])}
        walks = set(steps)
        for _ in range(2 * len(self.genes)):
            walks |= {(a, d, s == t) for (a, b, s), (c, d, t) in product(walks, steps) if b == c}
        return super().meanings() | {
            "X": x,
            "Y": y,
            "edge": lambda *signed: signed in self.edges,
            "walk": lambda *signed: signed in walks,
            "blend": lambda k: y[:k] + x[k:],
        }


if __name__ == "__main__":
    check_theorem(
        THEOREM,
        holds=[Pair("a, !b; b, !a", "01", "10"), Pair("a, a & !b | !a & b; b, 0", "00", "10")],
        without={
            X_FIXED: Pair("a, 1", "0", "1"),
            Y_FIXED: Pair("a, 0", "0", "1"),
            DISTINCT: Pair("a, 0", "0", "0"),
        },
    )
