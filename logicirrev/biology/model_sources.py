"""The models to weigh: networks, files, or the files of a folder."""

import os
from collections.abc import Sequence
from pathlib import Path

from logicirrev.biology.expression import warn
from logicirrev.formats.loading import MODEL_SUFFIXES, load
from logicirrev.model.errors import InputError, Place
from logicirrev.model.names import some_of
from logicirrev.model.network import Network

Model = Network | str | os.PathLike[str]


def named_models(models: Model | Sequence[Model]) -> list[tuple[str, Network | Path]]:
    """Files are left unread, so that only one of many is in memory at a time."""
    sources: list[tuple[str, Network | Path]] = []
    for number, item in enumerate(models if isinstance(models, list | tuple) else [models], start=1):
        if isinstance(item, Network):
            sources.append((f"model {number}", item))
        elif isinstance(item, str | os.PathLike):
            paths = _models_in(Path(item)) if os.path.isdir(item) else [Path(item)]  # noqa: PTH112
            sources += [(str(path), path) for path in paths]
        else:
            raise InputError(f"expected a Network or a path, not {type(item).__name__}")
    if not sources:
        raise InputError("give at least one model")
    return sources


def _models_in(folder: Path) -> list[Path]:
    try:
        files = sorted(
            path for path in folder.iterdir() if not path.name.startswith(".") and not path.is_dir()
        )
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", Place(str(folder))) from None
    models = [path for path in files if path.name.lower().removesuffix(".gz").endswith(MODEL_SUFFIXES)]
    if not models:
        raise InputError(f"the folder holds no model ({', '.join(MODEL_SUFFIXES)})", Place(str(folder)))
    if others := sorted(path.name for path in set(files).difference(models)):
        warn(f"{folder}: left out, since they are not named like models: {some_of(others)}")
    return models


def loaded(source: Network | Path) -> Network:
    return source if isinstance(source, Network) else load(source)
