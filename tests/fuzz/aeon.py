""".aeon files."""

from tests.fuzz.harness import fuzz
from tests.fuzz.models import parse_model
from tests.model_samples import AEON

fuzz(parse_model, [AEON.encode()])
