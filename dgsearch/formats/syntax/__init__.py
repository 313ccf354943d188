"""What the readers and the tables share on the way in: from bytes to text, tokens, numbers, JSON and XML."""
