"""One small network in each format that is read, for tests and as seeds for fuzzing."""

BNET = "targets, factors\ns, s\na, s | a & !r\nr, !a & !s\n"
AEON = (
    "#name: switch\ns -> a\nr -|? a\na -> a\na -| r\ns -? r\n"
    "$s: s <=> true\n$a: (a => r) => s\n$r: !a & s ^ 1\n"
)
BOOLEANNET = (
    "s = a = True\nr = (0.5, 1, 0.5)\n1: s* = s\n1: a *= s or a and not r  # memory\nr*=not (a or s)\n"
)
CNET = ".v 3\n# 1 = s\n.l 2 a\n.n 1 1 1\n1 1\n.n 2 3 1 2 3\n1-- 1\n-10 1\n00- 0\n# r\n.n 3 2 2 1\n00 1\n.e\n"
SHEET = (
    'sep=;\nSwitch;;\n"Gene";"Rule";"Notes"\n;;\n"s";"s";"input"\na;"any(s, a & !r)";x\n"r";"not a & !s";\n'
)


def apply(operator, *operands):
    return f"<apply><{operator}/>{''.join(operands)}</apply>"


def level(key, value, comparison="eq"):
    return apply(comparison, f"<ci> {key} </ci>", f'<cn type="integer">{value}</cn>')


def species(key, name, attributes='q:maxLevel="1" q:constant="false"'):
    return f'<q:qualitativeSpecies q:id="{key}" q:name="{name}" q:compartment="c" {attributes}/>\n'


def transition(key, default, *cases):
    terms = "".join(
        f'<q:functionTerm q:resultLevel="{result}">'
        f'<math xmlns="http://www.w3.org/1998/Math/MathML">{condition}</math></q:functionTerm>\n'
        for result, condition in cases
    )
    return (
        '<q:transition><q:listOfInputs><q:input q:id="theta" q:thresholdLevel="1" q:qualitativeSpecies="S1" '
        'q:transitionEffect="none"/></q:listOfInputs>\n'
        f'<q:listOfOutputs><q:output q:qualitativeSpecies="{key}" q:transitionEffect="assignmentLevel"/>'
        f'</q:listOfOutputs><q:listOfFunctionTerms><q:defaultTerm q:resultLevel="{default}"/>\n'
        f"{terms}</q:listOfFunctionTerms></q:transition>\n"
    )


def sbml(*transitions):
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" '
        'xmlns:q="http://www.sbml.org/sbml/level3/version1/qual/version1" level="3" version="1">\n'
        "<model><notes><p>A switch</p></notes><listOfReactions/><q:listOfQualitativeSpecies>\n"
        + species("S1", "s", 'q:constant="true"')
        + species("S2", "a")
        + species("S3", "r")
        + f"</q:listOfQualitativeSpecies><q:listOfTransitions>\n{''.join(transitions)}"
        "</q:listOfTransitions></model></sbml>\n"
    )


SIGNAL = apply("geq", "<ci>S1</ci>", "<ci>theta</ci>")
SBML = sbml(
    transition("S2", 0, (1, SIGNAL), (1, apply("and", level("S2", 0, "gt"), apply("not", level("S3", 1))))),
    transition("S3", 1, (0, apply("or", level("S2", 1), level("S1", 0, "neq")))),
)
