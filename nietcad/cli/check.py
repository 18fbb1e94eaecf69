"""`nietcad check`."""

import argparse
from pathlib import Path

from nietcad.cli.console import BAD_INPUT, FAILS, PASSES, plain, print_json, print_table, report
from nietcad.files.project_file import load_project
from nietcad.files.results import project_record
from nietcad.formula.checks import STATUS_TITLES
from nietcad.model.errors import NietcadError, located
from nietcad.model.style import Style
from nietcad.model.text import tr
from nietcad.rules.calculation import Assessment
from nietcad.rules.registry import assess_project
from nietcad.sheet.content import governing_line, headlines, utilisation_text
from nietcad.sheet.summary import rating_lines
from nietcad.sizing.rating import rate_boiler


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="project files")
    parser.add_argument("--json", action="store_true", help="print one JSON object a file, in N, mm and MPa")


def _print_item(assessment: Assessment, style: Style) -> None:
    calculation = assessment.calculation
    print(plain(f"{assessment.item.name} ({assessment.item.rules}): {style.text(assessment.verdict.value)}"))
    for line in (governing_line(assessment, style), *headlines(assessment, style)):
        print(plain(f"  {line}"))
    rows: list[tuple[str, ...]] = [
        (style.text(STATUS_TITLES[check.status]), utilisation_text(check, style), style.text(check.title))
        for check in calculation.checks
    ]
    print_table(rows, right=(1,), indent="    ")
    for note in (*calculation.notes, *(tr("Not checked: {what}", what=what) for what in calculation.omissions)):
        print(plain(f"  {style.text(note)}"))
    print()


def run(options: argparse.Namespace) -> int:
    status = PASSES
    for path in options.files:
        try:
            with located(file=str(path)):
                project = load_project(path)
                assessments = assess_project(project)
        except NietcadError as error:
            report(error.message, Style(language=options.language))
            status = BAD_INPUT
            continue
        if options.json:
            print_json(project_record(assessments))
        else:
            for assessment in assessments:
                _print_item(assessment, Style(project.units, options.language))
            if len(assessments) > 1 and (rating := rate_boiler(assessments)):
                print(*map(plain, rating_lines(rating, Style(project.units, options.language))), "", sep="\n")
        status = max(status, PASSES if all(assessment.passes for assessment in assessments) else FAILS)
    return status
