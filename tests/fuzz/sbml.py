"""SBML-qual files. A crash of libsbml stops the fuzzer too."""

from tests.fuzz.harness import fuzz
from tests.fuzz.models import parse_model
from tests.model_samples import SBML

fuzz(parse_model, [SBML.encode()])
