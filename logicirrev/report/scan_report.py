"""The report on one model."""

import numpy as np

from logicirrev.dynamics.effects import Effects
from logicirrev.dynamics.scan_result import GeneResult, ScanResult, columns_of
from logicirrev.dynamics.survey import Survey
from logicirrev.formats.phrases import counted
from logicirrev.graph.circuits import components_of
from logicirrev.graph.feedback import gene_structures
from logicirrev.graph.inference import regulators_of
from logicirrev.model.effort import Effort
from logicirrev.model.errors import LimitError
from logicirrev.model.names import some_of
from logicirrev.model.network import Network
from logicirrev.model.pulse import Protocol
from logicirrev.report import pulse_figure
from logicirrev.report.attractor_figures import class_panel, period_panel
from logicirrev.report.content import Gene, Listing, Panel, Report, Response
from logicirrev.report.gene_figures import path_weight_panel, ranking_panel
from logicirrev.report.network_figure import network_panel
from logicirrev.report.pulse_course import likeliest_course
from logicirrev.report.response_figure import response_listing, response_panel
from logicirrev.report.wording import DIRECTION_NAMES, headline, leaders, protocol_sentence

_SECONDS_FOR_A_PULSE = 15
_COLUMNS = (
    "q is the chance that the gene is on. p_ko and p_oe are p given that it is on, and off. A dash is a "
    "number that does not exist, or that was not computed."
)


def scan_report(model: Network, survey: Survey, title: str, effort: Effort) -> Report:
    scan, effects = survey.scan, survey.effects
    course = _pulse_panel(model, scan, effort.within(_SECONDS_FOR_A_PULSE))
    genes = [_parts(gene) for gene in scan]
    regulators = regulators_of(model)
    weights = {row.gene: row.K for row in gene_structures(regulators, components_of(regulators))}
    responses = _responses(model, effects) if effects else []
    why_none = "No flip that was tried has such an effect."
    if effects is None:
        why_none = "Not computed: this needs the attractors listed one by one, and they were not."
    total = scan.attractors or 0
    shares = {period: count / total for period, count in scan.periods.items()}
    panels = [
        ranking_panel(genes),
        course,
        network_panel(genes, regulators),
        response_panel(responses, why_none),
        path_weight_panel(genes, weights),
        period_panel(shares, f"The model has {counted(total, 'attractor', brief=True)}."),
        class_panel(effects.classes if effects else {}, why_none),
    ]
    columns = columns_of(scan)
    rows = [[*(getattr(gene, column) for column in columns), weights[gene.gene]] for gene in scan]
    caption = _COLUMNS + " p_se is the standard error of p." * bool(scan.samples)
    listings = [Listing("gene-table", "Genes", caption, [*columns, "K"], rows), response_listing(responses)]
    verdicts = [gene.verdict for gene in scan]
    is_certain = "unknown" not in verdicts and not scan.samples
    answer = [headline(sum(v == "yes" for v in verdicts), len(genes), is_certain), *leaders(genes)]
    if unranked := [gene.gene for gene in scan if gene.verdict == "yes" and gene.p is None]:
        answer.append(f"A flip can last, with a chance that was not computed, for {some_of(unranked)}.")
    return Report(title, answer, _basis(model, scan), _gaps(scan), panels, listings)


def _parts(result: GeneResult) -> Gene:
    def part(chance: float | None, share: float | None) -> float | None:
        if result.p == 0 or share == 0:
            return 0.0
        return None if chance is None or share is None else chance * share

    is_off = None if result.q is None else 1 - result.q
    return Gene(result.gene, result.p, part(result.p_ko, result.q), part(result.p_oe, is_off))


def _responses(model: Network, effects: Effects) -> list[Response]:
    places, directions = np.nonzero(effects.up + effects.down), list(DIRECTION_NAMES)
    found = zip(*places, effects.up[places].tolist(), effects.down[places].tolist(), strict=True)
    return [
        Response(effects.pulsed[pulsed], directions[direction], model.genes[gene], up + down, up, down)
        for direction, pulsed, gene, up, down in found
    ]


def _pulse_panel(model: Network, scan: ScanResult, effort: Effort) -> Panel:
    try:
        course = likeliest_course(model, scan, effort)
    except LimitError:
        return Panel("pulse", pulse_figure.TITLE, "No example was found within the limits of time and size.")
    if course is None:
        return Panel("pulse", pulse_figure.TITLE, "No irreversible pulse was found, so none is drawn.")
    return pulse_figure.pulse_panel(course)


def _basis(model: Network, scan: ScanResult) -> list[str]:
    basis = [protocol_sentence(Protocol(scan.release, scan.after))]
    if scan.attractors:
        way = "listed one by one" if scan.method == "list" else "counted by a solver, without listing them"
        pick = "in proportion to its basin" if scan.weight == "basin" else "with the same chance"
        number = counted(scan.attractors, "attractor", brief=True)
        basis.append(f"The model's attractors were {way}: {number}. Each is the start {pick}.")
    if scan.samples:
        basis.append(
            f"The numbers are sampled: basins were estimated from {scan.samples:,} random starts. "
            "A sample can miss rare attractors, so 0 need not mean never."
        )
    elif scan.complete:
        basis.append("The numbers are exact: nothing was sampled.")
    if len(scan) < len(model.genes):
        basis.append(f"Only {len(scan):,} of the model's {len(model.genes):,} genes were flipped.")
    return basis


def _gaps(scan: ScanResult) -> list[str]:
    gaps = []
    if not scan.attractors:
        gaps.append("The attractors could be neither listed nor counted, so most numbers are missing.")
    if missing := [gene for gene in scan if gene.not_computed]:
        names = some_of([gene.gene for gene in missing])
        gaps.append(f"Some numbers were not computed for {names}: {missing[0].not_computed}.")
    if unknown := [gene.gene for gene in scan if gene.verdict == "unknown"]:
        gaps.append(f"Whether a flip can last is unknown for {some_of(unknown)}. Unknown does not mean no.")
    return gaps
