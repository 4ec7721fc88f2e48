"""The decoder that all readers share."""

import gzip

import pytest

import logicirrev as li
from logicirrev.formats import text as text_module
from logicirrev.formats.text import decode, split_lines, text_of

TEXT = "gene,count\nNF-κB,1\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_encodings_packed_or_not(encoding, pack):
    assert text_of(pack(TEXT.encode(encoding)), "file") == TEXT


def test_windows_1252_is_a_guess_and_gets_a_note():
    data = "a\r\nb\rcafé".encode("cp1252")
    with pytest.warns(li.InputWarning, match="file, line 3: .* Windows-1252, which gives 'é'"):
        assert text_of(data, "file") == decode(data, "file") == "a\r\nb\rcafé"


def test_line_endings_and_stray_marks():
    assert split_lines("\ufeffa\r\nb\rc\n\ufeffd\x1a", "file") == ["a", "b", "c", "d"]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"PK\x03\x04\x14\x00", "a zip archive"),
        (b"\xef\xbb\xbfcaf\xe9", "damaged"),
        (b"a\x81", "not text in"),
        (TEXT.encode("utf-16")[:-1], "damaged"),
        (gzip.compress(b"a" * 50, mtime=0)[:-5], "cut short"),
        (gzip.compress(b"a" * 101, mtime=0), "unpacks to more than the limit"),
        (b"a, b\nb, a | \0", "line 2, column 8: found the control character"),
        (b"\n" * 11, "more than the limit of 10 lines"),
    ],
)
def test_refusals(monkeypatch, data, cause):
    monkeypatch.setattr(text_module, "MAX_FILE_BYTES", 100)
    monkeypatch.setattr(text_module, "MAX_LINES", 10)
    with pytest.raises(li.InputError, match=cause):
        split_lines(text_of(data, "file"), "file")
