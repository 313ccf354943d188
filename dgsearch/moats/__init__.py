"""Moat growth and its delete phase. Nothing here depends on α, p or γ."""
