"""Sizes past which NietCAD refuses, before it builds anything."""

PROJECT_BYTES = 10_000_000
IMPORT_BYTES = 100_000_000
ITEMS = 1_000
ROWS = 40
SEAM_LENGTH = 1_000_000.0
RIVETS = 200_000
CORNERS = 400  # of a plate's outline
PATTERNS = 200  # of rivets in a group
LOAD_CASES = 50
CELLS = 2_000_000  # of an imported table; also the entities of a drawing
