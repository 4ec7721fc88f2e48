"""A strongly connected component, driven by the genes upstream of it."""

from typing import NamedTuple

from logicirrev.dynamics.packed import Flags, Indices
from logicirrev.encodings.transition import Transition
from logicirrev.model.errors import LimitError


class TooManyError(LimitError):
    """The attractor states do not fit in the room allowed for listing them."""


class Component(NamedTuple):
    genes: tuple[int, ...]
    drivers: tuple[int, ...]
    transition: Transition
    """Reads ``genes`` and then ``drivers``; gives the next values of ``genes``."""

    @classmethod
    def of(cls, whole: Transition, genes: tuple[int, ...]) -> "Component":
        drivers = tuple(sorted({source for gene in genes for source in whole.regulators[gene]} - set(genes)))
        return cls(genes, drivers, whole.part(genes, genes + drivers))


class DrivenCycles(NamedTuple):
    """Cycles of one length. Each starts at phase 0 of its drive, whose period divides that length."""

    drive: Indices
    """Which of the drives each cycle runs under, in rising order."""
    values: Flags
    """By cycle, phase and gene of the component."""
