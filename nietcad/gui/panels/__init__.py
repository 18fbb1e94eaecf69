"""The docked lists and the form."""
