"""A report as one HTML file. Its policy lets the browser run our script alone, and fetch nothing."""

import hashlib
import re
from base64 import b64encode
from collections.abc import Iterable, Iterator
from html import escape
from importlib.resources import files

from logicirrev import __version__
from logicirrev.formats.csv_output import Cell
from logicirrev.formats.phrases import shown, whole
from logicirrev.report.content import Listing, Panel, Report

_TAG = re.compile(r"<[^>]*>")
_REFERENCE = re.compile(r'(\sid="|href="#|url\(#)')


def page_text(report: Report) -> str:
    style, script = (files(__package__).joinpath(name).read_text("utf-8") for name in ("page.css", "page.js"))
    digest = b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'; img-src data:"
    listings = [listing for listing in report.listings if listing.rows]
    parts: list[Panel | Listing] = [*report.panels, *listings]
    headline, *sentences = report.answer
    gaps = f'<div class="gaps"><h2>Incomplete</h2>{_paragraphs(report.gaps)}</div>' if report.gaps else ""
    links = "".join(f'<a href="#{part.name}">{escape(part.title)}</a>' for part in parts)
    body = "\n".join([*map(_panel, report.panels), *map(_listing, listings)])
    page = f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{escape(report.title)}</title>
<style>{style}</style>
</head>
<body>
<header id="answer">
<p class="subject">{escape(report.title)}</p>
<h1>{escape(headline)}</h1>
<p class="lead">{escape(" ".join(sentences))}</p>
{gaps}
<div class="basis"><h2>How the numbers were found</h2>{_paragraphs(report.basis)}</div>
</header>
<nav aria-label="Contents">{links}</nav>
<main>
{body}
</main>
<footer>Made by logicirrev {__version__}.</footer>
<script>{script}</script>
</body>
</html>
"""
    return page.encode(errors="replace").decode()  # a file's name need not be valid Unicode


def _paragraphs(texts: Iterable[str]) -> str:
    return "".join(f"<p>{escape(text)}</p>" for text in texts)


def _section(part: Panel | Listing, body: str) -> str:
    heading = f"<h2>{escape(part.title)}</h2>{_paragraphs([part.caption])}"
    return f'<section id="{part.name}">{heading}\n{body}</section>'


def _panel(panel: Panel) -> str:
    if panel.svg is None:
        return _section(panel, "")
    # Every figure numbers its ids from 1. Only tags are rewritten, since a gene's name may look like an id.
    svg = re.sub(r"<metadata>.*?</metadata>", "", panel.svg[panel.svg.index("<svg") :], flags=re.DOTALL)
    svg = _TAG.sub(lambda tag: _REFERENCE.sub(rf"\g<1>{panel.name}-", tag[0]), svg)
    svg = svg.replace("<svg", f'<svg role="img" aria-label="{escape(panel.title)}"', 1)
    return _section(panel, f"<figure>{svg}</figure>")


def _listing(listing: Listing) -> str:
    is_text = [any(isinstance(cell, str) for cell in column) for column in zip(*listing.rows, strict=True)]
    headers = "".join(
        f'<th scope="col" class="{"text" if text else "number"}"><button>{escape(column)}</button></th>'
        for column, text in zip(listing.columns, is_text, strict=True)
    )
    rows = "\n".join(f"<tr>{''.join(_cells(row, is_text))}</tr>" for row in listing.rows)
    return _section(
        listing,
        f'<p><input type="search" placeholder="Search" aria-label="Search {escape(listing.title)}"> '
        f'<output></output></p><div class="scroll"><table><thead><tr>{headers}</tr></thead>\n'
        f"<tbody>\n{rows}\n</tbody></table></div>",
    )


def _cells(row: Iterable[Cell], is_text: Iterable[bool]) -> Iterator[str]:
    for cell, text in zip(row, is_text, strict=True):
        if text or isinstance(cell, str):
            yield f'<td class="text">{escape("" if cell is None else str(cell))}</td>'
        elif cell is None:
            yield "<td>-</td>"
        elif isinstance(cell, int):
            digits = whole(cell, brief=True)
            yield f'<td data-value="{digits.replace(",", "")}">{digits}</td>'
        else:
            yield f'<td data-value="{cell:.12g}">{escape(shown(cell))}</td>'
