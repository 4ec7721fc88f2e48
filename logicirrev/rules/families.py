"""One rule of each family, in postfix order.

Only ``random()`` is drawn from: it is the one method whose sequence Python promises to keep.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import chain
from random import Random

from logicirrev.model.expression import AND, FALSE, NOT, OR, TRUE, Operator, Term

Terms = tuple[Term, ...]


def nested_rule(literals: Sequence[Terms], r: float, s: float, stream: Random) -> Terms:
    """Each junction is ``& (`` with probability r, ``|`` with (1 - r)s, and otherwise ``&``."""
    terms = list(literals[0])
    waiting: list[Operator] = []  # operators whose right side is not yet complete, innermost last
    sum_is_open = False
    for literal in literals[1:]:
        draw = stream.random()
        if draw < r:
            waiting.append(AND)
            sum_is_open = False
            terms += literal
        elif draw < r + (1 - r) * s:
            if sum_is_open:
                terms.append(waiting.pop())
            waiting.append(OR)
            sum_is_open = True
            terms += literal
        else:
            terms += (*literal, AND)
    return (*terms, *reversed(waiting))


def threshold_rule(literals: Sequence[Terms], chi: Fraction) -> Terms:
    """On when the share of true literals exceeds ``chi``. A silenced one counts, and is never true."""
    needed = int(chi * len(literals)) + 1
    live = [literal for literal in literals if literal != (FALSE,)]
    if needed > len(live):
        return (FALSE,)
    if needed in (1, len(live)):
        junction = OR if needed == 1 else AND
        return (*live[0], *chain.from_iterable((*literal, junction) for literal in live[1:]))
    return (*chain.from_iterable(live), Operator(needed, len(live), len(live)))


def bias_rule(regulators: Sequence[str], nu: float, stream: Random) -> Terms:
    """Each row of the truth table is 1 with probability ``nu``; the table is folded an input at a time."""
    parts: list[Terms] = [(TRUE if stream.random() < nu else FALSE,) for _ in range(1 << len(regulators))]
    for gene in reversed(regulators):
        parts = [_choice(gene, off, on) for off, on in zip(parts[::2], parts[1::2], strict=True)]
    return parts[0]


def _choice(gene: str, off: Terms, on: Terms) -> Terms:
    """``on`` where the gene is on and ``off`` elsewhere, with constants folded away."""
    if off == on:
        return on
    for literal, here, elsewhere in (((gene,), on, off), ((gene, NOT), off, on)):
        if elsewhere == (FALSE,):
            return literal if here == (TRUE,) else (*literal, *here, AND)
    if on == (TRUE,):
        return (gene, *off, OR)
    if off == (TRUE,):
        return (gene, NOT, *on, OR)
    return (gene, *on, AND, gene, NOT, *off, AND, OR)
