"""Immutable values: expressions, networks, pulses and errors."""
