"""Merges a project into the TOML text it came from."""

import copy
import tomllib
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from nietcad.files.long_lists import LongLists
from nietcad.model.errors import NietcadError
from nietcad.model.project import FORMAT, Project, read_apart, read_project, write_item, write_project
from nietcad.model.records import Table, fields_of, plain_key

# A table of this key is long, and stands under a heading of its own.
_LONG_TABLE = "condition"


def _text(value: object) -> str:
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{key} = {_text(entry)}' for key, entry in value.items())} }}"
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[\n" + "".join(f"  {_text(entry)},\n" for entry in value) + "]"
    if isinstance(value, list) and len(value) > 8 and isinstance(value[0], list):
        return "[\n" + "".join(f"  {entry!r},\n" for entry in value) + "]"
    return f"[{', '.join(map(_text, value))}]" if isinstance(value, list) else str(tomlkit.item(value).as_string())


def _lines(entries: dict[str, Any]) -> str:
    return "".join(f"{key} = {_text(value)}\n" for key, value in entries.items())


def _item_text(entries: dict[str, Any]) -> str:
    long = entries.pop(_LONG_TABLE, None)
    return f"\n[[item]]\n{_lines(entries)}" + (f"\n[item.{_LONG_TABLE}]\n{_lines(long)}" if long else "")


def _new_table(entries: dict[str, Any], lists: LongLists) -> Any:
    document: Any = tomlkit.parse(lists.hidden(_item_text(entries)) + "\n")
    return document["item"][0]


def _fresh_text(project: Project) -> str:
    head = {key: value for key, value in write_project(project).items() if key != "item"}
    boiler: Any = head.pop("boiler", None)
    heading = f"\n[boiler]\n{_lines(boiler)}" if boiler else ""
    return _lines(head) + heading + "".join(_item_text(write_item(item)) for item in project.own_items)


def _merge(table: Any, old: Any, new: Any, lists: LongLists) -> None:
    spelled = {plain_key(key): key for key in table}
    for key, field in fields_of(type(new)).items():
        before, after = getattr(old, key), getattr(new, key)
        if before == after:
            continue
        if after == field.default:
            table.pop(spelled.get(key, key), None)
        elif isinstance(field.kind, Table) and key in spelled:
            _merge(table[spelled[key]], before, after, lists)
        else:
            written: Any = field.kind.write(after)
            table[spelled.get(key, key)] = _new_table({key: written}, lists)[key]


def _merged(project: Project) -> str:
    (old, old_items), lists = read_apart(tomllib.loads(project.source)), LongLists()
    document: Any = tomlkit.parse(lists.hidden(project.source).rstrip("\n") + "\n")
    spelled = {plain_key(key): key for key in document}
    if "format" not in spelled:
        document["format"] = FORMAT
    _merge(document, old, project, lists)
    tables, merged = document[spelled["item"]], list[Any]()
    in_place = [item.origin for item in project.items] == list(range(len(old_items)))
    for item in project.own_items:
        if item.origin is None or item.origin >= len(old_items) or type(item) is not type(old_items[item.origin]):
            table, in_place = _new_table(write_item(item), lists), False
        else:
            table = tables[item.origin] if in_place else copy.deepcopy(tables[item.origin])
            _merge(table, old_items[item.origin], item, lists)
            if not any(plain_key(key) == "name" for key in table) and len(merged) != item.origin:
                table["name"] = item.name
        merged.append(table)
    if not in_place:
        rebuilt = tomlkit.aot()
        for table in merged:
            rebuilt.append(table if isinstance(table, tomlkit.items.Table) else _new_table(table.unwrap(), lists))
        document[spelled["item"]] = rebuilt
    return lists.restored(tomlkit.dumps(document))


def merged_text(project: Project) -> str:
    """A layout that the merge cannot keep, such as items written inline, costs the layout and never a value."""
    if not project.source:
        return _fresh_text(project)
    try:
        text = _merged(project)
        is_whole = read_project(tomllib.loads(text)) == project
    except (TOMLKitError, ValueError, TypeError, LookupError, NietcadError):
        is_whole = False
    return text if is_whole else _fresh_text(project) + _comments(project.source)


def _comments(text: str) -> str:
    return "\n" + "".join(f"{line[line.index('#') :]}\n" for line in text.splitlines() if "#" in line)
