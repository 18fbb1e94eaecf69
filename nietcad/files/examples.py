"""The projects that ship with NietCAD, and the item that each kind starts from."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from nietcad.files.project_file import SUFFIX, load_project
from nietcad.model.catalogue import EXAMPLES_CONTEXT, catalogue
from nietcad.model.fields import ListOf, Measure
from nietcad.model.group import Group
from nietcad.model.items import Item
from nietcad.model.project import Project, TitleBlock
from nietcad.model.quantity import Quantity
from nietcad.model.records import leaf_fields, value_at, with_values
from nietcad.model.resources import resource
from nietcad.model.stock import INCHES, SIXTEENTH, in_steps
from nietcad.model.units import INCH, LENGTH


def example_paths() -> list[Path]:
    return sorted(resource("examples").glob(f"*{SUFFIX}"))


def translated(example: Project, language: str) -> Project:
    """The examples' titles and names are in the catalogue too."""
    in_language = partial(catalogue(language).pgettext, EXAMPLES_CONTEXT)
    items = tuple(replace(item, name=in_language(item.name)) for item in example.items)
    return replace(example, title=in_language(example.title), items=items)


def first_example(title_block: TitleBlock, language: str) -> Project:
    project = load_project(resource("examples", "handbook-example-24.niet"))
    return replace(translated(project, language), title_block=title_block)


def starter(kind: type[Item]) -> Item:
    items = load_project(resource(f"starters{SUFFIX}")).items
    return replace(next(item for item in items if type(item) is kind), origin=None)


def _drawn_in_inches(group: Group) -> Group:
    """The starter is drawn on a grid of 25 mm, which becomes one of inches."""

    def point(at: tuple[float, ...] | None) -> tuple[float, ...]:
        return tuple(value / 25 for value in at or ())

    def size(length: float | None) -> Quantity | None:
        return Quantity(length / 25 * INCH.factor, INCH) if length else None

    patterns = (
        replace(each, at=point(each.at), pitch=size(each.pitch), row_gap=size(each.row_gap))
        for each in group.patterns
    )
    drawn = {
        "patterns": tuple(patterns),
        "outline": tuple(map(point, group.outline or ())),
        "load.at": point(group.load.at),
    }
    return with_values(group, {**drawn, "point_unit": INCH.symbol})


def in_stock(item: Item, stock: str) -> Item:
    """A starter with its lengths in whole inches, or in sixteenths where they are small."""

    def rounded(size: float) -> Quantity:
        return Quantity(in_steps(size, INCH.factor if size > 10 * INCH.factor else SIXTEENTH), INCH)

    changes: dict[str, object] = {}
    for key, field in leaf_fields(type(item)).items() if stock == INCHES else ():
        kind, value = field.kind.entry if isinstance(field.kind, ListOf) else field.kind, value_at(item, key)
        if value and isinstance(kind, Measure) and kind.range.dimension is LENGTH:
            changes[key] = tuple(map(rounded, value)) if isinstance(value, tuple) else rounded(value)
    return with_values(_drawn_in_inches(item) if stock == INCHES and isinstance(item, Group) else item, changes)
