"""Hypothesis strategies for testing conjectures about gene networks.

What they draw goes straight into the public API, shrinks to small cases, and prints as Python to paste.
"""

from logicirrev.strategies.models import networks, rule_sets, signed_graphs
from logicirrev.strategies.starts import attractor_states, pulses, state_condition, states

__all__ = [
    "attractor_states",
    "networks",
    "pulses",
    "rule_sets",
    "signed_graphs",
    "state_condition",
    "states",
]
