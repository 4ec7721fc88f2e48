"""The process around a command: signals, pipes and exit. It imports little, to be ready for Ctrl-C."""

import gc
import io
import os
import signal
import sys

INTERRUPTED, READER_GONE = 130, 141


def entry_point() -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        from logicirrev.cli.main import main

        code: int = main()
    except KeyboardInterrupt:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        print("interrupted: stopped before the work was done", file=sys.stderr)
        code = INTERRUPTED
    except BrokenPipeError:
        code = READER_GONE
    if code:
        # A normal exit would wait for a thread that may be inside the compiler.
        sys.stderr.flush()
        os._exit(code)
    gc.freeze()  # or the exit spends a fifth of a second on objects that are about to go anyway
