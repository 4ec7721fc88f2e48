"""A first pass over SBML, which hands libsbml only what it reads safely and in full.

libsbml passes over elements that it does not know, and overflows the stack on deep nesting. So the
document is written again, line for line, without notes and layout, and anything unknown is refused.
"""

import re
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

from logicirrev.formats.models.inputs import require_few_genes
from logicirrev.model.errors import InputError, Place

MAX_DEPTH = 2000

SBML = (
    '<sbml xmlns="http://www.sbml.org/sbml/level3/version{0}/core" level="3" version="{0}" '
    'xmlns:qual="http://www.sbml.org/sbml/level3/version1/qual/version1" qual:required="true">'
)
MATH = '<math xmlns="http://www.w3.org/1998/Math/MathML">'

_OPENING = {"sbml": SBML.format(2), "math": MATH}  # version 2 adds <implies>, and takes all of version 1
_OPERATORS = ("and", "or", "not", "xor", "implies", "eq", "neq", "lt", "leq", "gt", "geq")
_OPERANDS = ("apply", "ci", "cn", "true", "false")
_CHILDREN = {
    "": ("sbml",),
    "sbml": ("model",),
    "model": ("listOfQualitativeSpecies", "listOfTransitions"),
    "listOfQualitativeSpecies": ("qualitativeSpecies",),
    "listOfTransitions": ("transition",),
    "transition": ("listOfInputs", "listOfOutputs", "listOfFunctionTerms"),
    "listOfInputs": ("input",),
    "listOfOutputs": ("output",),
    "listOfFunctionTerms": ("defaultTerm", "functionTerm"),
    "functionTerm": ("math",),
}
_REPEATED = ("qualitativeSpecies", "transition", "input", "output", "functionTerm")
_WITHOUT_EFFECT = re.compile(
    r"notes|annotation|listOf(Compartment|Layout|Group|Specie|Parameter|(Unit|Function)Definition)s"
)
_TEXT, _LEVEL = re.compile(r"[^\x7f-\x9f\n\r]*"), re.compile(r"\s*[0-9]{1,9}\s*", re.ASCII)
_ATTRIBUTES = {
    **dict.fromkeys(("id", "name", "compartment", "qualitativeSpecies"), _TEXT),
    **dict.fromkeys(("maxLevel", "initialLevel", "thresholdLevel", "resultLevel"), _LEVEL),
    "constant": re.compile("true|false|0|1"),
    "transitionEffect": re.compile("none|consumption|production|assignmentLevel"),
}
_CONTENT = {"ci": re.compile(r"\S+"), "cn": re.compile(r"-?[0-9]{1,9}(\.[0-9]{0,20})?")}


@dataclass
class _Element:
    name: str
    closing: str = ""
    children: set[str] = field(default_factory=set)
    text: list[str] = field(default_factory=list)


def essential_markup(text: str, source: str) -> str:
    return _Rewriter(source).rewritten(text)


class _Rewriter:
    def __init__(self, source: str) -> None:
        self._source, self._parser = source, expat.ParserCreate()
        self._open = [_Element("")]
        self._written = ['<?xml version="1.0" encoding="UTF-8"?>']
        self._line, self._skipped_depth, self._species = 1, 0, 0

    def rewritten(self, text: str) -> str:
        parser = self._parser
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._characters
        # Entities can be declared only there, so none is ever expanded or fetched.
        parser.StartDoctypeDeclHandler = lambda *_: self._refuse(
            "a DOCTYPE is not supported, since XML entities are never expanded"
        )
        try:
            # Expat refuses white space before the declaration, which says nothing that is still needed.
            parser.Parse(re.sub(r"\A(\s*)<\?xml\s[^>]*\?>", r"\1", text.removeprefix("\ufeff")), True)
        except expat.ExpatError as error:
            place = Place(self._source, error.lineno, error.offset + 1)
            raise InputError(f"this is not well-formed XML: {expat.ErrorString(error.code)}", place) from None
        except UnicodeEncodeError:
            self._refuse("the text is not valid Unicode")
        return "".join(self._written)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name, parent = tag.rpartition(":")[2], self._open[-1]
        if len(self._open) + self._skipped_depth > MAX_DEPTH:
            self._refuse(f"elements are nested deeper than the limit of {MAX_DEPTH:,}")
        if self._skipped_depth or (parent.name and _WITHOUT_EFFECT.fullmatch(name)):
            self._skipped_depth += 1
        elif parent.name == "model" and name.startswith("listOf") and name not in _CHILDREN["model"]:
            self._open.append(_Element(name))  # harmless while it is empty
        else:
            self._require_allowed(name, parent)
            parent.children.add(name)
            self._species += name == "qualitativeSpecies"
            require_few_genes(self._species, Place(self._source, self._parser.CurrentLineNumber))
            self._write(name, parent.name not in ("", "sbml", "functionTerm", "math", "apply"), attributes)

    def _require_allowed(self, name: str, parent: _Element) -> None:
        if parent.name == "apply":
            allowed = name in (_OPERANDS if parent.children else _OPERATORS)
        elif parent.name == "math":
            allowed = name in _OPERANDS and not parent.children
        else:
            allowed = name in _CHILDREN.get(parent.name, ())
            if name in parent.children and name not in _REPEATED:
                self._refuse(f"<{parent.name}> has more than one <{name}>")
        if not parent.name and not allowed:
            self._refuse(f"this XML is not SBML, but <{name[:40]}>; export the model as SBML-qual")
        if not allowed:
            feature = (
                "delays and time are" if name == "csymbol" else f"<{name[:40]}> in <{parent.name[:40]}> is"
            )
            self._refuse(f"{feature} not supported; only the logical rules of SBML-qual are")

    def _write(self, name: str, is_qual: bool, attributes: dict[str, str]) -> None:
        tag, kept = f"qual:{name}" if is_qual else name, {}
        for key, value in attributes.items() if is_qual else ():
            if (key := key.rpartition(":")[2]) in _ATTRIBUTES:
                kept[key] = value = re.sub(r"[\r\n]+", " ", value)
                if not _ATTRIBUTES[key].fullmatch(value):
                    self._refuse(f"{value[:40]!r} is not a valid {key}")
        written = "".join(f" qual:{key}={quoteattr(value)}" for key, value in kept.items())
        line = self._parser.CurrentLineNumber
        self._written += "\n" * (line - self._line), _OPENING.get(name, f"<{tag}{written}>")
        self._line = line
        self._open.append(_Element(name, f"</{tag}>"))

    def _characters(self, text: str) -> None:
        if not self._skipped_depth and self._open[-1].name in _CONTENT:
            self._open[-1].text.append(text)
        elif not self._skipped_depth and self._open[-1].name in ("math", "apply") and text.strip():
            self._refuse(f"expected MathML elements, found the text {text.strip()[:40]!r}")

    def _end(self, _: str) -> None:
        if self._skipped_depth:
            self._skipped_depth -= 1
            return
        element = self._open.pop()
        content = "".join(element.text).strip()
        if element.name in _CONTENT and not _CONTENT[element.name].fullmatch(content):
            self._refuse(f"{content[:40]!r} is not valid in <{element.name}>")
        if element.name in ("math", "apply") and not element.children:
            self._refuse(f"<{element.name}> is empty")
        self._written += escape(content), element.closing

    def _refuse(self, cause: str) -> NoReturn:
        raise InputError(cause, Place(self._source, self._parser.CurrentLineNumber))
