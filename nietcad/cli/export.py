"""`nietcad export`."""

import argparse
import sys
from pathlib import Path

from nietcad.cli.batch import Batch, add_batch_arguments, is_batch
from nietcad.cli.console import report
from nietcad.files.export import OUTPUTS, Export, Options
from nietcad.files.project_file import refuse_as_outputs
from nietcad.files.storage import identity
from nietcad.model.dates import parse_date
from nietcad.model.errors import InputError, located
from nietcad.model.project import Project
from nietcad.model.text import Text, tr
from nietcad.sizing.whole import Whole

_LONG = 50  # items or pages


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "With several projects, each OUT is a folder, and the files in it are named after the projects."
    )
    add_batch_arguments(parser)
    parser.add_argument("--item", metavar="NAME", help="only the item of this name")
    for name, output in OUTPUTS.items():
        metavar = "OUT" if output.suffix else "FOLDER"
        parser.add_argument(f"--{name}", type=Path, metavar=metavar, dest=name, help=output.title.template)
    parser.add_argument("--inch", action="store_true", help="DXF and drilling tables in inches, not mm")
    parser.add_argument("--explode", action="store_true", help="dimensions in the DXF as lines and text")
    parser.add_argument(
        "--viewports",
        action="store_true",
        help="DXF for CAD with viewports: frames only in layouts, every dimension live",
    )
    parser.add_argument(
        "--short", action="store_true", help="the sheet in short: verdict, inputs and the governing check"
    )
    parser.add_argument("--date", help="the date on the documents (default: the title block's, else today)")


def _count_aloud(done: int, count: int) -> None:
    """Each tenth of a stage that is long."""
    if count >= _LONG and done % (count // 10) == 0:
        print(f"  {done}/{count}", file=sys.stderr, flush=True)


def run(options: argparse.Namespace) -> int:
    outputs: dict[str, Path] = {name: path for name in OUTPUTS if (path := getattr(options, name))}
    if not outputs:
        raise InputError(tr("Name at least one output, such as --dxf OUT or --pdf OUT."))
    with located(key="--date"):
        settings = Options(
            options.language,
            parse_date(options.date) if options.date else None,
            options.inch,
            options.explode,
            options.viewports,
            options.short,
        )
    # With several projects the outputs are folders, and may well be the same one.
    named = {identity(path): path for path in outputs.values()}.values() if is_batch(options) else outputs.values()
    refuse_as_outputs([*named, *filter(None, [options.summary])])
    stems: set[str] = set()

    def targets_for(path: Path) -> dict[str, Path]:
        if not is_batch(options):
            return outputs
        # Projects of one name from different folders must not overwrite each other's files.
        stem = next(
            name
            for name in (path.stem, *(f"{path.stem}-{n}" for n in range(2, len(stems) + 3)))
            if name.lower() not in stems
        )
        stems.add(stem.lower())
        return {name: folder / f"{stem}{OUTPUTS[name].suffix}" for name, folder in outputs.items()}

    def export(path: Path, project: Project) -> Whole:
        work = Export(project.only(options.item) if options.item else project, settings)
        if options.progress or sys.stderr.isatty():
            work.progress = _count_aloud
        work.write(targets_for(path), outputs.values() if is_batch(options) else ())
        for notice in work.notices:
            report(notice, work.style)
        failing: list[Text] = [assessment.item.name for assessment in work.assessments if not assessment.passes]
        if failing := failing + [fault.title for fault in work.whole.faults]:
            report(tr("Exported, and marked as failing: {names}.", names=failing), work.style)
        return work.whole

    return Batch(options).run(export)
