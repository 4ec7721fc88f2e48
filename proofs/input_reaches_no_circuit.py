"""A pulse of inputs is reversible if they reach no circuit but their own self-loops.

Covers networks of any size and any release. The held genes may be such inputs, and genes that reach no
circuit at all. Assumes that O is a state of an attractor, and restore.

An input keeps its value, so it has that of O throughout A, and restoring it is right whenever the pulse
ends. R then differs from a state of A in the tail only, and reaches_no_circuit.py does the rest.
"""

from basis.definitions import (
    ANY_AFTER,
    ANY_RELEASE,
    FREE_RUN,
    GRAPH,
    ON_ATTRACTOR,
    RESTORE,
    F,
    O,
    R,
    held,
    irreversible,
    leads,
    on,
    regulates,
)
from basis.examples import Example
from basis.machinery import every, premise, prove, some
from basis.orbits import RETURN
from basis.vacuity import check_theorem
from reaches_no_circuit import DESCENT, differ_only, held_run_shadows_attractor, in_tail, tail_fades
from z3 import And, Implies, Not, Or


def touched(g):
    return Or(held(g), in_tail(g))


def held_input(g):
    return And(held(g), Not(in_tail(g)))


INPUTS = premise(
    "a held gene that reaches a circuit keeps its value",
    every(lambda x, g: Implies(held_input(g), on(F(x), g) == on(x, g))),
)
TARGETS = premise(
    "the targets of held genes are held, or reach no circuit",
    every(lambda a, b: Implies(And(held(a), regulates(a, b)), touched(b))),
)

STEADY = FREE_RUN.induct(
    "held inputs are steady",
    lambda x, y: every(lambda g: Implies(held_input(g), on(y, g) == on(x, g))),
    INPUTS,
)
CLOSED = prove(
    "held genes and the tail regulate only each other",
    every(lambda a, b: Implies(And(touched(a), regulates(a, b)), touched(b))),
    TARGETS,
    DESCENT,
)
SHADOW = held_run_shadows_attractor(touched, "among them", GRAPH, CLOSED)
RESTORED = prove(
    "R differs from A in the tail only",
    some(lambda y: And(leads(O, y), differ_only(R, y, in_tail))),
    SHADOW,
    STEADY,
    ANY_RELEASE,
    ANY_AFTER,
    RESTORE,
)
THEOREM = prove(
    "a pulse of inputs that reach no other circuit is reversible",
    Not(irreversible),
    prove("R leads to O", leads(R, O), RESTORED, tail_fades(GRAPH)),
    RETURN,
)

if __name__ == "__main__":
    check_theorem(
        THEOREM,
        holds=[
            Example("a, !a; u, u; v, u & !a", "010", genes, release)
            for genes, release in [("u", "first"), ("u", 3), ("u v", "nearest")]
        ],
        without={
            ON_ATTRACTOR: Example("u, u; v, u", "01", "u"),
            INPUTS: Example("u, !u; a, !a", "00", "u", release=1),
            TARGETS: Example("u, u; m, u | m", "00", "u"),
            RESTORE: Example("u, u", "0", "u", after="free"),
        },
    )
