"""A yes-or-no question about a pulse, and its possible answers."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from logicirrev.model.errors import LimitError
from logicirrev.model.pulse import After, Protocol, Pulse, Release

SolverName = Literal["cadical", "z3"]

SOLVERS = ("cadical", "z3")


class Verdict(StrEnum):
    YES = "yes"
    NO = "no"
    UNKNOWN = "unknown"

    def __bool__(self) -> bool:
        if self is Verdict.UNKNOWN:
            raise LimitError("the verdict is unknown, which is neither true nor false")
        return self is Verdict.YES


def verdict_of(truth: bool) -> Verdict:
    return Verdict.YES if truth else Verdict.NO


@dataclass(frozen=True)
class Question:
    """Is the pulse irreversible from some start, or ``always``: is there a start, and is it so from each?

    A start is an attractor state that the pulse applies to and that meets ``given``. With ``then``,
    a pulse counts only if that holds throughout the new attractor. ``gene`` stands for a flip either way.
    """

    ko: tuple[str, ...] = ()
    oe: tuple[str, ...] = ()
    gene: str | None = None
    given: str | None = None
    then: str | None = None
    always: bool = False
    release: Release = "first"
    after: After = "restore"

    def __str__(self) -> str:
        pulse = str(Pulse(self.ko, self.oe)) if self.gene is None else f"flip of {self.gene}"
        start = f"{'every' if self.always else 'some'} attractor state"
        start += " that it applies to" * (self.gene is None and self.always)
        given = "" if self.given is None else f" where {self.given}"
        then = "" if self.then is None else f", and does it end where {self.then}"
        protocol = f"release {self.release}, after {self.after}"
        return f"Is the {pulse} irreversible from {start}{given}{then}? ({protocol})"


def protocol_of(question: Question) -> Protocol:
    return Protocol(question.release, question.after)


def pulses_of(question: Question) -> tuple[Pulse, ...]:
    """At most one of these applies to any state."""
    if question.gene is None:
        return (Pulse(question.ko, question.oe),)
    return Pulse(ko=(question.gene,)), Pulse(oe=(question.gene,))
