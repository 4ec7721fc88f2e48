"""Strategies for one gene's regulators, and for its rule as an OR of ANDs."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache, reduce
from itertools import chain
from operator import or_

from hypothesis import strategies as st

from logicirrev.model.expression import AND, FALSE, NOT, OR, TRUE, Expression, Operator, Term

Signs = Mapping[str, int]
"""Genes, each with 1 for its plain literal or -1 for its negation."""
Masks = tuple[int, ...]

SIGNS = st.sampled_from((1, -1))
MAX_LISTED_INPUTS = 4
"""Monotone rules this narrow are picked from a list, since building them seldom gives the intricate ones."""


@st.composite
def regulator_signs(draw: st.DrawFn, genes: Sequence[str], least: int, most: int) -> Signs:
    """Topped up to ``least`` afterwards, since shrinking cannot delete what a ``min_size`` demands."""
    signs = draw(st.dictionaries(st.sampled_from(genes), SIGNS, max_size=most))
    while len(signs) < least:
        gene = draw(st.sampled_from([gene for gene in genes if gene not in signs]))
        signs[gene] = draw(SIGNS)
    return signs


@st.composite
def any_rules(draw: st.DrawFn, genes: Sequence[str], least: int, most: int) -> Expression:
    """Every Boolean function of ``least`` to ``most`` of the genes, which need not all matter."""
    regulators = draw(st.lists(st.sampled_from(genes), min_size=least, max_size=most, unique=True))
    if not regulators:
        return Expression((TRUE if draw(st.booleans()) else FALSE,))
    products = st.dictionaries(st.sampled_from(regulators), SIGNS, min_size=1)
    return _sum_of(draw(st.lists(products, min_size=1, max_size=2 ** (len(regulators) - 1))))


def monotone_rules(signs: Signs, *, all_matter: bool) -> st.SearchStrategy[Expression]:
    """Every monotone function of the literals but the constant 1; with ``all_matter``, those that use each.

    Such a function is its minimal true sets, of which none contains another, and a literal matters
    just when one of them holds it. The sets are bit masks here.
    """

    def rule(masks: Masks) -> Expression:
        return _sum_of({gene: signs[gene] for i, gene in enumerate(signs) if mask >> i & 1} for mask in masks)

    if len(signs) <= MAX_LISTED_INPUTS:
        return st.sampled_from(_listed_sets(len(signs), all_matter)).map(rule)
    return _built_sets(len(signs), all_matter).map(rule)


@cache
def _listed_sets(size: int, all_matter: bool) -> Sequence[Masks]:
    """All of them, shortest rule first."""
    found: list[Masks] = [()]
    for mask in range(1, 1 << size):
        found += [(*masks, mask) for masks in found if not any(other & mask == other for other in masks)]
    wanted = [masks for masks in found if not all_matter or reduce(or_, masks, 0).bit_count() == size]
    return sorted(wanted, key=lambda masks: (sum(map(int.bit_count, masks)), len(masks)))


@st.composite
def _built_sets(draw: st.DrawFn, size: int, all_matter: bool) -> Masks:
    drawn = draw(st.lists(st.integers(1, (1 << size) - 1)))
    minimal = sorted({mask for mask in drawn if not any(other & mask == other != mask for other in drawn)})
    for bit in (1 << position for position in range(size)):
        if all_matter and not any(mask & bit for mask in minimal):
            # A literal that no set holds can join any set, or stand alone, and all stay minimal.
            place = draw(st.integers(0, len(minimal)))
            if place == len(minimal):
                minimal.append(0)
            minimal[place] |= bit
    return tuple(minimal)


def _sum_of(products: Iterable[Signs]) -> Expression:
    ands = [
        _joined([(gene,) if sign > 0 else (gene, NOT) for gene, sign in sorted(product.items())], AND)
        for product in products
    ]
    return Expression(_joined(list(dict.fromkeys(ands)), OR) if ands else (FALSE,))


def _joined(parts: Sequence[tuple[Term, ...]], junction: Operator) -> tuple[Term, ...]:
    return (*parts[0], *chain.from_iterable((*part, junction) for part in parts[1:]))
