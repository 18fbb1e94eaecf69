"""One item under every rule set that applies."""

from typing import NamedTuple

from nietcad.model.edits import as_drawn
from nietcad.model.errors import InputError
from nietcad.rules.calculation import Assessment, RuleSet
from nietcad.rules.registry import assess, rule_sets_for
from nietcad.sizing.conversion import under_rules


class Opinion(NamedTuple):
    rule_set: RuleSet
    outcome: Assessment | InputError


def compare(assessment: Assessment) -> list[Opinion]:
    item, opinions = as_drawn(assessment.item, assessment.calculation.autos), []
    for rule_set in rule_sets_for(type(item)):
        try:
            opinions.append(Opinion(rule_set, assess(under_rules(item, rule_set.id), issued=assessment.issued)))
        except InputError as error:
            opinions.append(Opinion(rule_set, error))
    return opinions
