"""One line of text DRAT: blank, ``c`` and a comment, or an optional ``d``, literals and a closing 0."""

from logicirrev.checker.drat.clauses import begin_draft, extend_draft
from logicirrev.checker.drat.state import State, Table

REMARK, LEMMA, DELETION, NOT_A_LITERAL, VARIABLE_TOO_LARGE, UNCLOSED, TEXT_AFTER_ZERO = range(7)
"""What a line turns out to be. Those after DELETION are faults."""

_NEWLINE, _SPACE, _TAB, _RETURN, _MINUS, _ZERO, _NINE, _C, _D = b"\n \t\r-09cd"


def is_blank(byte: int) -> bool:
    return byte in (_SPACE, _TAB, _RETURN)


def end_of_line(text: Table, at: int) -> int:
    while at < len(text) and text[at] != _NEWLINE:
        at += 1
    return at


def skip_blanks(text: Table, at: int, end: int) -> int:
    while at < end and is_blank(text[at]):
        at += 1
    return at


def read_line(state: State, text: Table, at: int, end: int) -> int:
    """Say what ``text[at:end]`` is, and leave its clause in the draft."""
    at = skip_blanks(text, at, end)
    if at == end:
        return REMARK
    kind = LEMMA
    if at + 1 == end or is_blank(text[at + 1]):
        if text[at] == _C:
            return REMARK
        if text[at] == _D:
            kind, at = DELETION, skip_blanks(text, at + 1, end)
    begin_draft(state)
    while at < end:
        sign = 1
        if text[at] == _MINUS:
            sign, at = -1, at + 1
        first_digit, variable = at, 0
        while at < end and _ZERO <= text[at] <= _NINE:
            variable = 10 * variable + (text[at] - _ZERO)
            if variable > state.last_variable:
                return VARIABLE_TOO_LARGE
            at += 1
        if at == first_digit or (at < end and not is_blank(text[at])):
            return NOT_A_LITERAL
        # With leading zeros allowed, a cut in "01 2 0" would leave an empty clause.
        if text[first_digit] == _ZERO and (sign < 0 or at > first_digit + 1):
            return NOT_A_LITERAL
        at = skip_blanks(text, at, end)
        if variable == 0:
            return kind if at == end else TEXT_AFTER_ZERO
        extend_draft(state, sign * variable)
    return UNCLOSED


COMPILED = (is_blank, end_of_line, skip_blanks, read_line)
