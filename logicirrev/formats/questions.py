"""A question as users type it, checked against its network."""

from dataclasses import replace

from logicirrev.formats.syntax.parser import parse_condition
from logicirrev.model.errors import InputError
from logicirrev.model.names import find_gene
from logicirrev.model.network import Network, require_network
from logicirrev.model.pulse import pulse_of
from logicirrev.model.question import Question, protocol_of
from logicirrev.model.replay import Task


def task_of(network: Network, question: Question) -> Task:
    """Gene names come back as the network spells them."""
    require_network(network)
    question = replace(question, release=protocol_of(question).release)
    if not isinstance(question.always, bool):
        raise InputError(f"always must be true or false, not {question.always!r}")
    if question.gene is None:
        pulse = pulse_of(network, question.ko, question.oe)
        question = replace(question, ko=pulse.ko, oe=pulse.oe)
    elif question.ko or question.oe:
        raise InputError("give either gene, for a flip either way, or ko and oe; not both")
    else:
        question = replace(question, ko=(), oe=(), gene=find_gene(question.gene, network.genes))
    given = parse_condition(question.given, network.genes, "given")
    return Task(network, question, given, parse_condition(question.then, network.genes, "then"))
