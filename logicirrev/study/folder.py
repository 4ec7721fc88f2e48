"""A study's folder: claiming it, its manifest, and writing its tables."""

import json
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from logicirrev.formats.atomic import atomic_text_file, reporting_write_errors
from logicirrev.formats.text import read_text
from logicirrev.model.errors import InputError, Place
from logicirrev.model.names import some_of
from logicirrev.study.ensemble import Ensemble
from logicirrev.study.journal import Journal, locked_journal
from logicirrev.study.plan import FORMAT, VERSION, differences, members_of, stored_graph
from logicirrev.study.tables.catalogue import TABLES
from logicirrev.study.tables.cells import write_table

MANIFEST, JOURNAL = "manifest.json", "journal.txt"


@contextmanager
def claimed(folder: Path, manifest: Mapping[str, Any]) -> Iterator[Journal]:
    """The journal of this study, for this run alone. A folder that holds anything else is left as it is."""
    with reporting_write_errors(folder):
        if folder.exists() and not folder.is_dir():
            raise InputError("cannot be written: it is not a folder", Place(str(folder)))
        folder.mkdir(parents=True, exist_ok=True)
        _require_empty_or_study(folder)
    with locked_journal(folder / JOURNAL) as journal:
        if (folder / MANIFEST).exists():
            _require_same_study(folder, manifest, journal)
        with reporting_write_errors(folder):
            for name in (MANIFEST, *(f"{table}.csv" for table in TABLES)):
                for draft in folder.glob(f".{name}.*.tmp"):  # of a run that was killed
                    draft.unlink()
        with atomic_text_file(folder / MANIFEST) as file:
            file.write(_manifest_text(manifest))
        yield journal


def read_manifest(folder: Path) -> dict[str, Any]:
    place = Place(str(folder / MANIFEST))
    text = read_text(folder / MANIFEST)
    try:
        manifest = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"this is not valid JSON: {error}", place) from None
    if not isinstance(manifest, dict) or manifest.get("format") != FORMAT:
        raise InputError("this is not the manifest of a study", place)
    if (version := manifest.get("version")) != VERSION:
        raise InputError(f"it has version {version!r}, and this logicirrev reads version {VERSION}", place)
    if not _is_well_formed(manifest):
        raise InputError("its seed, its graph or its list of models is malformed", place)
    return manifest


def write_tables(folder: Path, ensemble: Ensemble) -> None:
    """All are drafted before any takes its place, so a full disk leaves the old ones."""
    with ExitStack() as drafts:
        for name, table in TABLES.items():
            file = drafts.enter_context(atomic_text_file(folder / f"{name}.csv"))
            write_table(file, table(ensemble))
            file.flush()


def _require_empty_or_study(folder: Path) -> None:
    names = sorted(path.name for path in folder.iterdir() if not path.name.startswith("."))
    if MANIFEST in names:
        read_manifest(folder)
    elif names and (names != [JOURNAL] or (folder / JOURNAL).stat().st_size):
        cause = f"the folder is not empty and holds no study; it has {some_of(names, 3)}"
        raise InputError(f"{cause}. Choose a new folder", Place(str(folder)))


def _require_same_study(folder: Path, manifest: Mapping[str, Any], journal: Journal) -> None:
    failed = {name for name, record in journal.records.items() if not record.method}
    if keys := differences(read_manifest(folder), manifest, failed):
        cause = f"the folder holds a different study: its {MANIFEST} differs in {some_of(keys)}"
        raise InputError(f"{cause}. Choose a new folder", Place(str(folder)))


def _is_well_formed(manifest: Mapping[str, Any]) -> bool:
    try:
        members, seed = members_of(manifest), manifest["seed"]
        stored_graph(manifest)
    except (KeyError, TypeError, ValueError, InputError):
        return False
    names_are_text = all(
        isinstance(name, str) and all(isinstance(part, str | None) for part in group)
        for name, group, _ in members
    )
    return bool(members) and names_are_text and type(seed) is int and seed >= 0


def _manifest_text(manifest: Mapping[str, Any]) -> str:
    """A line for each key, and for each item of a list."""

    def text(value: object) -> str:
        if isinstance(value, list):
            return "[\n" + ",\n".join(f"    {json.dumps(item)}" for item in value) + "\n  ]"
        return json.dumps(value)

    return "{\n" + ",\n".join(f'  "{key}": {text(value)}' for key, value in manifest.items()) + "\n}\n"
