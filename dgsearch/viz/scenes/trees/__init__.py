"""Scenes of the trees on offer, of the sequence that is chosen from them, and of its guarantee."""
