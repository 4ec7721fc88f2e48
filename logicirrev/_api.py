"""The public names. A released one can never be taken back, so add with care."""

from logicirrev.dynamics.attractors import Attractors, attractors
from logicirrev.dynamics.pulse import pulse
from logicirrev.dynamics.pulse_result import PulseResult, Response
from logicirrev.dynamics.scan import scan
from logicirrev.dynamics.scan_result import GeneResult, ScanResult
from logicirrev.formats.loading import example, load, parse
from logicirrev.model.errors import InputError, InputWarning, LimitError, LogicirrevError
from logicirrev.model.network import Network
from logicirrev.model.trace import Trace

__all__ = [
    "Attractors",
    "GeneResult",
    "InputError",
    "InputWarning",
    "LimitError",
    "LogicirrevError",
    "Network",
    "PulseResult",
    "Response",
    "ScanResult",
    "Trace",
    "attractors",
    "example",
    "load",
    "parse",
    "pulse",
    "scan",
]
