"""Candidate experiments from what a study has stored: each change's chance, but not the states behind it."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from logicirrev.dynamics.kernel.comparison import PULSE_CLASSES
from logicirrev.formats.syntax.writer import name_text
from logicirrev.model.pulse import Protocol
from logicirrev.study.ensemble import Ensemble
from logicirrev.study.experiments.result import Experiment, Experiments, ranked, rounded
from logicirrev.study.record import DIRECTIONS, VALUES


def stored_experiments(study: Ensemble, gene: str | None, protocol: Protocol) -> Experiments:
    listed = [record for record in study.records if record.method == "list"]
    periods = sum((Counter(record.periods) for record in listed), Counter[int]())
    classes = [[record.classes.get(name, np.nan) for name in PULSE_CLASSES] for record in study.records]
    return Experiments(
        gene=gene,
        experiments=ranked(() if gene is None else _rows(study, study.genes.index(gene))),
        periods=dict(sorted(periods.items())),
        pulse_classes=dict(zip(PULSE_CLASSES, map(rounded, study.mean(np.array(classes))), strict=True)),
        release=protocol.release,
        after=protocol.after,
        rule_sets=len(study.records),
        missing=tuple(record.name for record in study.records if record.method != "list"),
        states_searched=False,
    )


def _rows(study: Ensemble, gene: int) -> Iterator[Experiment]:
    found, is_listed = study.responses, np.array([record.method == "list" for record in study.records])
    for row in np.flatnonzero((found.pulsed == gene) | (found.gene == gene)):
        pulsed, measured, way = found.pulsed[row], found.gene[row], DIRECTIONS[found.direction[row]]
        # Over the same rule sets as the response.
        is_used = is_listed & study.has_gene[:, measured]
        q = study.mean(np.where(is_used, study.values[:, pulsed, VALUES.index("q")], np.nan)[:, None])[0]
        name, p_start = study.genes[pulsed], q if way == "ko" else 1 - q
        given = "!" * (way == "oe") + name_text(name)
        for change, chance in (("up", found.up[row]), ("down", found.down[row])):
            if chance:
                p = chance / p_start
                yield Experiment(name, way, given, study.genes[measured], change, p, p_start, p)
