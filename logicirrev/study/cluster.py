"""Running tasks on a Dask cluster. Tasks carry their input and return their result, so no disk is shared."""

import logging
import time
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import closing, contextmanager
from queue import Empty, SimpleQueue
from typing import Any

from distributed import Client, KilledWorker

from logicirrev import __version__
from logicirrev.model.effort import Effort
from logicirrev.model.errors import InputError, LimitError, Place
from logicirrev.study.task import Task, failure, perform

CONNECT_SECONDS = 5
SECONDS_WITHOUT_WORKERS = 60
_POLL_SECONDS = 1


def run_on_cluster(tasks: Sequence[Task], effort: Effort, address: str) -> Generator[bytes, None, None]:
    """Journal lines as they are ready, until time runs out. Closing the iterator cancels the rest."""
    with _without_logged_tracebacks(), closing(_connect(address)) as client:
        try:
            yield from _results(client, tasks, effort)
        except (CancelledError, OSError):
            raise LimitError(f"the scheduler at {address} was lost; run again to resume") from None
        except (ImportError, RuntimeError) as error:
            need = f"the scheduler and its workers all need logicirrev {__version__}"
            cause = str(error).partition("\n")[0][:200]
            raise InputError(f"the cluster cannot run the study ({cause}); {need}", Place(address)) from None


@contextmanager
def _without_logged_tracebacks() -> Iterator[None]:
    """Dask logs one when it loses the scheduler, which gets a message of our own."""

    def is_plain(record: logging.LogRecord) -> bool:
        return not record.exc_info

    logger = logging.getLogger("distributed.client")
    logger.addFilter(is_plain)
    try:
        yield
    finally:
        logger.removeFilter(is_plain)


def _connect(address: str) -> Any:
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False, direct_to_workers=False)
    except (OSError, ValueError, TypeError) as error:
        cause = f"no Dask scheduler can be reached here ({error}); 'dask scheduler' starts one"
        raise InputError(cause, Place(address)) from None


def _results(client: Any, tasks: Sequence[Task], effort: Effort) -> Iterator[bytes]:
    futures = client.map(_perform, tasks, version=__version__, pure=False)
    waiting = dict(zip(futures, tasks, strict=True))
    finished: SimpleQueue[Any] = SimpleQueue()
    for future in futures:
        future.add_done_callback(finished.put)
    last_sign_of_workers = time.monotonic()
    while waiting and effort.seconds_left > 0:
        if line := _next_line(finished, waiting):
            yield line
        if line or _has_workers(client):
            last_sign_of_workers = time.monotonic()
        elif time.monotonic() - last_sign_of_workers > SECONDS_WITHOUT_WORKERS:
            cause = f"the cluster has had no worker for {SECONDS_WITHOUT_WORKERS} s"
            raise LimitError(f"{cause}; start one with 'dask worker', and run again to resume")


def _next_line(finished: SimpleQueue[Any], waiting: dict[Any, Task]) -> bytes | None:
    try:
        future = finished.get(timeout=_POLL_SECONDS)
        line: bytes = future.result(timeout=10 * _POLL_SECONDS)
    except Empty:
        return None
    except TimeoutError:  # the result went with its worker, and is being computed again
        finished.put(future)
        return None
    except KilledWorker:
        line = failure(waiting[future], "its Dask workers kept dying; is memory short?")
    del waiting[future]
    future.release()
    return line


def _has_workers(client: Any) -> bool:
    if client.status != "running":
        raise ConnectionError
    return bool(client.nthreads())


def _perform(task: Task, version: str) -> bytes:
    if version != __version__:
        raise RuntimeError(f"a worker has version {__version__}")
    return perform(task)
