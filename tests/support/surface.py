"""All that users' programs can depend on, a line each. `python -m tests.support.surface` prints it."""

import contextlib
import dataclasses
import inspect
import io
import json
import shlex
import tempfile
from pathlib import Path

import logicirrev as li
from logicirrev.cli.main import build_parser, main
from tests.support.data import EXAMPLES

COMMANDS_WITH_JSON = """
scan
attractors {e}/latch.bnet
attractors {e}/latch.bnet --count
pulse {e}/latch.bnet --oe trigger
query {e}/latch.bnet --oe trigger --certificate {t}/claim
query {e}/small_graph.csv --any-rules --gene hub
query {e}/small_graph.csv --any-rules
verify {t}/claim
verify {t}
design {e}/latch.bnet --from !memory --to memory
graph
rules {e}/latch.bnet
rules --ensemble 3 -r 0.4 -s 0.6
study -o {t}/study --setting 0.4,0.6 --rule-sets 2 --no-report
experiments --gene crp
asynchronous {e}/leaky_latch.bnet
asynchronous {e}/leaky_latch.bnet --list
evolution {e}/small_graph.csv {e}/small_graph_counts.csv --ko hub --wild-type WT --evolved evoA
weigh {e}/crp_sugar.bnet {e}/crp_sugar_counts.csv --ko crp --sheet {e}/crp_sugar_samples.csv
ode {e}/latch.bnet --oe trigger
ode --switch
"""


def python_surface():
    public = {name: getattr(li, name) for name in li.__all__ if name != "strategies"}
    public |= {f"strategies.{name}": getattr(li.strategies, name) for name in li.strategies.__all__}
    for name, value in public.items():
        yield f"python {name}"
        if not inspect.isclass(value):
            yield from parameters(name, value)
            continue
        fields = (
            {field.name for field in dataclasses.fields(value)} if dataclasses.is_dataclass(value) else set()
        )
        for member in fields | set(vars(value)):
            if not member.startswith("_"):
                yield f"python {name}.{member}"
                if inspect.isfunction(method := getattr(value, member, None)):
                    yield from parameters(f"{name}.{member}", method)


def parameters(name, function):
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        place = "" if parameter.kind == parameter.KEYWORD_ONLY else f"{position}: "
        default = "" if parameter.default is parameter.empty else f"={parameter.default!r}"
        if parameter.name != "self":
            yield f"python {name}({place}{parameter.name}{default})"


def flags():
    [commands] = (action.choices for action in build_parser()._actions if action.choices)
    for name, command in commands.items():
        for action in command._actions:
            for flag in set(action.option_strings or [action.dest.upper()]) - {"-h", "--help"}:
                yield f"flag {name} {flag}" + (f" {'|'.join(action.choices)}" if action.choices else "")


def output_keys():
    with tempfile.TemporaryDirectory() as scratch:
        for line in COMMANDS_WITH_JSON.strip().splitlines():
            words = [word.format(e=EXAMPLES, t=scratch) for word in shlex.split(line)]
            with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.redirect_stderr(io.StringIO()):
                assert main([*words, "--format", "json"]) == 0, line
            yield from (f"json {words[0]} {path}" for path in key_paths(json.loads(out.getvalue()), ""))
        for table in Path(scratch).glob("study/*.csv"):
            yield from (
                f"csv study {table.name} {column}"
                for column in table.read_text().partition("\n")[0].split(",")
            )


def key_paths(value, path):
    if isinstance(value, list):
        for item in value:
            yield from key_paths(item, f"{path}[]")
    elif isinstance(value, dict):
        for key, item in value.items():
            if not key.isdigit():
                yield f"{path}.{key}"
                yield from key_paths(item, f"{path}.{key}")


def surface():
    return sorted({*python_surface(), *flags(), *output_keys()})


if __name__ == "__main__":
    print(*surface(), sep="\n")
