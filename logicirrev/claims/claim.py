"""A question with its verdict, and the evidence for it."""

from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from logicirrev.claims.certify import write_certificate
from logicirrev.model.effort import Effort, Progress
from logicirrev.model.errors import LimitError
from logicirrev.model.horizon import Bounds
from logicirrev.model.question import Question, Verdict
from logicirrev.model.replay import Task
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

    def __bool__(self) -> bool:
        return bool(self.verdict)

    def save(
        self, folder: str | PathLike[str], *, timeout: float | None = None, progress: Progress | None = None
    ) -> None:
        """Write a certificate for ``verify``. The folder may be new, empty, or an older certificate."""
        if self.verdict is Verdict.UNKNOWN:
            raise LimitError("an unknown verdict has no certificate")
        witness = self.witness.O if self.witness else None
        write_certificate(
            Path(folder), self._task, self.verdict, witness, self._bounds, Effort(timeout, progress=progress)
        )

    def to_frame(self) -> "pd.DataFrame":
        """The witness, with a row for each gene; no rows if there is none."""
        import pandas as pd

        return pd.DataFrame(trace_rows(self.witness) if self.witness else [], columns=TRACE_COLUMNS)
