"""The validated instance, and the trees, walks and norms on it."""
