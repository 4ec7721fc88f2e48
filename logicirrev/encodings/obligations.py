"""The formulas whose unsatisfiability proves that a question has no witness.

Certificates store proofs of exactly these clauses. A change to any gate, or to the order in which
gates are built, needs a new certificate version and must leave this one as it is.
"""

from collections.abc import Iterator

from logicirrev.encodings.circuit import Circuit
from logicirrev.encodings.cnf import Cnf, to_cnf
from logicirrev.encodings.problem import Problem
from logicirrev.encodings.pulse import needs_held_horizon
from logicirrev.model.errors import CertificateError
from logicirrev.model.horizon import Bounds


def obligations(problem: Problem, bounds: Bounds) -> Iterator[tuple[str, Cnf]]:
    """Each formula with its name."""
    horizon, circuit = bounds.horizon, Circuit()
    yield "horizon", to_cnf(circuit, -problem.free_run(circuit).recurs_at(horizon.transient, horizon.periods))
    for case in problem.cases(horizon.periods):
        if not bounds.has_start:
            yield f"start-{case.name}", to_cnf(case.circuit, case.is_start)
            continue
        if not (held_horizon := bounds.held.get(case.name)):
            raise CertificateError(f"it gives no held horizon for {case.name}")
        if needs_held_horizon(problem.task.question.release):
            yield f"horizon-{case.name}", to_cnf(case.circuit, case.breaks_held_horizon(held_horizon))
        yield f"claim-{case.name}", to_cnf(case.circuit, case.is_witness(horizon, held_horizon))
