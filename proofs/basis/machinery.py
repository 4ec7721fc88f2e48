"""The three rules of inference: Z3 refutes the negation of a claim, instantiation, and induction.

A fact remembers what it was proved from, so a theorem's assumptions are computed and not declared.
"""

from collections.abc import Callable
from dataclasses import dataclass
from inspect import signature

import z3

TIMEOUT_MS = 60_000

State, Gene = z3.DeclareSort("State"), z3.DeclareSort("Gene")
# A bound variable's name gives its sort. s and t are signs: true is positive.
SORTS = {
    **dict.fromkeys("xyz", State),
    **dict.fromkeys("abcg", Gene),
    **dict.fromkeys("st", z3.BoolSort()),
    "k": z3.IntSort(),
}


class ProofError(Exception):
    pass


def every(body):
    variables = [z3.FreshConst(SORTS[name], name) for name in signature(body).parameters]
    return z3.ForAll(variables, body(*variables))


def some(body):
    variables = [z3.FreshConst(SORTS[name], name) for name in signature(body).parameters]
    return z3.Exists(variables, body(*variables))


@dataclass(frozen=True, eq=False)
class Fact:
    kind: str
    name: str
    formula: z3.BoolRef
    supports: tuple["Fact", ...] = ()

    def derivation(self):
        """This fact and all that it rests on, each after its supports."""
        return list(dict.fromkeys([*(fact for used in self.supports for fact in used.derivation()), self]))


def definition(name, *formulas):
    """True of every finite network and pulse, by what the symbols mean."""
    return Fact("definition", name, z3.And(formulas))


def premise(name, formula):
    """True of some networks and pulses only."""
    return Fact("premise", name, formula)


def require_answer(expected, name, formulas):
    """Any other answer is a failure, unknown included."""
    context = z3.Context()  # Z3's search depends on what its context has seen before
    solver = z3.Solver(ctx=context)
    solver.set(timeout=TIMEOUT_MS)
    solver.add([formula.translate(context) for formula in formulas])
    if (answer := solver.check()) != expected:
        raise ProofError(f"{name}: Z3 says {answer}, not {expected}")


def prove(name, claim, *supports):
    require_answer(z3.unsat, name, [*(fact.formula for fact in supports), z3.Not(claim)])
    return Fact("proved", name, claim, supports)


def instance(name, fact, term):
    """What holds of everything holds of ``term``. Z3 seldom guesses the right integer by itself."""
    if not (z3.is_quantifier(fact.formula) and fact.formula.is_forall() and fact.formula.num_vars() == 1):
        raise ProofError(f"{name}: '{fact.name}' is not a claim on every value of one variable")
    return Fact("instance", name, z3.substitute_vars(fact.formula.body(), term), (fact,))


@dataclass(frozen=True)
class Inductive:
    """The least relation that meets ``cases``: a function from a relation to its base and its step."""

    name: str
    relation: Callable
    cases: Callable

    def __post_init__(self):
        object.__setattr__(self, "definition", definition(self.name, *self.cases(self.relation)))

    def induct(self, name, claim, *supports):
        """If the part of the relation where ``claim`` holds meets base and step, it is the whole."""
        base, step = self.cases(lambda *terms: z3.And(self.relation(*terms), claim(*terms)))
        cases = (
            prove(f"{name} (base)", base, self.definition, *supports),
            prove(f"{name} (step)", step, self.definition, *supports),
        )

        def conclusion(*terms):
            return z3.Implies(self.relation(*terms), claim(*terms))

        conclusion.__signature__ = signature(claim)
        return Fact("by induction", name, every(conclusion), cases)


NATURALS = Inductive(
    "the natural numbers",
    lambda k: k >= 0,
    lambda holds: [holds(z3.IntVal(0)), every(lambda k: z3.Implies(holds(k), holds(k + 1)))],
)
