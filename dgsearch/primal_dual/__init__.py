"""Moat growth, and the trees that it yields. Nothing here depends on α, p or γ."""
