"""Which brief knockout or overexpression changes a cell for good?

The names in ``__all__`` are the public API; submodules other than ``strategies`` are internal.
``__init__.pyi`` lists them, and each is imported on first use, to keep start-up quick.
"""

import lazy_loader

__version__ = "0.1.0"
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
