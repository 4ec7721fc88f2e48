"""What a search for pulses returns."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from logicirrev.claims.claim import Claim, save_each
from logicirrev.model.effort import Effort, Progress

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class DesignedPulse:
    """``claim`` is the ``always`` query that checked it.

    ``steps`` is the shortest hold that works from every start; None if no one length suits them all.
    ``or_longer`` says whether every longer hold works too.
    """

    ko: tuple[str, ...]
    oe: tuple[str, ...]
    steps: int | None
    or_longer: bool
    claim: Claim


@dataclass(frozen=True)
class Design:
    """All the smallest pulses. If ``complete`` is False, a limit was reached and there may be more."""

    pulses: tuple[DesignedPulse, ...]
    complete: bool
    reason: str

    def save(
        self, folder: str | PathLike[str], *, timeout: float | None = None, progress: Progress | None = None
    ) -> None:
        """Write a certificate for each pulse, in a subfolder named after it."""
        named = {
            "+".join([*(f"ko-{g}" for g in p.ko), *(f"oe-{g}" for g in p.oe)]): p.claim for p in self.pulses
        }
        save_each(named, Path(folder), Effort(timeout, progress=progress))

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame(list(map(vars, self.pulses)), columns=DESIGN_COLUMNS).astype({"steps": "Int64"})


DESIGN_COLUMNS = ["ko", "oe", "steps", "or_longer"]
