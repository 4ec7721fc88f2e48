"""The journal: a line for each finished scan. Lines are only added, so a kill can cost only the last."""

import fcntl
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from io import FileIO
from pathlib import Path

from logicirrev.formats.atomic import reporting_write_errors
from logicirrev.model.errors import InputError, Place
from logicirrev.study.record import Record, read_record


class Journal:
    def __init__(self, path: Path, file: FileIO) -> None:
        self._path, self._file = path, file
        self.records = read_journal(path)

    def add(self, line: bytes) -> None:
        with reporting_write_errors(self._path):
            size = self._file.seek(0, os.SEEK_END)
            is_torn = size and os.pread(self._file.fileno(), 1, size - 1) != b"\n"
            unwritten = b"\n" + line if is_torn else line
            while unwritten:
                unwritten = unwritten[self._file.write(unwritten) :]
        _keep_best(self.records, [line])

    def sync(self) -> None:
        """Once is enough: what a power cut takes fails its checksum, and is scanned again."""
        with reporting_write_errors(self._path):
            os.fsync(self._file.fileno())


@contextmanager
def locked_journal(path: Path) -> Iterator[Journal]:
    """The lock goes with the process, so a killed run leaves none behind."""
    with reporting_write_errors(path):
        file = FileIO(path, "a+")
    with file:
        with reporting_write_errors(path):
            try:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise InputError("another run is writing to this folder", Place(str(path.parent))) from None
        yield Journal(path, file)


def read_journal(path: Path) -> dict[str, Record]:
    records: dict[str, Record] = {}
    try:
        with path.open("rb") as file:
            _keep_best(records, file)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", Place(str(path))) from None
    return records


def _keep_best(records: dict[str, Record], lines: Iterable[bytes]) -> None:
    """A later try at a rule set stands, unless it found less."""
    for record in filter(None, map(read_record, lines)):
        if record.known_values >= records.get(record.name, record).known_values:
            records[record.name] = record
