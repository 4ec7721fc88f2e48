"""The machine that the kernel's routines run on: tables of rows, a row for each gene.

This code and the routines run in two ways: as they stand, with Python integers as rows, and
compiled by numba, with machine vectors as rows.
"""

from typing import Annotated, Any, NamedTuple

Row = Any
Table = Annotated[Any, "rows"]
Numbers = Annotated[Any, "64-bit integers"]
Lines = Annotated[Any, "lines of a program"]
"""Each of these is a list, or in machine code an address."""


class Machine(NamedTuple):
    code: Lines
    lines: int
    genes: int
    held: Numbers
    held_count: int
    pins: Table
    """Two rows for each held gene: the lanes where it is free, and those where it is held on."""
    all_lanes: Row
    fuel: Numbers
    """Its first item is positive while work may go on."""


class Room(NamedTuple):
    """What a job works in."""

    x: Table
    origin: Table
    work: tuple[Table, Table, Table, Table]
    held: Numbers
    pins: Table
    counters: Table
    out: Table
    fuel: Numbers


def is_stopped(fuel: Numbers) -> bool:
    return bool(fuel[0] <= 0)


def may_continue(fuel: Numbers) -> bool:
    """Interpreted runs spend their fuel; compiled ones only look whether it was taken away."""
    fuel[0] -= fuel[1]
    return bool(fuel[0] > 0)


def ones(row: Row) -> int:
    """The number of lanes that are set."""
    return int(row.bit_count())


def step(machine: Machine, x: Table) -> None:
    code = machine.code
    for index in range(machine.lines):
        line = code[index]
        x[line[0]] = ((x[line[1]] ^ line[3]) & (x[line[2]] ^ line[4])) ^ line[5]
    pins = machine.pins
    for k in range(machine.held_count):
        gene = machine.held[k]
        x[gene] = (x[gene] & pins[2 * k]) | pins[2 * k + 1]


def copy(rows: int, source: Table, target: Table) -> None:
    for row in range(rows):
        target[row] = source[row]


def copy_lanes(rows: int, source: Table, target: Table, lanes: Row) -> None:
    if lanes:
        for row in range(rows):
            target[row] = target[row] ^ ((target[row] ^ source[row]) & lanes)


def equal(genes: int, x: Table, y: Table, among: Row) -> Row:
    differing = among ^ among
    for gene in range(genes):
        differing = differing | (x[gene] ^ y[gene])
    return among & ~differing
