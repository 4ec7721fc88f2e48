"""A theorem's companions: the formulas that Z3 was given, evaluated on concrete networks with no solver."""

import operator
from itertools import product

import z3

from .machinery import ProofError

OPERATORS = {
    z3.Z3_OP_TRUE: lambda: True,
    z3.Z3_OP_FALSE: lambda: False,
    z3.Z3_OP_NOT: operator.not_,
    z3.Z3_OP_XOR: operator.ne,
    z3.Z3_OP_DISTINCT: operator.ne,
    z3.Z3_OP_EQ: operator.eq,
    z3.Z3_OP_LT: operator.lt,
    z3.Z3_OP_LE: operator.le,
    z3.Z3_OP_GT: operator.gt,
    z3.Z3_OP_GE: operator.ge,
    z3.Z3_OP_ADD: operator.add,
    z3.Z3_OP_SUB: operator.sub,
    z3.Z3_OP_ITE: lambda condition, then, otherwise: then if condition else otherwise,
}


def evaluator(example):
    """A function that tells whether a formula is true of the example."""
    meanings = example.meanings()
    # Definitions speak of integers from 0 to n only, but for that of the naturals, which holds anyway.
    integers = range(-1, len(example.genes) + 2)
    domains = {"State": example.states, "Gene": example.genes, "Bool": (False, True), "Int": integers}

    def compiled(term):
        """A function of the bound variables' values, the innermost last."""
        if z3.is_quantifier(term):
            body, combine = compiled(term.body()), all if term.is_forall() else any
            choices = list(product(*(domains[term.var_sort(i).name()] for i in range(term.num_vars()))))
            return lambda bound: combine(body(bound + choice) for choice in choices)
        if z3.is_var(term):
            return operator.itemgetter(-1 - z3.get_var_index(term))
        parts, kind = [compiled(part) for part in term.children()], term.decl().kind()
        if kind in (z3.Z3_OP_AND, z3.Z3_OP_OR):
            combine = all if kind == z3.Z3_OP_AND else any
            return lambda bound: combine(part(bound) for part in parts)
        if kind == z3.Z3_OP_IMPLIES:
            return lambda bound: not parts[0](bound) or parts[1](bound)
        if z3.is_int_value(term):
            meaning = term.as_long()
        else:
            meaning = meanings[term.decl().name()] if kind == z3.Z3_OP_UNINTERPRETED else OPERATORS[kind]
        if callable(meaning):
            return lambda bound: meaning(*(part(bound) for part in parts))
        return lambda _: meaning

    return lambda formula: compiled(formula)(())


def check_theorem(theorem, holds, without):
    """Prints the derivation, and checks that it is not vacuous.

    Each example in ``holds`` must meet all assumptions and the theorem. ``without`` has an example for
    each premise, which must meet all other assumptions, and neither that premise nor the theorem.
    """
    facts = theorem.derivation()
    assumptions = [fact for fact in facts if fact.kind in ("definition", "premise")]
    if not holds or set(without) != {fact for fact in facts if fact.kind == "premise"}:
        raise ProofError(f"{theorem.name}: needs an example where it holds, and one without each premise")
    for fact in facts:
        print(f"  {fact.kind}: {fact.name}")
    for dropped, example in [*((None, example) for example in holds), *without.items()]:
        is_true = evaluator(example)
        for fact in (*assumptions, theorem):
            expected = dropped is None or fact not in (dropped, theorem)
            if is_true(fact.formula) != expected:
                raise ProofError(f"'{fact.name}' should be {expected} in {example.text}")
        print(f"  fails without '{dropped.name}':" if dropped else "  holds in:", example.text)
    print(f"Proved: {theorem.name}")


def require(condition, finding):
    """For what the simulator replays."""
    if not condition:
        raise ProofError(f"not so: {finding}")
    print(f"  replayed: {finding}")
