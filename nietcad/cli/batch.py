"""Many projects in one run. A bad one is reported, sets the exit status, and stops none of the others."""

import argparse
import glob
import json
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from nietcad.cli.console import BAD_INPUT, FAILS, NO_PLAIN_PASS, PASSES, plain, report, table_lines
from nietcad.files.encodings import CODE_PAGE_NOTICE
from nietcad.files.project_file import SUFFIX, load_project, refuse_as_outputs
from nietcad.files.results import UNBOUNDED
from nietcad.files.storage import write_atomically
from nietcad.model.errors import InputError, NietcadError, located
from nietcad.model.project import Project
from nietcad.model.style import Style
from nietcad.model.text import joined, tr
from nietcad.model.units import PRESSURE
from nietcad.rules.calculation import Assessment, Verdict
from nietcad.sheet.content import utilisation_text
from nietcad.sizing.rating import rate_part
from nietcad.sizing.whole import Whole

_COLUMNS = ("file", "item", "kind", "rules", "verdict", "governing", "utilisation", "max_pressure_mpa", "error")


class _Expanded(argparse.Action):
    """Expands `*.niet`, which cmd.exe leaves to the program. A name that exists is taken as it is."""

    def __call__(self, parser: Any, namespace: argparse.Namespace, names: Any, option: str | None = None) -> None:
        paths: list[Path] = []
        for name in names:
            is_pattern = ("*" in name or "?" in name) and not os.path.lexists(name)
            found = sorted(glob.glob(name.replace("[", "[[]"))) if is_pattern else []  # noqa: PTH207 - it may be absolute
            paths += map(Path, found or [name])
        setattr(namespace, self.dest, paths)


def add_batch_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="+", action=_Expanded, metavar="FILE", help="projects, or folders to search for them"
    )
    parser.add_argument(
        "--summary", type=Path, metavar="OUT", help="write a table of all items, as .csv, .json or text"
    )
    parser.add_argument("--strict", action="store_true", help="exit with 3 unless every verdict is a plain pass")
    parser.add_argument(
        "--progress",
        action="store_true",
        help="count the files and a long export's steps on standard error, as a terminal always does",
    )


def is_batch(options: argparse.Namespace) -> bool:
    return len(options.files) > 1 or options.files[0].is_dir()


class Batch:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options, self.style = options, Style(language=options.language)
        self.status = PASSES
        self._all_plain = True
        self._records: list[dict[str, Any]] = []
        self._lines: list[tuple[str, ...]] = []

    def _paths(self) -> list[Path]:
        paths = []
        for given in self.options.files:
            inside = sorted(
                path
                for path in given.rglob("*")
                if path.suffix.lower() == SUFFIX and not path.name.startswith(".")
            )
            if given.is_dir() and not inside:
                error = InputError(tr("The folder holds no project."))
                error.file = str(given)
                self._fail(given, error)
            paths += inside if given.is_dir() else [given]
        return paths

    def _fail(self, path: Path, error: NietcadError) -> None:
        report(error.message, self.style)
        self.status = BAD_INPUT
        self._records.append({"file": str(path), "item": error.item, "verdict": "error", "error": str(error)})
        self._lines.append((str(path), error.item, self.style.text(tr("NO VERDICT")), "", "", ""))

    def _count(self, path: Path, assessment: Assessment, style: Style) -> None:
        item, check, pressure = assessment.item, assessment.governing, rate_part(assessment).pressure
        used = check.utilisation and min(check.utilisation, UNBOUNDED)
        values = (
            str(path),
            item.name,
            item.kind,
            item.rules,
            assessment.verdict.name.lower(),
            check.id,
            used,
            pressure,
            None,
        )
        self._records.append(dict(zip(_COLUMNS, values, strict=True)))
        highest = "" if pressure is None else style.permitted(pressure, PRESSURE)
        self._lines.append(
            (
                str(path),
                item.name,
                style.text(assessment.verdict.value),
                style.text(check.title),
                utilisation_text(check, style),
                highest,
            )
        )

    def _count_whole(self, path: Path, whole: Whole, style: Style) -> None:
        """A boiler has a line of its own, as its verdict may be worse than any part's."""
        for assessment in whole.assessments:
            self._count(path, assessment, style)
        if whole.project.is_a_boiler:
            values = (
                str(path),
                whole.project.title,
                "boiler",
                whole.project.boiler.rules,
                whole.verdict.name.lower(),
            )
            self._records.append(dict(zip(_COLUMNS, (*values, None, None, whole.pressure, None), strict=True)))
            highest = "" if whole.pressure is None else style.permitted(whole.pressure, PRESSURE)
            self._lines.append(
                (str(path), style.text(tr("Boiler")), style.text(whole.verdict.value), "", "", highest)
            )
        self.status = max(self.status, PASSES if whole.passes else FAILS)
        self._all_plain &= whole.verdict is Verdict.PASSES

    def run(self, work: Callable[[Path, Project], Whole]) -> int:
        options, paths = self.options, self._paths()
        if options.summary:
            refuse_as_outputs([options.summary])
        for number, path in enumerate(paths, 1):
            if options.progress or (len(paths) > 1 and sys.stderr.isatty()):
                print(plain(f"[{number}/{len(paths)}] {path}"), file=sys.stderr, flush=True)
            try:
                with located(file=str(path)):
                    project = load_project(path)
                    if project.code_page_assumed:
                        report(joined(str(path), CODE_PAGE_NOTICE, separator=": "), self.style)
                    whole = work(path, project)
            except NietcadError as error:
                self._fail(path, error)
                continue
            self._count_whole(path, whole, Style(project.units, options.language))
        if is_batch(options) and not getattr(options, "json", False):
            print(self._text())
        if options.summary:
            write_atomically(options.summary, self._summary(options.summary.suffix.lower()))
        return NO_PLAIN_PASS if self.status == PASSES and options.strict and not self._all_plain else self.status

    def _text(self) -> str:
        headings = (
            tr("File"),
            tr("Item"),
            tr("Verdict"),
            tr("Governing check"),
            tr("Utilisation"),
            tr("Highest pressure"),
        )
        return "\n".join(table_lines([tuple(map(self.style.text, headings)), *self._lines], right=(4, 5)))

    def _summary(self, suffix: str) -> bytes:
        from nietcad.files.tables import csv_bytes

        if suffix == ".csv":
            return csv_bytes(
                [_COLUMNS, *([record.get(column) for column in _COLUMNS] for record in self._records)]
            )
        return ((json.dumps(self._records, indent=1) if suffix == ".json" else self._text()) + "\n").encode(
            errors="replace"
        )
