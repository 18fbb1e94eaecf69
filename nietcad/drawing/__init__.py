"""What a shop drawing contains, as plain data."""
