"""A .bnet file that BoolNet loads, whatever the genes are called.

A name that BoolNet would refuse or misread is written as an alias. A comment such as
``# logicirrev: IL_2 stands for "IL-2"`` keeps the name for our own reader.
"""

import re
from collections.abc import Collection, Iterable, Mapping

from logicirrev.formats.models.bnet import bnet_text
from logicirrev.formats.models.boolnet_rules import for_boolnet
from logicirrev.formats.syntax.parser import FUNCTIONS
from logicirrev.formats.syntax.tokens import QUOTED_NAME, unquote
from logicirrev.formats.syntax.writer import name_text
from logicirrev.formats.text import split_lines
from logicirrev.model.errors import InputError, Place
from logicirrev.model.expression import Expression
from logicirrev.model.network import Network

# BoolNet takes a rule for a temporal one if these letters stand anywhere in it.
_TEMPORAL = re.compile(r"(time)(is|lt|gt)", re.IGNORECASE)
_MARK = "# logicirrev:"
_COMMENT = re.compile(rf"\s*{_MARK} (\w+) stands for ({QUOTED_NAME})\s*")


def boolnet_text(network: Network) -> str:
    renamed, comments = with_aliases(network)
    return bnet_text(Network(renamed.genes, tuple(map(for_boolnet, renamed.rules)))) + comments


def with_aliases(network: Network) -> tuple[Network, str]:
    """The network with names that any tool takes, and the comments that keep the true ones."""
    renamed = aliases(network.genes)
    quoted = {alias: gene.replace('"', '""') for gene, alias in renamed.items()}
    comments = "".join(f'{_MARK} {alias} stands for "{gene}"\n' for alias, gene in quoted.items())
    return _with_names(network, renamed), comments


def aliases(genes: Collection[str]) -> dict[str, str]:
    """A new name for each gene that needs one, which differs from every other by more than case."""
    wanted = {gene: _acceptable(gene) for gene in sorted(genes)}
    taken = {gene.casefold() for gene, name in wanted.items() if name == gene}
    numbers: dict[str, int] = {}
    renamed = {}
    for gene, name in wanted.items():
        if name != gene:
            alias = name
            while alias.casefold() in taken:
                numbers[name] = numbers.get(name, 1) + 1
                alias = f"{name}_{numbers[name]}"
            taken.add(alias.casefold())
            renamed[gene] = alias
    return renamed


def restore_names(network: Network, text: str, source: str) -> Network:
    """``network`` as read from ``text``, with the names that the comments of ``boolnet_text`` give."""
    return _with_names(network, true_names(network.genes, text, source))


def true_names(written: Iterable[str], text: str, source: str) -> dict[str, str]:
    if _MARK not in text:
        return {}
    known = set(written)
    names: dict[str, str] = {}
    for number, line in enumerate(split_lines(text, source), start=1):
        if (comment := _COMMENT.fullmatch(line)) and comment[1] in known:
            alias, gene = comment[1], unquote(comment[2])
            if names.get(alias) == gene:
                continue
            if alias in names or gene in known:
                cause = f"{alias} cannot stand for {gene!r}: one of the two names is already in use"
                raise InputError(cause, Place(source, number))
            names[alias] = gene
            known.add(gene)
    return names


def _acceptable(gene: str) -> str:
    name = _TEMPORAL.sub(r"\1_\2", re.sub(r"\W", "_", gene, flags=re.ASCII))
    if name[0].isdigit():
        return f"_{name}"
    return f"{name}_" if name.lower() in FUNCTIONS or name_text(name) != name else name


def _with_names(network: Network, names: Mapping[str, str]) -> Network:
    if not names:
        return network
    rules = (
        Expression(tuple(names.get(term, term) if isinstance(term, str) else term for term in rule.terms))
        for rule in network.rules
    )
    return Network(tuple(names.get(gene, gene) for gene in network.genes), tuple(rules))
