"""`nietcad check`."""

import argparse
from pathlib import Path

from nietcad.cli.batch import Batch, add_batch_arguments, is_batch
from nietcad.cli.console import plain, print_json, print_table
from nietcad.files.results import project_record
from nietcad.model.project import Project
from nietcad.model.style import Style
from nietcad.model.text import joined, tr
from nietcad.rules.calculation import Assessment
from nietcad.rules.registry import assess_project
from nietcad.sheet.content import governing_line, headlines, permits_text, status_text, utilisation_text
from nietcad.sheet.whole_text import boiler_verdict, whole_lines
from nietcad.sizing.whole import Whole, whole_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_batch_arguments(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object a file, in N, mm and MPa")


def _print_item(assessment: Assessment, style: Style) -> None:
    calculation = assessment.calculation
    print(plain(f"{assessment.item.name} ({assessment.item.rules}): {style.text(assessment.verdict.value)}"))
    for line in (governing_line(assessment, style), *headlines(assessment, style)):
        print(plain(f"  {line}"))
    rows: list[tuple[str, ...]] = [
        (
            status_text(check, style),
            utilisation_text(check, style),
            permits_text(check, style),
            style.text(check.title),
        )
        for check in calculation.checks
    ]
    print_table(rows, right=(1, 2), indent="    ")
    gaps = [joined(check.title, check.remark, separator=": ") for check in calculation.gaps]
    for note in (
        *gaps,
        *calculation.notes,
        *(tr("Not checked: {what}", what=what) for what in calculation.omissions),
    ):
        print(plain(f"  {style.text(note)}"))
    print()


def run(options: argparse.Namespace) -> int:
    def check(path: Path, project: Project) -> Whole:
        whole, style = whole_of(project, assess_project(project)), Style(project.units, options.language)
        if options.json:
            print_json({**project_record(whole), **({"file": str(path)} if is_batch(options) else {})})
            return whole
        if is_batch(options):
            print(plain(f"== {path}"))
        for assessment in whole.assessments:
            _print_item(assessment, style)
        if project.is_a_boiler:
            print(style.text(boiler_verdict(whole)))
        if lines := whole_lines(whole, style):
            print(*map(plain, lines), "", sep="\n")
        return whole

    return Batch(options).run(check)
