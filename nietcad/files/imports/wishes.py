"""What the user tells an import, declared once for the dialog and the command line."""

from dataclasses import dataclass

from nietcad.files.imports.cells import Choices
from nietcad.model.fields import Choice, Words
from nietcad.model.items import HOLE, POINT_UNITS, THICKNESS
from nietcad.model.records import declare
from nietcad.model.seams import JOINTS
from nietcad.model.text import tr
from nietcad.rules.registry import RULE_SETS

_FILE, _ITEM = tr("Reading the file"), tr("Making the item")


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
        Words(), tr("Worksheet"), tr("Of a workbook. Else the first that holds numbers."), section=_FILE
    )
    diameter: float | None = declare(HOLE, tr("Hole"), tr("For a table that has no column for it."), section=_FILE)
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
        return Choices(POINT_UNITS[self.unit] if self.unit else None, sign, self.diameter, self.layer, self.sheet)

    @property
    def leave_the_item_open(self) -> bool:
        return (self.keep, self.joint, self.thickness, self.rules) == ("recognised", None, None, None)
