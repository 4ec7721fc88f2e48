"""A study's manifest.json and journal.txt. A journal line may get a fresh checksum, to reach its parser."""

import shutil
import tempfile
import zlib
from pathlib import Path

from tests.fuzz.harness import fuzz

FIXTURE = Path(__file__).parents[1] / "fixtures" / "study-v1"
MANIFEST, JOURNAL = (FIXTURE / "manifest.json").read_bytes(), (FIXTURE / "journal.txt").read_bytes()
FIRST_LINE, _, OTHER_LINES = JOURNAL.partition(b"\n")
SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(shutil.copytree(FIXTURE, Path(SCRATCH.name, "study")))


def parse(data):
    import logicirrev as li
    from logicirrev.study.result import table_of

    kind, text = data[:1], data[1:]
    journal = b"%08x %s\n%s" % (zlib.crc32(text), text, OTHER_LINES) if kind == b"r" else JOURNAL
    (FOLDER / "manifest.json").write_bytes(MANIFEST if kind in b"rj" else text)
    (FOLDER / "journal.txt").write_bytes(text if kind == b"j" else journal)
    study = li.load_study(FOLDER)
    list(table_of(study, "models")[1])


fuzz(parse, [b"m" + MANIFEST, b"j" + JOURNAL, b"r" + FIRST_LINE.partition(b" ")[2]])
