"""Ensembles of rule sets: running them, and their statistics."""
