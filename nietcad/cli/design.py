"""`nietcad design`."""

import argparse
from collections.abc import Collection
from pathlib import Path

from nietcad.cli.console import FAILS, PASSES, print_json, print_table, report
from nietcad.cli.flags import add_fields, record_from
from nietcad.cli.saving import save_and_say
from nietcad.files.designs import candidate_facts, candidate_project, candidate_record
from nietcad.model.project import UNIT_SYSTEMS
from nietcad.model.quantity import Quantity
from nietcad.model.stock import INCHES
from nietcad.model.style import Style
from nietcad.model.text import tr
from nietcad.model.units import AT, PSI
from nietcad.sizing.brief import NOT_FOR_DESIGN, Brief
from nietcad.sizing.design import design


def add_brief_arguments(parser: argparse.ArgumentParser, without: Collection[str] = ()) -> None:
    add_fields(parser, Brief, (*without, *NOT_FOR_DESIGN))
    parser.add_argument(
        "--units", choices=UNIT_SYSTEMS.options, help="for display (default: as the pressure is given)"
    )
    parser.add_argument("--json", action="store_true", help="print JSON, in N, mm, MPa and kg")


def style_for(options: argparse.Namespace, pressure: float | None) -> Style:
    unit = pressure.unit if isinstance(pressure, Quantity) else None
    return Style(
        options.units
        or ("technical" if unit == AT else "imperial" if unit == PSI or options.stock == INCHES else "si"),
        options.language,
    )


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_brief_arguments(parser)
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="write the best candidate as a project")


def run(options: argparse.Namespace) -> int:
    brief = record_from(Brief, options)
    style, (candidates, obstacle, caveat) = style_for(options, brief.pressure), design(brief)
    if candidates and options.output:
        save_and_say(candidate_project(candidates[0], style), options.output, style)
    if options.json:
        print_json(
            {
                "candidates": list(map(candidate_record, candidates)),
                **({} if candidates else {"obstacle": Style().text(obstacle)}),
                **({"caveat": Style().text(caveat)} if caveat else {}),
            }
        )
    elif candidates:
        header = (style.text(tr("Pattern")), *candidate_facts(candidates[0], style))
        print_table(
            [header, *((each.pattern, *candidate_facts(each, style).values()) for each in candidates)],
            right=tuple(range(1, len(header))),
        )
    if obstacle or caveat:
        report(obstacle or caveat, style)
    return PASSES if candidates else FAILS
