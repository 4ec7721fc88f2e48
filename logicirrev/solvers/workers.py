"""Work in processes of their own, each call under a budget of time and memory.

A process that passes its budget is ended by the operating system, and costs only that one call.
"""

import signal
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from queue import SimpleQueue
from typing import Generic, TypeVar

from logicirrev.model.effort import Budget, Effort
from logicirrev.model.errors import LimitError
from logicirrev.solvers.worker import Worker, WorkerDied

State = TypeVar("State")
Item = TypeVar("Item")
Result = TypeVar("Result")


class Workers(Generic[State]):
    """Each process calls ``setup()`` once. Functions and their arguments must be picklable."""

    def __init__(self, setup: Callable[[], State], effort: Effort, budget: Budget) -> None:
        self._effort, self._budget = effort, budget
        self._all = [
            Worker(setup, budget.megabytes) for _ in range(min(effort.workers, budget.processes_that_fit()))
        ]
        self._idle: SimpleQueue[Worker] = SimpleQueue()
        for worker in self._all:
            self._idle.put(worker)
        self._threads = ThreadPoolExecutor(len(self._all))

    def close(self) -> None:
        for worker in self._all:
            worker.retire()
        self._threads.shutdown(cancel_futures=True)

    def map(
        self,
        stage: str,
        function: Callable[[State, Item], Result],
        items: Sequence[Item],
        stop_at_limit: bool = False,
    ) -> list[Result | LimitError]:
        """For each item its result, or the limit that it ran into. With ``stop_at_limit`` that is raised."""
        futures = [self._threads.submit(self._call, function, item) for item in items]
        self._effort.progress(stage, 0, len(items) or 1)
        for done, future in enumerate(as_completed(futures), start=1):
            if isinstance(result := future.result(), LimitError) and stop_at_limit:
                raise result
            self._effort.progress(stage, done, len(items))
        return [future.result() for future in futures]

    def _call(self, function: Callable[[State, Item], Result], item: Item) -> Result | LimitError:
        worker = self._idle.get()
        try:
            self._effort.check_time()
            result: Result = worker.call(
                function, item, max(1e-3, min(self._budget.seconds, self._effort.seconds_left))
            )
        except WorkerDied as death:
            return self._cause(death.exit_code)
        except MemoryError:
            worker.stop()
            return self._cause(-signal.SIGABRT)
        except LimitError as error:
            return error
        finally:
            self._idle.put(worker)
        return result

    def _cause(self, exit_code: int) -> LimitError:
        if exit_code == -signal.SIGALRM:
            if self._effort.seconds_left < 0.01:
                return self._effort.out_of_time()
            return LimitError(f"the time budget of {self._budget.seconds:g} s was used up")
        if exit_code == -signal.SIGABRT:  # how C++ ends when an allocation fails
            return LimitError(f"the memory budget of {self._budget.megabytes:,} MB was used up")
        budget = f"its memory budget is {self._budget.megabytes:,} MB"
        return LimitError(f"a solver's process ended with code {exit_code}; {budget}")
