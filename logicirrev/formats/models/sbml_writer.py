"""Writing SBML-qual. Ids are plain identifiers, and the names are the genes' own."""

import re
from collections.abc import Iterator
from xml.sax.saxutils import quoteattr

from logicirrev.formats.models.boolnet_names import aliases, with_aliases
from logicirrev.formats.models.connectives import Formula, Syntax, formulas, spelled
from logicirrev.formats.models.sbml_markup import MATH, MAX_DEPTH, SBML
from logicirrev.model.errors import InputError
from logicirrev.model.network import Network

_SYNTAX: Syntax = {
    **{kind: (f"<{kind}/>", "", "") for kind in ("true", "false")},
    **{kind: (f"<apply><{kind}/>", "", "</apply>") for kind in ("not", "and", "or", "xor")},
}
_IS_ON = '<apply><eq/><ci>{}</ci><cn type="integer">1</cn></apply>'
_LEVELS_AROUND_RULE = 8
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0a-\x1f\ud800-\udfff\ufffe\uffff]")


def sbml_text(network: Network) -> str:
    return "".join(f"{line}\n" for line in _lines(network))


def _lines(network: Network) -> Iterator[str]:
    ids, plain = aliases(network.genes), with_aliases(network)[0]
    compartment = "cell"
    while compartment in plain.genes:
        compartment += "_"
    inputs = {gene for gene, rule in zip(plain.genes, plain.rules, strict=True) if rule.terms == (gene,)}
    yield from ('<?xml version="1.0" encoding="UTF-8"?>', SBML.format(1), "  <model>")
    yield f'    <listOfCompartments><compartment id="{compartment}" constant="true"/></listOfCompartments>'
    yield "    <qual:listOfQualitativeSpecies>"
    for gene in network.genes:
        if _NOT_IN_XML.search(gene):
            raise InputError(f"the name {gene!r} holds a character that SBML does not allow")
        key = ids.get(gene, gene)
        yield (
            f'      <qual:qualitativeSpecies qual:id="{key}" qual:name={quoteattr(gene)} qual:maxLevel="1" '
            f'qual:compartment="{compartment}" qual:constant="{str(key in inputs).lower()}"/>'
        )
    yield "    </qual:listOfQualitativeSpecies>"
    if len(inputs) < len(plain.genes):  # an empty list is not valid
        yield "    <qual:listOfTransitions>"
        for key, rule, formula in zip(plain.genes, plain.rules, formulas(plain), strict=True):
            if key not in inputs:
                yield from (f"      {line}" for line in _transition(key, rule.names, formula))
        yield "    </qual:listOfTransitions>"
    yield from ("  </model>", "</sbml>")


def _transition(key: str, regulators: tuple[str, ...], formula: Formula) -> Iterator[str]:
    yield "<qual:transition>"
    if regulators:
        yield "  <qual:listOfInputs>"
        for regulator in regulators:
            yield f'    <qual:input qual:qualitativeSpecies="{regulator}" qual:transitionEffect="none"/>'
        yield "  </qual:listOfInputs>"
    yield "  <qual:listOfOutputs>"
    yield f'    <qual:output qual:qualitativeSpecies="{key}" qual:transitionEffect="assignmentLevel"/>'
    yield from ("  </qual:listOfOutputs>", "  <qual:listOfFunctionTerms>")
    yield f'    <qual:defaultTerm qual:resultLevel="{int(formula.kind == "true")}"/>'
    if formula.kind not in ("true", "false"):
        yield '    <qual:functionTerm qual:resultLevel="1">'
        yield f"      {MATH}{_condition(key, formula)}</math>"
        yield "    </qual:functionTerm>"
    yield from ("  </qual:listOfFunctionTerms>", "</qual:transition>")


def _condition(key: str, formula: Formula) -> str:
    text, depth = spelled(formula, _SYNTAX, _IS_ON), _LEVELS_AROUND_RULE
    for tag in re.finditer("<(/?)apply>", text):
        depth += -1 if tag[1] else 1
        if depth > MAX_DEPTH:
            raise InputError(f"the rule of {key!r} is nested deeper than SBML's limit of {MAX_DEPTH:,} here")
    return text
