"""The views of the Non-monotonicity page."""
