"""Reads and writes `*.niet`. Writing changes only what has changed, so comments and spelling survive."""

import hashlib
import os
import re
import tomllib
from collections.abc import Iterable
from dataclasses import replace
from itertools import count
from pathlib import Path

from nietcad.files.encodings import decode, encode_toml
from nietcad.files.storage import identity, read_bytes, unwritable, write_all
from nietcad.layout.clearances import refuse_too_many
from nietcad.model import limits
from nietcad.model.errors import InputError, excerpt, located
from nietcad.model.project import Project, read_project, too_many_items
from nietcad.model.text import Text, tr

SUFFIX = ".niet"
_ITEMS = re.compile(rb"^\W{0,3}\s*(?:\[\[\s*item\s*\]\]|item\s*=\s*\[)", re.MULTILINE | re.IGNORECASE)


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
    if (items := text.count("\n[[item]]")) > limits.ITEMS:
        raise too_many_items(items)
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
        text, form = decode(read_bytes(path, limits.PROJECT_BYTES))
        return replace(parse_project(text), form=form)


def project_text(project: Project) -> str:
    from nietcad.files.toml_writer import merged_text

    return merged_text(project)


def _project_bytes(project: Project, path: Path) -> bytes:
    content = encode_toml(project_text(project), project.form)
    with located(file=str(path)):
        if len(content) > limits.PROJECT_BYTES:
            raise InputError(
                tr("The file is larger than the limit of {limit} MB.", limit=limits.PROJECT_BYTES // 1_000_000)
            )
    return content


def save_project(project: Project, path: Path) -> None:
    write_all({path: _project_bytes(project, path)})


def save_keeping_the_old(project: Project, path: Path) -> Path | None:
    """Returns where the file that it replaces is kept. An earlier copy that differs moves on to a numbered name."""
    if not path.is_file():
        save_project(project, path)
        return None
    backup = path.with_name(f"{path.name}.bak")
    try:
        old, older = path.read_bytes(), backup.read_bytes() if backup.is_file() else None
    except OSError as error:
        raise unwritable(path, error) from error
    files = {}
    if older is not None and older != old:
        names = (path.with_name(f"{path.name}.{number}.bak") for number in count(1))
        files[next(name for name in names if not name.exists())] = older
    write_all({**files, backup: old, path: _project_bytes(project, path)})
    return backup


def is_project(path: Path) -> bool:
    """By its name or, if it exists under another, by what it holds."""
    if SUFFIX in (path.suffix.lower(), Path(os.path.realpath(path)).suffix.lower()):
        return True
    try:
        return path.is_file() and bool(_ITEMS.search(read_bytes(path, limits.PROJECT_BYTES).replace(b"\0", b"")))
    except (InputError, OSError):
        return False  # too large to be one, or not to be read, and then hardly to be written


def refuse_as_outputs(paths: Iterable[Path]) -> None:
    """No output replaces a project, or another output."""
    seen = set()
    for path in paths:
        with located(file=str(path)):
            if is_project(path):
                raise InputError(tr("This is a project, and no output may replace it. Name the output itself."))
            if identity(path) in seen:
                raise InputError(tr("Each output needs a file of its own."))
        seen.add(identity(path))


def stamp_of(path: Path) -> str | None:
    """Changes whenever the file's content does. None if there is no such file."""
    try:
        return hashlib.sha256(read_bytes(path, limits.PROJECT_BYTES)).hexdigest()
    except InputError:
        return "unreadable" if path.exists() else None
