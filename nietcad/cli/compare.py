"""`nietcad compare`."""

import argparse
from pathlib import Path

from nietcad.cli.console import FAILS, PASSES, plain, print_json, print_table
from nietcad.files.project_file import load_project
from nietcad.files.results import item_record
from nietcad.model.errors import InputError, located
from nietcad.model.style import Style
from nietcad.rules.registry import assess_project
from nietcad.sheet.comparison import CAUTION, HEADINGS, opinion_row
from nietcad.sizing.comparison import compare


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a project file")
    parser.add_argument("--item", metavar="NAME", help="only the item of this name")
    parser.add_argument("--json", action="store_true", help="print one JSON object an item")


def run(options: argparse.Namespace) -> int:
    """The exit status follows each item's own rules."""
    with located(file=str(options.file)):
        project = load_project(options.file)
        assessments = assess_project(project.only(options.item) if options.item else project)
    style = Style(project.units, options.language)
    for assessment in assessments:
        opinions = compare(assessment)
        if options.json:
            records = [
                {"rules": rule_set.id, "error": str(outcome)}
                if isinstance(outcome, InputError)
                else item_record(outcome)
                for rule_set, outcome in opinions
            ]
            print_json({"name": assessment.item.name, "comparison": records})
        else:
            print(plain(assessment.item.name))
            print_table(
                [tuple(map(style.text, HEADINGS)), *(opinion_row(opinion, style) for opinion in opinions)],
                indent="  ",
            )
    if not options.json:
        print(style.text(CAUTION))
    return PASSES if all(assessment.passes for assessment in assessments) else FAILS
