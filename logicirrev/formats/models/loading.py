"""Getting a model: from a file, from text, or from the bundled examples."""

import re
from os import PathLike
from pathlib import Path

from logicirrev.formats.examples import examples_folder
from logicirrev.formats.models.aeon import looks_like_aeon
from logicirrev.formats.models.aeon_model import read_aeon
from logicirrev.formats.models.bnet import read_bnet
from logicirrev.formats.models.bnet_sheet import plain_bnet
from logicirrev.formats.models.booleannet import looks_like_booleannet, read_booleannet
from logicirrev.formats.models.boolnet_names import restore_names
from logicirrev.formats.models.cnet import looks_like_cnet, read_cnet
from logicirrev.formats.notes import note
from logicirrev.formats.sniffing import first_lines, has_rule_header, looks_like_edges
from logicirrev.formats.text import read_text
from logicirrev.model.errors import InputError, Place, require_choice
from logicirrev.model.names import some_of
from logicirrev.model.network import Network

MODEL_SUFFIXES = (".bnet", ".sbml", ".xml", ".aeon", ".cnet", ".booleannet", ".booleannet.txt")
"""For picking the models out of a folder; each may be followed by .gz. Reading goes by content alone."""

_LINE_FORMATS = (
    (looks_like_cnet, read_cnet),
    (looks_like_aeon, read_aeon),
    (looks_like_booleannet, read_booleannet),
)
_XML = re.compile(r"[\s\ufeff]*+<(?:\?xml|!--|!DOCTYPE|[\w:]++(?:>(?!\S*\s*,)|\s++[\w:]++\s*=))")
_GRAPH = (
    "this is a graph, not a model with rules; 'graph', 'sample', 'study' and 'query --any-rules' take graphs"
)


def load(path: str | PathLike[str]) -> Network:
    """Read a model in .bnet, SBML-qual, .aeon, BooleanNet or .cnet form, whatever the file is called."""
    if not isinstance(path, str | PathLike):
        raise InputError(f"expected the path of a model, not {type(path).__name__}")
    return read_model(read_text(Path(path)), str(path))


def parse(text: str) -> Network:
    """Read a model from text, in any format that ``load`` reads."""
    if not isinstance(text, str):
        raise InputError(f"expected the text of a model, not {type(text).__name__}; load(path) reads a file")
    return read_model(text, "<text>")


def model_files(folder: Path) -> list[Path]:
    """The files of a folder that are named like models, sorted. The others get a note."""
    try:
        files = sorted(
            path for path in folder.iterdir() if not path.name.startswith(".") and not path.is_dir()
        )
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", Place(str(folder))) from None
    models = [path for path in files if path.name.lower().removesuffix(".gz").endswith(MODEL_SUFFIXES)]
    if not models:
        raise InputError(f"the folder holds no model ({', '.join(MODEL_SUFFIXES)})", Place(str(folder)))
    if others := sorted(path.name for path in set(files).difference(models)):
        note(f"left out, since they are not named like models: {some_of(others)}", Place(str(folder)))
    return models


def read_model(text: str, source: str) -> Network:
    if _XML.match(text):
        if re.search(r"<(\w+:)?graphml[\s>]", text[:10_000]):
            raise InputError(_GRAPH, Place(source))
        from logicirrev.formats.models.sbml import read_sbml  # libsbml takes longer to load than most scans

        return read_sbml(text, source)
    lines = first_lines(text)
    if not has_rule_header(lines):
        for recognises, read in _LINE_FORMATS:
            if recognises(lines):
                return read(text, source)
        # Without a header, 'a,b,1' could also be a rule with its probability.
        if looks_like_edges(lines):
            raise InputError(f"{_GRAPH}. If these are rules, start with 'targets, factors'", Place(source))
    text = plain_bnet(text, source)
    return restore_names(read_bnet(text, source), text, source)


def example(name: str = "crp_sugar") -> Network:
    """A bundled model: ``crp_sugar``, ``latch``, ``repressor_ring``, ``two_switches`` or ``leaky_latch``."""
    folder = examples_folder()
    require_choice("the example", name, tuple(sorted(path.stem for path in folder.glob("*.bnet"))))
    return load(folder / f"{name}.bnet")
