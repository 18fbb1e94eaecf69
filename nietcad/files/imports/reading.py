"""The one door for imports: tells what a file holds, and reads it."""

import re
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from nietcad.files.encodings import CODE_PAGE, CODE_PAGE_NOTICE, decode
from nietcad.files.imports.choices import NO_ROLE, Choices
from nietcad.files.imports.circles import holes_among, near_the_origin
from nietcad.files.imports.grids import Grid, looks_numeric, text_grid
from nietcad.files.imports.plan import GRID, SEAMS, Plan, Points, few
from nietcad.files.imports.point_tables import HOLE_ROLES, READING_ROLES, plan_list, read_list
from nietcad.files.imports.reading_grids import grid_heading, plan_grid, read_grid
from nietcad.files.imports.seam_lists import plan_seams, read_seams, seams_heading
from nietcad.files.storage import read_bytes
from nietcad.model import limits
from nietcad.model.errors import InputError, excerpt, suggestion
from nietcad.model.project import Project
from nietcad.model.text import Text, tr

if TYPE_CHECKING:
    from nietcad.files.imports.dxf_holes import Dxf

SUFFIXES = (".csv", ".txt", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", ".dxf")


class Seams(NamedTuple):
    project: Project
    notices: list[Text]


def content_of(path: Path) -> bytes:
    return read_bytes(path, limits.IMPORT_BYTES)


def _plan_of(grid: Grid, choices: Choices, *, readings: bool) -> Plan:
    rows = [row for row in grid.rows[:1000] if not any(row.line in lines for lines in choices.left_lines)]
    if not readings:
        is_seams = seams_heading(rows, choices) is not None
        return plan_seams(grid, choices) if is_seams else plan_list(grid, choices, HOLE_ROLES)
    names_columns = any(role != NO_ROLE for role, _ in choices.columns)
    looks_like_a_grid = not names_columns and (bool(choices.spacing) or grid_heading(rows) is not None)
    is_grid = choices.layout == GRID if choices.layout else looks_like_a_grid
    return plan_grid(grid, choices) if is_grid else plan_list(grid, choices, READING_ROLES)


def _could_be_meant(plan: Plan) -> bool:
    numeric_rows = sum(sum(map(looks_numeric, row.cells)) > 1 for row in plan.grid.rows[:200])
    return not plan.is_for_another_use and (plan.question is None or plan.form == SEAMS or numeric_rows > 1)


class Source:
    """A file's content, which is read once however often the user changes what it means."""

    def __init__(self, content: bytes) -> None:
        self.content = content

    @cached_property
    def is_drawing(self) -> bool:
        start = self.content[:4000].replace(b"\0", b"")
        return start.startswith(b"AutoCAD Binary DXF") or bool(
            re.search(rb"(?:^|\n|\xbf|\xfe|\xff)\s*0\s*\n\s*SECTION\s*\n", start)
        )

    @cached_property
    def _drawing(self) -> "Dxf":
        from nietcad.files.imports.dxf_holes import Dxf

        return Dxf(self.content)

    @cached_property
    def sheets(self) -> list[Grid]:
        """By what the file holds, whatever it is called."""
        if re.match(rb"AC10[0-9]{2}\0", self.content):
            raise InputError(tr("This is a DWG. Save it as DXF."))
        if self.is_drawing:
            raise InputError(tr("This is a drawing. Readings come from a table."))
        if self.content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            from nietcad.files.imports.workbooks import workbook_sheets

            return workbook_sheets(self.content) or [Grid([], [])]
        text, form = decode(self.content)
        return [text_grid(text)._replace(notices=[CODE_PAGE_NOTICE] if form.encoding == CODE_PAGE else [])]

    def _named_sheet(self, name: str) -> Grid:
        names = [sheet.name for sheet in self.sheets]
        if name in names or names == [""]:
            return self.sheets[names.index(name) if name in names else 0]
        raise InputError(
            tr("“{word}” is not known. {hint}", word=excerpt(name), hint=suggestion(name, names)), "sheet"
        )

    def plan(self, choices: Choices, *, readings: bool) -> Plan:
        """Of the sheet that the user names, or of the only one that could be meant."""
        if choices.sheet:
            return _plan_of(self._named_sheet(choices.sheet), choices, readings=readings)
        plans = [_plan_of(sheet, choices, readings=readings) for sheet in self.sheets if sheet.rows]
        meant = [plan for plan in plans if _could_be_meant(plan)]
        plan = next(iter(meant or plans), None) or _plan_of(self.sheets[0], choices, readings=readings)
        if len(meant) > 1:
            names = [
                tr("{name} (hidden)", name=each.grid.name) if each.grid.is_hidden else each.grid.name
                for each in meant[:12]
            ]
            plan.question = InputError(
                tr("Several sheets could be meant: {names}. Say which.", names=names), "--sheet"
            )
        elif len(plans) > 1:
            plan.notices.append(
                tr(
                    "Of the sheets {names}, “{name}” was read.",
                    names=few(each.grid.name for each in plans),
                    name=plan.grid.name,
                )
            )
        return plan

    def circles(self, choices: Choices) -> Points:
        """Of a drawing, holes or not."""
        return near_the_origin(self._drawing.circles(choices))


def read_plan(plan: Plan, rules: str = "german-1908") -> Points | Seams:
    if plan.question:
        raise plan.question
    if plan.form == SEAMS:
        return Seams(*read_seams(plan, rules))
    points = read_grid(plan) if plan.form == GRID else read_list(plan)
    if "thickness" in plan.offered:
        return points
    return holes_among(near_the_origin(points), plan.choices, is_drawing=False)


def read_import(content: bytes, choices: Choices, rules: str = "german-1908") -> Points | Seams:
    source = Source(content)
    if source.is_drawing:
        return holes_among(source.circles(choices), choices, is_drawing=True)
    return read_plan(source.plan(choices, readings=False), rules)


def read_thicknesses(content: bytes, choices: Choices) -> Points:
    readings = read_plan(Source(content).plan(choices, readings=True))
    assert isinstance(readings, Points)
    return readings
