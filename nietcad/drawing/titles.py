"""What the title block and the revision table say of an item."""

import datetime
from dataclasses import replace

from nietcad.drawing.dimensions import Pen
from nietcad.drawing.frame import Titles
from nietcad.drawing.part_texts import material_name
from nietcad.drawing.views import Views
from nietcad.model.items import GRADES, Material
from nietcad.model.project import Project, TitleBlock
from nietcad.model.records import value_at
from nietcad.model.style import Style
from nietcad.model.text import Amount, Text, tr
from nietcad.model.units import INCH, LENGTH, PRESSURE
from nietcad.rules.calculation import Assessment

_MODEL_PLATE = 4.0  # mm


def scale_name(scale: float, style: Style) -> str:
    return f"1:{style.number(scale, 6)}" if scale >= 1 else f"{style.number(1 / scale)}:1"


def material_of(assessment: Assessment) -> Text:
    item = assessment.item
    material: Material = value_at(item, "material")
    if material.grade is None and not material.designation and assessment.rule_set.id in ("reuleaux", "unwin"):
        material = replace(material, grade="wrought-iron")
    tensile = material.tensile or assessment.calculation.autos.get("material.tensile")
    return material_name(
        material,
        tensile if isinstance(tensile, float) and not assessment.rule_set.takes_allowable_stresses else None,
    )


def rivet_metal(assessment: Assessment) -> Text:
    material: Material = value_at(assessment.item, "material")
    rivets = material.rivets or assessment.calculation.autos.get("material.rivets")
    if material.grade == "copper" or rivets is None:
        return tr("Rivets are of the plate's kind of metal, and as strong as the calculation sheet takes them.")
    metal = GRADES["steel" if rivets == "steel" else "wrought-iron"]
    return tr("Rivets are of {metal}, and as strong as the calculation sheet takes them.", metal=metal)


def _tolerances(assessment: Assessment, pen: Pen) -> Text:
    fine, coarse = (INCH.factor / 64, INCH.factor / 32) if pen.style.unit(LENGTH) is INCH else (0.5, 1.0)
    if getattr(assessment.item, "thickness", _MODEL_PLATE) < _MODEL_PLATE and pen.style.unit(LENGTH) is not INCH:
        fine, coarse = 0.1, 0.2
    return tr("From the datum: holes ±{fine}, edges ±{coarse}", fine=pen.size(fine), coarse=pen.size(coarse))


def titles_of(project: Project, views: Views, pen: Pen, date: datetime.date) -> Titles:
    """The sheet's number is left open."""
    assessment = views.assessment
    block, style = project.title_block, Style(project.units, pen.style.language)
    pressure = getattr(getattr(assessment.item, "load", None), "pressure", None)
    working, test = (
        style.text(Amount(value, PRESSURE)) if value else "–"
        for value in (pressure, pressure and (block.test_pressure or assessment.rule_set.test_factor * pressure))
    )
    return Titles(
        block.company, project.title, assessment.item.name, block.number, block.revision, block.prepared_by, block.checked_by,
        block.approved_by, date.isoformat(), assessment.rule_set.title, assessment.verdict.value, scale_name(pen.scale, style),
        pen.style.unit(LENGTH).symbol, "", style.text(material_of(assessment)), block.tolerances or _tolerances(assessment, pen),
        working, test, views.title,
    )  # fmt: skip


def test_pressure_note(factor: float) -> Text:
    return tr(
        "The test pressure is {factor} times the working pressure, unless the inspector sets another.",
        factor=factor,
    )


def pressure_notes(block: TitleBlock, assessment: Assessment) -> list[Text]:
    if block.test_pressure or not getattr(getattr(assessment.item, "load", None), "pressure", None):
        return []
    return [test_pressure_note(assessment.rule_set.test_factor)]


def revision_rows(block: TitleBlock, date: datetime.date, style: Style) -> list[list[str]]:
    """Each entry is index | date | change | name. With none, the table has this issue."""
    rows = [[cell.strip() for cell in entry.split("|", 3)] for entry in block.revisions]
    rows = [["", "", *row] if len(row) == 1 else row for row in rows]
    return [[*row, "", ""][:4] for row in rows] or [
        [block.revision[:8] or "–", date.isoformat(), style.text(tr("This issue")), block.prepared_by[:40]]
    ]
