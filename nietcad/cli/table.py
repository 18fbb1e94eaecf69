"""`nietcad table`: the lightest seam for each diameter and pressure, like the handbook's table 80."""

import argparse
from dataclasses import replace

from nietcad.cli.console import FAILS, PASSES, print_json, print_table
from nietcad.cli.design import add_brief_arguments, style_for
from nietcad.cli.flags import record_from
from nietcad.files.designs import candidate_record
from nietcad.model.errors import InputError, located
from nietcad.model.fields import Measure
from nietcad.model.items import DIAMETER, DISTANCE, WORKING_PRESSURE
from nietcad.model.text import tr
from nietcad.model.units import LENGTH, PRESSURE
from nietcad.sizing.brief import Brief
from nietcad.sizing.design import Candidate, design

MOST_STEPS = 60


def add_arguments(parser: argparse.ArgumentParser) -> None:
    for flag, default in (
        ("diameters", ["1100 mm", "2500 mm", "100 mm"]),
        ("pressures", ["7 at", "15 at", "1 at"]),
    ):
        parser.add_argument(
            f"--{flag}",
            nargs=3,
            metavar=("FROM", "TO", "STEP"),
            default=default,
            help=f"default: {', '.join(default)}",
        )
    add_brief_arguments(parser, without=("diameter", "pressure", "width", "force", "plate_price", "rivet_price"))


def _steps(texts: list[str], ends: Measure, stride: Measure, flag: str) -> list[float]:
    with located(key=flag):
        first, last, step = ends.read(texts[0]), ends.read(texts[1]), stride.read(texts[2])
        if not 0 <= (last - first) / step < MOST_STEPS:
            raise InputError(tr("The range must rise, in fewer than {most} steps.", most=MOST_STEPS))
    return [first, *(first + step * index for index in range(1, int((last - first) / step + 1e-9) + 1))]


def run(options: argparse.Namespace) -> int:
    brief = record_from(Brief, options)
    diameters = _steps(options.diameters, DIAMETER, DISTANCE, "--diameters")
    pressures = _steps(options.pressures, WORKING_PRESSURE, WORKING_PRESSURE, "--pressures")
    style = style_for(options, pressures[0])
    best: dict[tuple[float, float], Candidate | None] = {
        (diameter, pressure): next(
            iter(design(replace(brief, diameter=diameter, pressure=pressure)).candidates), None
        )
        for diameter in diameters
        for pressure in pressures
    }
    if options.json:
        print_json(
            {
                "cells": [
                    {"diameter": d, "pressure": p, "best": each and candidate_record(each)}
                    for (d, p), each in best.items()
                ]
            }
        )
        return PASSES if any(best.values()) else FAILS
    for title, cell in (
        (tr("Plate"), lambda each: style.figure(each.joint.thickness, LENGTH)),
        (tr("Pattern"), lambda each: each.pattern),
        (tr("Hole"), lambda each: style.figure(each.joint.hole, LENGTH)),
        (tr("Pitch"), lambda each: style.figure(each.joint.pitch, LENGTH)),
    ):
        header = (style.text(title), *(style.quantity(pressure, PRESSURE) for pressure in pressures))
        rows = [
            (style.quantity(d, LENGTH), *(cell(each) if (each := best[d, p]) else "–" for p in pressures))
            for d in diameters
        ]
        print_table([header, *rows], right=tuple(range(1, len(header))))
        print()
    return PASSES if any(best.values()) else FAILS
