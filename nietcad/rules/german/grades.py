"""Where each grade of plate may be used, and what its test must show (handbook, section 2 A)."""

import math

from nietcad.formula.checks import Check, at_most, not_checked, requirement
from nietcad.formula.terms import Symbol
from nietcad.model.errors import InputError
from nietcad.model.items import Material
from nietcad.model.text import tr
from nietcad.model.units import KG_MM2, STRESS
from nietcad.rules.german.materials import PLATES, is_hard
from nietcad.rules.sources import HANDBOOK

# The tensile strength by test, in kg/mm².
_RANGES = {"wrought-iron": (33, 40), "steel-1": (34, 41), "steel-2": (40, 47), "steel-3": (44, 51)}
_IRON_ELONGATION = 12  # of flanging plate across the grain, the least of the four that are listed
_SOFTEST_RIVETS, _HARDEST_PLATE = 34, 51
RIVETS = HANDBOOK.section("2 B")
# Table 62: the least elongation in per cent, from this strength up.
_ELONGATIONS = {46: 20, 45: 21, 44: 22, 43: 23, 42: 24, 37: 25, 36: 26, 35: 27, 0: 28}


def _certificate_checks(material: Material) -> list[Check]:
    if material.tested is None:
        if material.elongation:
            raise InputError(tr("An elongation needs the strength that was tested with it."), "material.tested")
        return []
    grade = "steel-1" if material.grade in (None, "steel") else material.grade
    if grade not in _RANGES:
        raise InputError(
            tr("A test certificate can be checked only for wrought iron or a grade of steel."), "material.grade"
        )
    (low, high), tested = _RANGES[grade], round(material.tested / KG_MM2.factor, 6)
    remark = tr("This grade must test between {low} and {high} kg/mm².", low=low, high=high)
    checks = [requirement("tested-strength", tr("Strength by test"), low <= tested <= high, PLATES, remark)]
    if material.elongation:
        least = next(percent for strength, percent in _ELONGATIONS.items() if math.floor(tested) >= strength)
        least, source = (_IRON_ELONGATION, PLATES) if grade == "wrought-iron" else (least, HANDBOOK.table(62))
        sides = Symbol("δ_min", least), Symbol("δ", material.elongation)
        checks.append(at_most("elongation", tr("Elongation, in per cent"), *sides, source))
    return checks


def grade_checks(material: Material, *, marine: bool, fired: bool = False, flanged: bool = False) -> list[Check]:
    checks = _certificate_checks(material)
    if material.rivet_tensile:
        least, has = (
            Symbol("K_min", _SOFTEST_RIVETS * KG_MM2.factor, STRESS),
            Symbol("K_r", material.rivet_tensile, STRESS),
        )
        checks.append(at_most("rivet-iron", tr("Strength of the rivets"), least, has, RIVETS))
    title = tr("Grade of plate")
    too_hard = (material.tensile or 0) > _HARDEST_PLATE * KG_MM2.factor * (1 + 1e-9)
    if marine and too_hard and not (fired or flanged):
        remark = tr("Plate above 51 kg/mm² needs an exception, and an elongation of 20 %.")
        checks.append(not_checked("grade", title, PLATES, remark))
    if material.grade == "copper" or not (fired or flanged):
        return checks
    if material.grade in ("wrought-iron", "unknown"):
        remark = tr("Wrought iron in the first flue must be of firebox quality. Confirm that it is.")
        if fired:
            checks.append(requirement("grade", title, False, PLATES, remark, binding=False))
        return checks
    remark = tr("Only grade I may be flanged or lie in the first flue.")
    # At sea, grade II may be allowed by exception, and grade III too where no hot gas touches it.
    excepted = marine and not too_hard and not (fired and is_hard(material, above="steel-2"))
    return [*checks, requirement("grade", title, not is_hard(material), PLATES, remark, binding=not excepted)]
