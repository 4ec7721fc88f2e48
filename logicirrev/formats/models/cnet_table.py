"""One truth table of a .cnet file. ``-`` is either value, and a case that is not listed gives 0."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from logicirrev.model.errors import InputError, Place
from logicirrev.model.expression import AND, FALSE, NOT, OR, TRUE, Expression, Term

MAX_ROWS = 1 << 16


class _Row(NamedTuple):
    case: str
    is_on: bool
    line: int | None


class Table:
    def __init__(self, inputs: Sequence[int], place: Place) -> None:
        self.inputs, self.place = inputs, place
        self.rows: list[_Row] = []

    def add(self, line: str, place: Place) -> None:
        cells = "".join(line.split())
        if cells.replace("-", "").isdecimal() and cells.strip("01-"):
            raise InputError("genes with more than two levels are not supported", place)
        if len(cells) != len(self.inputs) + 1 or cells.strip("01-") or cells[-1] == "-":
            cause = f"expected {len(self.inputs)} of 0, 1 and -, then the result 0 or 1, found {line[:40]!r}"
            raise InputError(cause, place)
        if len(self.rows) == MAX_ROWS:
            raise InputError(f"the table has more than the limit of {MAX_ROWS:,} rows", place)
        self.rows.append(_Row(cells[:-1], cells[-1] == "1", place.line))

    def rule(self, names: Mapping[int, str]) -> Expression:
        on = [row for row in self.rows if row.is_on]
        if not on:
            if 0 < sum(1 << row.case.count("-") for row in self.rows) < 1 << len(self.inputs):
                cause = "the table lists only some cases, all with the result 0; add those that give 1"
                raise InputError(cause, self.place)
            return Expression((FALSE,))
        self._require_one_result(on)
        terms: list[Term] = []
        for index, row in enumerate(on):
            fixed = [(node, value) for node, value in zip(self.inputs, row.case, strict=True) if value != "-"]
            for position, (node, value) in enumerate(fixed):
                terms += [names[node], *[NOT] * (value == "0"), *[AND] * (position > 0)]
            terms += [TRUE] * (not fixed) + [OR] * (index > 0)
        return Expression(tuple(terms))

    def _require_one_result(self, on: Sequence[_Row]) -> None:
        # For each input and value, a bit for each row of ``on`` that allows it.
        columns = ["".join(column) for column in zip(*(row.case for row in reversed(on)), strict=True)]
        allowing = {
            value: [int(column.translate(str.maketrans("01-", bits)), 2) for column in columns]
            for value, bits in (("0", "101"), ("1", "011"))
        }
        for row in (row for row in self.rows if not row.is_on):
            overlapping = (1 << len(on)) - 1
            for column, value in enumerate(row.case):
                if value != "-":
                    overlapping &= allowing[value][column]
            if overlapping:
                other = on[overlapping.bit_length() - 1]
                cause = f"this row gives 0 in a case where line {other.line} gives 1"
                raise InputError(cause, self.place._replace(line=row.line))
