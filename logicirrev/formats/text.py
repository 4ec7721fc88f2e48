"""Bytes to text, for every reader of users' files."""

import codecs
import gzip
import io
import re
import zlib
from pathlib import Path

from logicirrev.formats.notes import note
from logicirrev.model.errors import InputError, Place

MAX_FILE_BYTES = 64 << 20
MAX_LINES = 4_000_000

_GZIP_MAGIC = b"\x1f\x8b"
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive, as .xlsx, .ods and .zginml files are",
    b"\xd0\xcf\x11\xe0": "an old Office file, such as .xls",
    b"\xfd7zXZ\x00": "packed with xz",
    b"%PDF-": "a PDF",
}
# The mark of UTF-32 starts like that of UTF-16, so it comes first.
_MARKS = {
    (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE): "utf-32",
    (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE): "utf-16",
    (codecs.BOM_UTF8,): "utf-8-sig",
}
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f]")


def read_text(path: Path) -> str:
    place = Place(str(path))
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", place) from None
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"the file is larger than the limit of {MAX_FILE_BYTES >> 20} MiB", place)
    return text_of(data, str(path))


def text_of(data: bytes, source: str) -> str:
    """The content of a user's file: unpacked, decoded, and with a note if the encoding is a guess."""
    if data.startswith(_GZIP_MAGIC):
        data = _decompressed(data, Place(source))
    for magic, kind in _NOT_TEXT.items():
        if data.startswith(magic):
            cause = f"this is not text but {kind}; save a table as CSV, and export a model as SBML-qual"
            raise InputError(cause, Place(source))
    text, encoding = _decoded(data, source)
    if encoding == "cp1252" and (odd := re.search(r"[^\x00-\x7f]", text)):
        place = Place(source, _with_plain_newlines(text[: odd.start()]).count("\n") + 1)
        guess = f"this is not UTF-8, so it was read as Windows-1252, which gives {odd[0]!r} here"
        note(f"{guess}; if that is wrong, save the file as UTF-8", place)
    return text


def decode(data: bytes, source: str) -> str:
    return _decoded(data, source)[0]


def split_lines(text: str, source: str) -> list[str]:
    """The lines as an editor numbers them. Control characters are refused: names reach terminals."""
    text = _with_plain_newlines(text.removeprefix("\ufeff").removesuffix("\x1a"))  # DOS ended files with 1A
    if control := _CONTROL_CHARACTER.search(text):
        at = control.start()
        place = Place(source, text.count("\n", 0, at) + 1, at - text.rfind("\n", 0, at))
        raise InputError(f"found the control character U+{ord(control[0]):04X}; is this a text file?", place)
    if text.count("\n") > MAX_LINES:
        raise InputError(f"the file has more than the limit of {MAX_LINES:,} lines", Place(source))
    # Files that were joined keep their marks.
    return text.replace("\n\ufeff", "\n").split("\n")


def _with_plain_newlines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _decompressed(data: bytes, place: Place) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            content = stream.read(MAX_FILE_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"the gzip stream is damaged or cut short ({error})", place) from None
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"the file unpacks to more than the limit of {MAX_FILE_BYTES >> 20} MiB", place)
    return content


def _decoded(data: bytes, source: str) -> tuple[str, str]:
    for encoding in _likely_encodings(data):
        try:
            return data.decode(encoding), encoding
        except UnicodeDecodeError:
            continue
    raise InputError("this is not text in UTF-8, UTF-16 or Windows-1252, or it is damaged", Place(source))


def _likely_encodings(data: bytes) -> list[str]:
    for marks, encoding in _MARKS.items():
        if data.startswith(marks):
            return [encoding]
    # Without a mark, UTF-16 shows in the zero bytes of its ASCII characters, which are all on one side.
    start = data[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if abs(even - odd) > len(start) // 8:
        return ["utf-16-be" if even > odd else "utf-16-le"]
    return ["utf-8", "cp1252"]
