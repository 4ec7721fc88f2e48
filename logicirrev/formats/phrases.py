"""Numbers as people read them, in the terminal and in reports."""

from collections.abc import Mapping
from decimal import Decimal

from logicirrev.formats.csv_output import Cell


def shown(cell: Cell) -> str:
    """Rounding never makes the possible look impossible, or certain."""
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if not isinstance(cell, float):
        return "-" if cell is None else in_full(cell)
    if 0 < cell < 0.00005:
        return f"{cell:.0e}"
    return ">0.9999" if 0.99995 <= cell < 1 else f"{cell:.4f}"


def whole(number: int, *, brief: bool = False) -> str:
    """Every digit, or if ``brief`` only the first four of a huge number."""
    # Through Decimal, since Python refuses to print an int of more than 4,300 digits.
    return format(Decimal(int(number)), ".3e" if brief and number >= 10**15 else ",")


def in_full(cell: Cell) -> str:
    """As ``str``, for an int of any length too."""
    return str(Decimal(cell)) if type(cell) is int else str(cell)


def repr_with_counts(result: object) -> str:
    """A dataclass's own repr, but for counts of attractors, which may be too long for Python to print."""

    def text(value: object) -> str:
        if isinstance(value, Mapping):
            return "{" + ", ".join(f"{key!r}: {text(item)}" for key, item in value.items()) + "}"
        return in_full(value) if type(value) is int else repr(value)

    fields = ", ".join(f"{name}={text(value)}" for name, value in vars(result).items())
    return f"{type(result).__name__}({fields})"


def counted(number: int, noun: str, *, brief: bool = False) -> str:
    return f"{whole(number, brief=brief)} {noun}{'' if number == 1 else 's'}"
