"""A progress bar on stderr: only on a terminal, and only once the work has taken a while."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread, Timer

from logicirrev.cli.output import note
from logicirrev.model.effort import Progress

_QUIET_SECONDS = 0.7
_SLOW_SECONDS = 10


@contextmanager
def progress_bar() -> Iterator[Progress]:
    if not sys.stderr.isatty():
        with _slow_work_notice() as remember:
            yield remember
        return
    latest = ("starting", 0, 1)
    finished = Event()

    def report(stage: str, done: int, total: int) -> None:
        nonlocal latest
        latest = stage, done, total

    def draw() -> None:
        if finished.wait(_QUIET_SECONDS):
            return
        from rich import console, progress

        columns = (progress.SpinnerColumn(), progress.TextColumn("{task.description}", markup=False))
        meters = (progress.BarColumn(), progress.TaskProgressColumn(), progress.TimeElapsedColumn())
        with progress.Progress(
            *columns, *meters, console=console.Console(stderr=True), transient=True
        ) as bar:
            task = bar.add_task("")
            while not finished.wait(0.1):
                stage, done, total = latest
                # Never quite complete: rich stops the clock of a finished task.
                bar.update(task, description=stage, completed=0.999 * done, total=total or 1)

    thread = Thread(target=draw, daemon=True)
    thread.start()
    try:
        yield report
    finally:
        finished.set()
        thread.join()


@contextmanager
def _slow_work_notice() -> Iterator[Progress]:
    """Where no bar can be drawn, one note says early what a hard model is stuck on."""
    latest = ("working", 0.0)

    def remember(stage: str, done: int, total: int) -> None:
        nonlocal latest
        latest = stage, done / (total or 1)

    def notice() -> None:
        if latest[1] < 0.25:
            note(f"after {_SLOW_SECONDS} s, still {latest[0]}; --timeout sets a limit")

    timer = Timer(_SLOW_SECONDS, notice)
    timer.daemon = True
    timer.start()
    try:
        yield remember
    finally:
        timer.cancel()
