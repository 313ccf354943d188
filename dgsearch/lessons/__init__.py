"""What the lessons compute on top of the algorithms."""
