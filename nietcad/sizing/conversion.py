"""Moves an item to another rule set without letting a figure change its meaning."""

from nietcad.model.items import Item
from nietcad.model.records import leaf_fields, with_values
from nietcad.rules.registry import RULE_SETS

_STRESSES = ("material.tensile", "material.shear", "material.crushing")


def under_rules(item: Item, rules: str) -> Item:
    """Factors belong to their rules, and go back to *auto*.

    So do typed stresses, if either rule set would take them as allowable: a breaking strength read as an
    allowable stress would pass what should fail.
    """
    if rules == item.rules:
        return item
    either = (RULE_SETS[name] for name in (item.rules, rules) if name in RULE_SETS)
    reset = [
        "safety_factor",
        "double_shear_factor",
        *_STRESSES * any(each.takes_allowable_stresses for each in either),
    ]
    return with_values(item, {"rules": rules, **{key: None for key in reset if key in leaf_fields(type(item))}})
