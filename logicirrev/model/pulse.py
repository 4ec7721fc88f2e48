"""A pulse, and the protocol by which it is let go."""

from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral
from typing import Literal

from logicirrev.model.errors import InputError, require_choice
from logicirrev.model.names import find_gene, some_of
from logicirrev.model.network import Network

Release = Literal["first", "nearest", "all"] | int
After = Literal["restore", "free"]
Genes = str | Iterable[str]

NAMED_RELEASES = ("first", "nearest", "all")
AFTERS = ("restore", "free")
MAX_HELD_STEPS = 2**62


@dataclass(frozen=True)
class Protocol:
    release: Release = "first"
    after: After = "restore"

    def __post_init__(self) -> None:
        require_choice("after", self.after, AFTERS)
        if isinstance(self.release, Integral) and not isinstance(self.release, bool):
            object.__setattr__(self, "release", int(self.release))  # it may be a numpy integer
        is_steps = type(self.release) is int and 0 <= self.release <= MAX_HELD_STEPS
        if not is_steps and self.release not in NAMED_RELEASES:
            raise InputError(
                f"release must be first, nearest, all or a number of steps up to 2^62, not {self.release!r}"
            )

    @property
    def undoes_unseen_pulses(self) -> bool:
        """Whether a pulse that no other gene notices ends with R = O: P recurs, and is nearest to O."""
        return self.release in ("first", "nearest") and self.after == "restore"


@dataclass(frozen=True)
class Pulse:
    """Genes held at 0 (``ko``) and at 1 (``oe``). It applies to states where each has the other value."""

    ko: tuple[str, ...] = ()
    oe: tuple[str, ...] = ()

    def __str__(self) -> str:
        kinds = (("knockout", self.ko), ("overexpression", self.oe))
        return " and ".join(f"{kind} of {', '.join(genes)}" for kind, genes in kinds if genes)

    def held_values(self, network: Network) -> dict[int, bool]:
        """The value of each held gene, by its position in the network."""
        return {network.genes.index(gene): gene in self.oe for gene in (*self.ko, *self.oe)}


def gene_tuple(names: Genes | None) -> tuple[str, ...]:
    if names is None:
        return ()
    return tuple(names) if isinstance(names, Iterable) and not isinstance(names, str) else (names,)


def find_genes(network: Network, names: Genes) -> tuple[str, ...]:
    return tuple(dict.fromkeys(find_gene(name, network.genes) for name in gene_tuple(names)))


def pulse_of(network: Network, ko: Genes, oe: Genes) -> Pulse:
    pulse = Pulse(find_genes(network, ko), find_genes(network, oe))
    if not pulse.ko and not pulse.oe:
        raise InputError("name at least one gene to knock out (ko) or overexpress (oe)")
    if both := [gene for gene in pulse.ko if gene in pulse.oe]:
        raise InputError(f"{some_of(both)} cannot be knocked out and overexpressed at once")
    return pulse


def no_start_reason(pulse: Pulse, given: str | None) -> str:
    needs = [f"{gene} on" for gene in pulse.ko] + [f"{gene} off" for gene in pulse.oe]
    return f"no attractor state has {', '.join(needs)}" + ("" if given is None else f" and meets {given}")
