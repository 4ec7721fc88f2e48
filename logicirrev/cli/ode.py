"""the model as differential equations: a pulse over time, or where a switch is bistable"""

import argparse
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from logicirrev.biology.continuous import parameters
from logicirrev.cli import ode_printouts as printouts
from logicirrev.cli import options
from logicirrev.cli.output import ExitCode, emit, note
from logicirrev.cli.paths import check_output, check_second_output
from logicirrev.formats.atomic import atomic_text_file
from logicirrev.model.errors import InputError
from logicirrev.model.names import some_of
from logicirrev.model.pulse import AFTERS
from logicirrev.model.question import Verdict

_MEANINGS = {
    "alpha": "basal production",
    "beta": "regulated production",
    "eta": "the Hill coefficient with which a gene acts",
    "delta": "the rate of dilution",
}
_PULSE_OPTIONS = ("ko", "oe", "given", "ko_beta", "oe_beta", "hold", "after", "max_time", "timeout")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    subject = parser.add_mutually_exclusive_group(required=True)
    subject.add_argument(
        "model", nargs="?", type=Path, metavar="MODEL", help="a model; without a pulse, print its equations"
    )
    subject.add_argument(
        "--switch", action="store_true", help="the folds, cusp and bistable region of a self-activating gene"
    )
    options.add_pulse(parser)
    for name, meaning in _MEANINGS.items():
        text = f"{meaning} (default: {getattr(parameters.Kinetics, name):g}); may be repeated"
        parser.add_argument(f"--{name}", type=_setting, action="append", metavar="[GENE=]X", help=text)
    for flag, metavar, text in (
        ("--ko-beta", "X", f"beta during a knockout (default: {parameters.DEFAULT_KO_BETA})"),
        ("--oe-beta", "X", "beta of an overexpressed gene, which ignores its rule (default: its own)"),
        ("--hold", "TIME", "how long the pulse lasts (default: until the system settles)"),
        ("--max-time", "TIME", f"time to settle in (default: {parameters.DEFAULT_LIFETIMES} / least delta)"),
    ):
        parser.add_argument(flag, type=float, metavar=metavar, help=text)
    parser.add_argument(
        "--after",
        choices=AFTERS,
        help="leave the held genes to their equations (free, the default), or put their levels back",
    )
    parser.add_argument("--plot", type=Path, metavar="PATH", help="also draw a figure, as SVG")
    options.add_timeout(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> ExitCode:
    _check_plot(args)
    if args.switch:
        return _switch(args)
    return _pulse(args) if args.ko or args.oe else _equations(args)


def _pulse(args: argparse.Namespace) -> ExitCode:
    model = options.load_model(args)
    from logicirrev.biology.continuous.time_course import time_course

    course = time_course(model, **_typed(args, _PULSE_OPTIONS), **_kinetics(args))
    if args.plot:  # first, so that a closed pipe does not lose it
        from logicirrev.report.ode_figures import time_course_svg

        _save(args.plot, time_course_svg(course))
    emit(printouts.of_course(course), args)
    if course.drifted_genes:
        note(f"before the pulse, these genes had left the Boolean start: {some_of(course.drifted_genes)}")
    if course.verdict is Verdict.UNKNOWN:
        note(course.reason, "no answer")
        return ExitCode.UNKNOWN
    return ExitCode.ANSWERED


def _equations(args: argparse.Namespace) -> ExitCode:
    from logicirrev.biology.continuous.equations import hill_equations

    _refuse(args, (*_PULSE_OPTIONS, "plot"), "needs a pulse: give --ko or --oe")
    emit(printouts.of_equations(hill_equations(options.load_model(args), **_kinetics(args))), args)
    return ExitCode.ANSWERED


def _switch(args: argparse.Namespace) -> ExitCode:
    _refuse(args, _PULSE_OPTIONS, "needs a MODEL, and does not go with --switch")
    check_output(args.output)
    if "per_gene" in (kinetics := _kinetics(args)):
        raise InputError("--switch has one gene, so give plain numbers, not GENE=X")
    from logicirrev.biology.continuous.switch import bistability

    switch = bistability(**kinetics)
    if args.plot:
        from logicirrev.report.ode_figures import bistability_svg

        _save(args.plot, bistability_svg(switch))
    emit(printouts.of_switch(switch), args)
    return ExitCode.ANSWERED


def _setting(text: str) -> tuple[str | None, float]:
    gene, equals, number = text.rpartition("=")
    try:
        return gene.strip() if equals else None, float(number)
    except ValueError:
        raise argparse.ArgumentTypeError(f"expected a number, or GENE=number, not {text!r}") from None


def _kinetics(args: argparse.Namespace) -> dict[str, Any]:
    settings: dict[str, Any] = {}
    for name, values in _typed(args, _MEANINGS).items():
        for gene, value in values:
            owner = settings if gene is None else settings.setdefault("per_gene", {}).setdefault(gene, {})
            owner[name] = value
    return settings


def _typed(args: argparse.Namespace, names: Iterable[str]) -> dict[str, Any]:
    return {name: value for name, value in options.chosen(args, *names).items() if value not in (None, [])}


def _refuse(args: argparse.Namespace, names: Iterable[str], why: str) -> None:
    if name := next(iter(_typed(args, names)), None):
        raise InputError(f"--{name.replace('_', '-')} {why}")


def _check_plot(args: argparse.Namespace) -> None:
    if args.plot is None:
        return
    if args.plot.suffix.lower() != ".svg":
        raise InputError(f"figures are written as SVG, so --plot must end in .svg, unlike {args.plot}")
    check_second_output("--plot", args.plot, args.output, args.model)


def _save(path: Path, svg: str) -> None:
    with atomic_text_file(path) as file:
        file.write(svg)
