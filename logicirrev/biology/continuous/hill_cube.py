"""The HillCube form of a model (Wittmann et al. 2009): dx/dt = alpha + beta·rule(h(x)) - delta·x.

The blends of all rules are grouped by depth, so that one array operation does a whole layer. No two rules
share a slot, so one sweep back through the layers gives the whole Jacobian.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_array, diags_array
from scipy.special import expit

from logicirrev.biology.continuous.parameters import Kinetics
from logicirrev.biology.continuous.polynomial import CONSTANTS, polynomial_of
from logicirrev.model.effort import Effort
from logicirrev.model.network import Network

Floats = NDArray[np.float64]

_TRACE = 1e-30  # stands for 0, and for the solver's small overshoots below it


def hill(level: Floats, eta: Floats | float) -> Floats:
    activity: Floats = expit(eta * np.log(np.maximum(level, _TRACE)))
    return activity


class HillCube:
    def __init__(self, model: Network, kinetics: Mapping[str, Kinetics], effort: Effort) -> None:
        table = np.array([list(vars(kinetics[gene]).values()) for gene in model.genes])
        self.alpha, self.beta, self.eta, self.delta = table.T
        position = {gene: index for index, gene in enumerate(model.genes)}
        depths, results, edges = [0] * CONSTANTS, [], []
        layers = defaultdict(list)
        for target, (gene, rule) in enumerate(zip(model.genes, model.rules, strict=True)):
            effort.check_time()
            polynomial = polynomial_of(gene, rule)
            first, own = len(depths), len(polynomial.inputs) + len(polynomial.blends)
            slots = [*range(CONSTANTS), *range(first, first + own)]
            edges += [(slot, target, position[name]) for slot, name in enumerate(polynomial.inputs, first)]
            depths += [0] * len(polynomial.inputs)
            for blend in polynomial.blends:
                operands = [slots[slot] for slot in blend]
                depths.append(1 + max(depths[slot] for slot in operands))
                layers[depths[-1]].append((len(depths) - 1, *operands))
            results.append(slots[polynomial.result])
        self._size, self._results = len(depths), np.array(results)
        self._inputs, self._targets, self._sources = np.array(edges, np.intp).reshape(-1, 3).T
        self._layers = [tuple(np.array(layers[depth]).T.copy()) for depth in sorted(layers)]

    def rates(self, levels: Floats) -> Floats:
        rules = self._slots(hill(levels, self.eta))[self._results]
        rates: Floats = self.alpha + self.beta * rules - self.delta * levels
        return rates

    def jacobian(self, levels: Floats) -> Any:
        """A sparse array."""
        activity = hill(levels, self.eta)
        values, slopes = self._slots(activity), np.zeros(self._size)
        slopes[self._results] = self.beta
        for slot, p, high, low in reversed(self._layers):
            np.add.at(slopes, p, slopes[slot] * (values[high] - values[low]))
            np.add.at(slopes, high, slopes[slot] * values[p])
            np.add.at(slopes, low, slopes[slot] * (1 - values[p]))
        steepness = self.eta * activity * (1 - activity) / np.maximum(levels, _TRACE)
        entries = slopes[self._inputs] * steepness[self._sources]
        regulation = csc_array((entries, (self._targets, self._sources)), shape=(len(levels),) * 2)
        return regulation - diags_array(self.delta, format="csc")

    def _slots(self, activity: Floats) -> Floats:
        values = np.zeros(self._size)
        values[1], values[self._inputs] = 1, activity[self._sources]
        for slot, p, high, low in self._layers:
            weight = values[p]
            values[slot] = weight * values[high] + (1 - weight) * values[low]
        return values
