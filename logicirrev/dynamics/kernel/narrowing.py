"""Cutting a program down to the genes that can change, which are often a small part of the model."""

from typing import Any

_UNUSED, _WANTED = -1, -2


def narrow(code: Any, is_active: Any, slot_of: Any, gene_in: Any, narrowed: Any) -> tuple[int, int, int]:
    """Writes the lines that the active genes need to the end of ``narrowed``, with rows numbered afresh.

    Slots go to the active genes, then to the steady ones that they read, then to scratch. Gives the
    number of active genes, that with the steady ones added, and the first line.
    """
    genes, first_line = len(is_active), len(code)
    for row in range(len(slot_of)):
        slot_of[row] = _UNUSED
    for line in range(len(code) - 1, -1, -1):
        target = code[line][0]
        if is_active[target] if target < genes else slot_of[target] == _WANTED:
            slot_of[target] = _UNUSED
            slot_of[code[line][1]] = slot_of[code[line][2]] = _WANTED
            first_line -= 1
            for column in range(6):
                narrowed[first_line][column] = code[line][column]
    active = 0
    for gene in range(genes):
        if is_active[gene]:
            slot_of[gene], gene_in[active], active = active, gene, active + 1
    read = active
    for gene in range(genes):
        if slot_of[gene] == _WANTED:
            slot_of[gene], gene_in[read], read = read, gene, read + 1
    for row in range(genes, len(slot_of)):
        slot_of[row] = read + row - genes
    for line in range(first_line, len(code)):
        for column in range(3):
            narrowed[line][column] = slot_of[narrowed[line][column]]
    return active, read, first_line
