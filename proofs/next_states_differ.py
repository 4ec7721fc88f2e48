"""After an irreversible pulse, F(R) is not F(O).

Covers networks of any size, any set of held genes, and every release and after option. Assumes that O is
a state of an attractor.
"""

from basis.definitions import IRREVERSIBLE, ON_ATTRACTOR, F, O, R
from basis.examples import Example
from basis.machinery import prove
from basis.orbits import ONE_STEP, RETURN, TRANSITIVE
from basis.vacuity import check_theorem

THEOREM = prove(
    "an irreversible pulse has F(R) != F(O)",
    F(R) != F(O),
    RETURN,
    IRREVERSIBLE,
    ON_ATTRACTOR,
    ONE_STEP,
    TRANSITIVE,
)

if __name__ == "__main__":
    check_theorem(
        THEOREM,
        holds=[Example("u, 0; m, u | m", "00", "u"), Example("u, u", "0", "u", after="free")],
        without={ON_ATTRACTOR: Example("u, 0", "1", "u"), IRREVERSIBLE: Example("u, 0; r, u", "00", "u")},
    )
