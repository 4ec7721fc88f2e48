"""A strongly connected component, driven by the genes upstream of it."""

from typing import NamedTuple

from logicirrev.dynamics.packed import Flags, Indices, Words
from logicirrev.encodings.components import has_feedback
from logicirrev.encodings.transition import Transition
from logicirrev.model.errors import LimitError

Cycles = dict[int, Words]
"""Packed states by attractor and phase, under their period."""


class TooManyError(LimitError):
    """The attractor states do not fit in the room allowed for listing them."""


class Component(NamedTuple):
    genes: tuple[int, ...]
    drivers: tuple[int, ...]
    transition: Transition
    """Reads ``genes`` and then ``drivers``; gives the next values of ``genes``."""
    has_feedback: bool
    is_input: bool

    @property
    def stage(self) -> str:
        """What progress calls the search for its cycles."""
        return f"listing attractors: a feedback loop of {len(self.genes):,} genes"

    @classmethod
    def of(cls, whole: Transition, genes: tuple[int, ...]) -> "Component":
        drivers = tuple(sorted({source for gene in genes for source in whole.regulators[gene]} - set(genes)))
        return cls(
            genes,
            drivers,
            whole.part(genes, genes + drivers),
            has_feedback(whole, genes),
            whole.keeps_value(genes[0]),
        )


class DrivenCycles(NamedTuple):
    """Cycles of one length. Each starts at phase 0 of its drive, whose period divides that length."""

    drive: Indices
    """Which of the drives each cycle runs under, in rising order where they are joined."""
    values: Flags
    """By cycle, phase and gene of the component."""
