"""The rule sets by name, and the one way from an item to its assessment."""

from nietcad.formula.checks import Check
from nietcad.model.condition import survey_of
from nietcad.model.errors import InputError, excerpt, located, suggestion
from nietcad.model.items import Item, Material
from nietcad.model.project import Project
from nietcad.model.records import leaf_fields, value_at
from nietcad.model.text import tr
from nietcad.rules import asme, ibr, reuleaux, strength
from nietcad.rules.calculation import Assessment, RuleSet
from nietcad.rules.conclusion import conclude
from nietcad.rules.en1993 import rule_set as en1993
from nietcad.rules.german import rule_sets as german
from nietcad.rules.survey.rating import as_surveyed
from nietcad.rules.survey.wastage import add_years_left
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
        ibr.RULE_SET,
        en1993.RULE_SET,
        unwin.RULE_SET,
    )
}
# Keys that count only where a rule set says that it reads them.
_SPECIAL_KEYS = frozenset({
    *(f"material.{key}" for key in leaf_fields(Material)),
    "safety_factor", "double_shear_factor", "load.tension", "annealed", "exposed",
    "stays", "fired", "dry", "doubling", "diagonals", "temperature", "stay_diameter", "eccentric",
})  # fmt: skip


_RIVET_KEYS = frozenset(f"material.{key}" for key in ("shear", "crushing", "rivets", "rivet_tensile"))


def rule_sets_for(kind: type[Item]) -> list[RuleSet]:
    return [rule_set for rule_set in RULE_SETS.values() if kind in rule_set.calculators]


def rule_set_named(name: str) -> RuleSet:
    if name not in RULE_SETS:
        hint = suggestion(name, RULE_SETS)
        raise InputError(tr("“{word}” is not known. {hint}", word=excerpt(name), hint=hint), "rules")
    return RULE_SETS[name]


def unread_keys(item: Item) -> list[str]:
    """The item's keys that only other rule sets read."""
    others = _SPECIAL_KEYS - rule_set_named(item.rules).reads
    return [
        key for key in leaf_fields(type(item)) if key in others or (key in _RIVET_KEYS and not item.has_rivets)
    ]


def assess(item: Item, *, thorough: bool = True) -> Assessment:
    """Without `thorough`, the same checks fail, but the searches and what is only for information are left out."""
    with located(item=item.name):
        rule_set = rule_set_named(item.rules)
        if type(item) not in rule_set.calculators:
            known = [other.id for other in rule_sets_for(type(item))]
            reason = tr("{rules} has no rules for this kind of item. Take {known}.", rules=item.rules, known=known)
            raise InputError(reason, "rules")
        fields = leaf_fields(type(item))
        ignored = [key for key in unread_keys(item) if value_at(item, key) != fields[key].default]
        if loads := [key for key in ignored if key.startswith("load.")]:
            raise InputError(tr("{rules} cannot check this load.", rules=item.rules), loads[0])
        draft = as_surveyed(item, rule_set, thorough)
    if thorough:
        settle_required_thickness(item, draft, _binding_checks)
        if condition := survey_of(item):
            add_years_left(item, condition, draft, _binding_checks)
    if ignored:
        draft.note(tr("These rules make no use of: {labels}.", labels=[fields[key].label for key in ignored]))
    return Assessment(item, rule_set, conclude(draft, rates=rule_set.is_code))


def _binding_checks(item: Item) -> dict[str, Check] | None:
    """For a search, which steps over sizes that cannot exist."""
    try:
        return {check.id: check for check in assess(item, thorough=False).checks if check.binding}
    except InputError:
        return None


def assess_project(project: Project) -> list[Assessment]:
    return [assess(item) for item in project.items]
