"""The HillCube equations of a model, as text."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from logicirrev.biology.continuous.parameters import Kinetics, PerGene, kinetics_by_gene
from logicirrev.biology.continuous.polynomial import CONSTANTS, Polynomial, polynomial_of
from logicirrev.formats.syntax.writer import name_text
from logicirrev.model.network import Network, require_network

_LONGEST_PART = 200


def hill_equations(
    model: Network,
    *,
    alpha: float = Kinetics.alpha,
    beta: float = Kinetics.beta,
    eta: float = Kinetics.eta,
    delta: float = Kinetics.delta,
    per_gene: PerGene | None = None,
) -> dict[str, str]:
    """Each gene's rate of change, with ``h(y, n)`` for y^n / (1 + y^n).

    Parts that are long or used twice follow as ``; u(1) = ...``, each after those that it uses.
    """
    require_network(model)
    kinetics = kinetics_by_gene(model, Kinetics(alpha, beta, eta, delta), per_gene)
    rules = zip(model.genes, model.rules, strict=True)
    return {gene: _equation(gene, polynomial_of(gene, rule), kinetics) for gene, rule in rules}


class _Factor(NamedTuple):
    """A product, or one minus it. Keeping the two apart lets double complements cancel."""

    product: str
    is_complement: bool = False

    def __invert__(self) -> "_Factor":
        return _Factor(self.product, not self.is_complement)

    def __str__(self) -> str:
        return f"(1 - {self.product})" if self.is_complement else self.product


def _equation(gene: str, polynomial: Polynomial, kinetics: Mapping[str, Kinetics]) -> str:
    factors = [_Factor("0"), _Factor("1")]
    factors += [_Factor(f"h({name_text(name)}, {kinetics[name].eta:.12g})") for name in polynomial.inputs]
    uses, parts = _uses(polynomial), list[str]()
    for slot, (p, high, low) in enumerate(polynomial.blends, len(factors)):
        factor = _blended(factors, p, high, low) if uses[slot] else _Factor("")
        is_shared = uses[slot] > 1 and (high, low) != (0, 1)
        if is_shared or (len(factor.product) > _LONGEST_PART and slot != polynomial.result):
            parts.append(f"; u({len(parts) + 1}) = {factor}")
            factor = _Factor(f"u({len(parts)})")
        factors.append(factor)
    own = kinetics[gene]
    production = {0: "", 1: f" + {own.beta:.12g}"}.get(
        polynomial.result, f" + {own.beta:.12g}*{factors[polynomial.result]}"
    )
    decay = "" if own.delta == 1 else f"{own.delta:.12g}*"
    return f"{own.alpha:.12g}{production} - {decay}{name_text(gene)}{''.join(parts)}"


def _uses(polynomial: Polynomial) -> Counter[int]:
    """How often each slot is written."""
    uses = Counter([polynomial.result])
    numbered = enumerate(polynomial.blends, CONSTANTS + len(polynomial.inputs))
    for slot, (p, high, low) in reversed(list(numbered)):
        if uses[slot]:
            uses.update([p, high, low] if min(high, low) < CONSTANTS else [p, p, high, low])
    return uses


def _blended(factors: list[_Factor], p: int, high: int, low: int) -> _Factor:
    weight = factors[p]
    if (high, low) == (0, 1):
        return ~weight
    if high < CONSTANTS:
        weight, high, low = ~weight, low, high
    if low == 0:
        return _Factor(f"{weight}*{factors[high]}")
    if low == 1:
        return ~_Factor(f"{weight}*{~factors[high]}")
    return _Factor(f"({weight}*{factors[high]} + {~weight}*{factors[low]})")
