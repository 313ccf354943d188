"""What the readers and the tables share on the way out: from a draft or a matrix to a checked graph."""
