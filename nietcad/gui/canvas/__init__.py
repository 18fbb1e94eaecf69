"""The picture that is drawn on: its tools, and what it shows while they work."""
