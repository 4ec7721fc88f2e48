""".cnet files."""

from tests.fuzz.harness import fuzz
from tests.fuzz.models import parse_model
from tests.model_samples import CNET

fuzz(parse_model, [CNET.encode()])
