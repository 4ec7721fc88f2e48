"""claim.json, sealed again after each mutation so that the fuzzer gets past the checksum."""

import json
import shutil
import tempfile
from contextlib import suppress
from pathlib import Path

from tests.fuzz.harness import fuzz

FIXTURES = sorted(Path(__file__).parents[1].glob("fixtures/certificates-v1/*"))
SCRATCH = tempfile.TemporaryDirectory()
FOLDERS = [shutil.copytree(folder, Path(SCRATCH.name, folder.name)) for folder in FIXTURES]


def parse(data):
    import logicirrev as li
    from logicirrev.formats.certificate import has_model_file, seal

    folder, text = FOLDERS[sum(data[:1]) % len(FOLDERS)], data[1:]
    with suppress(ValueError, RecursionError, FileNotFoundError):
        if isinstance(document := json.loads(text), dict):
            model = li.load(folder / "model.bnet") if has_model_file(document) else None
            text = json.dumps(document | {"seal": seal(document, model)}).encode()
    (folder / "claim.json").write_bytes(text)
    li.verify(folder, timeout=10)


fuzz(parse, [bytes([index]) + (folder / "claim.json").read_bytes() for index, folder in enumerate(FIXTURES)])
