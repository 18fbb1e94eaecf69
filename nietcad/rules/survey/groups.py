"""A group as it is today: without its lost rivets, and with each plate at its thinnest reading."""

from dataclasses import replace

from nietcad.layout.survey import plate_readings
from nietcad.model.condition import GroupCondition
from nietcad.model.group import Group
from nietcad.model.patterns import LAP


def as_built(group: Group) -> Group:
    return replace(group, condition=GroupCondition())


def as_measured(group: Group) -> Group:
    """The plate's readings count for the second plate too, unless that has its own."""
    readings, behind = plate_readings(group.condition), group.condition.strap_thickness
    thinned = replace(group, thickness=min([group.thickness, *readings]))
    if group.joint == LAP:
        return replace(
            thinned, second_thickness=min([group.second_thickness or group.thickness, *(behind or readings)])
        )
    if group.straps:
        return replace(thinned, straps=tuple(min([strap, *behind]) for strap in group.straps))
    return replace(thinned, straps=(min(behind),)) if behind else thinned


def thinnest_behind(group: Group) -> float:
    return min(group.straps or (group.second_thickness or group.thickness,))
