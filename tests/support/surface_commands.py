"""The commands' flags, JSON keys and CSV columns."""

import contextlib
import io
import json
import shlex
import tempfile
from pathlib import Path

from logicirrev.cli.main import build_parser, main
from tests.support.data import EXAMPLES

COMMANDS = """
scan
attractors {e}/latch.bnet
attractors {e}/latch.bnet --count
pulse {e}/latch.bnet --oe trigger
query {e}/latch.bnet --oe trigger --certificate {t}/claims/one
query {e}/small_graph.csv --any-rules --gene hub
query {e}/small_graph.csv --any-rules
verify {t}/claims/one
verify {t}/claims
design {e}/latch.bnet --from !memory --to memory
graph
rules {e}/latch.bnet
rules {e}/latch.bnet --against {t}/graph.csv
rules --ensemble 3 -r 0.4 -s 0.6
study -o {t}/study --setting 0.4,0.6 --rule-sets 2 --workers 1 --no-report
experiments
experiments --gene crp
asynchronous {e}/leaky_latch.bnet
asynchronous {e}/leaky_latch.bnet --list
evolution {e}/small_graph.csv {e}/small_graph_counts.csv --ko hub --wild-type WT --evolved evoA
weigh {e}/crp_sugar.bnet {e}/crp_sugar_counts.csv --ko crp --sheet {e}/crp_sugar_samples.csv
ode {e}/latch.bnet
ode {e}/latch.bnet --oe trigger
ode --switch
"""
GRAPH_THAT_THE_LATCH_BREAKS = "source,target,sign\ntrigger,memory,-\nmemory,memory,+\nmemory,reporter,+\n"
LATCH_GENES = {"trigger", "memory", "reporter"}

KEYED_BY_DATA = {
    "attractors": {".periods"},
    "evolution": {".conditions", ".conditions.*.evolved", ".conditions.*.left_out"},
    "experiments": {".periods"},
    "rules": {".rules[].input_depths", ".violations[].state"},
    "scan": {".periods"},
    "study": {".problems"},
    "weigh": {".observations", ".observations.*.before", ".observations.*.during"},
}
"""Objects whose keys are the user's genes, samples or periods. Such a key is written as ``*``."""


def flags():
    [commands] = (action.choices for action in build_parser()._actions if action.choices)
    for name, command in commands.items():
        positionals = [action for action in command._actions if not action.option_strings]
        yield from (f"flag {name} {place}: {action.metavar}" for place, action in enumerate(positionals))
        for action in command._actions:
            choices = f" {'|'.join(action.choices)}" if action.choices else ""
            default = f" ={action.default}" if type(action.default) in (str, int, float) else ""
            for flag in set(action.option_strings) - {"-h", "--help"}:
                yield f"flag {name} {flag}{choices}{default}"


def output_keys():
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "graph.csv").write_text(GRAPH_THAT_THE_LATCH_BREAKS)
        for line in COMMANDS.strip().splitlines():
            name, *_ = words = [word.format(e=EXAMPLES, t=scratch) for word in shlex.split(line)]
            paths = key_paths(json.loads(printed(words, "json")), "", KEYED_BY_DATA.get(name, ()))
            yield from (f"json {name} {path}" for path in paths)
            yield from (f"csv {name} {column}" for column in columns(printed(words, "csv")))
        for table in Path(scratch).glob("study/*.csv"):
            yield from (f"csv study {table.name} {column}" for column in columns(table.read_text()))


def printed(words, form):
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.redirect_stderr(io.StringIO()):
        assert main([*words, "--format", form]) == 0, words
    return out.getvalue()


def columns(text):
    return set(text.partition("\n")[0].split(",")) - LATCH_GENES


def key_paths(value, path, keyed_by_data):
    if isinstance(value, list):
        for item in value:
            yield from key_paths(item, f"{path}[]", keyed_by_data)
    elif isinstance(value, dict):
        for key, item in value.items():
            if path not in keyed_by_data:
                yield f"{path}.{key}"
            yield from key_paths(item, f"{path}.{'*' if path in keyed_by_data else key}", keyed_by_data)
