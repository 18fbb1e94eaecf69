"""Which fields of an item are shown, and in which order. One that holds an entry is never hidden."""

from nietcad.model.condition import CONDITION
from nietcad.model.edits import is_arranged
from nietcad.model.fields import Choice
from nietcad.model.group import Group
from nietcad.model.items import FACTORS, MAKING, Item
from nietcad.model.patch import Patch
from nietcad.model.patterns import DOUBLE_STRAP, LAP
from nietcad.model.records import Field, fields_by_section, value_at
from nietcad.model.rivets import HEADS, SUNK
from nietcad.model.seams import JointItem
from nietcad.model.text import Text, tr
from nietcad.rules.inputs import unread_keys
from nietcad.rules.registry import RULE_SETS, rule_sets_for

_LOAD, _MATERIAL = tr("Load"), tr("Material")


def form_fields(kind: type[Item]) -> list[Field]:
    """The name and the rules, then the load, then the rest."""
    fields = dict(fields_by_section(kind))
    fields["rules"] = fields["rules"]._replace(kind=Choice({each.id: each.title for each in rule_sets_for(kind)}))
    return sorted(fields.values(), key=lambda field: (field.section is not None, field.section != _LOAD))


def rare_sections(item: Item) -> list[Text]:
    """The material is not, under rules that propose no strength."""
    needs_stresses = item.rules in ("strength", "aisc")
    return [MAKING, FACTORS, CONDITION, *([] if needs_stresses else [_MATERIAL])]


def _idle_in_a_joint(item: JointItem) -> dict[str, bool]:
    has_pressure = bool(item.load.diameter or item.load.pressure)
    idle = {
        "load.force": has_pressure,
        **dict.fromkeys(
            ("load.diameter", "load.pressure", "load.direction", "load.angle"),
            bool(item.load.force) and not has_pressure,
        ),
        "annealed": item.holes != "punched",
        "countersunk": not (item.head and HEADS[item.head].form == SUNK),
    }
    if not is_arranged(item):
        return idle
    joint, rows = item.arrangement.joint, item.arrangement.rows
    return idle | {
        **dict.fromkeys(("straps", "strap_outline", "condition.strap_thickness"), joint == LAP),
        **dict.fromkeys(("second_thickness", "second_edge"), joint != LAP),
        **dict.fromkeys(("shear_planes", "double_shear_factor"), joint != DOUBLE_STRAP),
        **dict.fromkeys(("row_gaps", "stagger"), len(rows) == 1),
    }


def _idle_in_a_group(item: Group) -> dict[str, bool]:
    return {
        "straps": item.joint == LAP,
        "second_thickness": item.joint != LAP,
        "double_shear_factor": item.joint != DOUBLE_STRAP,
        "held_side": not item.second_outline,
        "edge": bool(item.outline and item.second_outline),
        "load.name": not item.load_cases,
    }


def hidden_keys(item: Item, folded: list[Text], in_a_boiler: bool) -> list[str]:
    """Those that mean nothing for this item or its rules, and those of the sections that are folded."""
    idle = (
        _idle_in_a_joint(item)
        if isinstance(item, JointItem)
        else _idle_in_a_group(item)
        if isinstance(item, Group)
        else {}
    )
    idle["part"] = not in_a_boiler
    if isinstance(item, Patch):
        idle |= dict.fromkeys(("shape", "length", "width"), bool(item.outline))
    idle |= dict.fromkeys(("condition.grid_columns", "condition.grid_rows"), True)
    unread = [*item.foreign_keys, *(unread_keys(item, RULE_SETS[item.rules]) if item.rules in RULE_SETS else [])]
    return [
        key
        for key, field in fields_by_section(type(item)).items()
        if (idle.get(key) or key in unread or field.section in folded) and value_at(item, key) == field.default
    ]
