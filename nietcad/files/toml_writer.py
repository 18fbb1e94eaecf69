"""Merges a project into the TOML text it came from."""

import copy
import tomllib
from typing import Any

import tomlkit

from nietcad.model.errors import NietcadError
from nietcad.model.project import FORMAT, Project, read_project, write_item, write_project
from nietcad.model.records import Table, fields_of, plain_key


def _inline(value: object) -> Any:
    if isinstance(value, dict):
        table = tomlkit.inline_table()
        table.update({key: _inline(entry) for key, entry in value.items()})
        return table
    if isinstance(value, list) and len(value) > 8 and isinstance(value[0], list):
        # Parsed in one go: appending entry by entry is quadratic.
        return tomlkit.array("[\n" + "".join(f"  {entry!r},\n" for entry in value) + "]")
    return value


def _merge(table: Any, old: Any, new: Any) -> None:
    spelled = {plain_key(key): key for key in table}
    for key, field in fields_of(type(new)).items():
        before, after = getattr(old, key), getattr(new, key)
        if before == after:
            continue
        if after == field.default:
            table.pop(spelled.get(key, key), None)
        elif isinstance(field.kind, Table) and key in spelled:
            _merge(table[spelled[key]], before, after)
        else:
            table[spelled.get(key, key)] = _inline(field.kind.write(after))


def _new_table(entries: dict[str, object]) -> Any:
    table = tomlkit.table()
    table.update({key: _inline(value) for key, value in entries.items()})
    return table


def _fresh_text(project: Project) -> str:
    head = {key: _inline(value) for key, value in write_project(project).items() if key != "item"}
    items = (f"\n[[item]]\n{_new_table(write_item(item)).as_string()}" for item in project.items)
    return tomlkit.dumps(head) + "".join(items)


def merged_text(project: Project) -> str:
    if not project.source:
        return _fresh_text(project)
    old = read_project(tomllib.loads(project.source))
    document: Any = tomlkit.parse(project.source.rstrip("\n") + "\n")
    spelled = {plain_key(key): key for key in document}
    if "format" not in spelled:
        document["format"] = FORMAT
    _merge(document, old, project)
    tables, merged = document[spelled["item"]], list[Any]()
    in_place = [item.origin for item in project.items] == list(range(len(old.items)))
    for item in project.items:
        if item.origin is None or item.origin >= len(old.items) or type(item) is not type(old.items[item.origin]):
            table, in_place = _new_table(write_item(item)), False
        else:
            table = tables[item.origin] if in_place else copy.deepcopy(tables[item.origin])
            _merge(table, old.items[item.origin], item)
            if not any(plain_key(key) == "name" for key in table) and len(merged) != item.origin:
                table["name"] = item.name
        merged.append(table)
    if not in_place:
        rebuilt = tomlkit.aot()
        for table in merged:
            rebuilt.append(table if isinstance(table, tomlkit.items.Table) else _new_table(table.unwrap()))
        document[spelled["item"]] = rebuilt
    text = tomlkit.dumps(document)
    return text if _reads_as(text, project) else _fresh_text(project) + _comments(project.source)


def _reads_as(text: str, project: Project) -> bool:
    """A layout that the merge cannot keep must cost the layout, never a value."""
    try:
        return read_project(tomllib.loads(text)) == project
    except (ValueError, NietcadError):
        return False


def _comments(text: str) -> str:
    return "\n" + "".join(f"{line[line.index('#') :]}\n" for line in text.splitlines() if "#" in line)
