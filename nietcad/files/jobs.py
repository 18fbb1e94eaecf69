"""The jobs that a user may start from, each as a project that works, in any units and under any rules that suit it."""

import math
from dataclasses import replace
from typing import NamedTuple

from nietcad.files.examples import in_stock, starter, translated
from nietcad.files.project_file import load_project
from nietcad.model.group import Group
from nietcad.model.items import Item
from nietcad.model.patch import Patch
from nietcad.model.places import BOILER_TYPES, FLUE, LOCOMOTIVE, VERTICAL
from nietcad.model.project import Project
from nietcad.model.quantity import Quantity
from nietcad.model.records import value_at, with_values
from nietcad.model.resources import resource
from nietcad.model.seams import Seam, Splice
from nietcad.model.stock import INCHES, METRIC
from nietcad.model.style import Style
from nietcad.model.text import Message, tr
from nietcad.model.units import FORCE, PRESSURE, STRESS, Dimension
from nietcad.rules.registry import RULE_SETS, assess
from nietcad.sizing.conversion import under_rules

_USED = 0.85  # of what the example is permitted
# For the rules that propose none: those of a plain mild steel, to be typed over. In MPa.
_STRESSES = {
    "strength": {"tensile": 120, "shear": 80, "crushing": 200},
    "aisc": {"tensile": 360, "yield_strength": 210},
}


class Job(NamedTuple):
    title: Message
    kind: type[Item] | None = None
    example: str = ""  # for one that is a whole project, and keeps its rules
    load: tuple[str, str, Dimension] = ("", "", FORCE)  # its key, and that of the result that rates it
    in_inches: str = ""  # its usual rules there


JOBS = {
    "seam": Job(tr("Seam"), Seam, load=("load.pressure", "max_pressure", PRESSURE), in_inches="asme"),
    "splice": Job(tr("Bar splice"), Splice, load=("load.force", "max_force", FORCE), in_inches="aisc"),
    "bracket": Job(tr("Bracket or gusset"), Group, load=("load.fy", "load_factor", FORCE), in_inches="aisc"),
    "survey": Job(tr("Rate from a survey"), example="worn-barrel.niet"),
    "boiler": Job(BOILER_TYPES[FLUE].title, example="two-flue-boiler.niet"),
    "locomotive": Job(BOILER_TYPES[LOCOMOTIVE].title, example="surveyed-locomotive.niet"),
    "vertical": Job(BOILER_TYPES[VERTICAL].title, example="vertical-boiler.niet"),
    "patch": Job(Patch.title, Patch, load=("load.pressure", "max_pressure", PRESSURE), in_inches="asme"),
}


def _plain(value: float, dimension: Dimension, style: Style) -> Quantity:
    """Rounded towards nil to two figures, in the user's unit."""
    unit = style.unit(dimension)
    step = unit.factor * 10 ** (math.floor(math.log10(abs(value) / unit.factor)) - 1)
    return Quantity(math.trunc(value / step * (1 + 1e-9)) * step, unit)


def _with_a_load_that_passes(item: Item, job: Job, style: Style) -> Item:
    key, rating, dimension = job.load
    load, rated = value_at(item, key), assess(item, thorough=False).calculation.results.get(rating)
    if rated is not None:
        permitted = rated.value if rating == "load_factor" else rated.value / load
        load *= min(_USED * permitted, 1) or 1
    return with_values(item, {key: _plain(load, dimension, style)})


def rules_for(job: Job, wanted: str, units: str) -> str:
    """Those that are wanted, if they suit the job; else its usual ones. Empty for those that its example has."""
    if wanted in RULE_SETS and job.kind in RULE_SETS[wanted].calculators:
        return wanted
    return job.in_inches if units == "imperial" else ""


def job_project(job: Job, rules: str, style: Style) -> Project:
    if job.kind is None:
        return replace(
            translated(load_project(resource("examples", job.example)), style.language), units=style.units
        )
    stock = INCHES if style.units == "imperial" else METRIC
    item = replace(in_stock(starter(job.kind), stock), name=style.text(job.title), stock=stock)
    if rules := rules_for(job, rules, style.units):
        stresses = {
            f"material.{key}": _plain(value, STRESS, style) for key, value in _STRESSES.get(rules, {}).items()
        }
        item = with_values(under_rules(item, rules), stresses)
    return Project(items=(_with_a_load_that_passes(item, job, style),), units=style.units, stock=stock)
