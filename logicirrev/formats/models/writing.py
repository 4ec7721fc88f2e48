"""A model as the text of a file."""

from logicirrev.formats.models.aeon_model import aeon_text
from logicirrev.formats.models.boolnet_names import boolnet_text
from logicirrev.formats.models.sbml_writer import sbml_text
from logicirrev.model.errors import require_choice
from logicirrev.model.network import Network, require_network

_WRITERS = {"bnet": boolnet_text, "sbml": sbml_text, "aeon": aeon_text}


def to_text(model: Network, to: str = "bnet") -> str:
    """The model as ``bnet``, ``sbml`` (SBML-qual) or ``aeon``. ``parse`` gives back its names and dynamics.

    In bnet and aeon, a name that other tools would refuse is written as an alias, and kept in a comment.
    """
    require_network(model)
    require_choice("to", to, tuple(_WRITERS))
    return _WRITERS[to](model)
