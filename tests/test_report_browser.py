"""Reports in a real browser, with gene names that look like markup."""

import shutil
from xml.etree import ElementTree

import pytest

import logicirrev as li
from logicirrev.report.writing import write_report

playwright = pytest.importorskip("playwright.sync_api", reason="the browser tests need playwright")
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="the browser tests need chromium on the PATH")

FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
NAMES = SCRIPT, DOLLAR, MATH, REFERENCE, WIDE = (
    "<script>alert(1)</script>",
    "$x_1",
    "$y^2$",
    'a id="b" url(#c)',
    "基因&amp;",
)
GRAPH = li.SignedGraph(
    [(name, name, 1) for name in NAMES]
    + [(SCRIPT, DOLLAR, 1), (DOLLAR, MATH, -1), (MATH, SCRIPT, 1), (SCRIPT, REFERENCE, -1), (MATH, WIDE, 1)]
)
CLIPPED_TEXTS = """() => [...document.querySelectorAll("svg text")].filter((text) => {
    const box = text.getBoundingClientRect(), frame = text.closest("svg").getBoundingClientRect();
    const across = Math.max(frame.left - box.left, box.right - frame.right);
    return Math.max(across, frame.top - box.top, box.bottom - frame.bottom) > 3;
}).map((text) => text.textContent)"""


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM, args=FLAGS)


@pytest.fixture(scope="module", params=["study", "scan"])
def report(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    if request.param == "study":
        result, model = li.run_study(GRAPH, folder, settings=[(0.4, 0.6)], rule_sets=4, workers=1), None
    else:
        result = li.scan(model := li.sample(GRAPH, r=0, s=1))
    write_report(result, folder / "report.html", model=model, title=f"</title>{SCRIPT}")
    return folder / "report.html"


@pytest.fixture
def page(browser, report):
    """Every test also shows that the page raised nothing, and asked for nothing but itself."""
    page, events, requests = browser.new_page(), [], []
    for event in ("console", "pageerror"):
        page.on(event, lambda happening: events.append(str(happening)))
    page.on("dialog", lambda dialog: (events.append(dialog.message), dialog.dismiss()))
    page.on("request", lambda request: requests.append(request.url))
    page.goto(report.as_uri())
    yield page
    page.close()
    assert (events, requests) == ([], [report.as_uri()])


def column(page, number):
    return page.locator(f"#gene-table tbody tr:visible td:nth-child({number})").all_text_contents()


def test_names_stay_text(page, report):
    assert page.title() == f"</title>{SCRIPT}" and page.locator("script").count() == 1
    assert sorted(column(page, 1)) == sorted(NAMES)
    for name in ("ranking", "network"):
        [saved] = report.parent.glob(f"*figures/{name}.svg")
        assert {*NAMES} <= {node.text for node in ElementTree.parse(saved).iterfind(".//{*}text")}
        assert {*NAMES} <= {*page.locator(f"#{name} svg text").all_text_contents()}
    assert not [path for path in report.parent.glob("*figures/*") if b"<script" in path.read_bytes()]


def test_figures_are_whole_and_share_no_id(page):
    assert page.locator("figure > svg").count() >= 7
    ids = page.evaluate("[...document.querySelectorAll('[id]')].map((node) => node.id)")
    targets = page.evaluate("""[...document.querySelectorAll("use, [clip-path], nav a")].map((node) =>
        (node.getAttribute("clip-path") ?? node.getAttribute("xlink:href") ?? node.hash)
        .match(/#([^)]*)/)[1])""")
    assert len(ids) == len({*ids}) and targets and {*targets} <= {*ids}
    assert page.evaluate(CLIPPED_TEXTS) == []


def test_sorting(page):
    headers = page.locator("#gene-table th")
    for number in (2, headers.count()):  # p and K
        before = [*map(float, column(page, number))]
        assert len({*before}) > 1
        for is_falling in (True, False):
            headers.nth(number - 1).click()
            assert [*map(float, column(page, number))] == sorted(before, reverse=is_falling)
    headers.first.click()
    rising = column(page, 1)
    headers.first.locator("button").press("Enter")
    assert column(page, 1) == rising[::-1] and rising.index(DOLLAR) < rising.index(MATH)


def test_search(page):
    for typed, found in (("$X_1", [DOLLAR]), ("alert( <script>", [SCRIPT]), (".*", []), ("", NAMES)):
        page.fill("#gene-table input", typed)
        assert sorted(column(page, 1)) == sorted(found)
        assert page.text_content("#gene-table output") == f"{len(found)} of 5"
