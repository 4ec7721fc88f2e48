"""Checking certificates. Nothing here uses a solver, or trusts one."""
