"""Bytes to text, for every reader of users' files."""

import codecs
import gzip
import io
import re
import zlib
from pathlib import Path

from logicirrev.model.errors import InputError, Place

MAX_FILE_BYTES = 64 << 20

_GZIP_MAGIC = b"\x1f\x8b"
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
    return decode(_decompressed(data, place) if data.startswith(_GZIP_MAGIC) else data, str(path))


def _decompressed(data: bytes, place: Place) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            content = stream.read(MAX_FILE_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"the gzip stream is damaged or cut short ({error})", place) from None
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"the file unpacks to more than the limit of {MAX_FILE_BYTES >> 20} MiB", place)
    return content


def decode(data: bytes, source: str) -> str:
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ["utf-16"] if is_utf16 else ["utf-8-sig", "cp1252"]:
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise InputError("this is not text in UTF-8, UTF-16 or Windows-1252", Place(source))


def split_lines(text: str, source: str) -> list[str]:
    """The lines as an editor numbers them. Control characters are refused: names reach terminals."""
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    if control := _CONTROL_CHARACTER.search(text):
        at = control.start()
        place = Place(source, text.count("\n", 0, at) + 1, at - text.rfind("\n", 0, at))
        raise InputError(f"found the control character U+{ord(control[0]):04X}; is this a text file?", place)
    return text.split("\n")
