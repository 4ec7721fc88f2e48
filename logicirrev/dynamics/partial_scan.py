"""What can be said of a model whose attractors could be neither listed nor counted.

A gene that cannot matter has p = 0. A flip that is irreversible from a random start is a yes.
Every other gene is unknown.
"""

from contextlib import closing, suppress

from logicirrev.dynamics.basins import random_starts
from logicirrev.dynamics.kernel.engine import Kernel
from logicirrev.dynamics.kernel.hold import Hold
from logicirrev.dynamics.protocol import outcomes
from logicirrev.dynamics.scan_result import GeneResult
from logicirrev.dynamics.scope import Scope
from logicirrev.model.effort import Effort
from logicirrev.model.errors import LimitError
from logicirrev.model.question import Verdict

_STARTS = 4096


def scan_partly(scope: Scope, effort: Effort, reason: str) -> list[GeneResult]:
    genes, transition, wanted, pulsed, protocol, _ = scope
    kernel = Kernel(transition, _STARTS * (1 + len(pulsed)), effort)
    verdicts = dict.fromkeys(pulsed, Verdict.UNKNOWN)
    with suppress(LimitError):
        [origins] = kernel.map(
            lambda starts: kernel.first_recurring(starts[0]), random_starts(genes, _STARTS, 0)
        )

        def is_seen(gene: int) -> bool:
            flips = outcomes(kernel, origins, Hold.everywhere([gene], origins), protocol)
            return any(outcome.irreversible.any() for outcome in flips)

        with closing(kernel.map(is_seen, pulsed)) as results:
            for done, (gene, seen) in enumerate(zip(pulsed, results, strict=True)):
                effort.progress("trying random starts", done, len(pulsed))
                verdicts[gene] = Verdict.YES if seen else Verdict.UNKNOWN
    return [
        GeneResult(
            genes[gene],
            None if gene in verdicts else 0.0,
            None,
            None,
            None,
            None,
            verdicts.get(gene, Verdict.NO),
            reason,
        )
        for gene in wanted
    ]
