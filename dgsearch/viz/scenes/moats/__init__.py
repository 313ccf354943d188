"""Scenes of moat growth, and of its proofs."""
