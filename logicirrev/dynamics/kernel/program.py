"""A transition as a straight-line program that updates a table of rows in place.

The program is data, so one compiled kernel runs every model. Genes are updated downstream first:
most can then overwrite their own row, and the table stays small enough for the first-level cache.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from logicirrev.encodings.circuit import TRUE
from logicirrev.encodings.components import components_in_order
from logicirrev.encodings.transition import FIRST_INPUT, Transition


class Program(NamedTuple):
    code: NDArray[np.int32]
    """Lines (t, a, b, fa, fb, ft) for ``row[t] = ((row[a] ^ fa) & (row[b] ^ fb)) ^ ft``; f is 0 or -1."""
    genes: int
    rows: int
    """The genes' rows come first, then scratch."""


class _Operation(NamedTuple):
    left: int
    right: int
    node: int | None = None
    gene: int | None = None
    negated: bool = False


def assemble(transition: Transition) -> Program:
    operations = _operations(transition)
    last_read = {abs(literal): time for time, op in enumerate(operations) for literal in (op.left, op.right)}
    row_of = {gene + FIRST_INPUT: gene for gene in range(transition.inputs)}
    rows = transition.inputs
    free: list[int] = []
    lines, late_copies = [], []
    for time, op in enumerate(operations):
        a, b = row_of[abs(op.left)], row_of[abs(op.right)]
        spent = {row_of[abs(literal)] for literal in (op.left, op.right) if last_read[abs(literal)] == time}
        free += (row for row in spent if row >= transition.inputs)
        if op.gene is not None and last_read.get(op.gene + FIRST_INPUT, time) <= time:
            target = op.gene
        else:
            target, rows = (free.pop(), rows) if free else (rows, rows + 1)
            if op.node is not None:
                row_of[op.node] = target
            else:
                late_copies.append((op.gene, target, target, 0, 0, 0))
        lines.append((target, a, b, -(op.left < 0), -(op.right < 0), -op.negated))
    return Program(np.array(lines + late_copies, np.int32).reshape(-1, 6), transition.inputs, rows)


def _operations(transition: Transition) -> list[_Operation]:
    """Each gene's inner gates that are not computed yet, then its last gate."""
    circuit = transition.circuit
    operations = []
    computed: set[int] = set()
    for gene in (gene for genes in reversed(components_in_order(transition)) for gene in genes):
        output, own = transition.outputs[gene], gene + FIRST_INPUT
        if output == own:
            continue
        if abs(output) == TRUE:
            operations.append(_Operation(own, -own, gene=gene, negated=output > 0))
            continue
        operands = circuit.operands[abs(output)] or (abs(output), abs(output))
        for node in circuit.cone(operands):
            if node not in computed and (pair := circuit.operands[node]):
                computed.add(node)
                operations.append(_Operation(*pair, node=node))
        operations.append(_Operation(*operands, gene=gene, negated=output < 0))
    return operations
