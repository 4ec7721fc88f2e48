"""The public names. A released one can never be taken back, so add with care."""

from .checker.verify import Verification as Verification
from .checker.verify import verify as verify
from .claims.claim import Claim as Claim
from .claims.export import encode as encode
from .claims.query import query as query
from .dynamics.attractor_count import AttractorCount as AttractorCount
from .dynamics.attractor_count import count_attractors as count_attractors
from .dynamics.attractors import Attractors as Attractors
from .dynamics.attractors import attractors as attractors
from .dynamics.pulse import pulse as pulse
from .dynamics.pulse_result import PulseResult as PulseResult
from .dynamics.pulse_result import Response as Response
from .dynamics.scan import scan as scan
from .dynamics.scan_result import GeneResult as GeneResult
from .dynamics.scan_result import ScanResult as ScanResult
from .formats.loading import example as example
from .formats.loading import load as load
from .formats.loading import parse as parse
from .model.errors import CertificateError as CertificateError
from .model.errors import InputError as InputError
from .model.errors import InputWarning as InputWarning
from .model.errors import LimitError as LimitError
from .model.errors import LogicirrevError as LogicirrevError
from .model.network import Network as Network
from .model.question import Question as Question
from .model.question import Verdict as Verdict
from .model.trace import Trace as Trace

__version__: str
