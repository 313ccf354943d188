"""Which trees to search in which order, and the walk that searches them."""
