"""Signed graphs by themselves: origons, cores, circuits and paths."""
