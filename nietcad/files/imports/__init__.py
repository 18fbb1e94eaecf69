"""Reads what surveyors bring: hole positions, thickness readings, and lists of seams."""
