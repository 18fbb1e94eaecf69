"""A project: its title block and its items."""

import datetime
import unicodedata
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from nietcad.model import limits
from nietcad.model.boiler import FlatHead, FlatPlate, Flue, Shell, StayedPlate, TubePlate, WaterTube
from nietcad.model.errors import InputError, excerpt, located, suggestion
from nietcad.model.fields import Choice, Count, Day, ListOf, Words, expected
from nietcad.model.group import Group
from nietcad.model.items import WORKING_PRESSURE, Item
from nietcad.model.patch import Patch
from nietcad.model.records import Table, declare, plain_keys, read_record, value_at, write_record
from nietcad.model.seams import Seam, Splice
from nietcad.model.stock import INCHES, METRIC, STOCKS
from nietcad.model.supports import Brace, CrownGirder
from nietcad.model.text import tr
from nietcad.model.vessel import (
    Boiler,
    as_part,
    by_itself,
    refuse_own_pressure,
    takes_pressure,
    with_long_joint,
    with_old_plates,
)

FORMAT = 1
KINDS: dict[str, type[Item]] = {
    kind.kind: kind
    for kind in (
        Seam,
        Splice,
        Group,
        Shell,
        Flue,
        StayedPlate,
        FlatPlate,
        FlatHead,
        TubePlate,
        WaterTube,
        Brace,
        CrownGirder,
        Patch,
    )
}
_KIND = Choice({name: kind.title for name, kind in KINDS.items()})

UNIT_SYSTEMS = Choice({
    "si": tr("SI (mm, bar, N/mm²)"),
    "technical": tr("Technical (mm, at, kg/cm²)"),
    "imperial": tr("Imperial (in, psi)"),
})  # fmt: skip
DRAWING_PAPERS = Choice(
    {name: name.upper() for name in ("a4", "a3", "a2", "a1", "a0")}
    | {f"ansi-{size}": f"ANSI {size.upper()}" for size in "bcde"}
)
SHEET_PAPERS = Choice({"a4": "A4", "letter": "Letter"})


class TextForm(NamedTuple):
    """How a file spells its text."""

    encoding: str = "utf-8"
    line_end: str = "\n"
    has_mark: bool = False  # of the byte order


@dataclass(frozen=True, kw_only=True)
class TitleBlock:
    company: str = declare(Words(), tr("Company"), tr("The legal owner of the drawing."), default="")
    number: str = declare(Words(), tr("Drawing number"), tr("Identifies the drawing and its sheet."), default="")
    revision: str = declare(Words(), tr("Revision"), tr("The revision index."), default="")
    prepared_by: str = declare(Words(), tr("Prepared by"), tr("Who made the calculation."), default="")
    checked_by: str = declare(Words(), tr("Checked by"), tr("Who checked it."), default="")
    approved_by: str = declare(Words(), tr("Approved by"), tr("Who releases the drawing to the shop."), default="")
    revisions: tuple[str, ...] = declare(
        ListOf(Words(200), 12, 0), tr("Revisions"), tr("Each as index | date | change | name."), default=()
    )
    tolerances: str = declare(
        Words(200), tr("General tolerances"), tr("In place of NietCAD's own, such as ISO 2768-c."), default=""
    )
    test_pressure: float | None = declare(
        WORKING_PRESSURE, tr("Test pressure"), tr("For the drawing. On auto, 1.5 times the working pressure.")
    )
    rivets_as: str = declare(
        Choice({"heads": tr("heads"), "symbols": tr("symbols after ISO 5845")}),
        tr("Rivets as"),
        tr("How the drawing shows them in its main views."),
        default="heads",
    )
    date: datetime.date | None = declare(
        Day(), tr("Date"), tr("The date of issue. On auto, the day of the export.")
    )
    drawing_paper: str | None = declare(
        DRAWING_PAPERS, tr("Drawing paper"), tr("On auto, the smallest on which every dimension can be read.")
    )
    sheet_paper: str | None = declare(
        SHEET_PAPERS,
        tr("Sheet paper"),
        tr("For the calculation sheet and the marking template. On auto, as the stock."),
    )


@dataclass(frozen=True, kw_only=True)
class Project:
    title: str = declare(Words(), tr("Project title"), tr("Appears on the drawing and the sheet."), default="")
    units: str = declare(UNIT_SYSTEMS, tr("Units"), tr("For display only: they change no result."), default="si")
    stock: str = declare(
        STOCKS, tr("Stock"), tr("Sizes on auto, the design search and the drawing follow it."), default=METRIC
    )
    title_block: TitleBlock = declare(
        Table(TitleBlock), tr("Title block"), tr("Title block"), default=TitleBlock()
    )
    boiler: Boiler = declare(Table(Boiler), tr("Boiler"), tr("Boiler"), default=Boiler())
    items: tuple[Item, ...] = ()  # in a boiler, with all that they take from it
    # The text of the file it came from, so that a save keeps the comments.
    source: str = field(default="", compare=False, repr=False)
    form: TextForm = field(default=TextForm(), compare=False, repr=False)

    def __post_init__(self) -> None:
        if any(item.stock != self.stock for item in self.items):
            stocked = (
                item if item.stock == self.stock else replace(item, stock=self.stock) for item in self.items
            )
            object.__setattr__(self, "items", tuple(stocked))
        if self.is_a_boiler:
            parts = with_long_joint([as_part(self.boiler, item) for item in self.items])
            object.__setattr__(self, "items", with_old_plates(self.boiler, parts))

    @property
    def is_a_boiler(self) -> bool:
        """Else it is a collection of items."""
        return self.boiler != Boiler()

    @property
    def own_items(self) -> tuple[Item, ...]:
        """As the file has them."""
        return tuple(by_itself(self.boiler, item) for item in self.items) if self.is_a_boiler else self.items

    def with_boiler(self, boiler: Boiler) -> Self:
        """The parts follow it in all that they took from the old one. Rules that it no longer gives, they keep."""
        items = (
            replace(own, rules=own.rules or ("" if boiler.rules else item.rules))
            for own, item in zip(self.own_items, self.items, strict=True)
        )
        return replace(self, boiler=boiler, items=tuple(items))

    def alone(self, item: Item) -> Self:
        """With this item only, which is then no boiler, but is judged as it was in one."""
        return replace(self, boiler=Boiler(), items=(item,))

    @property
    def sheet_paper(self) -> str:
        return self.title_block.sheet_paper or ("letter" if self.stock == INCHES else "a4")

    @property
    def code_page_assumed(self) -> bool:
        return not self.form.encoding.startswith("utf")

    def with_item(self, index: int, item: Item) -> Self:
        return replace(self, items=(*self.items[:index], item, *self.items[index + 1 :]))

    def with_edited_item(self, index: int, item: Item) -> Self:
        """A boiler has one pressure, so a part's new one becomes that of all."""
        project = self.with_item(index, item)
        if self.is_a_boiler and takes_pressure(item) and takes_pressure(self.items[index]):
            pressure = value_at(item, "load.pressure")
            if pressure != self.boiler.pressure:
                return project.with_boiler(replace(self.boiler, pressure=pressure))
        return project

    def index_of(self, name: str) -> int:
        chosen = tuple(
            index for index, item in enumerate(self.items) if item.name == unicodedata.normalize("NFC", name)
        )
        if not chosen:
            hint = suggestion(name, (item.name for item in self.items))
            raise InputError(tr("No item is called “{name}”. {hint}", name=name, hint=hint))
        if len(chosen) > 1:
            raise InputError(tr("Several items are called “{name}”. Rename all but one.", name=name))
        return chosen[0]

    def only(self, name: str) -> Self:
        """The project with just the item of this name."""
        return self.alone(self.items[self.index_of(name)])


def too_many_items(count: int) -> InputError:
    return InputError(tr("{count} items are more than the limit of {most}.", count=count, most=limits.ITEMS))


def read_item(raw: object, number: int = 1, boiler: Boiler | None = None) -> Item:
    with located(item=str(number)):
        table = plain_keys(raw)
    with located(item=excerpt(table.get("name") or number)):
        if "kind" not in table:
            raise InputError(tr("This value is needed."), "kind")
        with located(key="kind"):
            kind = _KIND.read(table.pop("kind"))
        if "rules" not in table and not (boiler and boiler.rules):
            raise InputError(tr("This value is needed."), "rules")
        item = read_record(KINDS[kind], table)
        if boiler:
            refuse_own_pressure(boiler, item)
    return replace(item, name=item.name or f"{kind} {number}", rules=item.rules.strip().lower())


def write_item(item: Item) -> dict[str, object]:
    return {"kind": item.kind, **write_record(item)}


def read_project(raw: object) -> Project:
    project, items = read_apart(raw)
    return replace(project, items=items)


def read_apart(raw: object) -> tuple[Project, tuple[Item, ...]]:
    """The project without items, and the items before they take anything from it."""
    table = plain_keys(raw)
    with located(key="format"):
        version = Count(1, 1_000_000).read(table.pop("format", FORMAT))
        if version > FORMAT:
            raise InputError(
                tr("The file has format {found}, which needs a newer NietCAD. This one reads format {known}.",
                   found=version, known=FORMAT)
            )  # fmt: skip
    if "items" in table:
        raise InputError(tr("This key is not known. {hint}", hint=suggestion("items", ["item"])), "items")
    entries = table.pop("item", [])
    project = read_record(Project, table)
    with located(key="item"):
        if not isinstance(entries, list | tuple):
            raise expected("[[item]]", entries)
        if not entries:
            raise InputError(tr("The project has no [[item]]."))
        if len(entries) > limits.ITEMS:
            raise too_many_items(len(entries))
    project = replace(project, boiler=replace(project.boiler, rules=project.boiler.rules.strip().lower()))
    boiler = project.boiler if project.is_a_boiler else None
    return project, tuple(
        replace(read_item(entry, index + 1, boiler), origin=index) for index, entry in enumerate(entries)
    )


def write_project(project: Project) -> dict[str, object]:
    return {"format": FORMAT, **write_record(project), "item": [write_item(item) for item in project.own_items]}
