"""A question with its verdict, and the evidence for it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from logicirrev.claims.certify import Evidence, write_certificate, write_certificates
from logicirrev.formats.certificate import Certificate
from logicirrev.model.effort import Effort, Progress
from logicirrev.model.errors import LimitError
from logicirrev.model.horizon import Bounds
from logicirrev.model.network import Network
from logicirrev.model.question import Question, Verdict
from logicirrev.model.replay import Task
from logicirrev.model.rule_space import Scope
from logicirrev.model.trace import TRACE_COLUMNS, Trace, trace_rows

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Claim:
    """``bool(claim)`` is its verdict, and raises if that is unknown.

    ``witness`` has been replayed by the plain simulator. It is an example for a yes, and a
    counterexample for a no to ``always``. ``has_start`` is False when the question has no start at all.
    """

    question: Question
    verdict: Verdict
    reason: str
    witness: Trace | None
    has_start: bool | None
    _task: Task = field(repr=False)
    _bounds: Bounds | None = field(repr=False, default=None)
    _scope: Scope | None = field(repr=False, default=None)

    @property
    def rules(self) -> Network | None:
        """For a yes over all rule sets of a graph, the one that shows it."""
        return self._task.network if self._scope and self.witness else None

    def __bool__(self) -> bool:
        return bool(self.verdict)

    def save(
        self, folder: str | PathLike[str], *, timeout: float | None = None, progress: Progress | None = None
    ) -> None:
        """Write a certificate for ``verify``. The folder may be new, empty, or an older certificate."""
        write_certificate(Path(folder), _evidence(self), Effort(timeout, progress=progress))

    def to_frame(self) -> "pd.DataFrame":
        """The witness, with a row for each gene; no rows if there is none."""
        import pandas as pd

        return pd.DataFrame(trace_rows(self.witness) if self.witness else [], columns=TRACE_COLUMNS)


def save_each(claims: Mapping[str, Claim], folder: Path, effort: Effort) -> None:
    write_certificates(folder, {name: _evidence(claim) for name, claim in claims.items()}, effort)


def _evidence(claim: Claim) -> Evidence:
    if claim.verdict is Verdict.UNKNOWN:
        raise LimitError("an unknown verdict has no certificate")
    witness = claim.witness.O if claim.witness else None
    return claim._task, Certificate(claim.question, claim.verdict, witness, claim._bounds, {}, claim._scope)
