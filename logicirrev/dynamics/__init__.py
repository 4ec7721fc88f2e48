"""Attractors, and what pulses do to them."""
