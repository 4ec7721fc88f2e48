"""Printing a result as a table, CSV or JSON."""

import argparse
import json
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from enum import IntEnum
from pathlib import Path
from typing import NamedTuple, TextIO

from logicirrev.formats.atomic import atomic_text_file, reporting_write_errors
from logicirrev.formats.csv_output import Cell, write_csv
from logicirrev.formats.phrases import shown


class ExitCode(IntEnum):
    ANSWERED = 0
    CHECK_FAILED = 1
    BAD_INPUT = 2
    UNKNOWN = 3


class Printout(NamedTuple):
    """A result in all three formats. Only one is printed, so long parts can be iterators."""

    lines: Iterable[str]
    columns: Sequence[str]
    rows: Iterable[Sequence[Cell]]
    json: Mapping[str, object]


def emit(printout: Printout, args: argparse.Namespace) -> None:
    with destination(args.output) as file, _all_digits():
        if args.format == "json":
            file.writelines(_json_pieces(printout.json))
        elif args.format == "csv":
            write_csv(file, printout.columns, map(_in_words, printout.rows))
        else:
            file.writelines(f"{line}\n" for line in printout.lines)


@contextmanager
def destination(path: Path | None) -> Iterator[TextIO]:
    if path:
        with atomic_text_file(path) as file:
            yield file
    else:
        with reporting_write_errors(Path("standard output")):
            yield sys.stdout
            sys.stdout.flush()


def note(message: str, kind: str = "note") -> None:
    print(f"{kind}: {message}", file=sys.stderr)


@contextmanager
def _all_digits() -> Iterator[None]:
    """A count of attractors can pass Python's limit on digits, which is meant for reading untrusted text."""
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(limit)


def _in_words(row: Sequence[Cell]) -> list[Cell]:
    """Truth is yes or no in every CSV file."""
    return [shown(cell) if type(cell) is bool else cell for cell in row]


def _json_pieces(document: Mapping[str, object]) -> Iterator[str]:
    """A key a line. An iterator becomes a list with an item a line, and is never held whole."""
    encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode
    for position, (key, value) in enumerate(document.items()):
        yield f"{',' if position else '{'}\n  {encode(key)}: "
        if isinstance(value, Iterator):
            yield "["
            for index, item in enumerate(value):
                yield f"{',' if index else ''}\n    {encode(item)}"
            yield "\n  ]"
        else:
            yield encode(value)
    yield "\n}\n"
