"""A field is declared once, on a frozen dataclass. The form, the file and the reference all read it here."""

import dataclasses
import re
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple, TypeVar

from nietcad.model.errors import InputError, excerpt, located, suggestion
from nietcad.model.fields import Kind, ListOf, expected
from nietcad.model.style import Style
from nietcad.model.text import Message, tr

Record = TypeVar("Record")
REQUIRED: Any = dataclasses.MISSING


class Field(NamedTuple):
    key: str
    kind: Kind
    label: Message
    help: Message
    symbol: str
    section: Message | None
    default: Any

    @property
    def required(self) -> bool:
        return self.default is REQUIRED


def declare(
    kind: Kind,
    label: Message,
    help: Message,
    *,
    default: Any = None,
    symbol: str = "",
    section: Message | None = None,
) -> Any:
    """A dataclass field with all that is known about it. None stands for *auto*, or for not given."""
    declaration = Field("", kind, label, help, symbol, section, default)
    return dataclasses.field(default=default, metadata={"field": declaration})


class Table(Kind):
    """A record inside a record, such as the material or the load."""

    def __init__(self, record_type: type) -> None:
        self.record_type = record_type

    def read(self, raw: object) -> Any:
        return read_record(self.record_type, raw)

    def write(self, value: Any) -> object:
        return write_record(value)

    def show(self, value: Any, style: Style) -> str:
        given = ((field, getattr(value, key)) for key, field in fields_of(self.record_type).items())
        return ", ".join(
            f"{style.text(field.label)} {field.kind.show(entry, style)}"
            for field, entry in given
            if entry != field.default
        )

    def describe(self) -> str:
        return "tables"


class Records(ListOf):
    """Several records of one type, such as load cases. An error's key counts them from 1."""

    def __init__(self, record_type: type, most: int) -> None:
        super().__init__(Table(record_type), most, 0)
        self.record_type = record_type

    def read(self, raw: object) -> tuple[Any, ...]:
        records = []
        for number, entry in enumerate(self.counted(raw), 1):
            with located(key=str(number)):
                records.append(self.entry.read(entry))
        return tuple(records)


def _once_a_class(function: Callable[[type], dict[str, Field]]) -> Callable[[type], dict[str, Field]]:
    """`cache`, under a signature that mypy accepts for the class of a hashable dataclass."""
    return cache(function)


@_once_a_class
def fields_of(record_type: type) -> dict[str, Field]:
    return {
        field.name: field.metadata["field"]._replace(key=field.name)
        for field in dataclasses.fields(record_type)
        if "field" in field.metadata
    }


@_once_a_class
def leaf_fields(record_type: type) -> dict[str, Field]:
    """Every field that holds a value, under its dotted key, such as `load.pressure`."""
    return {field.key: field for field in _leaves(record_type)}


@_once_a_class
def fields_by_section(record_type: type) -> dict[str, Field]:
    """In the order of the form: each section where its first field was declared."""
    fields = leaf_fields(record_type)
    sections = list(dict.fromkeys(field.section for field in fields.values()))
    return dict(sorted(fields.items(), key=lambda entry: sections.index(entry[1].section)))


def field_at(record_type: type, key: str) -> Field | None:
    """The one that an error's key names, or whose list holds what it names."""
    fields = leaf_fields(record_type)
    return fields.get(key) or fields.get(key.partition(".")[0])


def _leaves(record_type: type) -> Iterator[Field]:
    for field in fields_of(record_type).values():
        if isinstance(field.kind, Table):
            for inner in _leaves(field.kind.record_type):
                yield inner._replace(key=f"{field.key}.{inner.key}", section=field.label)
        else:
            yield field


def plain_key(key: object) -> str:
    return re.sub(r"[\s-]+", "_", str(key).strip().lower())


def plain_keys(raw: object) -> dict[str, Any]:
    if not isinstance(raw, Mapping):
        raise expected(tr("a table of keys and values"), raw)
    table: dict[str, Any] = {}
    for key, value in raw.items():
        if plain_key(key) in table:
            raise InputError(tr("This key is given twice."), excerpt(key))
        table[plain_key(key)] = value
    return table


def read_record(record_type: type[Record], raw: object) -> Record:
    fields = fields_of(record_type)
    table = plain_keys(raw)
    for key in table:
        if key not in fields:
            raise InputError(tr("This key is not known. {hint}", hint=suggestion(key, fields)), excerpt(key))
    values = {}
    for key, field in fields.items():
        given = table.get(key)
        if given is not None and not (
            field.default is None and isinstance(given, str) and plain_key(given) == "auto"
        ):
            with located(key=key):
                values[key] = field.kind.read(given)
        elif field.required:
            raise InputError(tr("This value is needed."), key)
    return record_type(**values)


def read_dotted(record_type: type[Record], values: Mapping[str, object]) -> Record:
    """From flat keys such as `load.pressure`."""
    return read_record(record_type, nested(values))


def nested(values: Mapping[str, object]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in values.items():
        name, _, rest = key.partition(".")
        table[name] = {**table.get(name, {}), rest: value} if rest else value
    return table


def write_record(record: Any) -> dict[str, object]:
    values = ((field, getattr(record, key)) for key, field in fields_of(type(record)).items())
    written = {field.key: field.kind.write(value) for field, value in values if value != field.default}
    return {
        key: written[key]
        for key in dict.fromkeys(each.partition(".")[0] for each in fields_by_section(type(record)))
        if key in written
    }


def value_at(record: object, key: str) -> Any:
    for name in key.split("."):
        record = getattr(record, name)
    return record


def with_values(record: Record, changes: Mapping[str, object]) -> Record:
    """A copy with new values at the dotted keys."""
    values: dict[str, Any] = {}
    for key, value in changes.items():
        name, _, rest = key.partition(".")
        values[name] = with_values(values.get(name, getattr(record, name)), {rest: value}) if rest else value
    return dataclasses.replace(record, **values)  # type: ignore[type-var]
