"""Exact numbers from a model counter, for networks whose attractors cannot be listed."""
