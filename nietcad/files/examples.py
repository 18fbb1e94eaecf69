"""The projects that ship with NietCAD, and the item that each kind starts from."""

from dataclasses import replace
from pathlib import Path

from nietcad.files.project_file import SUFFIX, load_project
from nietcad.model.items import Item
from nietcad.model.project import Project, TitleBlock
from nietcad.model.resources import resource
from nietcad.model.style import Style
from nietcad.model.text import tr


def example_paths() -> list[Path]:
    return sorted(resource("examples").glob(f"*{SUFFIX}"))


def first_example(title_block: TitleBlock, language: str) -> Project:
    project, style = load_project(resource("examples", "handbook-example-24.niet")), Style(language=language)
    seam = replace(project.items[0], name=style.text(tr("Longitudinal seam")))
    title = style.text(tr("Boiler shell, 13 at (handbook example 24)"))
    return replace(project, title=title, title_block=title_block, items=(seam,))


def starter(kind: type[Item]) -> Item:
    items = load_project(resource(f"starters{SUFFIX}")).items
    return replace(next(item for item in items if type(item) is kind), origin=None)
