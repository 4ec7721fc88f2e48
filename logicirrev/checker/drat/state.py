"""The checker's memory: flat tables of integers, sized once, so that checking never allocates.

The *current formula* is the stored clauses plus a unit clause for each literal that is true between steps.
Every step keeps it satisfiable if it was. Literal v is coded as 2v and -v as 2v + 1, so ``^ 1`` negates.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from logicirrev.model.errors import LimitError

Table = Any

NEXT_IN_BUCKET, SIZE, DELETED, HEADER = 2, 3, 4, 5
"""Offsets in a stored clause. Its literals follow the header, and the first two are watched.
Offsets 0 and 1 link to the next clause that watches the same literal; 0 ends a list."""

ASSIGNED, STORE_END, REFUTED, LINE, STAMP, DRAFT_SIZE, DRAFT_IS_TAUTOLOGY = range(7)
"""The registers."""

_SPARE_VARIABLES = 1000
_LARGEST_INDEX = 2**31 - 1


class State(NamedTuple):
    last_variable: int
    store: Table
    """For each literal the first clause that watches it; then the clauses, end to end."""
    buckets: Table
    """Clauses by their hash, so that a deletion finds its own."""
    is_true: Table
    trail: Table
    """The true literals, oldest first."""
    draft: Table
    """The clause in hand, without repeats."""
    stamps: Table
    """Equal to the STAMP register for just the literals of the draft."""
    registers: Table
    stop: Table
    """Another thread sets its one item to end the work. From then on no search finds a conflict."""


class Problem(NamedTuple):
    literals: Sequence[int]
    """Those of the formula's clauses, end to end, signed as in DIMACS."""
    sizes: Sequence[int]
    variables: int
    proof: bytes


def allocate(problem: Problem, zeros: Callable[[int], Table], stop: Table) -> State:
    """Sizes follow from the length of the proof, never from a number written in it."""
    lines = problem.proof.count(b"\n") + 1
    clauses = len(problem.sizes) + lines
    # RAT lemmas may define new variables, which takes at least a line each.
    last_variable = problem.variables + lines + _SPARE_VARIABLES
    codes = 2 * last_variable + 2
    store_size = codes + HEADER * clauses + len(problem.literals) + len(problem.proof) // 2
    if store_size > _LARGEST_INDEX:
        raise LimitError("the formula and its proof are too large to check")
    state = State(
        last_variable=last_variable,
        store=zeros(store_size),
        buckets=zeros(clauses),
        is_true=zeros(codes),
        trail=zeros(last_variable),
        draft=zeros(codes),
        stamps=zeros(codes),
        registers=zeros(DRAFT_IS_TAUTOLOGY + 1),
        stop=stop,
    )
    state.registers[STORE_END] = codes
    return state
