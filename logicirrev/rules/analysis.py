"""One rule's bias, depths and minimal form.

The function, not its text, is split into alternating AND and OR levels over disjoint inputs. That
split is unique, and gives the depths. Only a part that splits no further needs a minimiser.
"""

from dataclasses import dataclass

from logicirrev.model.expression import AND, FALSE, OR, TRUE, Expression, Operator
from logicirrev.rules import covers, forms
from logicirrev.rules.diagram import ONE, Diagram
from logicirrev.rules.forms import Form


@dataclass(frozen=True)
class Analysis:
    minimal: Expression
    bias: float
    depths: dict[str, int]
    proved_minimal: bool
    limit: str | None
    wants_espresso: bool


def analyse(rule: Expression, with_espresso: bool) -> Analysis:
    """Time, memory and recursion are unbounded here, and Espresso may exit: use a process of its own."""
    return _Splitter(rule, with_espresso).analysis()


class _Splitter:
    def __init__(self, rule: Expression, with_espresso: bool) -> None:
        self._rule, self._with_espresso = rule, with_espresso
        self._names = rule.names  # inputs that are written together tend to belong together
        self._diagram = Diagram(len(self._names))
        self._depths: dict[str, int] = {}
        self._proved, self._wants_espresso = True, False
        self._limit: str | None = None

    def analysis(self) -> Analysis:
        literals = {name: self._diagram.literal(index) for index, name in enumerate(self._names)}
        function = self._rule.evaluate(self._diagram, literals.__getitem__)
        if abs(function) == ONE:
            form: Form = [TRUE if function == ONE else FALSE]
        else:
            form = self._form(function, 0, frozenset())
        bias, depths = float(self._diagram.bias(function)), dict(sorted(self._depths.items()))
        return Analysis(
            Expression(tuple(form)), bias, depths, self._proved, self._limit, self._wants_espresso
        )

    def _form(self, function: int, level: int, on: frozenset[str]) -> Form:
        """With only ``on`` of the other inputs at 1, the whole rule equals this function."""
        diagram = self._diagram
        index = diagram.top(function)
        if abs(function) == diagram.literal(index):
            self._depths[self._names[index]] = max(level, 1)
            return forms.literal_form(self._names[index], function > 0)
        for operator, sign in (AND, 1), (OR, -1):
            if len(factors := diagram.factors(sign * function)) > 1:
                return self._level(operator, sign, factors, level + 1, on)
        inputs = diagram.inputs(function)
        self._depths |= {self._names[index]: max(level, 1) + 1 for index in inputs}
        return self._part(function, inputs, on)

    def _level(
        self, operator: Operator, sign: int, parts: frozenset[int], level: int, on: frozenset[str]
    ) -> Form:
        neutral = {part: {self._names[index] for index in self._diagram.example(part)} for part in parts}
        on = on.union(*neutral.values())
        operands = []
        for part in sorted(parts):
            form = self._form(sign * part, level, on - neutral[part])
            names = [term for term in form if isinstance(term, str)]
            operands.append((len(names) > 1, min(names), form))
        return forms.joined(operator, [form for *_, form in sorted(operands)])

    def _part(self, function: int, inputs: list[int], on: frozenset[str]) -> Form:
        written = forms.written_form(self._rule, {self._names[index] for index in inputs}, on)
        found = {sign: covers.irredundant_cover(self._diagram, sign * function) for sign in (1, -1)}
        listed = {sign: cover for sign, cover in found.items() if cover}
        if not listed:
            return self._long_part(function, inputs, written)
        if all(map(covers.is_unate, listed.values())):
            # A cover that was too long to list has at least two literals in each cube.
            shortest = min(map(covers.literal_count, listed.values()))
            self._proved &= len(listed) == 2 or shortest <= 2 * covers.MAX_CUBES
        elif len(listed) == 1:
            self._proved = False  # Espresso would start by listing the other cover, and never finish
        elif self._with_espresso:
            for sign, cover in listed.items():
                listed[sign], proved = covers.shortest_cover(covers.espresso_cover(cover, inputs), inputs)
                self._proved &= proved
        else:
            self._proved, self._wants_espresso = False, True
        candidates = [forms.two_level_form(cover, self._names, sign > 0) for sign, cover in listed.items()]
        return min(candidates + [written] * forms.is_plain(written), key=forms.length)

    def _long_part(self, function: int, inputs: list[int], written: Form) -> Form:
        form = forms.counting_form(self._diagram, function, self._names) or written
        if forms.length(form) > len(inputs):
            self._proved = False
            self._limit = (
                f"a part of {len(inputs)} inputs has more than {covers.MAX_CUBES:,} terms, "
                "and is left as it was written"
            )
        return form
