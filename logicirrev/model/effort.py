"""What a caller allows a computation, and how it hears of progress."""

import math
import os
import time
from collections.abc import Callable
from copy import copy
from dataclasses import dataclass
from numbers import Real

from logicirrev.model.errors import InputError, LimitError, require_whole_number

DEFAULT_GENE_SECONDS = 60
DEFAULT_MEGABYTES = 3000

Progress = Callable[[str, int, int], None]
"""Called with the name of a stage, the work done and the work in all."""


class Effort:
    def __init__(
        self, timeout: float | None = None, workers: int | None = None, progress: Progress | None = None
    ) -> None:
        if timeout is not None:
            _require_seconds("timeout", timeout)
        if workers is not None:
            require_whole_number("workers", workers, 1)
        self.timeout = timeout
        self.workers = int(workers or 0) or usable_cores()
        self._listener, self._stage = progress, ""
        self._deadline = time.monotonic() + (math.inf if timeout is None else timeout)

    def progress(self, stage: str, done: int, total: int) -> None:
        self._stage = stage
        if self._listener:
            self._listener(stage, done, total)

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    @property
    def timeout_left(self) -> float | None:
        """What is left of the time limit, as the ``timeout`` of a further call."""
        return None if self.timeout is None else max(1e-6, self.seconds_left)

    def check_time(self) -> None:
        if self.seconds_left <= 0:
            raise self.out_of_time()

    def out_of_time(self) -> LimitError:
        return LimitError(
            f"the time limit of {self.timeout:g} s was reached" + (self._stage and f" while {self._stage}")
        )

    def unheard(self) -> "Effort":
        """The same, for a part of the work whose progress is not worth telling."""
        quiet = copy(self)
        quiet._listener = None
        return quiet

    def within(self, seconds: float) -> "Effort":
        """The same, for a part of the work that may take only so long."""
        return Effort(max(1e-6, min(seconds, self.seconds_left)), self.workers, self.progress)


@dataclass(frozen=True)
class Budget:
    """For each piece of work that is given to the model counter."""

    seconds: float = DEFAULT_GENE_SECONDS
    megabytes: int = DEFAULT_MEGABYTES

    def __post_init__(self) -> None:
        _require_seconds("gene_timeout", self.seconds)
        require_whole_number("memory", self.megabytes, 100)

    def processes_that_fit(self) -> int:
        return max(1, (os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") >> 20) // self.megabytes)


def _require_seconds(name: str, seconds: object) -> None:
    if not (isinstance(seconds, Real) and float(seconds) > 0):
        raise InputError(f"{name} must be a number of seconds above 0, not {seconds!r}")


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
