"""Writes a project from a command, which cannot ask before it replaces one."""

from pathlib import Path

from nietcad.cli.console import report
from nietcad.files.project_file import save_keeping_the_old
from nietcad.model.project import Project
from nietcad.model.style import Style
from nietcad.model.text import tr


def save_and_say(project: Project, path: Path, style: Style) -> None:
    if backup := save_keeping_the_old(project, path):
        report(
            tr("{name} is replaced. The old file is kept as {backup}.", name=str(path), backup=backup.name), style
        )
