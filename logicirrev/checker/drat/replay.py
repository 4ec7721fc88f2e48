"""The rules of DRAT, and the pass over the proof that applies them.

A lemma is RUP if assuming it false propagates to a conflict. It is RAT on its first literal, the pivot,
if each of its resolvents on the pivot is RUP. Solvers seldom need RAT, so resolvents are found by a scan
of all clauses, which spares every other step the upkeep of occurrence lists.
"""

from logicirrev.checker.drat.clauses import add_draft, begin_draft, delete_draft, extend_draft
from logicirrev.checker.drat.propagation import assign, backtrack, propagates_to_conflict
from logicirrev.checker.drat.reader import DELETION, LEMMA, REMARK, TEXT_AFTER_ZERO, end_of_line, read_line
from logicirrev.checker.drat.state import (
    ASSIGNED,
    DELETED,
    DRAFT_SIZE,
    HEADER,
    LINE,
    REFUTED,
    SIZE,
    STORE_END,
    State,
    Table,
)

ACCEPTED, STOPPED, BAD_LEMMA, BAD_EMPTY_CLAUSE, UNFINISHED = range(TEXT_AFTER_ZERO + 1, TEXT_AFTER_ZERO + 6)
"""How a replay can end, besides the reader's faults."""


def denial_conflicts(state: State, literals: Table, start: int, end: int, spared: int) -> bool:
    """Assume ``literals[start:end]`` false, all but ``spared``, and propagate. The caller backtracks."""
    position = state.registers[ASSIGNED]
    for k in range(start, end):
        literal = literals[k]
        if literal != spared:
            if state.is_true[literal]:
                return True
            if not state.is_true[literal ^ 1]:
                assign(state, literal ^ 1)
    return propagates_to_conflict(state, position)


def resolvents_conflict(state: State, negated_pivot: int) -> bool:
    """With the lemma already assumed false, deny in turn the rest of each clause that it resolves with."""
    store, assumed = state.store, state.registers[ASSIGNED]
    clause = len(state.is_true)
    while clause < state.registers[STORE_END]:
        start, end = clause + HEADER, clause + HEADER + store[clause + SIZE]
        for k in range(start, end):
            if store[k] == negated_pivot and not store[clause + DELETED]:
                conflict = denial_conflicts(state, store, start, end, negated_pivot)
                backtrack(state, assumed)
                if not conflict:
                    return False
        clause = end
    return True


def draft_is_redundant(state: State) -> bool:
    size, fixed = state.registers[DRAFT_SIZE], state.registers[ASSIGNED]
    negated_pivot = state.draft[0] ^ 1
    # A fixed literal is a unit clause, and the resolvent with it is the lemma itself: only RUP will do.
    may_be_rat = size > 0 and not state.is_true[negated_pivot]
    redundant = denial_conflicts(state, state.draft, 0, size, 0)
    if may_be_rat and not redundant:
        redundant = resolvents_conflict(state, negated_pivot)
    backtrack(state, fixed)
    return redundant


def replay(state: State, literals: Table, sizes: Table, proof: Table) -> int:
    """Give the outcome, and leave in the LINE register the line that it concerns."""
    registers, start = state.registers, 0
    for size in sizes:
        begin_draft(state)
        for k in range(start, start + size):
            extend_draft(state, literals[k])
        add_draft(state)
        start += size
    at, finished = 0, False
    while at < len(proof) and not state.stop[0]:
        registers[LINE] += 1
        end = end_of_line(proof, at)
        kind = read_line(state, proof, at, end)
        at = end + 1
        if kind == LEMMA:
            finished = registers[DRAFT_SIZE] == 0
            if not registers[REFUTED] and not draft_is_redundant(state):
                return STOPPED if state.stop[0] else BAD_EMPTY_CLAUSE if finished else BAD_LEMMA
            add_draft(state)
        elif kind == DELETION:
            finished = False
            delete_draft(state)
        elif kind != REMARK:
            return kind
    if at < len(proof):
        return STOPPED
    return ACCEPTED if finished and registers[REFUTED] else UNFINISHED


COMPILED = (denial_conflicts, resolvents_conflict, draft_is_redundant, replay)
