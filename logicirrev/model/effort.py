"""What a caller allows a computation, and how it hears of progress."""

import math
import os
import time
from collections.abc import Callable

from logicirrev.model.errors import InputError, LimitError, require_whole_number

Progress = Callable[[str, int, int], None]
"""Called with the name of a stage, the work done and the work in all."""


class Effort:
    def __init__(
        self, timeout: float | None = None, workers: int | None = None, progress: Progress | None = None
    ) -> None:
        if timeout is not None and not (isinstance(timeout, int | float) and timeout > 0):
            raise InputError(f"timeout must be a number of seconds above 0, not {timeout!r}")
        if workers is not None:
            require_whole_number("workers", workers, 1)
        self.timeout = timeout
        self.workers = workers or usable_cores()
        self.progress: Progress = progress or _ignore
        self._deadline = time.monotonic() + (math.inf if timeout is None else timeout)

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    def check_time(self) -> None:
        if self.seconds_left <= 0:
            raise LimitError(f"the time limit of {self.timeout:g} s was reached")


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _ignore(stage: str, done: int, total: int) -> None:
    pass
