"""Rules with not, and, or and xor alone, for formats that cannot count true arguments.

A threshold is split in halves, which keeps its formula far smaller than a list of its cases. Parts are
shared until they are spelled out, so the size is known before any of the text is made.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from logicirrev.model.errors import InputError
from logicirrev.model.expression import AND, NOT, OR, XOR, Operator
from logicirrev.model.network import Network

MAX_ADDED_TERMS = 500_000

Syntax = Mapping[str, tuple[str, str, str]]
"""For each connective and constant: the text before, between and after its operands."""

_KINDS = {NOT: "not", AND: "and", OR: "or", XOR: "xor"}


class Formula(NamedTuple):
    kind: str
    operands: Sequence["Formula"] = ()
    gene: str = ""
    size: int = 1


def formulas(network: Network) -> Iterator[Formula]:
    added = 0
    for gene, rule in zip(network.genes, network.rules, strict=True):
        formula = rule.fold(lambda name: Formula("gene", gene=name), _combined)
        added += formula.size - len(rule.terms)
        if added > MAX_ADDED_TERMS:
            raise InputError(
                f"this format has no thresholds, and spelling them out adds more than the limit of "
                f"{MAX_ADDED_TERMS:,} terms by the rule of {gene!r}; bnet can hold the model"
            )
        yield formula


def spelled(formula: Formula, syntax: Syntax, gene_template: str) -> str:
    """A run of ands, or of ors, is written as one."""
    stack: list[str | tuple[Formula, str]] = [(formula, "")]
    written = []
    while stack:
        if isinstance(piece := stack.pop(), str):
            written.append(piece)
            continue
        part, parent = piece
        if part.kind == "gene":
            written.append(gene_template.format(part.gene))
            continue
        before, between, after = syntax[part.kind]
        if part.kind == parent and parent in ("and", "or"):
            before = after = ""
        written.append(before)
        stack.append(after)
        for index, operand in enumerate(reversed(part.operands)):
            stack += (between if index else "", (operand, part.kind))
    return "".join(written)


def _combined(operator: Operator, operands: Sequence[Formula]) -> Formula:
    if operator in _KINDS:
        return _joined(_KINDS[operator], operands)
    low, high, arity = operator
    if low > min(high, arity) or high < 0:
        return Formula("false")
    bounds = [_at_least(low, operands)] if low > 0 else []
    if high < arity:
        bounds.append(_joined("not", [_at_least(high + 1, operands)]))
    return _joined("and", bounds) if bounds else Formula("true")


def _at_least(count: int, operands: Sequence[Formula]) -> Formula:
    @cache
    def among(wanted: int, start: int, stop: int) -> Formula:
        if wanted in (1, stop - start):
            return _joined("or" if wanted == 1 else "and", operands[start:stop])
        middle = (start + stop) // 2
        cases = []
        for left in range(max(0, wanted - (stop - middle)), min(wanted, middle - start) + 1):
            halves = (left, start, middle), (wanted - left, middle, stop)
            cases.append(_joined("and", [among(*half) for half in halves if half[0]]))
        return _joined("or", cases)

    return among(count, 0, len(operands))


def _joined(kind: str, operands: Sequence[Formula]) -> Formula:
    if len(operands) == 1 and kind != "not":
        return operands[0]
    return Formula(kind, operands, size=1 + sum(operand.size for operand in operands))
