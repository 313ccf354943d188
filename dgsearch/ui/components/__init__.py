"""The parts that pages are made of: text, widgets, charts, and what runs in the browser."""
