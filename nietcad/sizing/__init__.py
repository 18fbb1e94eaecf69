"""Searches over the rules: design a joint, mend it, compare it, rate a boiler."""
