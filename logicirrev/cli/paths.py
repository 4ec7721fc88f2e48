"""Checking where a command will write, before the work starts, so that none of it is lost."""

# The os.path tests, unlike those of Path, answer False for a name that is too long.
# ruff: noqa: PTH110, PTH112, PTH113

from collections.abc import Iterable
from os.path import exists, isdir, isfile, realpath
from pathlib import Path

from logicirrev.model.errors import InputError, Place


def check_output(path: Path | None, *inputs: Path | None) -> None:
    """An input may be a folder, of models or of a study."""
    if path is None:
        return
    if isdir(path):
        raise InputError("cannot be written: it is a folder", Place(str(path)))
    if not isdir(path.parent):
        raise InputError(f"cannot be written: there is no folder {path.parent}", Place(str(path)))
    if isfile(path) and any(exists(file) and path.samefile(file) for file in _files(inputs)):
        raise InputError("the output would overwrite the input", Place(str(path)))


def check_second_output(flag: str, path: Path | None, output: Path | None, *inputs: Path | None) -> None:
    """For a file that ``flag`` asks for, beside that of --output."""
    check_output(path, *inputs)
    if path and output and realpath(path) == realpath(output):
        raise InputError(f"{flag} and --output name the same file", Place(str(path)))


def _files(inputs: Iterable[Path | None]) -> Iterable[Path]:
    for source in filter(None, inputs):
        if not isdir(source):
            yield source
            continue
        from logicirrev.formats.models.loading import MODEL_SUFFIXES
        from logicirrev.study.folder import JOURNAL, MANIFEST

        read = (*MODEL_SUFFIXES, JOURNAL, MANIFEST)
        yield from (file for file in source.glob("*") if file.name.lower().removesuffix(".gz").endswith(read))
