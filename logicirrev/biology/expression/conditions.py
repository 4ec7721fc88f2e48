"""From the names that a user gives to the columns of the wild type and of the other strains."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from logicirrev.biology.expression.levels import Levels, warn
from logicirrev.formats.counts.sample_sheet import ONLY_CONDITION, Entry, load_sample_sheet, role_named
from logicirrev.model.errors import InputError, Place
from logicirrev.model.names import some_of
from logicirrev.model.pulse import gene_tuple

Names = str | Sequence[str]
Sheet = str | os.PathLike[str] | Mapping[str, Mapping[str, Names]]

_REPLICATE = re.compile(r"[_.\- ](?:s|r|rep|replicate)?_?\d+$", re.IGNORECASE)


class Condition(NamedTuple):
    """Columns of ``Levels.tpm``."""

    name: str
    wild_type: list[int]
    strains: dict[str, list[int]]

    @property
    def others(self) -> list[int]:
        return [column for columns in self.strains.values() for column in columns]


def entries_of(sheet: Sheet | None, named: Mapping[str, Names | None]) -> list[Entry]:
    """From a sheet, or else from the options in ``named``, whose names are roles."""
    options = " and ".join(f"--{name.replace('_', '-')}" for name in named)
    if sheet is None:
        if not all(named.values()):
            raise InputError(f"name the samples with {options}, or in a sample sheet (--sheet)")
        return list(_entries(ONLY_CONDITION, named))
    if any(named.values()):
        raise InputError(f"name the samples either with {options} or in a sample sheet, not both")
    if isinstance(sheet, str | os.PathLike):
        return load_sample_sheet(Path(sheet))
    if not isinstance(sheet, Mapping) or not all(isinstance(roles, Mapping) for roles in sheet.values()):
        raise InputError("a sample sheet is a path, or a mapping such as {'batch': {'wild_type': 'WT', ...}}")
    return [entry for name, roles in sheet.items() for entry in _entries(str(name), roles)]


def conditions_of(entries: Sequence[Entry], role: str, levels: Levels) -> list[Condition]:
    """The conditions that have samples of ``role``, by name."""
    names = sorted({entry.condition for entry in entries if entry.role == role})
    if not names:
        raise InputError(f"the sample sheet has no sample with the role {role}")
    if idle := sorted({entry.condition for entry in entries}.difference(names)):
        warn(f"left out these conditions, which have no {role} sample: {some_of(idle)}")
    conditions = []
    for name in names:
        condition, used = Condition(name, [], {}), set()
        for entry in entries:
            if entry.condition != name or entry.role not in (role, "wild_type"):
                continue
            group = (
                condition.strains.setdefault(entry.strain, []) if entry.role == role else condition.wild_type
            )
            for sample in _samples(entry.sample, levels, entry.place):
                if sample in used:
                    raise InputError(f"the sample {sample!r} is named twice in one condition", entry.place)
                if sample in levels.empty:
                    raise InputError(f"every count of {sample!r} is 0", Place(levels.source_of[sample]))
                used.add(sample)
                group.append(levels.samples.index(sample))
        if not condition.wild_type:
            place = next(entry.place for entry in entries if entry.condition == name)
            raise InputError(f"the condition {name!r} has no wild_type sample", place)
        conditions.append(condition)
    return conditions


def _entries(condition: str, roles: Mapping[str, Names | None]) -> Iterator[Entry]:
    for role, names in roles.items():
        for name in gene_tuple(names):
            if not isinstance(name, str):
                raise InputError(f"a sample is named by a string, not by {name!r}")
            yield Entry(name, role_named(role), condition, name)


def _samples(name: str, levels: Levels, place: Place | None) -> list[str]:
    """A column; or the replicates, such as WT_S1 and WT_S2 for WT; or several of these, with commas."""
    stems = {sample: _REPLICATE.sub("", sample) for sample in levels.samples}
    if name in stems:
        return [name]
    if replicates := [sample for sample, stem in stems.items() if stem == name]:
        return replicates
    alike = {word for word in (*stems, *stems.values()) if word.casefold() == name.casefold()}
    if len(alike) == 1:
        return _samples(alike.pop(), levels, place)
    if "," in name:
        return [sample for part in name.split(",") for sample in _samples(part.strip(), levels, place)]
    known = {word.casefold(): word for word in (*stems, *stems.values())}
    hint = "".join(f" did you mean {known[word]!r}?" for word in get_close_matches(name.casefold(), known, 1))
    strains = some_of(dict.fromkeys(stems.values()), 20)
    raise InputError(
        f"there is no sample {name!r};{hint or ' check its name.'} The counts have {strains}", place
    )
