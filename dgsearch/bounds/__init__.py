"""Certified lower bounds on the objective of every walk."""
