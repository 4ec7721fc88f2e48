"""Rules as a spreadsheet saves them, turned into plain .bnet text with the same line numbers.

Quotes and unused cells become spaces, so that the columns in messages stay right too.
"""

import re
from collections.abc import Collection, Sequence
from itertools import islice

from logicirrev.formats.models.bnet import before_comment
from logicirrev.formats.models.inputs import require_few_genes
from logicirrev.formats.notes import note
from logicirrev.formats.syntax.tokens import NAME, QUOTED_NAME, WORDS, unquote
from logicirrev.formats.text import split_lines
from logicirrev.model.errors import InputError, Place

_LINES_TO_SNIFF = 30
_PLAIN_LINES = re.compile(r"(?:\w++,[\w &|!()]++(?:\r?\n|\Z))++", re.ASCII)
_QUOTED = re.compile(r'"(?:[^"]++|"")++"')
_CELL = {mark: re.compile(rf'(?:^|{mark})((?:[^"{mark}]++|"[^"]*+"?)*+)') for mark in ",;\t"}
_STARTS_RULE = re.compile(rf'\s*+(?![^",;]*+;[^,;])(?:{QUOTED_NAME}|{NAME})\s*+,')
_QUOTED_COMMENT = re.compile(r'"#(?:[^"]++|"")*+"(?:[,;\t]"(?:[^"]++|"")*+")*+')
_IS_RULE = re.compile(
    r'[&|!~"#]|^[\s(]|\s$|^(all|any|maj|sum..|time..)\s*\(|\b(and|or|not)[\s(]|\[-', re.IGNORECASE
)
_GENE = re.compile(r"(target|gene|node|variable|component|species)s?([ _]?(gene|node|name)s?)?")
_RULE_WORDS = ("factor", "function", "rule", "formula", "expression")
_RULE = re.compile(rf"((boolean|logical|logic|update)[ _]?)?({'|'.join(_RULE_WORDS)})s?")
_PROBABILITY = re.compile(r"probabilit(y|ies)")
_REMARK = re.compile(r"|#|no\.?|index|(comment|note|remark|reference|description|source|pmid|meaning)s?")


def plain_bnet(text: str, source: str) -> str:
    lines = split_lines(text, source)
    require_few_genes(sum(line[:1].isalpha() for line in lines) - _LINES_TO_SNIFF, Place(source))  # early
    if _is_plain(text):
        return text
    lines = [_unwrapped(line) if line else line for line in lines]
    codes = {
        index: code for index, line in enumerate(lines) if (code := before_comment(line)).strip(' \t,;"')
    }
    separator = _separator(list(islice(codes.values(), _LINES_TO_SNIFF)))
    rows = {index: _cells(code, separator) for index, code in codes.items()}
    genes = {_content(cells[0]) for cells in rows.values()}
    top = next((index for index in islice(rows, _LINES_TO_SNIFF) if _is_header(rows[index], genes)), None)
    if top is None and rows and _is_header(rows[first := min(rows)], ()):
        top = first
    columns = None
    if top is not None:
        header = _headings(rows[top])
        columns = _columns(header, Place(source, top + 1))
        for index in [index for index in rows if index < top and _is_title(rows[index], genes)]:
            note(f"{codes[index].strip()[:40]!r} was taken as a title", Place(source, index + 1))
            del rows[index]
        repeats = rows[top]
        rows = {index: cells for index, cells in rows.items() if cells != repeats}
    if columns:
        rows = {index: _chosen(cells, columns) for index, cells in rows.items()}
        genes = {_content(cells[0]) for cells in rows.values()}
    ends = " \t" if any(gene.endswith(";") for gene in genes) else " \t;"
    for index, line in enumerate(lines):
        if index in rows:
            lines[index] = _rule_line(rows[index], genes).rstrip(ends)
        elif not line.lstrip().startswith("#"):
            lines[index] = ""
    if top is not None and top < min(rows, default=0):
        lines[top] = "targets, factors"  # so that a first gene called "target" is not taken for one
    return "\n".join(lines)


def _is_plain(text: str) -> bool:
    """Most files never saw a spreadsheet: each line is a name and a rule, and none could be a header."""
    rules = text.removeprefix("targets, factors\n")
    return bool(_PLAIN_LINES.fullmatch(rules)) and not any(word in rules.lower() for word in _RULE_WORDS)


def _unwrapped(line: str) -> str:
    """A comment, or a whole rule, may have been saved as one cell."""
    bare = line.rstrip(" \t,;")
    if re.fullmatch(r'"?sep=', bare.rstrip('",;\t'), re.IGNORECASE):
        return ""
    if _QUOTED_COMMENT.fullmatch(bare) or ("," in bare and _QUOTED.fullmatch(bare)):
        return " " + unquote(bare)
    return bare if bare.startswith("#") else line


def _separator(codes: Sequence[str]) -> str:
    unquoted = [_QUOTED.sub("cell", code).strip() for code in codes if not _STARTS_RULE.match(code)]
    counts = {mark: sum(mark in code for code in unquoted) for mark in ";\t"}
    best = max(counts, key=counts.__getitem__)
    return best if counts[best] > len(codes) - len(unquoted) else ","


def _cells(code: str, separator: str) -> list[str]:
    # The space keeps an empty first cell from being matched together with its separator.
    cells: list[str] = _CELL[separator].findall(f" {code}") if '"' in code else f" {code}".split(separator)
    cells[0] = cells[0][1:]
    while len(cells) > 2 and cells[-1].strip(" \t;") in ("", '""'):
        cells.pop()
    return cells


def _content(cell: str) -> str:
    bare = cell.strip()
    return unquote(bare) if bare == '""' or _QUOTED.fullmatch(bare) else bare


def _headings(cells: Sequence[str]) -> list[str]:
    return [_content(cell.rstrip(" \t;")).strip().lower() for cell in cells]


def _is_header(cells: Sequence[str], genes: Collection[str]) -> bool:
    """``target, factor`` is a rule if there is a gene called factor."""
    headings = _headings(cells)
    rules = [cell for cell, heading in zip(cells, headings, strict=True) if _RULE.fullmatch(heading)]
    is_gene = len(cells) == 2 and _content(cells[1]) in genes
    return len(rules) == 1 and any(map(_GENE.fullmatch, headings)) and not is_gene


def _is_title(cells: Sequence[str], genes: Collection[str]) -> bool:
    rule = _content(",".join(cells[1:])).strip()
    reads_genes = any(word in genes or word in ("0", "1") for word in re.findall(NAME, rule) if word)
    return not (_STARTS_RULE.match(",".join(cells)) and (reads_genes or re.search("[&|!~]", rule)))


def _columns(header: Sequence[str], place: Place) -> list[int] | None:
    """Where the gene, the rule and the probability are. None if they are all there is, in this order."""
    kinds = (_GENE, _RULE, _PROBABILITY)
    found = [[column for column, name in enumerate(header) if kind.fullmatch(name)] for kind in kinds]
    columns = [matches[0] for matches in found if matches]
    for column, name in enumerate(header):
        if column not in columns and not _REMARK.fullmatch(name):
            raise InputError(
                f"the column {name[:40]!r} is not supported; delete it, or call it 'comment'", place
            )
    return None if columns == list(range(len(header))) else [*columns, len(header)]


def _chosen(cells: Sequence[str], columns: Sequence[int]) -> list[str]:
    """Cells past the header's end follow a rule in the last column: it was split at its own commas."""
    *wanted, width = columns
    beyond = cells[width:] if wanted[-1] == width - 1 else []
    return [*(cells[column] if column < len(cells) else "" for column in wanted), *beyond]


def _rule_line(cells: Sequence[str], genes: Collection[str]) -> str:
    plain = list(cells)
    for column, cell in enumerate(cells[1:], start=1):
        content = _content(cell)
        if column > 1 and re.fullmatch(r"\s*[01],\d+\s*", content):
            plain[column] = content.replace(",", ".")
        elif content != cell.strip() and content not in genes:
            is_one_name = not (_IS_RULE.search(content) or content.lower() in WORDS or column > 1)
            plain[column] = cell if is_one_name else f"{cell[: cell.index(chr(34))]} {content} "
    return ",".join(plain)
