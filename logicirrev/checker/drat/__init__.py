"""A forward checker of text DRAT proofs: every lemma is checked, and no code is shared with a solver.

Read ``state``, ``propagation``, ``clauses``, ``reader`` and ``replay`` in that order to audit it. They run
in two ways: as they stand, on lists, and compiled by numba, on arrays.
"""

from logicirrev.checker.drat.check import ProofError, check_refutation

__all__ = ["ProofError", "check_refutation"]
