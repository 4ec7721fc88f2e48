"""A pulse whose genes reach no circuit is reversible: the genes that reach one decide the attractor.

Covers networks of any size, any set of held genes, and every release and after option. Assumes that O is
a state of an attractor. A self-loop is a circuit, and a gene on a circuit reaches it.

Call the genes that reach no circuit the tail. Nothing else reads it, so R differs from some state of A in
the tail only. A gene's height, the number of genes it reaches, falls along each edge of the tail. So each
step pushes the difference lower, and after n + 1 steps it is gone.
"""

from basis.counting import counts
from basis.definitions import (
    ANY_AFTER,
    ANY_RELEASE,
    FREE_RUN,
    GENES,
    GRAPH,
    HELD_RUN,
    HOLDING,
    ON_ATTRACTOR,
    PATHS,
    STATES,
    F,
    O,
    P,
    R,
    differ,
    held,
    held_step,
    irreversible,
    leads,
    n,
    reaches,
    regulates,
)
from basis.examples import Example
from basis.machinery import NATURALS, Gene, State, definition, every, premise, prove, some
from basis.orbits import CYCLE, ONE_STEP, RETURN, TRANSITIVE
from basis.vacuity import check_theorem
from z3 import And, BoolSort, Function, Implies, IntSort, Not

height = Function("height", Gene, IntSort(), IntSort())  # over the first k genes
close = Function("close", State, State, IntSort(), BoolSort())


def in_tail(a):
    # A gene on a circuit reaches itself, so that case is included.
    return every(lambda b: Implies(reaches(a, b), Not(reaches(b, b))))


def differ_only(x, y, where):
    return every(lambda g: Implies(differ(x, y, g), where(g)))


def tail_below(k):
    return lambda g: And(in_tail(g), height(g, n) < k)


CLOSE = definition(
    "states are close at k when they differ only in tail genes below height k",
    every(lambda x, y, k: close(x, y, k) == differ_only(x, y, tail_below(k))),
)
HELD_IN_TAIL = premise("no held gene reaches a circuit", every(lambda g: Implies(held(g), in_tail(g))))

BOUNDED, LOWER = counts(height, reaches)
INHERITS = PATHS.induct(
    "a regulator reaches all that its target does",
    lambda b, c: every(lambda a: Implies(regulates(a, b), reaches(a, c))),
)
EDGE = prove(
    "an edge is a path", every(lambda a, b: Implies(regulates(a, b), reaches(a, b))), PATHS.definition
)
DESCENT = prove(
    "the tail's targets are in the tail, and lower",
    every(lambda a, b: Implies(And(in_tail(a), regulates(a, b)), tail_below(height(a, n))(b))),
    INHERITS,
    EDGE,
    LOWER,
)


EQUAL = prove(
    "states close at 0 are equal", every(lambda x, y: Implies(close(x, y, 0), x == y)), CLOSE, BOUNDED, STATES
)
ALL_CLOSE = prove(
    "states that differ in the tail only are close at n + 1",
    every(lambda x, y: Implies(differ_only(x, y, in_tail), close(x, y, n + 1))),
    CLOSE,
    BOUNDED,
)
BACKWARDS = prove(
    "a state leads to O if the next does",
    every(lambda x: Implies(leads(F(x), O), leads(x, O))),
    ONE_STEP,
    TRANSITIVE,
)
FORWARDS = prove(
    "A is closed under steps", every(lambda y: Implies(leads(O, y), leads(O, F(y)))), FREE_RUN.definition
)
HOME = prove(
    "each state of A leads to O", every(lambda y: Implies(leads(O, y), leads(y, O))), CYCLE, ON_ATTRACTOR
)


def returns(near):
    """Every state that is ``near`` a state of A leads to O."""
    return every(lambda x, y: Implies(And(leads(O, y), near(x, y)), leads(x, O)))


def tail_fades(graph):
    """From a fact that says what ``GRAPH`` does, as is the proof below."""
    sinks = prove(
        "a step pushes a difference in the tail lower",
        every(lambda x, y, k: Implies(close(x, y, k), close(F(x), F(y), k - 1))),
        graph,
        DESCENT,
        CLOSE,
    )
    fades = NATURALS.induct(
        "a difference from A below height k fades",
        lambda k: returns(lambda x, y: close(x, y, k)),
        sinks,
        BACKWARDS,
        FORWARDS,
        EQUAL,
        HOME,
    )
    return prove(
        "the genes that reach a circuit decide the attractor",
        returns(lambda x, y: differ_only(x, y, in_tail)),
        fades,
        ALL_CLOSE,
        GENES,
    )


def held_run_shadows_attractor(among, where, graph, closed, *held_among):
    """For genes that regulate only each other, as ``closed`` says, and that include the held ones."""
    confined = prove(
        f"a held step keeps a difference {where}",
        every(lambda x, y: Implies(differ_only(x, y, among), differ_only(held_step(x), F(y), among))),
        graph,
        closed,
        HOLDING,
        *held_among,
    )
    begins = prove(
        f"P differs from O {where} only",
        And(leads(O, O), differ_only(P, O, among)),
        HOLDING,
        *held_among,
        FREE_RUN.definition,
    )
    return HELD_RUN.induct(
        f"the held run differs from A {where} only",
        lambda x, z: Implies(x == P, some(lambda y: And(leads(O, y), differ_only(z, y, among)))),
        confined,
        begins,
        FORWARDS,
    )


def reversible(name, graph):
    decides = tail_fades(graph)
    shadow = held_run_shadows_attractor(in_tail, "in the tail", graph, DESCENT, HELD_IN_TAIL)
    comes_back = prove("R leads to O", leads(R, O), shadow, decides, ANY_RELEASE, ANY_AFTER, HELD_IN_TAIL)
    return prove(name, Not(irreversible), comes_back, RETURN)


if __name__ == "__main__":
    check_theorem(
        reversible("a pulse whose genes reach no circuit is reversible", GRAPH),
        holds=[
            Example("a, !a; u, a; v, u & !a", "010", held, release, after)
            for held, release, after in [
                ("u", "first", "restore"),
                ("u v", "nearest", "free"),
                ("u", 3, "free"),
            ]
        ],
        without={ON_ATTRACTOR: Example("u, 0", "1", "u"), HELD_IN_TAIL: Example("u, 0; m, u | m", "00", "u")},
    )
