"""Cutting a program down to the genes that can change, which are often a small part of the model."""

from typing import NamedTuple

from logicirrev.dynamics.kernel.machine import Lines, Numbers

_UNUSED, _WANTED = -1, -2


class Narrowing(NamedTuple):
    """A program, and room for a part of it. The rows of that part are called slots."""

    code: Lines
    lines: int
    genes: int
    rows: int
    narrowed: Lines
    slot_of: Numbers
    gene_in: Numbers


def narrow(program: Narrowing, is_active: Numbers, offset: int) -> tuple[int, int, int]:
    """Keeps the lines that the active genes need. A gene's flag is at ``offset`` plus its number.

    Slots go to the active genes, then to the steady ones that they read, then to scratch. Gives the
    number of active genes, that with the steady ones added, and the number of lines.
    """
    code, lines, genes, rows, narrowed, slot_of, gene_in = program
    for row in range(rows):
        slot_of[row] = _UNUSED
    kept = 0
    for back in range(lines):
        line = code[lines - 1 - back]
        if is_active[offset + line[0]] != 0 if line[0] < genes else slot_of[line[0]] == _WANTED:
            slot_of[line[0]] = _UNUSED
            slot_of[line[1]] = slot_of[line[2]] = _WANTED
            kept += 1
            narrowed[lines - kept] = line
    active = 0
    for gene in range(genes):
        if is_active[offset + gene]:
            slot_of[gene], gene_in[active], active = active, gene, active + 1
    read = active
    for row in range(rows):
        if row >= genes:
            slot_of[row] = read + row - genes
        elif slot_of[row] == _WANTED:
            slot_of[row], gene_in[read], read = read, row, read + 1
    for index in range(kept):
        line = narrowed[lines - kept + index]
        narrowed[index] = (slot_of[line[0]], slot_of[line[1]], slot_of[line[2]], line[3], line[4], line[5])
    return active, read, kept
