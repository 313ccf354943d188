"""Results and pictures as files to take away."""
