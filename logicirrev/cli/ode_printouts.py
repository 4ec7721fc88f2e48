"""The results of ``ode`` in each format."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict
from typing import TYPE_CHECKING

from logicirrev.cli.output import Printout
from logicirrev.cli.tables import table
from logicirrev.cli.traces import trace_document
from logicirrev.formats.syntax.writer import name_text
from logicirrev.model.names import some_of
from logicirrev.model.pulse import Pulse
from logicirrev.model.question import verdict_of

if TYPE_CHECKING:
    from logicirrev.biology.continuous.result import TimeCourse
    from logicirrev.biology.continuous.switch import Bistability


def of_equations(equations: Mapping[str, str]) -> Printout:
    lines = [f"d {name_text(gene)}/dt = {rate}" for gene, rate in equations.items()]
    lines = [line.replace("; u(", "\n    u(") for line in lines] + ["", "h(y, n) = y^n / (1 + y^n)"]
    document = {"equations": ({"gene": gene, "rate": rate} for gene, rate in equations.items())}
    return Printout(lines, ("gene", "rate"), equations.items(), document)


def of_course(course: "TimeCourse") -> Printout:
    times = course.times.tolist()
    rows = ([time, *levels.tolist()] for time, levels in zip(times, course.levels, strict=True))
    document = vars(course) | {
        "boolean": trace_document(course.boolean),
        "stages": map(vars, course.stages),
        "times": times,
        "levels": (levels.tolist() for levels in course.levels),
    }
    return Printout(_course_lines(course), ("time", *course.genes), rows, document)


def _course_lines(course: "TimeCourse") -> Iterator[str]:
    boolean, (before, held, after) = course.boolean, course.stages
    given = "" if course.given is None else f", given {course.given}"
    yield f"{Pulse(course.ko, course.oe)}{given}; held for {held.end:g}, after {course.after}"
    yield f"Did the change last? {course.verdict}: {course.reason}.{_responses(course.response_genes)}"
    yield f"In the Boolean model: {verdict_of(boolean.irreversible)}.{_responses(boolean.response_genes)}"
    yield ""
    levels = ([round(level, 4) for level in stage.levels] for stage in (before, held, after))
    activities = ([f"{share:.2g}" for share in s] for s in (boolean.activity_before, boolean.activity_after))
    columns = ("gene", "before", "held", "after", "Boolean before", "Boolean after")
    yield from table(columns, zip(course.genes, *levels, *activities, strict=True))
    yield ""
    yield "Levels are those at the end of each stage. A gene acts at half strength at level 1."


def _responses(genes: tuple[str, ...] | None) -> str:
    return f" Changed: {some_of(genes)}." if genes else ""


def of_switch(switch: "Bistability") -> Printout:
    from logicirrev.biology.continuous.switch import REGION_COLUMNS

    document = asdict(switch) | {
        "region": (dict(zip(REGION_COLUMNS, row, strict=True)) for row in switch.region)
    }
    return Printout(_switch_lines(switch), REGION_COLUMNS, switch.region, document)


def _switch_lines(switch: "Bistability") -> Iterator[str]:
    yield f"A self-activating gene with beta {switch.beta:g}, eta {switch.eta:g} and delta {switch.delta:g}"
    if switch.alpha_range:
        low, high = switch.alpha_range
        here = "inside" if switch.bistable else "outside"
        yield f"is bistable for alpha from {low:.6g} to {high:.6g}; alpha {switch.alpha:g} is {here}."
    else:
        needed = f"beta above {switch.cusp.beta:.6g}" if switch.cusp else "eta above 1"
        yield f"is bistable for no alpha: that needs {needed}."
    if switch.cusp:
        names = ("cusp", "fold: high state ends", "fold: low state ends")
        points = zip(names, (switch.cusp, *switch.folds), strict=False)
        rows = [(name, *(f"{value:.6f}" for value in vars(point).values())) for name, point in points]
        yield ""
        yield from table(("point", "level", "beta", "alpha"), rows)
