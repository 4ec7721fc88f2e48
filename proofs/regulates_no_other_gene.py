"""A gene that regulates no other gene is reversible, even if it regulates itself.

Covers networks of any size. Assumes that O is a state of an attractor, release first or nearest, and
restore. This is unseen_pulse.py for one gene.
"""

from basis.definitions import ON_ATTRACTOR, RESTORE, held, regulates
from basis.examples import Example
from basis.machinery import Gene, definition, every, premise, prove
from basis.vacuity import check_theorem
from unseen_pulse import FIRST_OR_NEAREST, UNSEEN, reversible
from z3 import Const, Implies

u = Const("u", Gene)

ONE_GENE = definition("u is the held gene", every(lambda g: held(g) == (g == u)))
NO_TARGET = premise("u regulates no other gene", every(lambda g: Implies(regulates(u, g), g == u)))
THEOREM = reversible(
    "a gene that regulates no other gene is reversible",
    prove(UNSEEN.name, UNSEEN.formula, ONE_GENE, NO_TARGET),
)


class OneGene(Example):
    def meanings(self):
        [gene] = self.held
        return super().meanings() | {"u": gene}


if __name__ == "__main__":
    check_theorem(
        THEOREM,
        holds=[OneGene("u, u; a, !a", "00", "u"), OneGene("u, !u; a, !a", "00", "u")],
        without={
            ON_ATTRACTOR: OneGene("u, 0", "1", "u"),
            NO_TARGET: OneGene("u, 0; m, u | m", "00", "u"),
            FIRST_OR_NEAREST: OneGene("u, !u; a, !a", "00", "u", release=1),
            RESTORE: OneGene("u, u", "0", "u", after="free"),
        },
    )
