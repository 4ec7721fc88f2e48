"""Unit propagation with two watched literals. Watch lists are linked through the clauses themselves."""

from logicirrev.checker.drat.state import ASSIGNED, DELETED, HEADER, SIZE, State


def assign(state: State, literal: int) -> None:
    state.is_true[literal] = 1
    state.trail[state.registers[ASSIGNED]] = literal
    state.registers[ASSIGNED] += 1


def backtrack(state: State, kept: int) -> None:
    for position in range(kept, state.registers[ASSIGNED]):
        state.is_true[state.trail[position]] = 0
    state.registers[ASSIGNED] = kept


def propagates_to_conflict(state: State, position: int) -> bool:
    """Draw the consequences of the trail from ``position`` on."""
    store, is_true = state.store, state.is_true
    while position < state.registers[ASSIGNED] and not state.stop[0]:
        falsified = state.trail[position] ^ 1
        position += 1
        link = falsified
        while store[link]:
            clause = store[link]
            first = clause + HEADER
            side = 1 if store[first + 1] == falsified else 0
            if store[clause + DELETED]:
                store[link] = store[clause + side]
                continue
            other = store[first + 1 - side]
            if is_true[other]:
                link = clause + side
                continue
            spare, end = first + 2, first + store[clause + SIZE]
            while spare < end and is_true[store[spare] ^ 1]:
                spare += 1
            if spare < end:
                watched = store[spare]
                store[first + side], store[spare] = watched, falsified
                store[link] = store[clause + side]
                store[clause + side] = store[watched]
                store[watched] = clause
            elif is_true[other ^ 1]:
                return True
            else:
                assign(state, other)
                link = clause + side
    return False


COMPILED = (assign, backtrack, propagates_to_conflict)
