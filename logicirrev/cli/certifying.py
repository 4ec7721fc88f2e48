"""The --certificate flag."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Protocol

from logicirrev.cli.output import note
from logicirrev.cli.progress import progress_bar
from logicirrev.model.effort import Effort, Progress
from logicirrev.model.errors import InputError, LimitError, LogicirrevError


class _Certifiable(Protocol):
    def save(self, folder: Path, *, timeout: float | None, progress: Progress | None) -> None: ...


def add_certificate(parser: argparse.ArgumentParser, meaning: str) -> None:
    parser.add_argument("--certificate", type=Path, metavar="DIR", help=meaning)


def check_room(args: argparse.Namespace) -> None:
    """Before the work starts, so that none of it is lost."""
    from logicirrev.claims.certify import require_room_for_certificates

    if args.certificate:
        require_room_for_certificates(args.certificate)


@contextmanager
def certified(result: _Certifiable | None, args: argparse.Namespace, effort: Effort) -> Iterator[None]:
    """Saves before the block prints: a closed pipe loses no certificate, and a failed save no answer."""
    failure: LogicirrevError | None = None
    try:
        if args.certificate and result is not None:
            with progress_bar() as progress:
                result.save(args.certificate, timeout=effort.timeout_left, progress=progress)
    except LimitError as limit:
        failure = LimitError(f"the answer stands, but no certificate was written: {limit}")
    except InputError as error:
        failure = error
    yield
    if failure:
        raise failure
    if args.certificate and result is None:
        note("there is nothing to certify, so no certificate was written")
