"""Writing a report: the page, and each of its figures as a file."""

import os
from pathlib import Path

from logicirrev.dynamics.scan_result import ScanResult
from logicirrev.dynamics.survey import Survey, scan_genes
from logicirrev.formats.atomic import atomic_text_file, reporting_write_errors
from logicirrev.model.effort import Budget, Effort
from logicirrev.model.errors import InputError
from logicirrev.model.network import Network, require_network
from logicirrev.model.pulse import Protocol
from logicirrev.model.weighting import DEFAULT_SAMPLES, Weighting
from logicirrev.report.content import Report
from logicirrev.report.page import page_text
from logicirrev.report.scan_report import scan_report
from logicirrev.report.study_report import study_report
from logicirrev.study.result import Study


def write_report(
    result: Study | ScanResult,
    path: str | os.PathLike[str],
    *,
    model: Network | None = None,
    title: str | None = None,
) -> None:
    """One HTML file that needs no network. For ``NAME.html``, the figures are saved in ``NAME-figures``.

    A study's own ``report.html`` has them in ``figures``. A scan needs its ``model``: one that listed
    the attractors is repeated, to record which genes respond.
    """
    page = Path(path)
    if isinstance(result, Study):
        if model is not None:
            raise InputError("only the report of a scan takes model; a study has many")
        is_own = page.absolute() == (result.folder / "report.html").absolute()
        _save(study_report(result, title), page, "figures" if is_own else f"{page.stem}-figures")
    elif not isinstance(result, ScanResult):
        raise InputError(f"expected a Study or a ScanResult, not {type(result).__name__}")
    elif model is None:
        raise InputError("the report of a scan needs the model that was scanned: pass model=")
    else:
        write_survey(model, _with_effects(model, result), page, title or "A scan", Effort())


def write_survey(model: Network, survey: Survey, page: Path, title: str, effort: Effort) -> None:
    _save(scan_report(model, survey, title, effort), page, f"{page.stem}-figures")


def _with_effects(model: Network, scan: ScanResult) -> Survey:
    require_network(model)
    genes, survey = [gene.gene for gene in scan], Survey(scan, None)
    is_of_model = set(genes) <= set(model.genes)
    if is_of_model and scan.method == "list":
        weighting = Weighting(scan.weight, scan.samples or DEFAULT_SAMPLES, scan.seed or 0)
        survey = scan_genes(
            model, genes, Protocol(scan.release, scan.after), weighting, "list", Effort(), Budget()
        )
    if not is_of_model or survey.scan != scan:
        raise InputError("this is not a scan of this model")
    return survey


def _save(report: Report, page: Path, figures: str) -> None:
    with atomic_text_file(page) as file:
        file.write(page_text(report))
    if not page.is_file() or str(page.absolute()).startswith(("/dev/std", "/dev/fd/", "/proc/")):
        return  # a pipe has no folder beside it
    folder = page.parent / figures
    with reporting_write_errors(folder):
        folder.mkdir(exist_ok=True)
        for panel in report.panels:
            target = folder / f"{panel.name}.svg"
            if panel.svg is None:
                target.unlink(missing_ok=True)  # an earlier run's would no longer be true
                continue
            with atomic_text_file(target) as file:
                file.write(panel.svg)
