"""The course: its text, its recorded scenes and its questions as data, and the one renderer that shows them."""
