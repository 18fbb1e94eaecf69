"""The figures that the FRA's Form 4 asks for, gathered from a locomotive boiler's parts. It is not that form."""

from collections.abc import Iterator

from nietcad.drawing.titles import material_of
from nietcad.model.boiler import Shell
from nietcad.model.condition import least_readings
from nietcad.model.records import value_at
from nietcad.model.seams import Seam
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.model.units import LENGTH, STRESS
from nietcad.rules.calculation import Assessment
from nietcad.sheet.blocks import Block, Cell, Heading, Paragraph, table


def _is_a_course(assessment: Assessment) -> bool:
    item = assessment.item
    return isinstance(item, Shell) or (
        isinstance(item, Seam) and bool(item.load.diameter) and not item.load.is_ring
    )


def _course_row(assessment: Assessment, style: Style) -> tuple[Cell, ...]:
    item, (solid, at_seam) = assessment.item, least_readings(assessment.item)
    built = min(filter(None, (value_at(item, "thickness"), getattr(item, "narrow_thickness", None))))
    thinnest = style.quantity(min(built, solid or built, at_seam or built), LENGTH)
    return (
        item.name,
        style.text(material_of(assessment)),
        style.quantity(min(built, at_seam or solid or built), LENGTH),
        thinnest if solid or at_seam else style.text(tr("not measured")),
        style.quantity(value_at(item, "load.diameter"), LENGTH),
    )


def _extreme(title: Text, key: str, assessments: list[Assessment], style: Style) -> tuple[Cell, ...]:
    """The greatest stress, or the least efficiency."""
    found = []
    for assessment in assessments:
        value = assessment.values.get(key, [])
        found += [(each, assessment.item.name) for each in (value if isinstance(value, list) else [value])]
    if not found:
        return style.text(title), "–", ""
    value, name = min(found) if key == "efficiency" else max(found)
    return (
        style.text(title),
        style.number(value, 3) if key == "efficiency" else style.quantity(value, STRESS),
        name,
    )


def form_4_blocks(assessments: list[Assessment], style: Style) -> Iterator[Block]:
    yield Heading(style.text(tr("Figures for FRA Form 4")), 0, new_page=True)
    caveat = tr(
        "This is not the form. Which stresses the form asks for is unconfirmed, so hold this page against the form in force."
    )
    yield Paragraph(style.text(caveat))
    courses = list(filter(_is_a_course, assessments))
    yield Heading(style.text(tr("Courses")), 1)
    yield table(
        style, [_course_row(course, style) for course in courses],
        (tr("Course"), 0.22, "left"), (tr("Material"), 0.3, "left"), (tr("At the seam"), 0.15, "right"),
        (tr("Thinnest"), 0.15, "right"), (tr("Inside diameter"), 0.18, "right"),
    )  # fmt: skip
    crowns = [each for each in assessments if each.item.part == "crown"]
    others = [each for each in assessments if each.item.part != "crown"]
    rows = [
        _extreme(tr("Staybolts, on the net section"), "stay_stress", others, style),
        _extreme(tr("Crown stays, on the net section"), "stay_stress", crowns, style),
        _extreme(tr("Braces"), "brace_stress", assessments, style),
        _extreme(tr("Rivets, in shear"), "rivet_stress", assessments, style),
        _extreme(tr("Net section of the plate"), "plate_stress_by_row", assessments, style),
        _extreme(tr("Least efficiency of a longitudinal seam"), "efficiency", courses, style),
    ]
    yield Heading(style.text(tr("The worst stresses at the working pressure")), 1)
    yield table(style, rows, (tr("In"), 0.45, "left"), (tr("Value"), 0.2, "right"), (tr("Item"), 0.35, "left"))
