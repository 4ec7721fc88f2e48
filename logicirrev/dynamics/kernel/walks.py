"""Following each lane of a block. No history is kept, so any transient or period fits in fixed memory."""

from logicirrev.dynamics.kernel.machine import (
    Machine,
    Row,
    Table,
    copy,
    copy_lanes,
    equal,
    may_continue,
    step,
)

_LIKELY_TRANSIENT = 14


def first_recurring(machine: Machine, x: Table, lead: int, slow: Table, fast: Table, ahead: Table) -> None:
    """A run meets a copy of itself that is some periods ahead just where it first recurs.

    The given lead is tried first. For the lanes where that fails, Floyd's method finds one.
    """
    genes = machine.genes
    copy(genes, x, ahead)
    while lead and may_continue(machine.fuel):
        step(machine, ahead)
        lead -= 1
    unsettled = pending = move_to_meeting(machine, x, slow, ahead, machine.all_lanes, _LIKELY_TRANSIENT)
    if not unsettled:
        return
    copy(genes, x, slow)
    copy(genes, x, fast)
    while pending and may_continue(machine.fuel):
        step(machine, slow)
        step(machine, fast)
        step(machine, fast)
        met = equal(genes, slow, fast, pending)
        copy_lanes(genes, slow, ahead, met)
        pending = pending ^ met
    move_to_meeting(machine, x, slow, ahead, unsettled, -1)


def move_to_meeting(machine: Machine, x: Table, slow: Table, ahead: Table, lanes: Row, steps: int) -> Row:
    """Move ``x`` to where it meets ``ahead``, if within ``steps`` (-1: any). Gives the lanes that do not."""
    genes = machine.genes
    pending = lanes ^ equal(genes, x, ahead, lanes)
    copy(genes, x, slow)
    while pending and steps and may_continue(machine.fuel):
        step(machine, slow)
        step(machine, ahead)
        met = equal(genes, slow, ahead, pending)
        copy_lanes(genes, slow, x, met)
        pending, steps = pending ^ met, steps - 1
    return pending


def advance(machine: Machine, x: Table, steps: int, mark: Table) -> None:
    """Once the whole block repeats itself, the remaining laps are skipped."""
    copy(machine.genes, x, mark)
    since_mark, patience = 0, 1
    while steps > 0 and may_continue(machine.fuel):
        step(machine, x)
        steps -= 1
        since_mark += 1
        if steps > since_mark and not machine.all_lanes ^ equal(machine.genes, x, mark, machine.all_lanes):
            steps %= since_mark
        elif since_mark == patience:
            copy(machine.genes, x, mark)
            since_mark, patience = 0, 2 * patience


def nearest(
    machine: Machine, x: Table, origin: Table, walker: Table, entry: Table, now: Table, best: Table
) -> None:
    """Move ``x`` round its cycle to the earliest state nearest ``origin``. Distances have a row per bit."""
    genes, no_lanes = machine.genes, machine.all_lanes ^ machine.all_lanes
    bits = 1
    while genes >> bits:
        bits += 1
    copy(genes, x, walker)
    copy(genes, x, entry)
    for bit in range(bits):
        best[bit] = machine.all_lanes
    pending = machine.all_lanes
    while pending and may_continue(machine.fuel):
        for bit in range(bits):
            now[bit] = no_lanes
        for gene in range(genes):
            carry, bit = (walker[gene] ^ origin[gene]) & pending, 0
            while carry:
                now[bit], carry, bit = now[bit] ^ carry, now[bit] & carry, bit + 1
        closer = no_lanes
        for bit in range(bits):
            closer = (~now[bit] & best[bit]) | (~(now[bit] ^ best[bit]) & closer)
        copy_lanes(bits, now, best, closer & pending)
        copy_lanes(genes, walker, x, closer & pending)
        step(machine, walker)
        pending = pending ^ equal(genes, walker, entry, pending)


def escapes(machine: Machine, x: Table, origin: Table, mark: Table) -> Row:
    """The lanes that close a cycle without passing ``origin`` (Brent's method). ``x`` ends on that cycle."""
    genes = machine.genes
    pending = machine.all_lanes ^ equal(genes, x, origin, machine.all_lanes)
    escaped = pending ^ pending
    copy(genes, x, mark)
    since_mark, patience = 0, 4
    while pending and may_continue(machine.fuel):
        step(machine, x)
        pending = pending ^ equal(genes, x, origin, pending)
        closed = equal(genes, x, mark, pending)
        escaped = escaped | closed
        pending = pending ^ closed
        since_mark += 1
        if since_mark == patience:
            copy(genes, x, mark)
            since_mark, patience = 0, patience + patience // 2
    return escaped
