"""Drafting a clause, then adding it to the current formula or deleting it.

A literal that propagation has fixed stays fixed, as a unit clause of its own, even when the clause that
forced it is deleted. Keeping what was implied is sound, provided that the RAT test counts those units.
"""

from logicirrev.checker.drat.propagation import assign, propagates_to_conflict
from logicirrev.checker.drat.state import (
    ASSIGNED,
    DELETED,
    DRAFT_IS_TAUTOLOGY,
    DRAFT_SIZE,
    HEADER,
    NEXT_IN_BUCKET,
    REFUTED,
    SIZE,
    STAMP,
    STORE_END,
    State,
)


def begin_draft(state: State) -> None:
    state.registers[STAMP] += 1
    state.registers[DRAFT_SIZE] = 0
    state.registers[DRAFT_IS_TAUTOLOGY] = 0


def extend_draft(state: State, signed: int) -> None:
    registers = state.registers
    literal = 2 * signed if signed > 0 else 1 - 2 * signed
    if state.stamps[literal ^ 1] == registers[STAMP]:
        registers[DRAFT_IS_TAUTOLOGY] = 1
    if state.stamps[literal] != registers[STAMP]:
        state.stamps[literal] = registers[STAMP]
        state.draft[registers[DRAFT_SIZE]] = literal
        registers[DRAFT_SIZE] += 1


def bucket_of_draft(state: State) -> int:
    """A sum, because a deletion may list the literals in any order. The masks prevent overflow."""
    total = 0
    for k in range(state.registers[DRAFT_SIZE]):
        scattered = (state.draft[k] * 0x9E3779B1) & 0x7FFFFFFF
        total += (scattered * scattered) >> 31
    return total % len(state.buckets)


def add_draft(state: State) -> None:
    """A clause that is, or now becomes, true for good can never matter again, so it is not stored."""
    store, draft, registers = state.store, state.draft, state.registers
    if registers[REFUTED] or registers[DRAFT_IS_TAUTOLOGY]:
        return
    size, unassigned = registers[DRAFT_SIZE], 0
    for k in range(size):
        if state.is_true[draft[k]]:
            return
        if not state.is_true[draft[k] ^ 1]:
            draft[unassigned], draft[k] = draft[k], draft[unassigned]
            unassigned += 1
    if unassigned == 0:
        registers[REFUTED] = 1
    elif unassigned == 1:
        assign(state, draft[0])
        if propagates_to_conflict(state, registers[ASSIGNED] - 1):
            registers[REFUTED] = 1
    else:
        clause, bucket = registers[STORE_END], bucket_of_draft(state)
        registers[STORE_END] += HEADER + size
        store[clause + SIZE] = size
        for k in range(size):
            store[clause + HEADER + k] = draft[k]
        for side in range(2):
            store[clause + side] = store[draft[side]]
            store[draft[side]] = clause
        store[clause + NEXT_IN_BUCKET] = state.buckets[bucket]
        state.buckets[bucket] = clause


def equals_draft(state: State, clause: int) -> bool:
    size, shared = state.store[clause + SIZE], 0
    while shared < size and state.stamps[state.store[clause + HEADER + shared]] == state.registers[STAMP]:
        shared += 1
    return bool(shared == size == state.registers[DRAFT_SIZE])


def delete_draft(state: State) -> None:
    """Delete one copy, if one is stored. Propagation unlinks its watches when it meets them."""
    store, bucket = state.store, bucket_of_draft(state)
    previous, clause = 0, state.buckets[bucket]
    while clause and not equals_draft(state, clause):
        previous, clause = clause, store[clause + NEXT_IN_BUCKET]
    if clause:
        store[clause + DELETED] = 1
        if previous:
            store[previous + NEXT_IN_BUCKET] = store[clause + NEXT_IN_BUCKET]
        else:
            state.buckets[bucket] = store[clause + NEXT_IN_BUCKET]


COMPILED = (begin_draft, extend_draft, bucket_of_draft, add_draft, equals_draft, delete_draft)
