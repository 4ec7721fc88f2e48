"""Counting genes one by one, which is where a network's being finite comes in."""

from z3 import And, ForAll, FreshConst, If, Implies, Not

from .definitions import GENES, gene_at, n, number
from .machinery import NATURALS, definition, every, prove, some


def counts(count, member):
    """Two facts on ``count(i, k)``, the number of the first k genes g with ``member(i, g)``.

    Over all n genes it is between 0 and n, and it is lower for a proper subset.
    """
    name = count.name()
    i, j = FreshConst(count.domain(0)), FreshConst(count.domain(0))
    one_more = every(
        lambda k: Implies(
            And(k > 0, k <= n), count(i, k) == count(i, k - 1) + If(member(i, gene_at(k - 1)), 1, 0)
        )
    )
    defined = definition(f"{name} is counted gene by gene", ForAll(i, count(i, 0) == 0), ForAll(i, one_more))
    within = every(lambda g: Implies(member(i, g), member(j, g)))

    def added(g):
        return And(member(j, g), Not(member(i, g)))

    def bounded(k):
        return ForAll(i, Implies(k <= n, And(count(i, k) >= 0, count(i, k) <= k)))

    def ordered(k):
        strictly = every(lambda g: Implies(And(added(g), number(g) < k), count(i, k) < count(j, k)))
        return ForAll([i, j], Implies(And(k <= n, within), And(count(i, k) <= count(j, k), strictly)))

    bound = NATURALS.induct(f"{name} over k genes is at most k", bounded, defined)
    order = NATURALS.induct(f"{name} over k genes grows with the set", ordered, defined, GENES)
    proper = ForAll([i, j], Implies(And(within, some(added)), count(i, n) < count(j, n)))
    return (
        prove(f"{name} is at most n", bounded(n), bound, GENES),
        prove(f"{name} is lower for a proper subset", proper, order, GENES),
    )
