"""Building blocks that know nothing of the project in hand."""
