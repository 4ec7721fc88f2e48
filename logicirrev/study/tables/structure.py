"""The tables that set a study's graph against its dynamics."""

import numpy as np

from logicirrev.graph.feedback import GeneStructure
from logicirrev.model.rows import field_names, field_values
from logicirrev.study.ensemble import Ensemble, Floats
from logicirrev.study.tables.cells import Table, cells_of
from logicirrev.study.tables.regression import fit_power_law
from logicirrev.study.tables.statistics import quantiles


def structure(study: Ensemble) -> Table:
    numbers = np.stack([study.mean(study.p), *_response_chances(study)], axis=1)
    cells = dict(zip(study.genes, cells_of(numbers), strict=True))
    rows = ((*field_values(row), *cells.get(row.gene, [None] * 3)) for row in study.structure)
    return Table((*field_names(GeneStructure), "p", "p_response", "p_response_max"), rows)


def fit(study: Ensemble) -> Table:
    k = {row.gene: row.K for row in study.structure}
    weights = np.array([k.get(gene) for gene in study.genes], float)
    rows = []
    for order in (None, "asc", "desc"):
        line = fit_power_law(weights, study.mean(study.p, order))
        with np.errstate(over="ignore"):
            [cells] = cells_of([[np.exp(line.intercept), line.slope, line.slope_se, line.r2]])
        rows.append((order or "all", *cells, line.points))
    return Table(("order", "a", "b", "b_se", "r2", "genes"), rows)


def components(study: Ensemble) -> Table:
    chances = dict(zip(study.genes, _response_chances(study)[0], strict=True))
    rows = []
    for kind in ("pure", "mixed", "none"):
        genes = [row for row in study.structure if row.component_kind == kind]
        values = np.array([chances.get(row.gene, np.nan) for row in genes] or [np.nan])
        [cells] = cells_of([[values.mean(), *quantiles(values, [0, 0.5, 1])]])
        rows.append((kind, len({row.component for row in genes} - {None}), len(genes), *cells))
    summary = [f"p_response_{name}" for name in ("mean", "min", "median", "max")]
    return Table(("component_kind", "components", "genes", *summary), rows)


def _response_chances(study: Ensemble) -> tuple[Floats, Floats]:
    """That a gene responds when a gene picked uniformly is flipped, and when its most telling one is."""
    found, size = study.responses, len(study.genes)
    pairs, which = np.unique(found.pulsed * size + found.gene, return_inverse=True)
    chances = np.bincount(which, found.up + found.down, len(pairs))
    mean, highest = np.bincount(pairs % max(size, 1), chances, size) / max(size, 1), np.zeros(size)
    np.maximum.at(highest, pairs % max(size, 1), chances)
    is_known = study.has_gene[[record.method == "list" for record in study.records]].any(axis=0)
    return np.where(is_known, mean, np.nan), np.where(is_known, highest, np.nan)
