"""The models to weigh: networks, files, or the files of a folder."""

import os
from collections.abc import Sequence
from pathlib import Path

from logicirrev.formats.models.loading import load, model_files
from logicirrev.model.errors import InputError
from logicirrev.model.network import Network

Model = Network | str | os.PathLike[str]


def named_models(models: Model | Sequence[Model]) -> list[tuple[str, Network | Path]]:
    """Files are left unread, so that only one of many is in memory at a time."""
    sources: list[tuple[str, Network | Path]] = []
    for number, item in enumerate(models if isinstance(models, list | tuple) else [models], start=1):
        if isinstance(item, Network):
            sources.append((f"model {number}", item))
        elif isinstance(item, str | os.PathLike):
            paths = model_files(Path(item)) if os.path.isdir(item) else [Path(item)]  # noqa: PTH112
            sources += [(str(path), path) for path in paths]
        else:
            raise InputError(f"expected a Network or a path, not {type(item).__name__}")
    if not sources:
        raise InputError("give at least one model")
    return sources


def loaded(source: Network | Path) -> Network:
    return source if isinstance(source, Network) else load(source)
