"""A network of any size and a pulse of any set of genes, as uninterpreted sorts and functions.

Some definitions say less than docs/method.md does. That only widens what the theorems cover.
"""

from z3 import And, Bool, BoolSort, Const, Consts, Function, If, Implies, Int, IntSort, Not, Or, Xor

from .machinery import Gene, Inductive, State, definition, every, premise, some

on = Function("on", State, Gene, BoolSort())
F = Function("F", State, State)
regulates = Function("regulates", Gene, Gene, BoolSort())
n = Int("n")
number = Function("number", Gene, IntSort())
gene_at = Function("gene_at", IntSort(), Gene)

held = Function("held", Gene, BoolSort())
hold = Function("hold", State, State)
O = Const("O", State)  # noqa: E741 - the method's name for the start
P, Q, R, S = Consts("P Q R S", State)
irreversible = Bool("irreversible")

leads = Function("leads", State, State, BoolSort())
leads_held = Function("leads_held", State, State, BoolSort())
reaches = Function("reaches", Gene, Gene, BoolSort())


def differ(x, y, g):
    return Xor(on(x, g), on(y, g))


def held_step(x):
    return hold(F(x))


def recurs(x):
    return leads(F(x), x)


def recurs_held(x):
    return leads_held(held_step(x), x)


def _run(step):
    return lambda holds: [
        every(lambda x: holds(x, x)),
        every(lambda x, y: Implies(holds(x, y), holds(x, step(y)))),
    ]


FREE_RUN = Inductive("x leads to y in zero or more steps", leads, _run(F))
HELD_RUN = Inductive("x leads to y in zero or more held steps", leads_held, _run(held_step))
PATHS = Inductive(
    "a reaches b along one or more edges",
    reaches,
    lambda holds: [
        every(lambda a, b: Implies(regulates(a, b), holds(a, b))),
        every(lambda a, b, c: Implies(And(holds(a, b), regulates(b, c)), holds(a, c))),
    ],
)

STATES = definition(
    "a state is its genes' values", every(lambda x, y: Or(x == y, some(lambda g: differ(x, y, g))))
)
GENES = definition(
    "the genes are numbered from 0 to n - 1",
    n >= 0,
    every(lambda g: And(number(g) >= 0, number(g) < n, gene_at(number(g)) == g)),
)


def reads_only(rules, graph):
    return every(
        lambda x, y, b: Implies(
            differ(rules(x), rules(y), b), some(lambda a: And(graph(a, b), differ(x, y, a)))
        )
    )


GRAPH = definition("a rule reads only its gene's regulators", reads_only(F, regulates))
HOLDING = definition(
    "holding sets the held genes against O, and gives P from O",
    every(lambda x, g: on(hold(x), g) == If(held(g), Not(on(O, g)), on(x, g))),
    hold(O) == P,
)
ANY_RELEASE = definition("Q is on the held run from P", leads_held(P, Q))
ANY_AFTER = definition(
    "R is Q outside the held genes", every(lambda g: Implies(Not(held(g)), on(R, g) == on(Q, g)))
)
SETTLING = definition("S is a state that recurs on the free run from R", leads(R, S), recurs(S))
IRREVERSIBILITY = definition(
    "irreversible: S and O lead to different sets of states",
    irreversible == some(lambda z: Xor(leads(S, z), leads(O, z))),
)

ON_ATTRACTOR = premise("O is a state of an attractor", recurs(O))
RESTORE = premise("after: restore", every(lambda g: Implies(held(g), on(R, g) == on(O, g))))
IRREVERSIBLE = premise("the pulse is irreversible", irreversible)
