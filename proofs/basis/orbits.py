"""Lemmas on runs. The last, ``RETURN``, is what the theorems on pulses go through."""

from z3 import And, Implies, Not, Or

from .definitions import (
    FREE_RUN,
    IRREVERSIBILITY,
    ON_ATTRACTOR,
    SETTLING,
    F,
    O,
    R,
    S,
    irreversible,
    leads,
    recurs,
)
from .machinery import every, prove

TRANSITIVE = FREE_RUN.induct("runs join", lambda y, z: every(lambda x: Implies(leads(x, y), leads(x, z))))
FIRST_STEP = FREE_RUN.induct("a run is empty or has a first step", lambda x, y: Or(x == y, leads(F(x), y)))
ONE_STEP = prove("a state leads to the next", every(lambda x: leads(x, F(x))), FREE_RUN.definition)
CYCLE = FREE_RUN.induct(
    "a state that recurs is reached again from all that follows it",
    lambda x, y: Implies(recurs(x), leads(y, x)),
    FIRST_STEP,
)
STILL_AHEAD = FREE_RUN.induct(
    "a run that meets O cannot leave it behind",
    lambda x, y: Implies(leads(x, O), leads(y, O)),
    FIRST_STEP,
    ON_ATTRACTOR,
)
BASIN_EDGE = prove(
    "S shares O's cycle if R leads to O",
    Implies(leads(R, O), And(leads(S, O), leads(O, S))),
    STILL_AHEAD,
    CYCLE,
    SETTLING,
)
RETURN = prove(
    "a pulse is reversible exactly when R leads to O",
    Not(irreversible) == leads(R, O),
    BASIN_EDGE,
    TRANSITIVE,
    FREE_RUN.definition,
    SETTLING,
    IRREVERSIBILITY,
)
