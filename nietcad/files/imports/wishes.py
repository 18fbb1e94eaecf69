"""What the user tells an import, declared once for the dialog and the command line."""

import re
from dataclasses import dataclass

from nietcad.files.imports.choices import Choices
from nietcad.model.errors import InputError, excerpt
from nietcad.model.fields import Choice, Count, Flag, ListOf, Measure, Numbers, Words
from nietcad.model.items import DISTANCE, HOLE, POINT_UNITS, THICKNESS
from nietcad.model.records import declare
from nietcad.model.seams import JOINTS
from nietcad.model.text import tr
from nietcad.model.units import LENGTH
from nietcad.rules.registry import RULE_SETS

_FILE, _READINGS, _ITEM = tr("Reading the file"), tr("Readings"), tr("Making the item")
_ENTRIES = ListOf(Words(), 5000, 0)


def pairs(entries: tuple[str, ...], flag: str) -> tuple[tuple[str, str], ...]:
    if wrong := [entry for entry in entries if not re.fullmatch(r"[^=]+=.+", entry.strip())]:
        raise InputError(tr("“{text}” needs a role before its =, as in x=Easting.", text=excerpt(wrong[0])), flag)
    return tuple(
        (role.strip().lower(), name.strip()) for role, _, name in (entry.partition("=") for entry in entries)
    )


def _lines(entries: tuple[str, ...], flag: str) -> tuple[range, ...]:
    ranges = []
    for entry in (part for each in entries for part in each.split(",")):
        if not (match := re.fullmatch(r" *([0-9]{1,7})(?: *- *([0-9]{1,7}))? *", entry)):
            raise InputError(
                tr("“{text}” is neither a line nor a range such as 12-20.", text=excerpt(entry)), flag
            )
        ranges.append(range(int(match[1]), int(match[2] or match[1]) + 1))
    return tuple(ranges)


@dataclass(frozen=True, kw_only=True)
class Wishes:
    unit: str | None = declare(
        Choice({symbol: symbol for symbol in POINT_UNITS}),
        tr("Unit"),
        tr("Of a drawing, or of a table that names none."),
        section=_FILE,
    )
    decimal: str | None = declare(
        Choice({"point": tr("point"), "comma": tr("comma")}),
        tr("Decimal sign"),
        tr("Where a number such as 1.250 can be read two ways."),
        section=_FILE,
    )
    layer: str | None = declare(
        Words(), tr("Layer"), tr("Of a drawing; or the item, in NietCAD's own drilling table."), section=_FILE
    )
    sheet: str | None = declare(
        Words(),
        tr("Worksheet"),
        tr("Of a workbook, where several could be meant; or the layout of a drawing."),
        section=_FILE,
    )
    diameter: float | None = declare(HOLE, tr("Hole"), tr("For a table that has no column for it."), section=_FILE)
    column: tuple[str, ...] = declare(
        _ENTRIES,
        tr("Columns"),
        tr(
            "ROLE=HEADING, or its number from 1. The roles are x, y, diameter, radius, thickness, a seam's keys, and none."
        ),
        default=(),
        section=_FILE,
    )
    column_unit: tuple[str, ...] = declare(
        _ENTRIES,
        tr("Units of the columns"),
        tr("ROLE=UNIT, such as x=m. It overrides the heading."),
        default=(),
        section=_FILE,
    )
    heading_line: int | None = declare(
        Count(0, 2_000_000), tr("Heading in line"), tr("0 for a table that has no heading."), section=_FILE
    )
    leave_out: tuple[str, ...] = declare(
        _ENTRIES, tr("Lines left out"), tr("A line, or a range such as 12-20."), default=(), section=_FILE
    )
    take: tuple[str, ...] = declare(
        _ENTRIES,
        tr("Lines taken"),
        tr("A line that is data, although it looks like a remark."),
        default=(),
        section=_FILE,
    )
    leave_size: tuple[float, ...] = declare(
        ListOf(Measure(LENGTH, 0.001, 1e7), 100, 0),
        tr("Sizes left out"),
        tr("Circles of this diameter are no holes."),
        default=(),
        section=_FILE,
    )
    leave_hole: tuple[tuple[float, ...], ...] = declare(
        ListOf(Numbers("x", "y"), 1000, 0),
        tr("Holes left out"),
        tr("x and y in mm, with a space between them. In the preview, click the hole."),
        default=(),
        section=_FILE,
    )
    layout: str | None = declare(
        Choice({"list": tr("a list of x, y and thickness"), "grid": tr("a grid")}),
        tr("Readings as"),
        tr("A grid has one axis along its top, and the other down its left side."),
        section=_READINGS,
    )
    across: str | None = declare(
        Choice({"x": "x", "y": "y"}),
        tr("Along the top"),
        tr("On auto, as the grid's corner says; else x."),
        section=_READINGS,
    )
    spacing: tuple[float, ...] = declare(
        ListOf(DISTANCE, 2, 0),
        tr("Spacing"),
        tr("Of a grid that is labelled A, B, C or 1, 2, 3: across, and then down. One value serves both."),
        default=(),
        section=_READINGS,
    )
    origin: tuple[float, ...] = declare(
        ListOf(Measure(LENGTH, -1e6, 1e6), 2, 0),
        tr("First reading at"),
        tr("Its x and then its y, in such a grid. Else 0."),
        default=(),
        section=_READINGS,
    )
    replace: bool = declare(
        Flag(),
        tr("Replace"),
        tr("The readings replace those that the item has. Else they are added."),
        default=False,
        section=_READINGS,
    )
    keep: str = declare(
        Choice(
            {
                "recognised": tr("the recognised seam"),
                "measured": tr("the seam with its holes as measured"),
                "group": tr("the holes as a rivet group"),
            }
        ),
        tr("Keep"),
        tr("As measured, the checks use the worst stretch of the real holes."),
        default="recognised",
        section=_ITEM,
    )
    joint: str | None = declare(
        JOINTS,
        tr("Joint"),
        tr("On auto, rows that mirror each other are taken for a double strap."),
        section=_ITEM,
    )
    thickness: float | None = declare(THICKNESS, tr("Plate"), tr("The plate's thickness as built."), section=_ITEM)
    rules: str | None = declare(
        Choice({each.id: each.title for each in RULE_SETS.values()}),
        tr("Rules"),
        tr("On auto, the German rules of 1908."),
        section=_ITEM,
    )

    @property
    def choices(self) -> Choices:
        sign = {"point": ".", "comma": ",", None: ""}[self.decimal]
        return Choices(
            unit=POINT_UNITS[self.unit] if self.unit else None, decimal_sign=sign, diameter=self.diameter, layer=self.layer,
            sheet=self.sheet, columns=pairs(self.column, "--column"), units=dict(pairs(self.column_unit, "--column-unit")),
            heading_line=self.heading_line, left_lines=_lines(self.leave_out, "--leave-out"), taken_lines=_lines(self.take, "--take"),
            layout=self.layout, across=self.across, spacing=self.spacing, origin=(*self.origin, 0.0, 0.0)[:2],
            left_sizes=self.leave_size, left_holes=self.leave_hole,
        )  # fmt: skip

    @property
    def leave_the_item_open(self) -> bool:
        return (self.keep, self.joint, self.thickness, self.rules) == ("recognised", None, None, None)
