"""Where the user was: the file, the example or the job that the next start opens again."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from nietcad.files.examples import example_paths, translated
from nietcad.files.jobs import JOBS, job_project
from nietcad.files.project_file import load_project, stamp_of
from nietcad.gui.state.settings import Settings
from nietcad.model.errors import NietcadError
from nietcad.model.project import Project
from nietcad.model.style import Style

FILE, EXAMPLE, JOB = "file", "example", "job"


class Opened(NamedTuple):
    project: Project
    path: Path | None = None
    stamp: str | None = None


def remember_last(settings: Settings, sort: str, name: str) -> None:
    settings.remember("last", f"{sort} {name}")


def opened_job(name: str, settings: Settings) -> Opened:
    project = job_project(JOBS[name], settings.text("rules"), Style(settings.units, settings.language))
    return Opened(replace(project, title_block=settings.new_title_block()))


def last_project(settings: Settings) -> Opened | None:
    """None at the first start, and if the file cannot be read. It is then among the recent ones, and says why."""
    sort, _, name = settings.text("last").partition(" ")
    examples = {path.name: path for path in example_paths()} if sort == EXAMPLE else {}
    if sort == JOB and name in JOBS:
        return opened_job(name, settings)
    if name in examples:
        return Opened(translated(load_project(examples[name]), settings.language))
    try:
        return (
            Opened(stamp=stamp_of(Path(name)), project=load_project(Path(name)), path=Path(name))
            if sort == FILE
            else None
        )
    except NietcadError:
        return None
