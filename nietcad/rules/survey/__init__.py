"""Rates an item as a survey found it, under any rule set."""
