"""The report on a study."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from logicirrev.formats.phrases import counted
from logicirrev.model.names import some_of
from logicirrev.model.pulse import Protocol
from logicirrev.report import ensemble_figures
from logicirrev.report.attractor_figures import class_panel, period_panel
from logicirrev.report.content import Gene, Listing, Report, Response
from logicirrev.report.ensemble_figures import Rows, by_group
from logicirrev.report.gene_figures import path_weight_panel, ranking_panel
from logicirrev.report.network_figure import network_panel
from logicirrev.report.response_figure import response_listing, response_panel
from logicirrev.report.wording import cut_short, headline, leaders, protocol_sentence
from logicirrev.study.folder import read_manifest
from logicirrev.study.result import Study, table_of

_MOST_MODELS = 2000
_GENE_COLUMNS = (
    "p_asc and p_desc are p for one order of regulators. ko_part and oe_part add up to p. q is the chance "
    "that the gene is on. K is its path weight."
)
_BOUNDS = " p_low and p_high are p with every missing value taken as 0, and as 1."


def study_report(study: Study, title: str | None) -> Report:
    manifest = read_manifest(study.folder)
    is_drawn = not any(row.get("sha256") for row in manifest["models"]) and "graph" in manifest
    gene_rows, models = _rows(study, "genes"), _rows(study, "models")
    genes = [Gene(row["gene"], row["p"], row["ko_part"], row["oe_part"]) for row in gene_rows]
    weights = {row["gene"]: row["K"] for row in _rows(study, "structure")}
    responses = [Response(*(row[key] for key in Response._fields)) for row in _rows(study, "responses")]
    listed = [row for row in models if row["method"] == "list"]
    why_none = "No flip has such an effect in a rule set that was listed."
    if not listed:
        why_none = "Not computed: this needs attractors listed one by one, and no rule set's were."
    totals = {row["model"]: row["attractors"] for row in models}
    periods = [
        (r["model"], r["period"], r["attractors"] / totals[r["model"]]) for r in _rows(study, "periods")
    ]
    classes = [(row["model"], row["class"], row["p"]) for row in _rows(study, "pulse_classes")]
    graph = study.graph
    dual = "" if "graph" in manifest else " An edge with both signs is drawn as activating."
    panels = [
        ranking_panel(genes),
        network_panel(genes, graph.regulators if graph else {}, dual),
        ensemble_figures.setting_panel(genes, _rows(study, "genes_by_setting")),
        response_panel(responses, why_none),
        path_weight_panel(genes, weights),
        ensemble_figures.attractor_count_panel(models),
        period_panel(_means(periods, [r for r in models if r["method"]]), "Shares are means over rule sets."),
        class_panel(_means(classes, listed), why_none),
        ensemble_figures.convergence_panel(_rows(study, "convergence")),
    ]
    listings = [_gene_listing(study, gene_rows, weights), response_listing(responses), _model_listing(models)]
    answer = ["No rule set could be scanned, so there is no answer."]
    if genes:
        found = sum(bool(gene.p) for gene in genes)
        answer = [headline(found, len(genes), study.complete and not is_drawn), *leaders(genes)]
        scanned = counted(sum(bool(row["method"]) for row in models), "rule set")
        answer.append(f"Chances are means over {scanned}; a gene counts if its flip lasts in any.")
    source = (manifest.get("provenance") or {}).get("source")
    title = title or (f"A study of {source}" if source else "A study")
    return Report(title, answer, _basis(study, manifest, is_drawn), _gaps(study), panels, listings)


def _rows(study: Study, table: str) -> Rows:
    columns, rows = table_of(study, table)
    return [dict(zip(columns, row, strict=True)) for row in rows]


def _means(values: Sequence[tuple[str, Any, float]], models: Rows) -> dict[Any, float]:
    """Of (model, key, value), by key: within each group of ``models`` first, as for p."""
    groups = by_group(models).values()
    weights = {row["model"]: 1 / len(group) / len(groups) for group in groups for row in group}
    means: dict[Any, float] = defaultdict(float)
    for model, key, value in values:
        means[key] += weights[model] * value
    return means


def _gene_listing(study: Study, rows: Rows, weights: Mapping[str, float | None]) -> Listing:
    columns = ["gene", "p", *(key for key in ("p_asc", "p_desc") if any(r[key] is not None for r in rows))]
    columns += ["ko_part", "oe_part", "q", *(() if study.complete else ("p_low", "p_high", "missing"))]
    cells = [[*(row[key] for key in columns), weights.get(row["gene"])] for row in rows]
    caption = _GENE_COLUMNS + ("" if study.complete else _BOUNDS)
    return Listing("gene-table", "Genes", caption, [*columns, "K"], cells)


def _model_listing(models: Rows) -> Listing:
    columns = [key for key in models[0] if key != "index" and any(row[key] is not None for row in models)]
    shown = sorted(models, key=lambda row: row["status"] == "ok")[:_MOST_MODELS]
    caption = "Those with a problem come first." + cut_short(len(shown), len(models), "rows of models.csv")
    return Listing("model-table", "Rule sets", caption, columns, [[r[key] for key in columns] for r in shown])


def _basis(study: Study, manifest: Mapping[str, Any], is_drawn: bool) -> list[str]:
    basis = [protocol_sentence(Protocol(manifest["release"], manifest["after"]))]
    if is_drawn:
        basis.append(
            f"The rules are sampled: they were drawn, with seed {manifest['seed']}, to fit the core of the "
            "graph. So a mean of 0 says that no flip lasted in these rule sets, and not that none can."
        )
        basis.append(
            "The core is the genes that lead to a circuit; the graph's other genes are left out. A gene with "
            "no regulator is given a self-activation, so that it keeps its value."
        )
    basis.append(
        "Within a rule set p is exact, and each attractor is the start with the same chance. Means are taken "
        "within each setting and order first, and then over those groups."
    )
    if study.counted:
        basis.append(
            f"Too large to list, so counted by a solver: {counted(len(study.counted), 'rule set')} "
            f"({some_of(study.counted, 3)}). These are missing from the responses and the classes."
        )
    return basis


def _gaps(study: Study) -> list[str]:
    if study.complete:
        return []
    name, problem = next(iter(study.problems.items()))
    return [
        f"Numbers are missing from {len(study.problems):,} of {counted(study.rule_sets, 'rule set')}, "
        f"such as {name}: {problem}",
        "The means leave them out. The table of genes gives bounds on p, and that of rule sets each cause.",
    ]
