"""A module for each file format that is no table."""
