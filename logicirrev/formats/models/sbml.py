"""Reading SBML-qual, as GINsim, Cell Collective, BoolNet and AEON write it."""

import threading
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import libsbml

from logicirrev.formats.models.inputs import note_inputs, rule_not_given
from logicirrev.formats.models.rule_lines import two_rules
from logicirrev.formats.models.sbml_markup import essential_markup
from logicirrev.formats.models.sbml_math import Scope, condition, several_levels
from logicirrev.formats.notes import note
from logicirrev.model.errors import InputError, Place
from logicirrev.model.expression import AND, FALSE, NOT, OR, TRUE, Expression, Term
from logicirrev.model.names import some_of
from logicirrev.model.network import Network

_STACK_BYTES = 32 << 20
_SETTING_STACK = threading.Lock()


def read_sbml(text: str, source: str) -> Network:
    markup = essential_markup(text, source)
    # libsbml recurses once for each level, and the caller's stack may be as small as half a megabyte.
    with ThreadPoolExecutor(1) as pool:
        with _SETTING_STACK:
            usual = threading.stack_size(_STACK_BYTES)
            try:
                reading = pool.submit(libsbml.readSBMLFromString, markup)
            finally:
                threading.stack_size(usual)
        document = reading.result()
    for error in map(document.getError, range(document.getNumErrors())):
        if error.isFatal() or error.getCategory() in (
            libsbml.LIBSBML_CAT_XML,
            libsbml.LIBSBML_CAT_MATHML_CONSISTENCY,
        ):
            raise InputError(
                f"this is not valid SBML: {error.getShortMessage()}", Place(source, error.getLine())
            )
    qual = document.getModel() and document.getModel().getPlugin("qual")
    if not qual or not qual.getNumQualitativeSpecies():
        raise InputError("the file holds no qualitative species; only SBML-qual is supported", Place(source))
    return _Reader(list(qual.getListOfQualitativeSpecies()), source).network(
        list(qual.getListOfTransitions())
    )


class _Reader:
    def __init__(self, species: Sequence[Any], source: str) -> None:
        self._source, self._species = source, species
        self._genes = self._names()
        self._unbounded = frozenset(one.getId() for one in species if not one.isSetMaxLevel())
        self._constant = {self._genes[one.getId()] for one in species if one.getConstant()}
        for one in species:
            levels = one.isSetMaxLevel() * one.getMaxLevel(), one.isSetInitialLevel() * one.getInitialLevel()
            if max(levels) > 1:
                raise several_levels(self._genes[one.getId()], self._at(one))

    def network(self, transitions: Sequence[Any]) -> Network:
        rules: dict[str, Expression] = {}
        places: dict[str, Place] = {}
        for transition in transitions:
            targets, place = self._targets(transition), self._at(transition)
            rule = self._rule(transition, targets)
            for gene in targets:
                if gene in places:
                    raise two_rules(gene, places[gene], place)
                places[gene] = place
                if gene not in self._constant:
                    rules |= {gene: rule} if rule else {}
                elif rule and rule.terms != (gene,):
                    raise InputError(f"{gene!r} is marked constant, but has a rule that can change it", place)
        genes = tuple(self._genes.values())
        note_inputs(
            [gene for gene in genes if gene not in rules and gene not in self._constant], self._source
        )
        rules |= self._fixed()
        return Network(genes, tuple(rules.get(gene) or Expression((gene,)) for gene in genes))

    def _fixed(self) -> dict[str, Expression]:
        """An initial level is no rule, except that BoolNet writes a fixed gene as one."""
        preset = [one for one in self._species if one.isSetInitialLevel()]
        levels = {self._genes[one.getId()]: one.getInitialLevel() for one in preset if one.getConstant()}
        if not levels:
            return {}
        is_from_boolnet = len(levels) == len(preset) == len(self._constant) and all(
            one.getCompartment() == "default" and one.getMaxLevel() == one.getInitialLevel() for one in preset
        )
        meaning = "fixed at" if is_from_boolnet else "inputs, which may be 0 or 1 whatever"
        note(
            f"constant species were taken as {meaning} their initial level: {some_of(levels)}",
            Place(self._source),
        )
        return {gene: Expression((TRUE if on else FALSE,)) for gene, on in levels.items() if is_from_boolnet}

    def _names(self) -> dict[str, str]:
        names: dict[str, str] = {}
        for one in self._species:
            if not one.getId() or one.getId() in names:
                raise InputError(f"each species needs an id of its own, not {one.getId()!r}", self._at(one))
            names[one.getId()] = one.getName() or one.getId()
        uses = Counter(names.values())
        if repeated := [name for name in uses if uses[name] > 1]:
            note(f"species that share a name go by their ids: {some_of(repeated)}", Place(self._source))
            names = {key: name if uses[name] == 1 else key for key, name in names.items()}
        return names if len(set(names.values())) == len(names) else {key: key for key in names}

    def _targets(self, transition: Any) -> list[str]:
        inputs, outputs = list(transition.getListOfInputs()), list(transition.getListOfOutputs())
        for end in inputs + outputs:
            if end.getQualitativeSpecies() not in self._genes:
                raise InputError(f"there is no species {end.getQualitativeSpecies()[:40]!r}", self._at(end))
        consumes = any(
            end.getTransitionEffect() == libsbml.INPUT_TRANSITION_EFFECT_CONSUMPTION for end in inputs
        )
        produces = any(
            end.getTransitionEffect() == libsbml.OUTPUT_TRANSITION_EFFECT_PRODUCTION for end in outputs
        )
        if consumes or produces:
            cause = "consumption and production, as in a Petri net, are not supported"
            raise InputError(cause, self._at(transition))
        if not outputs:
            raise InputError("the transition has no output", self._at(transition))
        return [self._genes[output.getQualitativeSpecies()] for output in outputs]

    def _rule(self, transition: Any, targets: Sequence[str]) -> Expression | None:
        """The first function term that holds decides. None for an input."""
        place, default = self._at(transition), transition.getDefaultTerm()
        cases = list(transition.getListOfFunctionTerms())
        if not cases and (default is None or self._constant.issuperset(targets)):
            if transition.getNumInputs() and not self._constant.issuperset(targets):
                raise rule_not_given(targets, place)
            return None
        if default is None or not all(case.isSetResultLevel() for case in (default, *cases)):
            raise InputError("a transition needs a default term, and a result level in each term", place)
        if max(case.getResultLevel() for case in (default, *cases)) > 1:
            raise several_levels(targets[0], place)
        inputs = (end for end in transition.getListOfInputs() if end.isSetThresholdLevel())
        scope = Scope(self._genes, self._unbounded, {end.getId(): end.getThresholdLevel() for end in inputs})
        while cases and cases[-1].getResultLevel() == default.getResultLevel():
            cases.pop()
        terms: list[Term] = []
        for case in cases:
            if not case.isSetMath():
                raise InputError("the function term has no condition", self._at(case))
            terms += condition(case.getMath(), scope, self._at(case)) + [NOT] * (not case.getResultLevel())
        terms += (OR if case.getResultLevel() else AND for case in reversed(cases[:-1]))
        return Expression(tuple(terms) or (TRUE if default.getResultLevel() else FALSE,))

    def _at(self, element: Any) -> Place:
        return Place(self._source, element.getLine() or None)
