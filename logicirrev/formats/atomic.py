"""Writing files so that a failure or Ctrl-C leaves the old content, or nothing, in place."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from logicirrev.model.errors import InputError, Place


@contextmanager
def atomic_text_file(path: Path) -> Iterator[TextIO]:
    with reporting_write_errors(path):
        is_descriptor = str(path.absolute()).startswith(("/dev/std", "/dev/fd/", "/proc/"))
        if is_descriptor or (path.exists() and not path.is_file()):
            # A device or a pipe must be written to, not replaced. A folder fails here.
            with path.open("a", encoding="utf-8", newline="") as file:
                yield file
            return
        target = Path(os.path.realpath(path))
        draft = draft_beside(target)
        try:
            with draft.open("x", encoding="utf-8", newline="") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


@contextmanager
def atomic_folder(path: Path) -> Iterator[Path]:
    """A draft folder to fill. It then takes the place of ``path``, whose old content is deleted."""
    with reporting_write_errors(path):
        target = Path(os.path.realpath(path))
        draft, old = draft_beside(target), draft_beside(target)
        draft.mkdir(parents=True)
        try:
            yield draft
            if target.exists():
                target.rename(old)
            draft.rename(target)
        finally:
            if old.exists() and not target.exists():
                old.rename(target)
            for folder in (draft, old):
                shutil.rmtree(folder, ignore_errors=True)


def write_durably(path: Path, data: bytes) -> None:
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def draft_beside(target: Path) -> Path:
    """A fresh name in the same folder, since a rename is atomic only within one file system."""
    return target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")


@contextmanager
def reporting_write_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", Place(str(path))) from None
