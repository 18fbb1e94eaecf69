"""The manual's pages of keys and of flags, made from the declarations that the program itself reads."""

import argparse

from nietcad.cli.main import COMMANDS, command_parser
from nietcad.files.examples import starter
from nietcad.model.patterns import PATTERNS
from nietcad.model.project import KINDS, Project
from nietcad.model.records import Records, Table, fields_by_section, fields_of, leaf_fields
from nietcad.model.style import Style
from nietcad.rules.inputs import unread_keys
from nietcad.rules.registry import RULE_SETS, rule_sets_for

MADE = "<!-- Made by `python packaging/bootstrap.py docs`. -->"
text = Style().text


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(str(cell).replace("|", "\\|") for cell in line) + " |" for line in lines)


def code(names):
    return ", ".join(f"`{name}`" for name in names)


def _default(field):
    if field.required:
        return "**needed**"
    return "" if field.default in (None, "", ()) else f"`{str(field.kind.write(field.default)).lower()}`"


def _key_table(fields, remarks):
    rows = [
        (
            f"`{field.key}`",
            f"{text(field.label)} ({field.symbol})" if field.symbol else text(field.label),
            "a name from [Patterns](#patterns)" if field.key == "pattern" else field.kind.describe(),
            _default(field),
            f"{text(field.help)} {remarks.get(field.key, '')}".strip(),
        )
        for field in fields
    ]
    return table(("Key", "In the window", "Takes", "Default", "Meaning"), rows)


def _kind(name, kind, shown):
    """`shown` holds the fields of earlier kinds, which are named and not described again."""
    rule_sets = [each.id for each in rule_sets_for(kind)]
    unread = {rules: unread_keys(starter(kind), RULE_SETS[rules]) for rules in rule_sets}
    readers = {
        key: [rules for rules in rule_sets if key not in (*unread[rules], *kind.foreign_keys)]
        for key in leaf_fields(kind)
    }
    tables = [field.kind.record_type for field in fields_of(kind).values() if isinstance(field.kind, Table)]
    fields, same = [], {}
    for key, field in fields_by_section(kind).items():
        identity = key, field.help, field.kind.describe(), _default(field)
        if readers[key] and identity in shown:
            same.setdefault(shown[identity], []).append(key)
        elif readers[key]:
            shown[identity] = name
            fields.append(field)
    remarks = {key: f"Read by {code(each)}." for key, each in readers.items() if each != rule_sets}
    yield f"## `{name}`: {text(kind.title)}"
    yield f"Rules: {code(rule_sets)}."
    yield from (f"As for `{other}`: {code(keys)}." for other, keys in same.items())
    yield _key_table(fields, remarks)
    for field in fields:
        if isinstance(field.kind, Records) and field.kind.record_type not in tables:
            yield f"Each entry of `{field.key}`:"
            yield _key_table(leaf_fields(field.kind.record_type).values(), {})


def keys_page():
    patterns = [
        (f"`{name}`", text(title), f"`{joint}`", *("-".join(map(str, each)) for each in (rows, planes)), stagger)
        for name, (title, (joint, rows, planes, stagger)) in PATTERNS.items()
    ]
    shown = {}
    return [
        "# Keys of the project file",
        MADE,
        "[The project file](project-file.md) explains the syntax. A key without a default is *auto*, or not given.\n"
        "`load.pressure` stands for `load = { pressure = … }`. Ranges are in SI units, but any unit may be written.",
        "## The project",
        _key_table(leaf_fields(Project).values(), {}),
        "## Rule sets",
        table(("`rules`", "Edition"), [(f"`{each.id}`", text(each.edition)) for each in RULE_SETS.values()]),
        "## Patterns",
        table(("`pattern`", "Name", "`joint`", "`rows`", "`shear_planes`", "`stagger`"), patterns),
        *(block for name, kind in KINDS.items() for block in _kind(name, kind, shown)),
    ]


def _flag(action):
    value = action.metavar or ("|".join(action.choices) if action.choices else "")
    if isinstance(value, tuple):
        value = " ".join(value)
    elif action.nargs == "+":
        value += "…"
    return f"`{' '.join(filter(None, (', '.join(action.option_strings), value)))}`"


def flags_page():
    blocks = ["# Flags", MADE, "[The command line](command-line.md) has examples, the exit status and the JSON."]
    for name in COMMANDS:
        parser = command_parser(name)
        actions = [action for action in parser._actions if not isinstance(action, argparse._HelpAction)]
        rows = [(_flag(action), action.help.replace("%%", "%")) for action in actions]
        about = " ".join(filter(None, (parser.description, parser.epilog)))
        blocks += [f"## `nietcad {name}`", about, table(("Argument", "Meaning"), rows)]
    return blocks
