"""The .cnet format of BNS: ``.v`` counts the nodes, and each ``.n`` line opens the truth table of one."""

import re
from collections import Counter

from logicirrev.formats.models.cnet_table import Table
from logicirrev.formats.models.inputs import require_few_genes
from logicirrev.formats.models.rule_lines import two_rules
from logicirrev.formats.notes import note
from logicirrev.formats.text import split_lines
from logicirrev.model.errors import InputError, Place
from logicirrev.model.names import some_of
from logicirrev.model.network import Network

_DIRECTIVE = re.compile(r"\s*\.([vn])((?:\s+[0-9]{1,9}\b)++)\s*", re.IGNORECASE)
_LABEL = re.compile(r"(?:#\s*([0-9]{1,9})\s*=|\.l\s+([0-9]{1,9})\s)\s*(\S.*)", re.IGNORECASE)
_ONE_WORD = re.compile(r"#++\s*+(?=\S*[^\W\d])(\S+)")


def looks_like_cnet(first_lines: list[str]) -> bool:
    return any(_DIRECTIVE.fullmatch(line) for line in first_lines)


def read_cnet(text: str, source: str) -> Network:
    reader = _Reader()
    for number, line in enumerate(split_lines(text, source), start=1):
        reader.read(line.strip(), Place(source, number))
    nodes = range(1, reader.count + 1)
    if missing := [str(node) for node in nodes if node not in reader.tables]:
        raise InputError(
            f"of {reader.count} nodes, these have no '.n' line: {some_of(missing)}", Place(source)
        )
    names = _distinct({node: reader.labels.get(node, f"x{node}") for node in nodes}, source)
    if empty := [names[node] for node in nodes if not reader.tables[node].rows]:
        note(f"a table without rows was taken as always 0: {some_of(empty)}", Place(source))
    return Network(tuple(names.values()), tuple(reader.tables[node].rule(names) for node in nodes))


class _Reader:
    def __init__(self) -> None:
        self.count = 0
        self.tables: dict[int, Table] = {}
        self.labels: dict[int, str] = {}
        self._table: Table | None = None
        self._word_above = ""

    def read(self, line: str, place: Place) -> None:
        code = line.partition("#")[0].strip()
        if label := _LABEL.fullmatch(code or line):
            self.labels[int(label[1] or label[2])] = label[3]
        elif directive := _DIRECTIVE.fullmatch(code):
            numbers = [int(number) for number in directive[2].split()]
            (self._read_count if directive[1].lower() == "v" else self._open_table)(numbers, place)
        elif code.lower().split()[:1] in ([".e"], [".end"]):
            self._table = None
        elif code and self._table and not code.startswith("."):
            self._table.add(code, place)
        elif code:
            raise InputError(f"expected a line such as '.v 3' or '.n 1 2 2 3', found {code[:40]!r}", place)
        if line:
            self._word_above = word[1] if not label and (word := _ONE_WORD.fullmatch(line)) else ""

    def _read_count(self, numbers: list[int], place: Place) -> None:
        if self.count or len(numbers) > 1 or not numbers[0]:
            raise InputError("expected one '.v' line, with the number of nodes", place)
        require_few_genes(numbers[0], place)
        self.count = numbers[0]

    def _open_table(self, numbers: list[int], place: Place) -> None:
        node, inputs = numbers[0], numbers[2:]
        if not self.count:
            raise InputError("expected '.v' and the number of nodes before the first table", place)
        if numbers[1:2] != [len(inputs)]:
            raise InputError("expected '.n', the node, its number of inputs, and that many inputs", place)
        for number in node, *inputs:
            if not 1 <= number <= self.count:
                raise InputError(f"there is no node {number}; they run from 1 to {self.count}", place)
        if node in self.tables:
            raise two_rules(self.labels.get(node, f"x{node}"), self.tables[node].place, place)
        if self._word_above:
            self.labels.setdefault(node, self._word_above)
        self._table = self.tables[node] = Table(inputs, place)


def _distinct(names: dict[int, str], source: str) -> dict[int, str]:
    if repeated := [name for name, uses in Counter(names.values()).items() if uses > 1]:
        note(f"the nodes are called x1, x2 and so on, since names repeat: {some_of(repeated)}", Place(source))
        return {node: f"x{node}" for node in names}
    return names
