"""The functions behind `import nietcad`. They speak the project file's keys and the command line's JSON."""

import datetime
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from nietcad.files.designs import candidate_record
from nietcad.files.export import OUTPUTS, Export, Options
from nietcad.files.project_file import load_project, save_project
from nietcad.files.results import project_record
from nietcad.model.catalogue import LANGUAGES
from nietcad.model.errors import InputError, NietcadError, OutputError, located
from nietcad.model.fields import Choice, Day
from nietcad.model.project import Project, read_project, write_item
from nietcad.model.records import read_record
from nietcad.rules.registry import assess_project
from nietcad.sizing.brief import Brief
from nietcad.sizing.design import design as search
from nietcad.sizing.whole import whole_of

__all__ = [
    "InputError",
    "NietcadError",
    "OutputError",
    "Project",
    "build",
    "check",
    "design",
    "export",
    "load",
    "save",
]

FilePath = str | os.PathLike[str]


def build(*items: Mapping[str, object], **header: object) -> Project:
    """A project from the keys of the project file: a mapping for each item, and `title`, `units` and so on."""
    return read_project({**header, "item": items})


def load(path: FilePath) -> Project:
    """Reads a `*.niet` file."""
    return load_project(Path(path))


def save(project: Project, path: FilePath) -> None:
    """Writes a `*.niet` file atomically. A project that was loaded keeps its comments."""
    save_project(project, Path(path))


def check(project: Project) -> dict[str, Any]:
    """What `nietcad check --json` prints, in N, mm and MPa."""
    return project_record(whole_of(project, assess_project(project)))


def design(**brief: object) -> list[dict[str, Any]]:
    """The candidates of `nietcad design --json`, lightest first. Each has an `item` that `build` takes."""
    return [
        {**candidate_record(each), "item": write_item(each.item)}
        for each in search(read_record(Brief, brief)).candidates
    ]


def export(
    project: Project,
    *,
    item: str | None = None,
    language: str = "en",
    date: datetime.date | str | None = None,
    inch: bool = False,
    explode: bool = False,
    viewports: bool = False,
    short: bool = False,
    **outputs: FilePath,
) -> list[Path]:
    """Writes the outputs named like the flags of `nietcad export`, such as `dxf=` or `drawing_pdf=`."""
    names = Choice({name: output.title for name, output in OUTPUTS.items()})
    targets = {names.read(name): Path(path) for name, path in outputs.items()}
    with located(key="date"):
        day = None if date is None else Day().read(date)
    with located(key="language"):
        options = Options(Choice(LANGUAGES).read(language), day, inch, explode, viewports, short)
    return Export(project.only(item) if item else project, options).write(targets)
