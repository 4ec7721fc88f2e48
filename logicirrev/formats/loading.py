"""Getting a model: from a file, from text, or from the bundled examples."""

from os import PathLike
from pathlib import Path

from logicirrev.formats.bnet import read_bnet
from logicirrev.formats.boolnet_names import restore_names
from logicirrev.formats.text import read_text
from logicirrev.model.errors import require_choice
from logicirrev.model.network import Network


def load(path: str | PathLike[str]) -> Network:
    """Read a model from a .bnet file."""
    return _read(read_text(Path(path)), str(path))


def parse(text: str) -> Network:
    """Read a model from the text of a .bnet file."""
    return _read(text, "<text>")


def _read(text: str, source: str) -> Network:
    return restore_names(read_bnet(text, source), text, source)


def example(name: str = "crp_sugar") -> Network:
    """A bundled model: ``crp_sugar``, ``latch`` or ``repressor_ring``."""
    package = Path(__file__).parent.parent
    # A wheel carries the examples inside the package; a checkout has them beside it.
    folder = package / "examples" if (package / "examples").is_dir() else package.parent / "examples"
    require_choice("the example", name, tuple(sorted(path.stem for path in folder.glob("*.bnet"))))
    return load(folder / f"{name}.bnet")
