"""An irreversible pulse has changed a gene that is not held: W, where O and Q differ, is not empty.

Covers networks of any size, any set of held genes and any release. Assumes that O is a state of an
attractor, and the after option restore.
"""

from basis.definitions import (
    ANY_AFTER,
    FREE_RUN,
    IRREVERSIBLE,
    ON_ATTRACTOR,
    RESTORE,
    STATES,
    O,
    Q,
    R,
    differ,
    held,
)
from basis.examples import Example
from basis.machinery import prove, some
from basis.orbits import RETURN
from basis.vacuity import check_theorem
from z3 import And, Not

LEFT = prove("R is not O", R != O, RETURN, IRREVERSIBLE, FREE_RUN.definition)
THEOREM = prove(
    "an irreversible pulse changes a gene that is not held",
    some(lambda g: And(Not(held(g)), differ(O, Q, g))),
    LEFT,
    STATES,
    ANY_AFTER,
    RESTORE,
)

if __name__ == "__main__":
    check_theorem(
        THEOREM,
        holds=[Example("u, 0; m, u | m", "00", "u")],
        without={
            ON_ATTRACTOR: Example("u, 0", "1", "u"),
            RESTORE: Example("u, u", "0", "u", after="free"),
            IRREVERSIBLE: Example("u, 0", "0", "u"),
        },
    )
