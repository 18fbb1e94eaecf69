"""Inputs that a rule set does not read. None that bears on safety is passed over."""

from nietcad.formula.checks import not_checked
from nietcad.model.errors import InputError
from nietcad.model.items import Item, Material
from nietcad.model.records import leaf_fields, value_at
from nietcad.model.text import tr
from nietcad.rules.calculation import RuleSet
from nietcad.rules.draft import Draft
from nietcad.rules.sources import OWN

# Keys that count only where a rule set says that it reads them.
_SPECIAL_KEYS = frozenset({
    *(f"material.{key}" for key in leaf_fields(Material) if key != "designation"),
    "safety_factor", "double_shear_factor", "load.tension", "annealed", "exposed",
    "stays", "fired", "dry", "doubling", "diagonals", "temperature", "stay_diameter", "telltale", "eccentric", "basis",
})  # fmt: skip
_RIVET_KEYS = frozenset(
    f"material.{key}" for key in ("shear", "crushing", "plate_shear", "rivets", "rivet_tensile")
)
# The floor reads these of a riveted item under every rule set.
_READ_BY_THE_FLOOR = _RIVET_KEYS - {"material.rivets"} | {"double_shear_factor", "annealed"}
# Left unread, these can only leave a part rated lower than it might be.
_HARMLESS = frozenset({"material.grade", "doubling", "stays", "fired", "exposed"})


def unread_keys(item: Item, rule_set: RuleSet) -> list[str]:
    unread = _SPECIAL_KEYS - rule_set.reads - {"material.tested"}
    unread |= rule_set.skips.get(type(item), frozenset())
    unread = unread - _READ_BY_THE_FLOOR if item.has_rivets else unread | _RIVET_KEYS
    return [key for key in leaf_fields(type(item)) if key in unread]


def typed_but_unread(item: Item, rule_set: RuleSet) -> list[str]:
    """A load that the rules cannot check is refused."""
    fields = leaf_fields(type(item))
    keys = [key for key in unread_keys(item, rule_set) if value_at(item, key) != fields[key].default]
    if loads := [key for key in keys if key.startswith("load.")]:
        raise InputError(tr("{rules} cannot check this load.", rules=item.rules), loads[0])
    return keys


def _is_harmless(item: Item, key: str, rule_set: RuleSet) -> bool:
    if key == "material.rivets" and (value_at(item, key) == "steel" or rule_set.takes_allowable_stresses):
        return True
    return key in _HARMLESS or (key in _RIVET_KEYS and not item.has_rivets)


def name_unread(item: Item, keys: list[str], rule_set: RuleSet, draft: Draft) -> None:
    fields = leaf_fields(type(item))
    if keys:
        draft.note(tr("These rules make no use of: {labels}.", labels=[fields[key].label for key in keys]))
    if grave := [fields[key].label for key in keys if not _is_harmless(item, key, rule_set)]:
        title = tr("What follows from: {labels}", labels=grave)
        reason = tr("It bears on safety, and these rules have no way to take it into account.")
        draft.checks.append(not_checked("unused-input", title, OWN, reason))
