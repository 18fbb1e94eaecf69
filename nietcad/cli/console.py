"""Exit statuses, and what all commands print the same way."""

import json
import re
import sys

from nietcad.model.style import Style
from nietcad.model.text import Text

PASSES, FAILS, BAD_INPUT = 0, 1, 2


def plain(text: str) -> str:
    """A user's text cannot steer the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def report(message: Text, style: Style) -> None:
    print(f"nietcad: {plain(style.text(message)).strip()}", file=sys.stderr)


def print_json(record: object) -> None:
    print(json.dumps(record, allow_nan=False))


def print_table(rows: list[tuple[str, ...]], right: tuple[int, ...] = (), indent: str = "") -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.rjust(width) if index in right else cell.ljust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        print(plain(indent + "  ".join(cells)).rstrip())
