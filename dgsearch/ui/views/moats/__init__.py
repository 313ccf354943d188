"""The views of the Moats page."""
