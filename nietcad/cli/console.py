"""Exit statuses, and what all commands print the same way."""

import json
import re
import sys

from nietcad.model.style import Style
from nietcad.model.text import Text

PASSES, FAILS, BAD_INPUT, NO_PLAIN_PASS = 0, 1, 2, 3


def plain(text: str) -> str:
    """A user's text cannot steer the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def report(message: Text, style: Style) -> None:
    print(f"nietcad: {plain(style.text(message)).strip()}", file=sys.stderr)


def print_json(record: object) -> None:
    print(json.dumps(record, allow_nan=False))


def table_lines(rows: list[tuple[str, ...]], right: tuple[int, ...] = ()) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        plain(
            "  ".join(
                (cell.rjust if index in right else cell.ljust)(widths[index]) for index, cell in enumerate(row)
            )
        ).rstrip()
        for row in rows
    ]


def print_table(rows: list[tuple[str, ...]], right: tuple[int, ...] = (), indent: str = "") -> None:
    for line in table_lines(rows, right):
        print(indent + line)
