"""Measured states before and during a knockout, and the logarithm of the weight that they give a start."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from logicirrev.biology.expression.conditions import Condition
from logicirrev.biology.expression.levels import Floats, Levels

Similarity = Literal["hamming", "likelihood", "likelihood-as-printed"]
SIMILARITIES = ("hamming", "likelihood", "likelihood-as-printed")

_ROUNDING = 1e-9
"""A mean of equal levels must not come out above them."""


class Observations(NamedTuple):
    """Each array is by moment (before, during), observation and gene."""

    states: Floats
    """1, 0, or NaN where the gene was not measured."""
    gains: Floats
    """What a gene that agrees adds to the logarithm of the weight; one that does not takes as much away."""

    def slopes(self, genes: list[int]) -> Floats:
        """The logarithm of a weight is ``slopes @ (2 * state - 1)``, summed over the two moments."""
        slopes: Floats = np.nan_to_num(self.gains * (2 * self.states - 1))[..., genes]
        return slopes


def observe(levels: Levels, conditions: Sequence[Condition], similarity: Similarity) -> Observations:
    """A gene is on when its mean logarithm over the replicates is above its median over all samples."""
    logarithms = np.log10(levels.tpm + 1e-10) + 10
    is_known = ~np.isnan(logarithms)
    is_measured = is_known.any(axis=1)
    medians = np.full(len(logarithms), np.nan)
    medians[is_measured] = np.nanmedian(logarithms[is_measured], axis=1)
    moments = [condition.wild_type for condition in conditions], [c.others for c in conditions]
    means = np.array([[logarithms[:, columns].mean(axis=1) for columns in moment] for moment in moments])
    states = np.where(np.isnan(means), np.nan, means > medians + _ROUNDING)
    if similarity == "hamming":
        return Observations(states, np.full(states.shape, 0.5))
    share_on = (logarithms > medians[:, None] + _ROUNDING).sum(axis=1) / np.maximum(1, is_known.sum(axis=1))
    surprise = -np.log(np.where(states == 1, share_on, 1 - share_on))
    # As printed, the formula's exponent gives the most weight to the start that agrees least.
    return Observations(states, surprise if similarity == "likelihood" else -surprise)
