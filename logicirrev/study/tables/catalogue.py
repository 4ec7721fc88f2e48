"""The tables of a study. Each becomes a CSV file of its name, and a data frame."""

from collections.abc import Callable, Mapping, Sequence
from itertools import chain, repeat

import numpy as np

from logicirrev.formats.csv_output import Cell
from logicirrev.study.ensemble import Ensemble, mean_of_known
from logicirrev.study.record import DIRECTIONS, VALUES
from logicirrev.study.tables import structure
from logicirrev.study.tables.cells import Table, cells_of
from logicirrev.study.tables.statistics import kruskal_wallis, quantiles, sample_differences


def genes(study: Ensemble) -> Table:
    p, ko_part, oe_part, q = study.mean(study.values).T
    by_order = [study.mean(study.p, order) for order in ("asc", "desc")]
    bounds = [study.mean(np.where(study.is_missing, extreme, study.p)) for extreme in (0, 1)]
    numbers = cells_of(np.stack([p, *by_order, ko_part, oe_part, q, *bounds], axis=1))
    counts = np.stack([np.isfinite(study.p).sum(axis=0), study.is_missing.sum(axis=0)], axis=1).tolist()
    rows = [[gene, *cells, *count] for gene, cells, count in zip(study.genes, numbers, counts, strict=True)]
    rows.sort(key=lambda row: 1 if row[1] is None else -float(row[1]))
    return Table(
        ("gene", "p", "p_asc", "p_desc", *VALUES[1:], "p_low", "p_high", "rule_sets", "missing"), rows
    )


def models(study: Ensemble) -> Table:
    columns = ("model", "setting", "order", "index", "status", "method", "genes", "attractors")
    rows: list[Sequence[Cell]] = []
    [means] = cells_of(
        [[record.values[:, 0].mean() if record.method else np.nan for record in study.records]]
    )
    for member, record, mean_p in zip(study.members, study.records, means, strict=True):
        status = "failed" if not record.method else "incomplete" if record.problem else "ok"
        size = (len(record.genes) or None, record.attractors)
        remarks = (record.problem, "; ".join(record.notes) or None)
        rows.append(
            (member.name, *member.group, member.number, status, record.method, *size, mean_p, *remarks)
        )
    return Table((*columns, "mean_p", "problem", "notes"), rows)


def genes_by_setting(study: Ensemble) -> Table:
    rows = []
    for group, members in study.groups.items():
        numbers = cells_of(mean_of_known(study.values[members]))
        known = np.isfinite(study.p[members]).sum(axis=0).tolist()
        missing = study.is_missing[members].sum(axis=0).tolist()
        for gene, cells, *counts in zip(study.genes, numbers, known, missing, strict=True):
            if any(counts):
                rows.append((*group, gene, *cells, *counts))
    return Table(("setting", "order", "gene", *VALUES, "rule_sets", "missing"), rows)


def genes_by_model(study: Ensemble) -> Table:
    names = chain.from_iterable(repeat(record.name, len(record.genes)) for record in study.records)
    genes = chain.from_iterable(record.genes for record in study.records)
    columns = cells_of(np.concatenate([record.values for record in study.records]).T)
    return Table(("model", "gene", *VALUES), zip(names, genes, *columns, strict=True))


def responses(study: Ensemble) -> Table:
    found = study.responses
    missing = sum(
        (
            has[found.pulsed] & has[found.gene]
            for has, r in zip(study.has_gene, study.records, strict=True)
            if r.method != "list"
        ),
        np.zeros_like(found.rule_sets),
    )
    numbers = cells_of(np.stack([found.up + found.down, found.up, found.down], axis=1))
    whole = np.stack([found.pulsed, found.direction, found.gene, found.rule_sets, missing], axis=1).tolist()
    rows = (
        (study.genes[pulsed], DIRECTIONS[direction], study.genes[gene], *cells, *counts)
        for (pulsed, direction, gene, *counts), cells in zip(whole, numbers, strict=True)
    )
    return Table(("pulsed", "direction", "gene", "p", "p_up", "p_down", "rule_sets", "missing"), rows)


def periods(study: Ensemble) -> Table:
    rows = ((record.name, *item) for record in study.records for item in record.periods.items())
    return Table(("model", "period", "attractors"), rows)


def pulse_classes(study: Ensemble) -> Table:
    rows = ((record.name, *item) for record in study.records for item in record.classes.items())
    return Table(("model", "class", "p"), rows)


def convergence(study: Ensemble) -> Table:
    rows = []
    for group, members in study.groups.items():
        whole = [row for row in members if study.records[row].method and not study.is_missing[row].any()]
        p = study.p[whole][:, study.has_gene[whole].all(axis=0)]
        for size, rmsd in enumerate(sample_differences(p, study.seed) if p.size else (), start=1):
            [cells] = cells_of([[rmsd.mean(), *quantiles(rmsd, [0, 0.25, 0.5, 0.75, 1])]])
            rows.append((*group, size, len(rmsd), *cells, len(whole), len(members) - len(whole)))
    summary = [f"rmsd_{name}" for name in ("mean", "min", "q1", "median", "q3", "max")]
    return Table(("setting", "order", "sample_size", "pairs", *summary, "rule_sets", "missing"), rows)


def kruskal_wallis_tests(study: Ensemble) -> Table:
    counts = {
        group: [count for row in members if (count := study.records[row].attractors)]
        for group, members in study.groups.items()
    }
    tests = []
    for group, asc in counts.items():
        other = group._replace(order="desc")
        desc = counts.get(other, [])
        if group.order == "asc" and min(len(asc), len(desc)) > 1:
            missing = len(study.groups[group]) + len(study.groups[other]) - len(asc) - len(desc)
            medians = [sorted(sample)[(len(sample) - 1) // 2] for sample in (asc, desc)]
            tests.append(
                ((group.setting, *medians), kruskal_wallis(asc, desc), (len(asc) + len(desc), missing))
            )
    rows = [(*head, h, p, min(1.0, p * len(tests)), *tail) for head, (h, p), tail in tests]
    columns = ("setting", "median_asc", "median_desc", "h", "p_value", "p_bonferroni", "rule_sets", "missing")
    return Table(columns, rows)


TABLES: Mapping[str, Callable[[Ensemble], Table]] = {
    "genes": genes,
    "models": models,
    "genes_by_setting": genes_by_setting,
    "genes_by_model": genes_by_model,
    "responses": responses,
    "periods": periods,
    "pulse_classes": pulse_classes,
    "convergence": convergence,
    "kruskal_wallis": kruskal_wallis_tests,
    "structure": structure.structure,
    "fit": structure.fit,
    "components": structure.components,
}
