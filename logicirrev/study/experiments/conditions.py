"""A short condition on the start that makes a change likely.

It grows a gene at a time, by the gain of Quinlan's FOIL: the weight of the successes that are kept, times
the logarithm of the rise in their share. So it favours common states, and need not be the best there is.
"""

from typing import NamedTuple

import numpy as np

from logicirrev.dynamics.packed import Words
from logicirrev.study.ensemble import Floats
from logicirrev.study.experiments.evidence import Lanes

Literals = tuple[tuple[int, bool], ...]

_LEAST_RISE = 1.01
"""A gene that raises the chance by less than this factor is not worth controlling."""
_WORDS_AT_ONCE = 512


class Condition(NamedTuple):
    literals: Literals
    p: float
    """Of the change, from a start that meets it."""
    p_start: float
    p_any: float
    """Of the change, from any start that the pulse applies to."""


class ConditionSearch:
    def __init__(self, values: Words, starts: Lanes, max_genes: int) -> None:
        self._by_word, self._starts, self._max_genes = np.ascontiguousarray(values.T), starts, max_genes
        self._total = starts.weight
        self._known: dict[frozenset[tuple[int, bool]], Floats] = {}

    def find(self, pulsed: int, is_on: bool, successes: Lanes) -> Condition | None:
        """The first literal is the flipped gene's own state. None if the change never follows from that."""
        literals: Literals = ((pulsed, is_on),)
        successes = self._meeting(successes, literals)
        if not len(successes.words):
            return None
        starts = self._start_weights(())[int(is_on), pulsed]
        p = p_any = successes.weight / starts
        while len(literals) <= self._max_genes and p * _LEAST_RISE <= 1:
            kept, among = self._weights(successes), self._start_weights(literals)
            rise = np.divide(kept, among * p, out=np.ones_like(kept), where=kept > 0)
            gain = np.where(rise >= _LEAST_RISE, kept * np.log(rise), 0)
            if not gain.any():
                break
            # Of those that tie but for rounding, the first gene by name.
            gene, value = np.argwhere(gain.max() * (1 - 1e-9) <= gain.T)[0].tolist()
            literals += ((gene, bool(value)),)
            successes, starts = self._meeting(successes, literals[-1:]), among[value, gene]
            p = successes.weight / starts
        return Condition(literals, p, starts / self._total, p_any)

    def _start_weights(self, literals: Literals) -> Floats:
        if (key := frozenset(literals)) not in self._known:
            self._known[key] = self._weights(self._meeting(self._starts, literals))
        return self._known[key]

    def _meeting(self, lanes: Lanes, literals: Literals) -> Lanes:
        bits = lanes.bits
        for gene, value in literals:
            is_on = self._by_word[lanes.words, gene]
            bits = bits & (is_on if value else ~is_on)
        return lanes._replace(bits=bits).part(np.flatnonzero(bits))

    def _weights(self, lanes: Lanes) -> Floats:
        """Of these lanes with each gene off, and with it on."""
        sums = np.zeros((2, self._by_word.shape[1]))
        for first in range(0, len(lanes.words), _WORDS_AT_ONCE):
            words, bits, weights = lanes.part(slice(first, first + _WORDS_AT_ONCE))
            on = np.bitwise_count(self._by_word[words] & bits[:, None])
            sums[0] += weights @ (np.bitwise_count(bits)[:, None] - on).astype(float)
            sums[1] += weights @ on.astype(float)
        return sums
