"""The projects that ship with NietCAD, and the item that each kind starts from."""

from dataclasses import replace
from pathlib import Path

from nietcad.files.project_file import SUFFIX, load_project
from nietcad.model.items import Item
from nietcad.model.project import Project, TitleBlock
from nietcad.model.resources import resource
from nietcad.model.style import catalogue


def example_paths() -> list[Path]:
    return sorted(resource("examples").glob(f"*{SUFFIX}"))


def translated(example: Project, language: str) -> Project:
    """The examples' titles and names are in the catalogue too."""
    words = catalogue(language)
    items = tuple(replace(item, name=words.get(item.name, item.name)) for item in example.items)
    return replace(example, title=words.get(example.title, example.title), items=items)


def first_example(title_block: TitleBlock, language: str) -> Project:
    project = load_project(resource("examples", "handbook-example-24.niet"))
    return replace(translated(project, language), title_block=title_block)


def starter(kind: type[Item]) -> Item:
    items = load_project(resource(f"starters{SUFFIX}")).items
    return replace(next(item for item in items if type(item) is kind), origin=None)
