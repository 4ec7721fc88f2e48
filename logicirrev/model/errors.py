"""The errors that users are meant to see. Anything else that escapes is a bug."""

from numbers import Integral
from typing import NamedTuple


class Place(NamedTuple):
    """Where in a user's input something stands. Lines and columns count from 1."""

    source: str
    line: int | None = None
    column: int | None = None

    def __str__(self) -> str:
        line = "" if self.line is None else f", line {self.line}"
        column = "" if self.column is None else f", column {self.column}"
        return self.source + line + column

    def after(self, characters: int) -> "Place":
        return Place(self.source, self.line, (self.column or 1) + characters)


class LogicirrevError(Exception):
    """Base of the errors below."""


class InputError(LogicirrevError, ValueError):
    """A file or an argument cannot be used. ``source``, ``line`` and ``column`` say where, if known."""

    def __init__(self, cause: str, place: Place | None = None) -> None:
        super().__init__(f"{place}: {cause}" if place else cause)
        self.source = place.source if place else None
        self.line = place.line if place else None
        self.column = place.column if place else None


class LimitError(LogicirrevError):
    """The work would pass a limit of time or memory, so the answer is unknown."""


class CertificateError(LogicirrevError):
    """A certificate does not prove its claim."""


class InputWarning(UserWarning):
    """The input was read, under an assumption that its author should know about."""


def require_whole_number(name: str, value: object, least: int) -> None:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number, {least} or more, not {value!r}")


def require_choice(name: str, value: object, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}")
