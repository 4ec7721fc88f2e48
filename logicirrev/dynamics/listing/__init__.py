"""Listing every attractor, one strongly connected component at a time."""
