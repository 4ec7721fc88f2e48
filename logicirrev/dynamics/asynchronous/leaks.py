"""Can some state of a subspace make a rule change its fixed gene?

Three-valued logic answers for all lanes at once. Its no is always right, and so is its yes if the
rule reads each input with one sign only. For other rules each distinct yes goes to the SAT solver.
"""

from contextlib import closing

import numpy as np

from logicirrev.dynamics.asynchronous.subspaces import Subspaces
from logicirrev.dynamics.packed import ALL_LANES, Flags, Words, distinct_rows, from_lanes, pack, unpack
from logicirrev.encodings.cnf import definitions
from logicirrev.encodings.transition import FIRST_INPUT, Transition
from logicirrev.model.effort import Effort
from logicirrev.solvers.sat import SatSolver

_MAX_REMEMBERED_CASES = 1 << 16
_MAX_BYTES_OF_GATES = 64 << 20

_Possible = tuple[Words, Words]
"""The lanes where a value can be 1, and those where it can be 0."""


class _ThreeValued:
    true: _Possible = (np.array([ALL_LANES]), np.zeros(1, np.uint64))

    def negate(self, value: _Possible) -> _Possible:
        return value[1], value[0]

    def both(self, left: _Possible, right: _Possible) -> _Possible:
        return left[0] & right[0], left[1] | right[1]


class _Signs:
    """A value is two sets of inputs, a bit for each: those it reads plainly, and those it reads negated."""

    true = (0, 0)

    def negate(self, value: tuple[int, int]) -> tuple[int, int]:
        return value[1], value[0]

    def both(self, left: tuple[int, int], right: tuple[int, int]) -> tuple[int, int]:
        return left[0] | right[0], left[1] | right[1]


class Leaks:
    def __init__(self, transition: Transition, gene: int, effort: Effort) -> None:
        self._gene, self._effort = gene, effort
        self._sources = list(transition.regulators[gene])
        self._rule = transition.part([gene], self._sources)
        [(plain, negated)] = self._rule.apply(_Signs(), [(1 << k, 0) for k in range(self._rule.inputs)])
        self._is_unate = not plain & negated
        self._words_at_once = max(1, _MAX_BYTES_OF_GATES // (16 * (len(self._rule.gates) + 1)))
        self._decided: dict[bytes, bool] = {}

    def among(self, lanes: Words, spaces: Subspaces) -> Words:
        """Those of ``lanes`` in which the gene is fixed and yet can change."""
        suspects: Words = lanes & ~spaces.free[self._gene]
        if not suspects.any():
            return suspects
        is_on, values, free = spaces.values[self._gene], *(rows[self._sources] for rows in spaces)
        may_be_on, may_be_off = values | free, ~values | free
        for first in range(0, len(lanes), self._words_at_once):
            self._effort.check_time()
            part = slice(first, first + self._words_at_once)
            inputs = list(zip(may_be_on[:, part], may_be_off[:, part], strict=True))
            [(turns_on, turns_off)] = self._rule.apply(_ThreeValued(), inputs)
            suspects[part] &= (is_on[part] & turns_off) | (~is_on[part] & turns_on)
        if not self._is_unate and len(words := np.flatnonzero(suspects)):
            cases = np.vstack([may_be_on[:, words], may_be_off[:, words], is_on[words]])
            flags = unpack(suspects[words], 64 * len(words))
            flags[flags] = self._confirmed(from_lanes(cases, len(flags))[flags])
            suspects[words] = pack(flags)
        return suspects

    def _confirmed(self, cases: Words) -> Flags:
        """A case holds the inputs that can be 1, those that can be 0, and the gene's value."""
        if len(self._decided) > _MAX_REMEMBERED_CASES:
            self._decided.clear()
        examples, kind = distinct_rows(cases)
        keys = [case.tobytes() for case in cases[examples]]
        if new := [index for index, key in enumerate(keys) if key not in self._decided]:
            verdicts = self._solved(unpack(cases[examples[new]], 2 * self._rule.inputs + 1))
            self._decided.update(zip((keys[index] for index in new), verdicts, strict=True))
        confirmed: Flags = np.array([self._decided[key] for key in keys])[kind]
        return confirmed

    def _solved(self, cases: Flags) -> list[bool]:
        circuit, inputs, [output] = self._rule.circuit, self._rule.inputs, self._rule.outputs
        signs = cases[:, :inputs].astype(np.intp) - cases[:, inputs:-1]
        literals = np.column_stack(
            [signs * (np.arange(inputs) + FIRST_INPUT), np.where(cases[:, -1], -output, output)]
        )
        with closing(SatSolver(definitions(circuit, circuit.cone([output])), self._effort)) as solver:
            return [solver.is_satisfiable(row[row != 0].tolist()) for row in literals]
