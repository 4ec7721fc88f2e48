"""The four numbers of a gene's equation. Concentrations are in units of the gene's threshold."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from numbers import Real

from logicirrev.model.errors import InputError, require_choice
from logicirrev.model.names import find_gene
from logicirrev.model.network import Network

PerGene = Mapping[str, Mapping[str, float]]

LARGEST = 1e6
RANGES = {"alpha": (0, LARGEST), "beta": (0, LARGEST), "eta": (1, 100), "delta": (1 / LARGEST, LARGEST)}
DEFAULT_KO_BETA = 0.1
DEFAULT_LIFETIMES = 300
MAX_LIFETIMES = 10_000


@dataclass(frozen=True)
class Kinetics:
    """With these defaults, a gene that activates itself is well inside the bistable region."""

    alpha: float = 0.05
    beta: float = 4.0
    eta: float = 4.0
    delta: float = 1.0

    def __post_init__(self) -> None:
        for name, (least, most) in RANGES.items():
            object.__setattr__(self, name, number_within(name, getattr(self, name), least, most))


def number_within(name: str, value: object, least: float, most: float) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or value > most or not float(value) >= least:  # type: ignore[operator]
        raise InputError(f"{name} must be a number from {least:g} to {most:g}, not {value!r}")
    return float(value)


def kinetics_by_gene(model: Network, overall: Kinetics, per_gene: PerGene | None) -> dict[str, Kinetics]:
    per_gene = {} if per_gene is None else per_gene
    if not (isinstance(per_gene, Mapping) and all(isinstance(own, Mapping) for own in per_gene.values())):
        raise InputError("per_gene must map genes to their parameters, as in {'crp': {'beta': 2}}")
    kinetics = dict.fromkeys(model.genes, overall)
    for name, own in per_gene.items():
        gene = find_gene(name, model.genes)
        for parameter in own:
            require_choice(f"a parameter of {gene}", parameter, tuple(RANGES))
        try:
            kinetics[gene] = replace(kinetics[gene], **own)
        except InputError as error:
            raise InputError(f"for {gene}, {error}") from None
    return kinetics
