"""The one door for imports: tells what a file holds, and reads it."""

import re
from pathlib import Path
from typing import NamedTuple

from nietcad.files.imports.cells import Choices
from nietcad.files.imports.grids import grid_from
from nietcad.files.imports.point_tables import Points, read_points, read_readings
from nietcad.files.imports.seam_lists import header_of_seams, read_seams
from nietcad.files.storage import read_bytes
from nietcad.model import limits
from nietcad.model.errors import InputError
from nietcad.model.project import Project
from nietcad.model.text import Text, tr

SUFFIXES = (".csv", ".txt", ".tsv", ".xlsx", ".dxf")


class Seams(NamedTuple):
    project: Project
    notices: list[Text]


def content_of(path: Path) -> bytes:
    return read_bytes(path, limits.IMPORT_BYTES)


def _is_dxf(content: bytes) -> bool:
    start = content[:4000].replace(b"\0", b"")
    return start.startswith(b"AutoCAD Binary DXF") or bool(
        re.search(rb"(?:^|\n|\xbf|\xfe|\xff)\s*0\s*\n\s*SECTION\s*\n", start)
    )


def read_import(content: bytes, choices: Choices, rules: str = "german-1908") -> Points | Seams:
    if re.match(rb"AC10[0-9]{2}\0", content):
        raise InputError(tr("This is a DWG. Save it as DXF."))
    if _is_dxf(content):
        from nietcad.files.imports.dxf_holes import read_dxf

        return read_dxf(content, choices)
    grid = grid_from(content, choices.sheet)
    if (header := header_of_seams(grid)) is not None:
        return Seams(read_seams(grid, header, choices, rules), grid.notices)
    return read_points(grid, choices)


def read_thicknesses(content: bytes, choices: Choices) -> Points:
    return read_readings(grid_from(content, choices.sheet), choices)
