"""One item under every rule set that applies."""

from typing import NamedTuple

from nietcad.model.errors import InputError
from nietcad.model.items import Item
from nietcad.model.records import with_values
from nietcad.rules.calculation import Assessment, RuleSet
from nietcad.rules.registry import assess, rule_sets_for
from nietcad.sizing.conversion import under_rules

# What another rule set would propose differently, and so make it another joint.
_SIZES = (
    "hole",
    "pitch",
    "edge",
    "row_gaps",
    "straps",
    "gauge",
    "strap_outline",
    "length",
    "ring_seam",
    "ring_count",
)


class Opinion(NamedTuple):
    rule_set: RuleSet
    outcome: Assessment | InputError


def as_drawn(assessment: Assessment) -> Item:
    """The item with the sizes that were on *auto* typed in."""
    autos = assessment.calculation.autos
    return with_values(assessment.item, {key: autos[key] for key in _SIZES if autos.get(key)})


def compare(assessment: Assessment) -> list[Opinion]:
    item, opinions = as_drawn(assessment), []
    for rule_set in rule_sets_for(type(item)):
        try:
            opinions.append(Opinion(rule_set, assess(under_rules(item, rule_set.id))))
        except InputError as error:
            opinions.append(Opinion(rule_set, error))
    return opinions
