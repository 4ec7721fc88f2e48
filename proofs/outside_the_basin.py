"""A pulse is irreversible exactly when R is outside A's basin: the run from R meets no state of A.

Covers networks of any size, any set of held genes, and every release and after option. Assumes that O is
a state of an attractor.
"""

from basis.definitions import FREE_RUN, ON_ATTRACTOR, O, R, irreversible, leads
from basis.examples import Example
from basis.machinery import prove, some
from basis.orbits import CYCLE, RETURN, TRANSITIVE
from basis.vacuity import check_theorem
from z3 import And, Not

in_basin = some(lambda z: And(leads(R, z), leads(O, z)))

ENTERS = prove(
    "R is in the basin exactly when it leads to O",
    in_basin == leads(R, O),
    CYCLE,
    TRANSITIVE,
    ON_ATTRACTOR,
    FREE_RUN.definition,
)
THEOREM = prove(
    "irreversible exactly when R is outside the basin", irreversible == Not(in_basin), ENTERS, RETURN
)

if __name__ == "__main__":
    check_theorem(
        THEOREM,
        holds=[
            Example("u, 0; m, u | m", "00", "u"),  # irreversible
            Example("u, 0; a, !a; r, u", "000", "u"),  # comes back in another phase
        ],
        without={ON_ATTRACTOR: Example("u, 0", "1", "u")},
    )
