"""Running tasks in processes on this machine."""

import math
from collections.abc import Generator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from queue import SimpleQueue

from logicirrev.model.effort import Effort
from logicirrev.solvers.worker import Worker, WorkerDied
from logicirrev.study.task import Task, failure, perform

ATTEMPTS = 3
"""A rule set that has taken this many workers with it is likely the cause of their deaths."""


def run_locally(tasks: Sequence[Task], effort: Effort) -> Generator[bytes, None, None]:
    """Journal lines as they are ready, until time runs out. Closing the iterator ends the processes."""
    workers = [Worker(object, megabytes=None) for _ in range(min(effort.workers, len(tasks)))]
    idle: SimpleQueue[Worker] = SimpleQueue()
    for worker in workers:
        idle.put(worker)

    def attempt(task: Task) -> bytes:
        worker = idle.get()
        try:
            return _with_retries(worker, task)
        finally:
            idle.put(worker)

    threads = ThreadPoolExecutor(len(workers))
    try:
        futures = (threads.submit(attempt, task) for task in tasks)
        for future in as_completed(futures, min(effort.seconds_left, 1e8)):
            yield future.result()
    except TimeoutError:
        return
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        for worker in workers:
            worker.retire()
        threads.shutdown()


def _with_retries(worker: Worker, task: Task) -> bytes:
    for _ in range(ATTEMPTS):
        try:
            line: bytes = worker.call(_perform, task, math.inf)
        except WorkerDied as death:
            exit_code = death.exit_code
        else:
            return line
    return failure(task, f"its worker died {ATTEMPTS} times, last with code {exit_code}; is memory short?")


def _perform(_: object, task: Task) -> bytes:
    return perform(task)
