"""The condition of an SBML-qual function term, as postfix terms."""

import operator
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import libsbml

from logicirrev.model.errors import InputError, Place
from logicirrev.model.expression import AND, FALSE, NOT, OR, TRUE, XOR, Operator, Term

# Each with its value for no operands.
_CONNECTIVES = {
    libsbml.AST_LOGICAL_AND: (AND, TRUE),
    libsbml.AST_LOGICAL_OR: (OR, FALSE),
    libsbml.AST_LOGICAL_XOR: (XOR, FALSE),
    libsbml.AST_CONSTANT_TRUE: (AND, TRUE),
    libsbml.AST_CONSTANT_FALSE: (OR, FALSE),
}
# Each for numbers, and as the terms that follow two truth values.
_COMPARISONS: dict[int, tuple[Callable[[float, float], bool], tuple[Operator, ...]]] = {
    libsbml.AST_RELATIONAL_EQ: (operator.eq, (XOR, NOT)),
    libsbml.AST_RELATIONAL_NEQ: (operator.ne, (XOR,)),
    libsbml.AST_RELATIONAL_GT: (operator.gt, (NOT, AND)),
    libsbml.AST_RELATIONAL_GEQ: (operator.ge, (NOT, OR)),
    libsbml.AST_RELATIONAL_LT: (operator.lt, (NOT, OR, NOT)),
    libsbml.AST_RELATIONAL_LEQ: (operator.le, (NOT, AND, NOT)),
    libsbml.AST_LOGICAL_IMPLIES: (operator.le, (NOT, AND, NOT)),
}
# What follows a truth value, given the results for 0 and for 1.
_OF_ONE = {(False, True): (), (True, False): (NOT,), (False, False): (FALSE, AND), (True, True): (TRUE, OR)}


class Scope(NamedTuple):
    genes: Mapping[str, str]
    """Names by id."""
    unbounded: frozenset[str]
    """Ids of the genes that do not say how many levels they have."""
    thresholds: Mapping[str, int]
    """An input's id stands for its threshold."""


def several_levels(gene: str, place: Place) -> InputError:
    return InputError(f"{gene!r} has more than two levels; only Boolean models are supported", place)


def condition(math: Any, scope: Scope, place: Place) -> list[Term]:
    terms: list[Term] = []
    stack = [math]
    while stack:
        node = stack.pop()
        if isinstance(node, Operator):
            terms.append(node)
        elif (number := _number(node, scope)) is not None:
            terms.append(TRUE if number else FALSE)
        elif node.getType() == libsbml.AST_NAME:
            if node.getName() not in scope.genes:
                cause = (
                    f"the rule reads {node.getName()[:40]!r}, which is no species and no input's threshold"
                )
                raise InputError(cause, place)
            terms.append(scope.genes[node.getName()])
        else:
            stack += reversed(_postfix(node, scope, place))
    return terms


def _number(node: Any, scope: Scope) -> float | None:
    if node.isNumber():
        return float(node.getValue())
    is_threshold = node.getType() == libsbml.AST_NAME and node.getName() not in scope.genes
    return scope.thresholds.get(node.getName()) if is_threshold else None


def _postfix(node: Any, scope: Scope, place: Place) -> Sequence[Any]:
    """Its operands, still to be read, and the operators that go between and after them."""
    kind, operands = node.getType(), [node.getChild(index) for index in range(node.getNumChildren())]
    if kind in _CONNECTIVES:
        connective, neutral = _CONNECTIVES[kind]
        later = [piece for operand in operands[1:] for piece in (operand, connective)]
        return [operands[0], *later] if operands else [neutral]
    if kind == libsbml.AST_LOGICAL_NOT and len(operands) == 1:
        return [*operands, NOT]
    if kind not in _COMPARISONS or len(operands) != 2:
        raise InputError(f"<{node.getName()}> with {len(operands)} operands is not supported", place)
    compare, of_two = _COMPARISONS[kind]
    left, right = (_number(operand, scope) for operand in operands)
    if left is None and right is None:
        return [*operands, *of_two]
    if left is not None and right is not None:
        return [TRUE if compare(left, right) else FALSE]
    variable = operands[left is not None]
    off, on, higher = (
        compare(level if left is None else left, level if right is None else right) for level in (0, 1, 2)
    )
    if variable.getName() in scope.unbounded and ((left or right or 0) > 1 or (off == on != higher)):
        raise several_levels(scope.genes[variable.getName()], place)
    return [variable, *_OF_ONE[off, on]]
