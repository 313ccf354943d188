"""Experiments that the lessons run on top of the algorithms."""
