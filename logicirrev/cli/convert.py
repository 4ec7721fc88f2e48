"""write a model as bnet, SBML-qual or aeon"""

import argparse

from logicirrev.cli import options
from logicirrev.cli.output import ExitCode, destination, note
from logicirrev.model.errors import InputError
from logicirrev.model.names import some_of
from logicirrev.model.network import Network

_FORMATS = {".bnet": "bnet", ".sbml": "sbml", ".xml": "sbml", ".aeon": "aeon"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_model(parser)
    parser.add_argument(
        "--to", choices=("bnet", "sbml", "aeon"), help="the format (default: by the extension of the output)"
    )
    options.add_output_path(parser)


def run(args: argparse.Namespace) -> ExitCode:
    from logicirrev.formats.models.writing import to_text

    model = options.load_model(args)
    to = args.to or (args.output and _FORMATS.get(args.output.suffix.lower()))
    if not to:
        raise InputError(f"give --to bnet, sbml or aeon, or an output that ends in {', '.join(_FORMATS)}")
    text = to_text(model, to)
    with destination(args.output) as file:
        file.write(text)
    if to != "sbml":
        note_aliases(model)
    return ExitCode.ANSWERED


def note_aliases(model: Network) -> None:
    from logicirrev.formats.models.boolnet_names import aliases

    if pairs := [f"{gene} as {alias}" for gene, alias in aliases(model.genes).items()]:
        note(f"other tools will see {some_of(pairs)}; comments keep the names for logicirrev")
