"""One rule set's scan, as a worker does it, whether on this machine or in a cluster."""

import json
import warnings
from dataclasses import dataclass, replace
from threading import Lock

from logicirrev.graph.inference import regulators_of
from logicirrev.model.effort import Budget, Effort
from logicirrev.model.errors import InputWarning, LogicirrevError
from logicirrev.model.network import Network
from logicirrev.model.pulse import Protocol
from logicirrev.study.plan import Recipe
from logicirrev.study.record import Record, record_of

_CATCHING_WARNINGS = Lock()
"""Python catches warnings for the whole process, and a Dask worker has threads."""


@dataclass(frozen=True)
class Task:
    name: str
    recipe: Recipe
    protocol: Protocol
    budget: Budget


def perform(task: Task) -> bytes:
    """The rule set's line for the journal. Whatever goes wrong is recorded there, and the study goes on."""
    from logicirrev.dynamics.survey import survey

    try:
        model, notes = _model_and_notes(task.recipe)
        found = survey(model, task.protocol, Effort(workers=1), task.budget)
        record = record_of(task.name, model.genes, found, notes)
        if task.recipe.checksum:
            signs = json.dumps(regulators_of(model), sort_keys=True, separators=(",", ":"))
            record = replace(record, regulators=signs)
        return record.line()
    except LogicirrevError as error:
        return failure(task, str(error))
    except MemoryError:
        return failure(task, "out of memory")
    except Exception as error:
        return failure(task, f"an error in logicirrev itself: {error!r}")


def failure(task: Task, cause: str) -> bytes:
    return Record(task.name, cause).line()


def _model_and_notes(recipe: Recipe) -> tuple[Network, tuple[str, ...]]:
    with _CATCHING_WARNINGS, warnings.catch_warnings(record=True, action="always") as caught:
        model = recipe.model()
    return model, tuple(str(warning.message) for warning in caught if warning.category is InputWarning)
