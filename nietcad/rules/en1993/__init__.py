"""Riveted joints in steel structures after EN 1993-1-8:2005, as secondary sources give it."""
