"""The exact mean bias and depth of the (r, s) ensemble, in time linear in the number of inputs.

Junctions are independent, so the sum over all 3^(k-1) rules collapses into short recurrences.
"""

from dataclasses import dataclass
from numbers import Real

from logicirrev.model.errors import InputError, require_whole_number

MAX_INPUTS = 100_000


@dataclass(frozen=True)
class EnsembleMeans:
    k: int
    r: float
    s: float
    bias: float
    depth: float


def ensemble_means(k: int, *, r: float, s: float) -> EnsembleMeans:
    """The expected bias and depth of a rule of ``k`` inputs, none of them silenced, drawn at (r, s)."""
    require_whole_number("k", k, 1)
    if k > MAX_INPUTS:
        raise InputError(f"k must be at most {MAX_INPUTS:,}, not {k}")
    for name, value in (("r", r), ("s", s)):
        if isinstance(value, bool) or not (isinstance(value, Real) and 0 <= value <= 1):
            raise InputError(f"{name} must be a number from 0 to 1, not {value!r}")
    k, r, s = int(k), float(r), float(s)
    junctions = r, (1 - r) * s, (1 - r) * (1 - s)
    return EnsembleMeans(k, r, s, _bias(k, *junctions), _depth(k, *junctions))


def _bias(k: int, p_open: float, p_or: float, p_and: float) -> float:
    # From the right: the chance of a 1, if the product that the next literal joins is true so far, or not.
    if_true, if_false = 0.5, 0.0
    for _ in range(k - 1):
        after_true = p_or + (p_open + p_and) * if_true
        after_false = p_or * if_true + p_and * if_false
        if_true, if_false = (after_true + after_false) / 2, after_false
    return if_true


def _depth(k: int, p_open: float, p_or: float, p_and: float) -> float:
    """Opening brackets cut a rule into stretches. Only one that holds an OR adds levels.

    It adds two for all later inputs, and two for its own, or one for those that are no part of a product.
    """
    meets_or = [0.0]  # by the number of junctions on one side: the chance of an OR before any bracket
    for _ in range(k - 1):
        meets_or.append(p_or + p_and * meets_or[-1])
    total = earlier = 0.0
    for left, right in enumerate(reversed(range(k))):
        own = 1 - (1 - meets_or[left]) * (1 - meets_or[right])
        or_before, start_before = (p_or, p_open) if left else (0.0, 1.0)
        or_after, end_after = (p_or, 0.0) if right else (0.0, 1.0)
        alone = or_before * (or_after + end_after) + start_before * or_after
        total += 2 * (earlier + own) - alone
        earlier += p_open * meets_or[left]
    # An OR in the first stretch is itself the top level, with no AND above it.
    return 1 + total / k - meets_or[-1]
