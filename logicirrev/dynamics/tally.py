"""Exact sums of weights, so that no result depends on the order in which work finishes."""

import math
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from logicirrev.dynamics.packed import Indices


class Tally:
    """A rational total for each of ``size`` items, kept as a column of numerators per denominator."""

    def __init__(self, size: int | tuple[int, ...], is_heavy: bool = False) -> None:
        """If ``is_heavy``, numerators may pass 64 bits."""
        self._size, self._type = size, object if is_heavy else np.intp
        self._numerators: dict[int, NDArray[Any]] = {}

    def add(
        self,
        items: Indices | slice | tuple[Indices | slice | int, ...],
        numerators: NDArray[Any],
        denominator: int,
    ) -> None:
        if denominator not in self._numerators:
            self._numerators[denominator] = np.zeros(self._size, self._type)
        self._numerators[denominator][items] += numerators.astype(self._type, copy=False)

    def rounded(self) -> NDArray[np.float64]:
        """For large tallies, where fractions would be slow. The order of the sum is fixed."""
        return sum(
            (
                column.astype(np.float64) / denominator
                for denominator, column in sorted(self._numerators.items())
            ),
            np.zeros(self._size),
        )

    def over_common_denominator(self) -> tuple[list[Any], int]:
        """The numerators are Python integers, which cannot overflow."""
        common = math.lcm(*self._numerators)
        scaled = (column.astype(object) * (common // own) for own, column in self._numerators.items())
        return sum(scaled, np.zeros(self._size, object)).tolist(), common

    def totals(self) -> list[Fraction]:
        numerators, denominator = self.over_common_denominator()
        return [Fraction(numerator, denominator) for numerator in numerators]


def standard_error(squared_residuals: float, total: float, samples: int) -> float:
    """Of a ratio of two sample sums, Σy / Σx, given Σ(y - ratio·x)² and Σx."""
    return math.sqrt(max(0.0, squared_residuals) * samples / (samples - 1)) / total
