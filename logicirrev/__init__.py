"""Which brief knockout or overexpression changes a cell for good?

The names in ``__all__`` are the public API; submodules are internal. Each name is imported
on first use, so that the command line starts without waiting for numpy.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

if TYPE_CHECKING:
    from logicirrev._api import *  # noqa: F403
else:

    def __getattr__(name):
        api = import_module("logicirrev._api")
        if name == "__all__" or name in api.__all__:
            return getattr(api, name)
        raise AttributeError(f"module 'logicirrev' has no attribute {name!r}")

    def __dir__():
        return import_module("logicirrev._api").__all__
