"""The rule sets by name, and the one way from an item to its assessment."""

import datetime

from nietcad.formula.checks import Check
from nietcad.model.condition import survey_of
from nietcad.model.errors import InputError, excerpt, located, suggestion
from nietcad.model.items import Item
from nietcad.model.project import Project
from nietcad.model.text import tr
from nietcad.rules import asme, fra, ibr, reuleaux, strength
from nietcad.rules.aisc import rule_set as aisc
from nietcad.rules.calculation import Assessment, RuleSet
from nietcad.rules.conclusion import conclude
from nietcad.rules.en1993 import rule_set as en1993
from nietcad.rules.german import rule_sets as german
from nietcad.rules.inputs import name_unread, typed_but_unread
from nietcad.rules.old_plates import with_wastage_around
from nietcad.rules.survey.rating import as_surveyed
from nietcad.rules.survey.wastage import add_years_left, check_readings, check_survey_date, check_unread_plies
from nietcad.rules.thickness import settle_required_thickness
from nietcad.rules.unwin import rule_set as unwin

RULE_SETS = {
    rule_set.id: rule_set
    for rule_set in (
        german.LAND,
        german.MARINE,
        reuleaux.RULE_SET,
        strength.RULE_SET,
        asme.RULE_SET,
        fra.RULE_SET,
        ibr.RULE_SET,
        en1993.RULE_SET,
        aisc.RULE_SET,
        unwin.RULE_SET,
    )
}


def rule_sets_for(kind: type[Item]) -> list[RuleSet]:
    return [rule_set for rule_set in RULE_SETS.values() if kind in rule_set.calculators]


def rule_set_named(name: str) -> RuleSet:
    if name not in RULE_SETS:
        hint = suggestion(name, RULE_SETS)
        raise InputError(tr("“{word}” is not known. {hint}", word=excerpt(name), hint=hint), "rules")
    return RULE_SETS[name]


def assess(
    item: Item,
    *,
    issued: datetime.date | None = None,
    thorough: bool = True,
    searches: bool = True,
    with_floor: bool = True,
) -> Assessment:
    """`issued` is the day for which the verdict is given; else today.

    Without `searches`, the verdict is the same, but there are no years left, and the required thickness is only the
    rules' formula. Without `thorough`, what is only advice or information is left out as well.
    """
    with located(item=item.name):
        rule_set = rule_set_named(item.rules)
        if type(item) not in rule_set.calculators:
            known = [other.id for other in rule_sets_for(type(item))]
            reason = tr("{rules} has no rules for this kind of item. Take {known}.", rules=item.rules, known=known)
            raise InputError(reason, "rules")
        unread = typed_but_unread(item, rule_set)
        judged = with_wastage_around(item)
        draft = as_surveyed(judged, rule_set, thorough=thorough, with_floor=with_floor)
    name_unread(item, unread, rule_set, draft)
    if judged is not item and survey_of(judged) != survey_of(item):
        draft.note(tr("The plate under the patch is taken to waste as much as the worst place around it."))
    issued = issued or datetime.date.today()
    condition = survey_of(judged)
    if thorough and searches:
        settle_required_thickness(judged, draft, _binding_checks)
    if thorough and condition:
        check_readings(judged, draft)
        check_unread_plies(judged, draft, _binding_checks)
        check_survey_date(judged, condition, issued, draft, _binding_checks)
    if thorough and searches and condition:
        add_years_left(judged, condition, draft, _binding_checks)
    return Assessment(item, rule_set, conclude(draft, rates=rule_set.is_code), issued, thorough and searches)


def with_searches(assessment: Assessment) -> Assessment:
    return assessment if assessment.searched else assess(assessment.item, issued=assessment.issued)


def _binding_checks(item: Item) -> dict[str, Check] | None:
    """For a search, which steps over sizes that cannot exist."""
    try:
        return {check.id: check for check in assess(item, thorough=False).checks if check.binding}
    except InputError:
        return None


def assess_project(project: Project) -> list[Assessment]:
    return [assess(item, issued=project.title_block.date) for item in project.items]
