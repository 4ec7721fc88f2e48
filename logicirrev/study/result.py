"""What a study returns, and reading one back from its folder."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from logicirrev.graph.inference import graph_of
from logicirrev.model.errors import require_choice
from logicirrev.model.signed_graph import SignedGraph
from logicirrev.study.ensemble import Ensemble
from logicirrev.study.folder import JOURNAL, read_manifest
from logicirrev.study.journal import read_journal
from logicirrev.study.plan import members_of, stored_graph
from logicirrev.study.tables.catalogue import TABLES
from logicirrev.study.tables.cells import Table

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Study:
    """Get one from ``run_study`` or ``load_study``. ``to_frame`` gives its tables."""

    folder: Path
    rule_sets: int
    problems: Mapping[str, str]
    """For each rule set that failed, lacks some numbers, or has not been run: why."""
    counted: tuple[str, ...]
    """The rule sets that were too large to list. They have p, but no responses or pulse classes."""
    _ensemble: Ensemble = field(repr=False, compare=False)

    @property
    def complete(self) -> bool:
        """Whether every p is a mean over all the rule sets."""
        return not self.problems

    @property
    def graph(self) -> SignedGraph | None:
        """That the rules were drawn on, or that a folder's models have. None if no model could be scanned."""
        return graph_of(self._ensemble.regulators) if self._ensemble.regulators else None

    def to_frame(self, table: str = "genes") -> "pd.DataFrame":
        """The table that is stored as ``table``.csv. An empty cell becomes NaN."""
        from logicirrev.formats.frames import frame_with_counts

        columns, rows = table_of(self, table)
        frame = frame_with_counts(columns, rows)
        return frame.astype({column: float for column in columns if frame[column].isna().all()})


def table_of(study: Study, name: str) -> Table:
    require_choice("table", name, tuple(TABLES))
    return TABLES[name](study._ensemble)


def study_of(folder: Path, ensemble: Ensemble) -> Study:
    problems = {record.name: record.problem for record in ensemble.records if record.problem}
    counted = tuple(record.name for record in ensemble.records if record.method == "count")
    return Study(folder, len(ensemble.records), problems, counted, ensemble)


def load_study(folder: str | PathLike[str]) -> Study:
    """The study in a folder, as far as it has come."""
    path = Path(folder)
    manifest = read_manifest(path)
    records = read_journal(path / JOURNAL)
    return study_of(path, Ensemble(members_of(manifest), records, manifest["seed"], stored_graph(manifest)))
