"""Moves an item to another rule set, or into a boiler, without letting a figure change its meaning."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace

from nietcad.model.items import Item
from nietcad.model.project import Project
from nietcad.model.records import leaf_fields, value_at, with_values
from nietcad.model.vessel import Boiler, takes_diameter, takes_pressure
from nietcad.rules.registry import RULE_SETS

_STRESSES = ("material.tensile", "material.shear", "material.crushing")


def _stresses_that_change(*rules: str) -> tuple[str, ...]:
    return (
        _STRESSES if any(name in RULE_SETS and RULE_SETS[name].takes_allowable_stresses for name in rules) else ()
    )


def under_rules(item: Item, rules: str) -> Item:
    """Factors belong to their rules, and go back to *auto*.

    So do typed stresses, if either rule set would take them as allowable: a breaking strength read as an
    allowable stress would pass what should fail.
    """
    if rules == item.rules:
        return item
    reset = ["safety_factor", "double_shear_factor", *_stresses_that_change(item.rules, rules)]
    return with_values(item, {"rules": rules, **{key: None for key in reset if key in leaf_fields(type(item))}})


def boiler_under_rules(boiler: Boiler, rules: str) -> Boiler:
    reset = dict.fromkeys(_stresses_that_change(boiler.rules, rules)) if rules != boiler.rules else {}
    return with_values(boiler, {"rules": rules, **reset})


def as_boiler(project: Project, boiler: Boiler) -> Project:
    """Parts that followed the old rules follow the new ones, where these know their kind. The others keep theirs."""
    if boiler == Boiler():
        return replace(project, boiler=boiler)
    old, items = (project.boiler if project.is_a_boiler else proposed_boiler(project)).rules, []
    for own, item in zip(project.own_items, project.items, strict=True):
        if boiler.rules != old == item.rules and type(item) in _kinds_of(boiler.rules):
            items.append(under_rules(replace(own, rules=old), boiler.rules))
        else:
            items.append(replace(own, rules=item.rules))
    return replace(project, boiler=boiler, items=tuple(items))


def _kinds_of(rules: str) -> Collection[type[Item]]:
    return RULE_SETS[rules].calculators if rules in RULE_SETS else ()


def proposed_boiler(project: Project) -> Boiler:
    """For a collection: the highest of its pressures, and the rules that most items have."""
    pressures = [value_at(item, "load.pressure") for item in project.items if takes_pressure(item)]
    rules = Counter(item.rules for item in project.items).most_common(1)[0][0]
    return Boiler(pressure=max(filter(None, pressures), default=None), rules=rules)


def as_new_part(boiler: Boiler, starter: Item) -> Item:
    """It takes the boiler's rules and diameter, in place of those that it starts with."""
    item = under_rules(starter, boiler.rules) if type(starter) in _kinds_of(boiler.rules) else starter
    return with_values(item, {"load.diameter": None}) if boiler.diameter and takes_diameter(item) else item
