"""The second step of an import: what each row and column of a table is. The preview shows it, and the user may change it."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from nietcad.files.imports.choices import NO_ROLE, Choices
from nietcad.files.imports.grids import Grid, Row, cell_text
from nietcad.files.imports.headings import heading_of, is_identifier, is_nominal
from nietcad.files.imports.numbers import Column, decimal_sign, rough_number
from nietcad.layout.holes import Floats
from nietcad.model.errors import InputError, excerpt, suggestion
from nietcad.model.quantity import tidy
from nietcad.model.text import Text, tr, tr_plural
from nietcad.model.units import MM, Unit

LIST, GRID, SEAMS = "list", "grid", "seams"
LINES_SEARCHED = 100  # for the heading
_MOST_LISTED = 8
# So many mm, or a decimal with no unit after it; but no date.
_SIZE_IN_A_TEXT = re.compile(
    r"(?<![\w.,])(?:([0-9]+(?:[.,][0-9]+)?) ?mm\b|([0-9]+[.,][0-9]+)(?![.,]?[0-9]|\.| ?(?:bar|at|MHz|MPa|m\b|%|°)))"
)
HEADING, TITLE, REMARK, BY_USER = tr("heading"), tr("above the table"), tr("a remark or a total"), tr("left out")


class Points(NamedTuple):
    table: Floats  # x, y and a size in mm
    notices: list[Text]
    outline: Floats | None = None
    layers: tuple[str, ...] = ()  # to choose from
    description: str = ""  # of the joint, in NietCAD's own files
    dropped: Floats | None = None  # circles that are taken for no holes
    is_plain_plate: bool = False  # nothing closed lies inside the outline but these circles
    labels: tuple[tuple[str, ...], tuple[str, ...]] = (
        (),
        (),
    )  # of a grid's columns from the left, and its rows from the top


@dataclass
class Plan:
    grid: Grid
    choices: Choices
    form: str
    offered: tuple[str, ...]  # the roles that a column may have
    heading: Row | None = None
    titles: list[Row] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)  # the data
    remarks: list[Row] = field(default_factory=list)
    left_out: dict[int, Text] = field(default_factory=dict)  # why, by line
    roles: dict[int, str] = field(default_factory=dict)  # by column
    units: dict[str, Unit | None] = field(default_factory=dict)  # by role; None where each cell names its own
    notices: list[Text] = field(default_factory=list)
    question: InputError | None = None  # what must be settled before it can be read
    is_for_another_use: bool = False  # such as a list of holes, where readings are wanted

    def column_of(self, role: str) -> int | None:
        return next((index for index, each in self.roles.items() if each == role), None)

    def title_of(self, index: int) -> str:
        return (
            excerpt(cell_text(self.heading.cell(index)))
            if self.heading and self.heading.cell(index) != ""
            else str(index + 1)
        )

    def sign(self, columns: list[Column]) -> str:
        return self.choices.decimal_sign or decimal_sign(self.rows, columns, self.grid.delimiter)

    def usable_rows(self) -> list[Row]:
        """All but those that the user leaves out."""
        left = self.choices.left_lines
        if not left:
            return self.grid.rows
        self.left_out |= {row.line: BY_USER for row in self.grid.rows if any(row.line in lines for lines in left)}
        return [row for row in self.grid.rows if self.left_out.get(row.line) is not BY_USER]

    def begin_at(self, rows: list[Row], first: int, heading: Row | None) -> list[Row]:
        """Returns the rows from the first of the data on."""
        self.heading, self.titles = heading, [row for row in rows[:first] if row is not heading]
        self.left_out |= {row.line: HEADING if row is heading else TITLE for row in rows[:first]}
        if numbered := [
            row.line for row in self.titles if sum(rough_number(cell) is not None for cell in row.cells) > 1
        ]:
            self.notices.append(
                tr("Lines with numbers above the heading are left out: {lines}.", lines=few(numbered))
            )
        return rows[first:]

    def sort_rows(self, rows: list[Row], is_remark: Callable[[Row], bool]) -> None:
        for row in rows:
            if self.heading and row.cells == self.heading.cells:
                self.left_out[row.line] = HEADING
            elif is_remark(row) and not any(row.line in lines for lines in self.choices.taken_lines):
                self.left_out[row.line] = REMARK
                self.remarks.append(row)
            else:
                self.rows.append(row)
        for row in self.remarks[:_MOST_LISTED]:
            self.notices.append(
                tr(
                    "Line {line} is a remark or a total, and is left out: {text}",
                    line=row.line,
                    text=excerpt(row.text),
                )
            )
        if len(self.remarks) > _MOST_LISTED:
            self.notices.append(
                tr_plural(
                    "{count} further line is left out likewise.",
                    "{count} further lines are left out likewise.",
                    count=len(self.remarks) - _MOST_LISTED,
                )
            )
        if not self.rows:
            raise InputError(tr("The table has no rows of numbers."))

    def unread_columns(self) -> list[int]:
        """Those with no role that hold something."""
        width = max(len(row.cells) for row in self.rows)
        return [
            index
            for index in range(width)
            if index not in self.roles and any(row.cell(index) != "" for row in self.rows)
        ]

    def name_unread_columns(self) -> None:
        if unread := self.unread_columns():
            self.notices.append(tr("Columns that are not read: {names}.", names=few(map(self.title_of, unread))))

    def chosen_roles(self) -> dict[int, str]:
        """By column, as the user gave them."""
        chosen: dict[int, str] = {}
        for role, name in self.choices.columns:
            if role not in (*self.offered, NO_ROLE):
                raise InputError(
                    tr("“{word}” is not known. {hint}", word=excerpt(role), hint=suggestion(role, self.offered)),
                    "--column",
                )
            index = find_column(self.heading, name)
            if index is None or index >= max(len(row.cells) for row in self.grid.rows):
                known = [cell_text(cell) for cell in (self.heading.cells if self.heading else ()) if cell != ""][
                    :30
                ]
                hint = suggestion(name, known) if known else ""
                raise InputError(
                    tr("There is no one column “{name}”. {hint}", name=excerpt(name), hint=hint), "--column"
                )
            if role != NO_ROLE and (role in chosen.values() or index in chosen):
                raise InputError(tr("A role or a column is named twice: {role}.", role=role), "--column")
            chosen[index] = role
        return chosen


def few(entries: Iterable[object]) -> list[str]:
    texts = list(map(str, entries))
    return texts if len(texts) <= _MOST_LISTED else [*texts[:_MOST_LISTED], "…"]


def find_column(heading: Row | None, name: str) -> int | None:
    """By its number from 1, its whole heading, or its heading without the unit. A year is a heading."""
    cells = heading.cells if heading else []
    if name.isascii() and name.isdigit() and 1 <= int(name) < 1000:
        return int(name) - 1
    for found in (
        [index for index, cell in enumerate(cells) if tidy(cell_text(cell)) == tidy(name)],
        [index for index, cell in enumerate(cells) if heading_of(cell).name == heading_of(name).name != ""],
    ):
        if len(found) == 1:
            return found[0]
    return None


def chosen_heading(rows: list[Row], choices: Choices) -> int | None:
    """The place among the rows of the heading that the user names, by its line or by a column's words."""
    if choices.heading_line:
        at = next((index for index, row in enumerate(rows) if row.line == choices.heading_line), None)
        if at is None:
            raise InputError(tr("Line {line} is empty or left out.", line=choices.heading_line), "--heading-line")
        return at
    names = [name for _, name in choices.columns if not (name.isdigit() and len(name) < 4)]
    found = (
        index
        for index, row in enumerate(rows[:LINES_SEARCHED])
        if all(find_column(row, name) is not None for name in names)
    )
    return next(found, None) if names else None


def planned(plan: Plan, work: Callable[[Plan], None]) -> Plan:
    """As far as it gets. What stops it is kept as the question, so that the preview can show both."""
    plan.notices += plan.grid.notices
    try:
        work(plan)
    except InputError as error:
        plan.question = error
    return plan


def second_table(row: Row) -> InputError:
    return InputError(
        tr("Line {line} begins a second table with other headings. Import each by itself.", line=row.line),
        "--leave-out",
    )


def _too_thin(row: Row, size: str) -> InputError:
    reason = tr(
        "Line {line} holds {size}, which is less than every reading that is taken. Make it a reading, or leave it out.",
        line=row.line, size=size,
    )  # fmt: skip
    return InputError(reason, "--leave-out")


def refuse_thinner_than(least: float, cells: Iterable[tuple[Row, int]], unit: Unit | None) -> None:
    """What is left out must not hide the thinnest place."""
    for row, index in cells:
        size = rough_number(row.cell(index))
        if size and unit and 0 < size * unit.factor < least * (1 - 1e-3):
            raise _too_thin(row, cell_text(row.cell(index)))


def refuse_thinner_remarks(plan: Plan, least: float) -> None:
    """A title or a remark may tell of a place that is thinner than every reading."""
    unit, dropped = plan.units["thickness"] or MM, plan.chosen_roles()
    texts = [(row, row.text) for row in (*plan.titles, *plan.remarks)]
    for index in plan.unread_columns():
        if index not in dropped and not (plan.heading and is_identifier(plan.heading.cell(index))):
            texts += [
                (row, cell)
                for row in plan.rows
                if isinstance(cell := row.cell(index), str) and re.search("[a-z]", cell)
            ]
    for row, text in texts:
        for match in () if is_nominal(text) else _SIZE_IN_A_TEXT.finditer(text[:500]):
            size = float((match[1] or match[2]).replace(",", ".")) * (1 if match[1] else unit.factor)
            if 0.3 * least <= size < least * (1 - 1e-3):
                raise _too_thin(row, match[0])


def not_taken_notice(skipped: int, taken: int) -> list[Text]:
    if not taken:
        raise InputError(tr("Every cell for a reading is empty, or says that none was taken."))
    return (
        [
            tr_plural(
                "{count} reading was not taken, and is skipped.",
                "{count} readings were not taken, and are skipped.",
                count=skipped,
            )
        ]
        if skipped
        else []
    )
