"""Ways to write a function, as lists of postfix terms."""

from collections.abc import Collection, Iterable, Sequence

from logicirrev.model.expression import AND, NOT, OR, XOR, Expression, Operator, Term
from logicirrev.rules.covers import Cover
from logicirrev.rules.diagram import Diagram

Form = list[Term]


def length(form: Form) -> int:
    return sum(isinstance(term, str) for term in form)


def is_plain(form: Form) -> bool:
    return all(isinstance(term, str) or term in (AND, OR, NOT) for term in form)


def literal_form(name: str, positive: bool) -> Form:
    return [name] if positive else [name, NOT]


def joined(operator: Operator, operands: Iterable[Form]) -> Form:
    first, *others = operands
    return first + [term for operand in others for term in (*operand, operator)]


def two_level_form(cover: Cover, names: Sequence[str], of_ones: bool) -> Form:
    """A sum of products from a cover of the ones, or a product of sums from a cover of the zeros."""
    outer, inner = (OR, AND) if of_ones else (AND, OR)
    groups = sorted(sorted((names[index], value == of_ones) for index, value in cube) for cube in cover)
    groups.sort(key=len)
    return joined(outer, (joined(inner, (literal_form(*literal) for literal in group)) for group in groups))


def counting_form(diagram: Diagram, function: int, names: Sequence[str]) -> Form | None:
    """A form that names each input once, if it is a parity or asks for a range of true literals."""
    inputs = diagram.inputs(function)
    ordered = sorted(names[index] for index in inputs)
    parity = -diagram.true
    for index in reversed(inputs):
        parity = diagram.node(index, parity, -parity)
    if abs(parity) == abs(function):
        return joined(XOR, ([name] for name in ordered)) + [NOT] * (parity != function)
    # Where only the count matters, the first input may trade places with any other, up to its sign.
    low, high = diagram.branches(function, inputs[0])
    signs = {inputs[0]: True}
    for index in inputs[1:]:
        signs[index] = _fixed(diagram, low, index, True, {}) == _fixed(diagram, high, index, False, {})
    accepted = [count for count in range(len(inputs) + 1) if _accepts(diagram, function, signs, count)]
    literals = [diagram.literal(index, signs[index]) for index in reversed(inputs)]
    for negated, counts in enumerate((accepted, sorted({*range(len(inputs) + 1)} - {*accepted}))):
        operator = Operator(min(counts, default=0), max(counts, default=0), len(inputs))
        if operator.apply(diagram, literals) == (-function if negated else function):
            named = sorted((names[index], sign) for index, sign in signs.items())
            return [*(term for pair in named for term in literal_form(*pair)), operator, *[NOT] * negated]
    return None


def _fixed(diagram: Diagram, function: int, index: int, value: bool, known: dict[int, int]) -> int:
    top = diagram.top(function)
    if top >= index:
        return diagram.branches(function, index)[value]
    if function not in known:
        low, high = diagram.branches(function, top)
        low, high = _fixed(diagram, low, index, value, known), _fixed(diagram, high, index, value, known)
        known[function] = diagram.node(top, low, high)
    return known[function]


def _accepts(diagram: Diagram, function: int, signs: dict[int, bool], count: int) -> bool:
    """Its value when the first ``count`` literals alone are true."""
    for position, (index, sign) in enumerate(signs.items()):
        function = diagram.branches(function, index)[sign == (position < count)]
    return function == diagram.true


def written_form(rule: Expression, free: Collection[str], on: Collection[str]) -> Form:
    """The rule as written, with inputs that are not ``free`` fixed: at 1 if ``on``, and otherwise at 0."""

    def combined(operator: Operator, operands: Sequence[Form | bool]) -> Form | bool:
        rest = [operand for operand in operands if isinstance(operand, list)]
        ones = sum(operand is True for operand in operands)
        low, high = max(operator.low - ones, 0), min(operator.high - ones, len(rest))
        if low > high or (low, high) == (0, len(rest)):
            return low <= high
        if (low, high, len(rest)) == (1, 1, 1):
            return rest[0]
        return [*(term for operand in rest for term in operand), Operator(low, high, len(rest))]

    def leaf(name: str) -> Form | bool:
        return [name] if name in free else name in on

    form = rule.fold(leaf, combined)
    if isinstance(form, bool):
        raise RuntimeError("a part of a rule became constant; this is a bug in logicirrev")
    return form
