"""Proofs. None may refute the satisfiable one of the two formulas."""

from contextlib import suppress
from itertools import product

from tests.fuzz.harness import fuzz

CONTRADICTION = [[a, 2 * b, 3 * c] for a, b, c in product((1, -1), repeat=3)]


def parse(proof):
    from logicirrev.checker.drat import ProofError, check_refutation
    from logicirrev.model.effort import Effort

    with suppress(ProofError):
        check_refutation(CONTRADICTION[1:], proof, Effort())
        raise AssertionError("a satisfiable formula was refuted")
    check_refutation(CONTRADICTION, proof, Effort())


fuzz(parse, [b"c a comment\n1 2 0\nd 1 2 3 0\n1 0\n4 -2 0\n2 0\n0\n"])
