"""What a report says and draws, and where it is written."""

import html
import re
import subprocess
import sys
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.dynamics.survey import Survey
from logicirrev.model.effort import Effort
from logicirrev.model.pulse import Protocol
from logicirrev.model.simulator import Simulator, with_values
from logicirrev.report import drawing, scan_report, wording
from logicirrev.report.content import Gene
from logicirrev.report.page import page_text
from logicirrev.report.pulse_course import likeliest_course
from logicirrev.report.study_report import study_report
from logicirrev.report.writing import write_report
from logicirrev.strategies import networks
from tests.support.data import EXAMPLES, ROOT

STUDY = ("study", "--setting", "0.4,0.6", "--rule-sets", "4", "--workers", "1")
SHARED_FIGURES = {"ranking", "network", "responses", "p-against-k", "periods", "pulse-classes"}
LATCH = li.load(EXAMPLES / "latch.bnet")


def words(page):
    return html.unescape(re.sub(r"<[^>]*>", " ", page.read_text(encoding="utf-8")))


def labels(svg):
    return [node.text for node in ElementTree.fromstring(svg).iterfind(".//{*}text")]


def figures(folder):
    return {path.stem: path.read_text(encoding="utf-8") for path in folder.iterdir()}


def test_a_study_resumes_into_its_report(cli, tmp_path):
    code, out, errors = cli(*STUDY, "-o", tmp_path)
    page, drawn = tmp_path / "report.html", figures(tmp_path / "figures")
    assert (code, errors) == (0, "") and str(page) in out
    assert drawn.keys() == SHARED_FIGURES | {"settings", "attractors", "convergence"}
    study = li.load_study(tmp_path)
    genes, fit = study.to_frame(), study.to_frame("fit").iloc[0]
    assert f"At least {(genes.p > 0).sum()} of 10 genes" in words(page)
    assert "The rules are sampled" in words(page) and "Incomplete" not in words(page)
    assert f"b = {fit.b:.2f} ± {fit.b_se:.2f}" in words(page)
    assert [text for text in labels(drawn["ranking"]) if text in set(genes.gene)] == list(genes.gene)

    whole, journal = page.read_bytes(), tmp_path / "journal.txt"
    journal.write_bytes(journal.read_bytes().splitlines(keepends=True)[0])
    page.write_text("stale")
    code, _, errors = cli(*STUDY, "-o", tmp_path, "--no-report")
    assert code == 0 and "earlier run" in errors and page.read_text() == "stale"
    assert cli(*STUDY, "-o", tmp_path)[0] == 0
    assert page.read_bytes() == whole and figures(tmp_path / "figures") == drawn


def test_no_report_imports_no_drawing(tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "logicirrev", *STUDY, "-o", tmp_path, "--no-report"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "logicirrev.study" in imports and not re.search(r"matplotlib|logicirrev\.report", imports)
    assert not {"report.html", "figures"} & {path.name for path in tmp_path.iterdir()}


def test_a_study_says_what_is_missing(tmp_path):
    (models := tmp_path / "models").mkdir()
    (models / "broken.bnet").write_text("a, (")
    report = study_report(li.run_study(models, tmp_path / "none", workers=1), None)
    assert "no answer" in report.answer[0] and not any(panel.svg for panel in report.panels)
    (models / "sound.bnet").write_text("a, a\nb, a | b")
    report = study_report(li.run_study(models, tmp_path / "some", workers=1), None)
    assert report.answer[0].startswith("At least 1 of 2") and "means over 1 rule set;" in report.answer[-1]
    assert "1 of 2 rule sets, such as broken" in report.gaps[0] and "p_high" in report.listings[0].columns


def test_a_scan_prints_the_same_and_replaces_old_figures(cli, tmp_path):
    page = tmp_path / "out.html"
    assert cli("scan", "--report", page) == cli("scan")
    assert "7 of 10 genes can change" in words(page) and "nothing was sampled" in words(page)
    assert figures(tmp_path / "out-figures").keys() == SHARED_FIGURES | {"pulse"}
    (tmp_path / "out-figures/mine.svg").write_text("mine")
    assert (
        cli("scan", EXAMPLES / "two_switches.bnet", "--gene", "X", "--release", 0, "--report", page)[0] == 0
    )
    assert "No brief flip of one gene changes" in words(page) and "Only 1 of the model's 2" in words(page)
    assert figures(tmp_path / "out-figures").keys() == {"ranking", "network", "periods", "mine"}


def test_sampled_counted_and_unknown_numbers_say_so():
    def report(**changes):
        return scan_report.scan_report(LATCH, Survey(replace(exact, **changes), None), "", Effort(1e-9))

    exact = li.scan(LATCH)
    counted = report(method="count", samples=100)
    assert "counted by a solver" in counted.basis[1] and "100 random starts" in counted.basis[2]
    assert "nothing was sampled" not in " ".join(counted.basis)
    captions = {panel.name: panel.caption for panel in counted.panels if not panel.svg}
    assert "Not computed" in captions["responses"] and "within the limits" in captions["pulse"]
    lost = {"p": None, "q": None, "p_ko": None, "p_oe": None, "not_computed": "out of time"}
    genes = tuple(replace(gene, **lost, verdict=li.Verdict.UNKNOWN) for gene in exact)
    partial = report(genes=genes, attractors=None, periods={}, method="partial", complete=False)
    assert "was found to change" in partial.answer[0] and "out of time" in partial.gaps[1]
    assert "Unknown does not mean no" in partial.gaps[2]
    assert page_text(partial).count(">unknown</td>") == 3 and ">no</td>" in page_text(counted)


def test_rounding_noise_in_a_layout_leaves_a_figure_the_same():
    def drawn(left):
        with drawing.figure(2, 2) as figure:
            figure.set_layout_engine("none")
            figure.add_axes((left, 0.2, 0.5, 0.5), xticks=[], yticks=[]).plot([0, 1])
            return drawing.svg_text(figure)

    svg = drawn(0.2)
    assert svg == drawn(0.2 + 1e-14)
    assert {*re.findall(r"url\(#(\w+)", svg)} == {*re.findall(r'<clipPath id="(\w+)', svg)} != set()


def test_words_never_claim_too_much():
    assert [wording.percent(x) for x in (0, 1e-9, 0.5, 0.9999, 1)] == [
        "0%",
        "under 1%",
        "50%",
        "over 99%",
        "100%",
    ]
    [sentence] = wording.leaders([Gene("a", 0.5, 0.5, 0), Gene("b", None, None, None)])
    assert sentence.startswith("Of those computed")


def test_responses_are_those_of_single_pulses(tmp_path):
    model = li.example()
    write_report(scan := li.scan(model), tmp_path / "r.html", model=model)
    rows = re.findall(
        r'>crp</td><td class="text">ko</td><td class="text">(\w+)</td><td data-value="(.*?)"',
        (tmp_path / "r.html").read_text("utf-8"),
    )
    expected = {response.gene: response.p * scan["crp"].q for response in li.pulse(model, ko="crp").responses}
    assert expected and {gene: float(p) for gene, p in rows} == pytest.approx(expected)


@settings(max_examples=40)
@given(
    networks(max_genes=5),
    st.sampled_from(["first", "nearest", "all", 0, 2, 10**9]),
    st.sampled_from(["restore", "free"]),
    st.booleans(),
)
def test_the_drawn_pulse_follows_the_rules(model, release, after, by_solver):
    scan = li.scan(model, release=release, after=after)
    course = likeliest_course(model, replace(scan, method="count") if by_solver else scan, Effort())
    assert (course is None) == (scan.genes[0].p == 0)
    if course is None:
        return
    plain, start = Simulator(model), course.before[0]
    held = {model.genes.index(course.gene): course.direction == "oe"}
    assert start != course.held[0] == with_values(start, held)
    assert (course.held[max(course.held)], course.after[0]) in plain.releases(
        start, held, Protocol(release, after)
    )
    for stage, holding in ((course.before, {}), (course.held, held), (course.after, {})):
        assert all(plain.step(stage[t], holding) == stage[t + 1] for t in stage if t + 1 in stage)
    end = course.after[max(course.after)]
    assert end in plain.cycle_from(end, {}) and start not in plain.cycle_from(end, {})


def test_bad_requests_are_refused_before_anything_is_written(cli, tmp_path):
    (model := tmp_path / "m.bnet").write_text("a, a")
    for arguments, cause in (
        (("--report", model), "overwrite the input"),
        (("--report", tmp_path), "it is a folder"),
        (("--report", tmp_path / "no/r.html"), "there is no folder"),
        (("--report", tmp_path / "r", "-o", tmp_path / "r"), "the same file"),
        (("--report", tmp_path / "r", "--weight", "basin", "--method", "count"), "not supported"),
    ):
        code, out, errors = cli("scan", model, *arguments)
        assert (code, out) == (2, "") and cause in errors
    same_genes = li.parse("trigger, 0\nmemory, trigger\nreporter, memory")
    for other, cause in ((None, "model="), (li.example(), "not a scan of"), (same_genes, "not a scan of")):
        with pytest.raises(li.InputError, match=cause):
            write_report(li.scan(LATCH), tmp_path / "r.html", model=other)
    with pytest.raises(li.InputError, match="expected a Study"):
        write_report(LATCH, tmp_path / "r.html")
    assert list(tmp_path.iterdir()) == [model]


def test_the_figure_of_the_manual_is_current(cli, tmp_path):
    """Its words and its cells of each colour, since coordinates vary with the version of matplotlib."""

    def content(path):
        svg = path.read_text(encoding="utf-8")
        shapes = ElementTree.fromstring(svg).iterfind(".//{*}path[@clip-path]")
        return labels(svg), [(shape.get("style"), shape.get("d").count("M")) for shape in shapes]

    cli("scan", EXAMPLES / "latch.bnet", "--report", tmp_path / "latch.html")
    assert all(fresh := content(tmp_path / "latch-figures/pulse.svg"))
    assert content(ROOT / "docs/pulse.svg") == fresh
