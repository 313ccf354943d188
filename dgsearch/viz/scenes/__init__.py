"""Runs of the algorithms, recorded as scenes."""
