"""Discounted graph search."""
