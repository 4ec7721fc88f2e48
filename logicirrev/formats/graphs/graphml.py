"""GraphML. Expat reads it, since NetworkX's reader expands entities and knows no line numbers."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from logicirrev.formats.graphs.attributes import Arc, arc_records
from logicirrev.formats.graphs.records import Entry, require_within_limits, visible
from logicirrev.formats.notes import note
from logicirrev.formats.table_rows import heading
from logicirrev.model.errors import InputError, Place

MAX_DEPTH = 200

_NAMES = ("name", "sharedname", "genename", "gene", "symbol", "label")
_DECLARATION = re.compile(r"\A\s*<\?xml\s[^>]*\?>")
# One that only points to the DTD declares nothing. Without it, expat refuses any unknown entity.
_PLAIN_DOCTYPE = re.compile(r"<!DOCTYPE\s+graphml\b[^<>\[]*>")


@dataclass(slots=True)
class _Element:
    name: str
    attributes: Mapping[str, str]
    place: Place
    data: dict[str, str] = field(default_factory=dict)
    text: list[str] = field(default_factory=list)


def graphml_entries(text: str, source: str) -> Iterator[Entry]:
    document = _Document(source)
    document.read(text)
    genes = _genes({key: document.data_of(node) for key, node in document.nodes.items()}, source)
    yield from (visible(genes[key], node.place) for key, node in document.nodes.items())
    arcs = []
    for edge in document.edges:
        tail, head = (edge.attributes.get(end, "") for end in ("source", "target"))
        for key in (tail, head):
            if genes and key not in genes:
                raise InputError(f"the edge ends at {key[:40]!r}, which is the id of no node", edge.place)
        arcs.append(Arc(genes.get(tail, tail), genes.get(head, head), document.data_of(edge), edge.place))
    yield from arc_records(arcs, source)


def _genes(nodes: Mapping[str, Mapping[str, str]], source: str) -> dict[str, str]:
    """Users know the names, where igraph, Cytoscape and yEd make up ids."""
    values = {
        key: {heading(name): text for name, text in data.items() if text} for key, data in nodes.items()
    }
    chosen = next((name for name in _NAMES if any(name in data for data in values.values())), "name")
    genes = {key: " ".join(data.get(chosen, key).split()) for key, data in values.items()}
    if len(set(genes.values())) == len(genes):
        return genes
    note(f"the genes are called by their ids, since two nodes have the same {chosen}", Place(source))
    return {key: key for key in nodes}


class _Document:
    def __init__(self, source: str) -> None:
        self.nodes: dict[str, _Element] = {}
        self.edges: list[_Element] = []
        self._source, self._parser = source, expat.ParserCreate()
        self._open: list[_Element] = []
        self._key_names: dict[str, str] = {}
        self._defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self._graphs = 0

    def read(self, text: str) -> None:
        parser = self._parser
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = lambda characters: self._open[-1].text.append(characters)
        parser.StartDoctypeDeclHandler = lambda *_: self._refuse(
            "a DOCTYPE with declarations is not supported, since XML entities are never expanded"
        )
        text = text.removeprefix("\ufeff")
        for unwanted in (_DECLARATION, _PLAIN_DOCTYPE):
            text = unwanted.sub(lambda match: "\n" * match[0].count("\n"), text, count=1)
        try:
            parser.Parse(text, True)
        except expat.ExpatError as error:
            place = Place(self._source, error.lineno, error.offset + 1)
            raise InputError(f"this is not well-formed XML: {expat.ErrorString(error.code)}", place) from None

    def data_of(self, element: _Element) -> dict[str, str]:
        data = self._defaults[element.name] | element.data
        return {self._key_names.get(key, key): value for key, value in data.items()}

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        element = _Element(tag.rpartition(":")[2], attributes, self._place())
        parent = self._open[-1].name if self._open else None
        if len(self._open) >= MAX_DEPTH:
            self._refuse(f"elements are nested deeper than the limit of {MAX_DEPTH}")
        match parent, element.name:
            case None, root if root != "graphml":
                self._refuse(f"this XML is not GraphML, but <{root[:40]}>")
            case "graphml", "key" if "attr.name" in attributes:
                self._key_names[attributes.get("id", "")] = attributes["attr.name"]
            case "graphml", "graph":
                self._graphs += 1
                if self._graphs > 1:
                    self._refuse("the file holds more than one graph; save the one you mean by itself")
            case "graph", "node":
                if not (key := attributes.get("id", "")).strip() or key in self.nodes:
                    self._refuse(f"each node needs an id of its own, and this has {key[:40]!r}")
                self.nodes[key] = element
            case "graph", "edge":
                is_default_directed = self._open[-1].attributes.get("edgedefault") != "undirected"
                if attributes.get("directed", str(is_default_directed)).lower() not in ("true", "1"):
                    self._refuse("the edge is undirected, so it does not say which gene is the regulator")
                self.edges.append(element)
            case ("graph", "hyperedge") | ("graphml" | "node" | "edge", "edge"):
                self._refuse(f"<{element.name}> in <{parent}> is not supported")
        require_within_limits(element.place, genes=len(self.nodes), edges=len(self.edges))
        self._open.append(element)

    def _end(self, _: str) -> None:
        element = self._open.pop()
        text = "".join(element.text).strip()
        element.text.clear()
        if element.name == "data":
            self._open[-1].data[element.attributes.get("key", "")] = text
        elif element.name == "default" and (key := self._open[-1]).name == "key":
            for kind, defaults in self._defaults.items():
                if key.attributes.get("for", "all") in (kind, "all"):
                    defaults[key.attributes.get("id", "")] = text
        elif element.name in ("NodeLabel", "EdgeLabel"):  # yEd's
            owner = next((outer for outer in reversed(self._open) if outer.name in self._defaults), element)
            owner.data.setdefault("label", text)

    def _place(self) -> Place:
        return Place(self._source, self._parser.CurrentLineNumber)

    def _refuse(self, cause: str) -> NoReturn:
        raise InputError(cause, self._place())
