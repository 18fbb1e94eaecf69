"""`nietcad export`."""

import argparse
from pathlib import Path

from nietcad.cli.console import FAILS, PASSES, report
from nietcad.files.export import OUTPUTS, Export, Options
from nietcad.files.project_file import load_project
from nietcad.model.dates import parse_date
from nietcad.model.errors import InputError, located
from nietcad.model.text import tr


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a project file")
    parser.add_argument("--item", metavar="NAME", help="only the item of this name")
    for name, output in OUTPUTS.items():
        metavar = "OUT" if output.suffix else "FOLDER"
        parser.add_argument(f"--{name}", type=Path, metavar=metavar, dest=name, help=output.title.template)
    parser.add_argument("--inch", action="store_true", help="DXF and drilling tables in inches, not mm")
    parser.add_argument("--explode", action="store_true", help="dimensions in the DXF as lines and text")
    parser.add_argument("--date", help="the date on the documents (default: the title block's, else today)")


def run(options: argparse.Namespace) -> int:
    targets = {name: path for name in OUTPUTS if (path := getattr(options, name))}
    if not targets:
        raise InputError(tr("Name at least one output, such as --dxf OUT or --pdf OUT."))
    if len({path.resolve() for path in (options.file, *targets.values())}) <= len(targets):
        raise InputError(tr("Each output needs a file of its own, and must not be the project itself."))
    with located(key="--date"):
        date = parse_date(options.date) if options.date else None
    with located(file=str(options.file)):
        project = load_project(options.file)
        export = Export(
            project.only(options.item) if options.item else project,
            Options(options.language, date, options.inch, options.explode),
        )
        export.write(targets)
    failing = [assessment.item.name for assessment in export.assessments if not assessment.passes]
    if failing:
        report(tr("Exported, and marked as failing: {names}.", names=failing), export.style)
    return FAILS if failing else PASSES
