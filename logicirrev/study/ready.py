"""The plan of a study whose rule sets are the files of a folder."""

import hashlib
import re
import warnings
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from logicirrev.formats.models.loading import model_files, read_model
from logicirrev.formats.text import read_text
from logicirrev.model.errors import InputError, InputWarning, Place
from logicirrev.model.names import some_of
from logicirrev.model.network import Network
from logicirrev.rules.setting import Setting
from logicirrev.study.plan import Group, Member, Plan, Recipe

_NAME = re.compile(r"(?P<setting>.+)_(?P<order>asc|desc)(?:_(?P<index>\d+))?(?:_\d+)?", re.ASCII)
_SHARE = r"(0(?:\.\d+)?|1(?:\.0+)?)"
_PAIR = re.compile(rf"(?:twoparam|nested)_{_SHARE}_{_SHARE}", re.ASCII)


@dataclass(frozen=True)
class ModelFile(Recipe):
    """It is parsed by a worker, since parsing takes a good part of a small model's time."""

    name: str
    text: str

    def model(self) -> Network:
        return read_model(self.text, self.name)

    @property
    def checksum(self) -> str:
        """Of the text in UTF-8. Line endings do not count, since version control may change them."""
        return hashlib.sha256(self.text.replace("\r\n", "\n").encode()).hexdigest()


def ready_plan(folder: Path) -> Plan:
    files = {path.name: path for path in model_files(folder)}
    stems = {name: Path(name.removesuffix(".gz")).stem for name in files}
    uses = Counter(stems.values())
    recipes: dict[Member, Recipe] = {}
    for name, path in files.items():
        if not name.isprintable():
            raise InputError(f"the file name {name!r} is not printable text", Place(str(folder)))
        stem = stems[name]
        member = _member(stem if uses[stem] == 1 and stem not in files else name)
        recipes[member] = ModelFile(name, read_text(path))
    unnamed = [member.name for member in recipes if member.group.setting is None]
    if 0 < len(unnamed) < len(recipes):
        _warn(f"{folder}: these names give no setting, so together they count as one: {some_of(unnamed)}")
    return Plan(recipes, {})


def _member(name: str) -> Member:
    parts = _NAME.fullmatch(name)
    if not parts:
        return Member(name, Group(None, None), None)
    setting = parts["setting"]
    if pair := _PAIR.fullmatch(setting):
        setting = Setting("nested", float(pair[1]), float(pair[2])).label
    return Member(name, Group(setting, parts["order"]), int(parts["index"]) if parts["index"] else None)


def _warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=5)
