"""What the pages show, by page."""
