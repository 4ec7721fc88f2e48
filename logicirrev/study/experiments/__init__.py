"""Ranking candidate experiments for the bench."""
