"""One worker process, from both ends of its pipes.

It is a fresh interpreter: a fork is unsafe beside threads, and multiprocessing would import the
user's script again. It sets its own limits, so that they hold even if the parent is killed, and on Linux
it ends with its parent.
"""

import os
import pickle
import select
import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from threading import Lock
from typing import IO, Any, cast

_START = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from logicirrev.solvers.worker import serve; serve()"
)


class WorkerDied(Exception):
    def __init__(self, exit_code: int) -> None:
        self.exit_code = exit_code


class Worker:
    """A process that is started when first needed, and again after each death."""

    def __init__(self, setup: Callable[[], object], megabytes: int | None) -> None:
        self._greeting = pickle.dumps(sys.path) + pickle.dumps((setup, megabytes))
        self._lock, self._retired = Lock(), False
        self._process: subprocess.Popen[bytes] | None = None

    def call(self, function: Callable[..., Any], item: object, seconds: float) -> Any:
        request = pickle.dumps((function, item, seconds))
        with self._lock:
            if self._retired:
                raise WorkerDied(0)
            if not self._process:
                request = self._greeting + request
                self._process = _start()
            requests, replies = cast(IO[bytes], self._process.stdin), cast(IO[bytes], self._process.stdout)
        try:
            requests.write(request)
            requests.flush()
            result, error, is_worn = pickle.load(replies)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            raise WorkerDied(self.stop(grace=1)) from None
        if is_worn:
            self.stop()
        if error:
            raise error
        return result

    def retire(self) -> None:
        self._retired = True
        self.stop()

    def stop(self, grace: float = 0) -> int:
        with self._lock:
            process, self._process = self._process, None
        if not process:
            return 0
        with suppress(subprocess.TimeoutExpired):
            process.wait(grace)
        process.kill()
        with suppress(OSError), process:
            pass  # leaving the block closes the pipes
        return process.wait()


def _start() -> "subprocess.Popen[bytes]":
    return subprocess.Popen(
        [sys.executable, "-P", "-c", _START],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,  # never written to: see _end_with_parent
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},  # a worker stands for one core
        start_new_session=True,  # keeps Ctrl-C away from it: the parent ends it
    )


def _end_with_parent(lifeline: int) -> None:
    """When the parent's end of this idle pipe closes, SIGIO ends the process, even inside a solver."""
    import fcntl

    signal.signal(signal.SIGIO, signal.SIG_DFL)
    fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)
    if select.select([lifeline], [], [], 0)[0]:  # it has closed already
        sys.exit()


def serve() -> None:
    import resource

    replies, lifeline = os.fdopen(os.dup(1), "wb"), os.dup(2)
    for stream in (1, 2):  # whatever a solver prints must stay out of the pipes
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    _end_with_parent(lifeline)
    setup, megabytes = pickle.load(sys.stdin.buffer)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    if megabytes:
        with suppress(ValueError, OSError):  # a lower limit is in force, or the system has none
            resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    state = None
    while True:
        function, item, seconds = pickle.load(sys.stdin.buffer)
        signal.setitimer(signal.ITIMER_REAL, min(seconds, 1e8))
        result = error = None
        try:
            state = state or setup()
            result = function(state, item)
        except Exception as raised:
            error = raised
        signal.setitimer(signal.ITIMER_REAL, 0)
        # What one call leaves allocated must not count against the next.
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> (20 if sys.platform == "darwin" else 10)
        pickle.dump((result, error, megabytes and peak > megabytes // 4), replies)
        replies.flush()
