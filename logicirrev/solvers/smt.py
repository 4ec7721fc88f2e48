"""Z3, given the same SMT-LIB text that ``encode`` writes."""

import math
from collections.abc import Sequence

import z3

from logicirrev.encodings.circuit import Circuit
from logicirrev.encodings.export import smtlib_assertions, smtlib_term
from logicirrev.model.effort import Effort
from logicirrev.model.errors import LimitError


def z3_example(circuit: Circuit, goal: int, variables: Sequence[int], effort: Effort) -> list[bool] | None:
    context = z3.Context()
    solver = z3.SolverFor("QF_FD", ctx=context)
    solver.from_string("\n".join(smtlib_assertions(circuit, goal)))
    if math.isfinite(effort.seconds_left):
        solver.set("timeout", min(2**31, max(0, int(1000 * effort.seconds_left)) + 20))
    answer = solver.check()
    if answer == z3.unknown:
        effort.check_time()
        if (
            "keyboard" in solver.reason_unknown() or "cancel" in solver.reason_unknown()
        ):  # Z3 catches Ctrl-C itself
            raise KeyboardInterrupt
        raise LimitError(f"Z3 gave up: {solver.reason_unknown()}")
    if answer == z3.unsat:
        return None
    model = solver.model()
    return [
        z3.is_true(model.eval(z3.Bool(smtlib_term(node), context), model_completion=True))
        for node in variables
    ]
