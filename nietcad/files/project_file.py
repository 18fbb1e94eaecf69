"""Reads and writes `*.niet`. Writing changes only what has changed, so comments and spelling survive."""

import hashlib
import re
import tomllib
from dataclasses import replace
from pathlib import Path

from nietcad.files.storage import decode, read_bytes, write_atomically
from nietcad.layout.clearances import refuse_too_many
from nietcad.model import limits
from nietcad.model.errors import InputError, excerpt, located
from nietcad.model.project import Project, read_project, too_many_items
from nietcad.model.text import Text, tr

SUFFIX = ".niet"


def _syntax_error(text: str, error: Exception) -> InputError:
    place = re.search(r"at line (\d+)", str(error))
    line = text.split("\n")[int(place[1]) - 1] if place else ""
    hint: Text = ""
    if re.search("[“”„‘’]", line):
        hint = tr("Put straight quotes in place of the typographic ones.")
    elif line.count('"') % 2:
        hint = tr("A quote is left open. Write inches as in, or put the value in single quotes.")
    elif re.search(r"= *[0-9][0-9., /]* *[a-zA-Z]", line):
        hint = tr("A quantity stands in quotes, with its unit.")
    return InputError(
        tr(
            "This is no valid project file: {cause}. {line} {hint}",
            cause=str(error),
            line=excerpt(line),
            hint=hint,
        )
    )


def _refuse_too_many(text: str) -> None:
    """Counted in the bare text, as parsing a huge file takes longer than a refusal should."""
    if (count := text.count("\n[[item]]")) > limits.ITEMS:
        raise too_many_items(count)
    for key, points in re.findall(r"^(\w+) *= *\[\s*(\[[-+0-9.,eE\s\[\]]*\])", text, re.MULTILINE):
        refuse_too_many(points.count("["), key)


def _as_typed(line: str) -> str:
    """Undoes what a word processor does to a line: its quotes and its spaces."""
    straight = line if '"' in line else re.sub("[“”„]", '"', line)
    return re.sub(r"[^\S \t]", " ", straight)


def parse_project(text: str) -> Project:
    _refuse_too_many(text)
    errors = []
    for attempt in dict.fromkeys([text, text if text.isascii() else "\n".join(map(_as_typed, text.split("\n")))]):
        try:
            table = tomllib.loads(attempt)
        except (ValueError, RecursionError) as error:
            errors.append(error)
        else:
            return replace(read_project(table), source=attempt)
    raise _syntax_error(text, errors[-1]) from errors[-1]


def load_project(path: Path) -> Project:
    with located(file=str(path)):
        text, assumed = decode(read_bytes(path, limits.PROJECT_BYTES))
        return replace(parse_project(text), code_page_assumed=assumed)


def project_text(project: Project) -> str:
    from nietcad.files.toml_writer import merged_text

    return merged_text(project)


def save_project(project: Project, path: Path) -> None:
    content = project_text(project).encode(errors="replace")
    with located(file=str(path)):
        if len(content) > limits.PROJECT_BYTES:
            raise InputError(
                tr("The file is larger than the limit of {limit} MB.", limit=limits.PROJECT_BYTES // 1_000_000)
            )
    write_atomically(path, content)


def stamp_of(path: Path) -> str | None:
    """Changes whenever the file's content does. None if there is no such file."""
    try:
        return hashlib.sha256(read_bytes(path, limits.PROJECT_BYTES)).hexdigest()
    except InputError:
        return "unreadable" if path.exists() else None
