"""A pulse whose held genes regulate no gene outside the held set is reversible.

Covers networks of any size and any set of held genes, which may regulate themselves and each other.
Assumes that O is a state of an attractor, release first or nearest, and restore.

The other genes go round O's cycle as if nothing had happened, so P recurs. Both releases then pick P,
and restoring it gives O.
"""

from basis.counting import counts
from basis.definitions import (
    ANY_AFTER,
    ANY_RELEASE,
    FREE_RUN,
    GRAPH,
    HELD_RUN,
    HOLDING,
    ON_ATTRACTOR,
    RESTORE,
    STATES,
    F,
    O,
    P,
    Q,
    R,
    differ,
    held,
    held_step,
    hold,
    irreversible,
    leads_held,
    n,
    on,
    recurs_held,
    regulates,
)
from basis.examples import Example
from basis.machinery import State, every, premise, prove
from basis.orbits import RETURN
from basis.vacuity import check_theorem
from z3 import And, Function, Implies, IntSort, Not, Or

distance = Function("distance", State, IntSort(), IntSort())  # from O, over the first k genes

# Each is a part of what its release means, and all that the proof needs of it.
first = Implies(recurs_held(P), Q == P)
nearest = every(lambda x: Implies(And(leads_held(P, x), recurs_held(x)), distance(Q, n) <= distance(x, n)))

FIRST_OR_NEAREST = premise("release: first or nearest", Or(first, nearest))
UNSEEN = premise(
    "held genes regulate held genes only", every(lambda a, b: Implies(And(held(a), regulates(a, b)), held(b)))
)


def reversible(name, unseen):
    """The proof, from a fact that says what ``UNSEEN`` does."""
    same_values = prove(
        "holding changes no other gene's next value",
        every(lambda x, g: Implies(Not(held(g)), on(F(hold(x)), g) == on(F(x), g))),
        unseen,
        GRAPH,
        HOLDING,
    )
    same_held = prove(
        "once held, states that agree outside the held genes are equal",
        every(lambda x, y: Implies(every(lambda g: Or(held(g), on(x, g) == on(y, g))), hold(x) == hold(y))),
        HOLDING,
        STATES,
    )
    same_step = prove(
        "holding commutes with a step",
        every(lambda x: held_step(hold(x)) == hold(F(x))),
        same_values,
        same_held,
    )
    shadow = FREE_RUN.induct(
        "the held run shadows the free one",
        lambda x, y: leads_held(hold(x), hold(y)),
        same_step,
        HELD_RUN.definition,
    )
    p_recurs = prove("P recurs", recurs_held(P), shadow, same_step, HOLDING, ON_ATTRACTOR)

    stays_held = HELD_RUN.induct(
        "held genes keep their values",
        lambda x, y: Implies(x == P, every(lambda g: Implies(held(g), differ(y, O, g)))),
        HOLDING,
    )
    _, closer = counts(distance, lambda x, g: differ(x, O, g))
    includes = prove(
        "Q differs from O wherever P does",
        every(lambda g: Implies(differ(P, O, g), differ(Q, O, g))),
        stays_held,
        ANY_RELEASE,
        HOLDING,
    )
    p_nearest = prove(
        "Q is P, or further from O", Or(Q == P, distance(P, n) < distance(Q, n)), includes, closer, STATES
    )

    released = prove("Q is P", Q == P, FIRST_OR_NEAREST, p_recurs, p_nearest, HELD_RUN.definition)
    restored = prove("R is O", R == O, released, HOLDING, ANY_AFTER, RESTORE, STATES)
    return prove(name, Not(irreversible), restored, RETURN, FREE_RUN.definition)


if __name__ == "__main__":
    check_theorem(
        reversible("a pulse that no other gene sees is reversible", UNSEEN),
        holds=[
            Example("u, v & a; v, u | v; a, !a", "000", "u v", release) for release in ("first", "nearest")
        ],
        without={
            ON_ATTRACTOR: Example("u, 0", "1", "u"),
            UNSEEN: Example("u, 0; v, u; m, v | m", "000", "u v", "nearest"),
            FIRST_OR_NEAREST: Example("u, !v; v, !u; a, !a", "000", "u v", release=1),
            RESTORE: Example("u, v; v, u", "00", "u v", after="free"),
        },
    )
