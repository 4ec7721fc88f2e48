"""Signed graphs: tables of edges, SIF, GraphML, frames and NetworkX. Start at ``loading``."""
