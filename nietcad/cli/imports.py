"""`nietcad import`."""

import argparse
from pathlib import Path
from typing import Any

from nietcad.cli.console import PASSES, plain, print_json, report
from nietcad.cli.flags import add_fields, record_from
from nietcad.cli.saving import save_and_say
from nietcad.files.imports.items import Made, item_from, pattern_name, takes_readings, with_readings
from nietcad.files.imports.plan import Points
from nietcad.files.imports.reading import Seams, content_of, read_import, read_thicknesses
from nietcad.files.imports.wishes import Wishes
from nietcad.files.project_file import load_project, save_project, stamp_of
from nietcad.files.storage import identity
from nietcad.model.errors import InputError, OutputError, located
from nietcad.model.project import Project, write_project
from nietcad.model.style import Style
from nietcad.model.text import Text, joined, tr, tr_plural
from nietcad.rules.registry import assess, assess_project


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        type=Path,
        metavar="FILE",
        help="CSV, TXT, XLSX, XLS, ODS or DXF: holes, readings, or one seam a row",
    )
    parser.add_argument("--json", action="store_true", help="print what was read, in mm")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="write a project")
    add_fields(parser, Wishes)
    parser.add_argument(
        "--readings",
        choices=("seam", "plate"),
        help="the file holds thicknesses, at the seam or in the solid plate",
    )
    parser.add_argument(
        "--into", type=Path, metavar="PROJECT", help="put the readings into this project; -o writes a copy instead"
    )
    parser.add_argument("--item", metavar="NAME", help="the item that takes the readings")


def _recognition(made: Made) -> dict[str, Any] | None:
    if (seam := made.recognised) is None:
        return None
    sizes = {key: getattr(seam, key) for key in ("hole", "pitch", "edge", "row_gaps", "angle")}
    deviations = {"mean_deviation": float(seam.deviations.mean()), "max_deviation": float(seam.deviations.max())}
    return {"pattern": pattern_name(seam), **seam.arrangement._asdict(), **sizes, **deviations}


def _put_readings(readings: Points, options: argparse.Namespace, *, replaces: bool) -> list[Text]:
    stamp, project, key = stamp_of(options.into), load_project(options.into), f"{options.readings}_grid"
    with located(file=str(options.into)):
        index = project.index_of(options.item) if options.item else 0
        if len(project.items) > 1 and not options.item:
            raise InputError(tr("Name the item that takes the readings."), "--item")
        if not takes_readings(project.items[index], key):
            raise InputError(tr("This kind of item takes no such readings."), "--readings")
    changed, notices = with_readings(project.items[index], key, readings, replaces=replaces)
    with located(file=str(options.into)):
        assess(changed, searches=False)
        if not options.output and stamp_of(options.into) != stamp:
            raise OutputError(
                tr("{name} has been changed by another program since it was opened.", name=options.into.name)
            )
    project = project.with_item(index, changed)
    if options.output or replaces:
        save_and_say(project, options.output or options.into, Style(language=options.language))
    else:
        save_project(project, options.into)
    return notices


def _import(options: argparse.Namespace, wishes: Wishes) -> tuple[dict[str, Any], list[Text], list[Text]]:
    """The JSON record, the notices, and the lines for a person."""
    content = content_of(options.file)
    if options.readings:
        readings = read_thicknesses(content, wishes.choices._replace(places_count=options.readings == "seam"))
        notices = _put_readings(readings, options, replaces=wishes.replace) if options.into else []
        return (
            {"readings": readings.table.tolist()},
            readings.notices + notices,
            [tr_plural("{count} reading.", "{count} readings.", count=len(readings.table))],
        )
    found = read_import(content, wishes.choices, wishes.rules or "german-1908")
    record: dict[str, Any]
    if isinstance(found, Seams):
        project, record = found.project, {"project": write_project(found.project)}
        lines: list[Text] = [tr_plural("{count} seam.", "{count} seams.", count=len(project.items))]
    else:
        made = item_from(found, options.file.stem, wishes)
        project, lines = (
            Project(items=(made.item,)),
            [tr_plural("{count} hole.", "{count} holes.", count=len(found.table)), *made.report],
        )
        record = {
            "holes": found.table.tolist(),
            "recognised": _recognition(made),
            "report": list(map(Style().text, made.report)),
        }
    if options.output or isinstance(found, Seams):
        assess_project(project)
    if options.output:
        save_and_say(project, options.output, Style(language=options.language))
    return record, found.notices, lines


def run(options: argparse.Namespace) -> int:
    style, wishes = Style(language=options.language), record_from(Wishes, options)
    if options.output and identity(options.output) == identity(options.file):
        raise InputError(tr("The output must not be the file that is read."))
    if bool(options.readings and (options.into or options.output)) != bool(options.into):
        raise InputError(tr("Readings go into a project with --readings and --into together."))
    with located(file=str(options.file)):
        record, notices, lines = _import(options, wishes)
    for notice in notices:
        report(joined(str(options.file), notice, separator=": "), style)
    if options.json:
        print_json({**record, "notices": list(map(Style().text, notices))})
    else:
        print(*(plain(style.text(line)) for line in lines), sep="\n")
    return PASSES
