"""Reads and sets one size of an assessed item, whether it was typed or left on *auto*."""

from typing import Any

from nietcad.model.fields import ListOf, Measure
from nietcad.model.items import Item
from nietcad.model.records import Field, leaf_fields, value_at, with_values
from nietcad.model.style import Style
from nietcad.model.units import INCH, LENGTH
from nietcad.rules.calculation import Assessment


def field_key(size_key: str) -> str:
    """`row_gaps:1` is an entry of a list, and `pitch/2` a half of the pitch."""
    return size_key.partition(":")[0].partition("/")[0]


def measure_of(field: Field) -> Measure:
    kind = field.kind.entry if isinstance(field.kind, ListOf) else field.kind
    assert isinstance(kind, Measure)
    return kind


def settled(assessment: Assessment, key: str) -> Any:
    typed = value_at(assessment.item, key)
    return assessment.calculation.autos.get(key) if typed is None else typed


def with_size(item: Item, size_key: str, value: float, present: Any) -> Item:
    """`present` is what the whole field holds now, typed or not."""
    key, (_, _, index), (_, _, parts) = field_key(size_key), size_key.partition(":"), size_key.partition("/")
    measure = measure_of(leaf_fields(type(item))[key]).range
    value = min(max(value * int(parts) if parts else value, measure.least), measure.most)
    if not index:
        return with_values(item, {key: value})
    # One typed value may stand for the whole list.
    entries = list(present)
    entries += entries[-1:] * (int(index) + 1 - len(entries))
    entries[int(index)] = value
    return with_values(item, {key: tuple(entries)})


def shop_step(style: Style) -> float:
    return INCH.factor / 32 if style.unit(LENGTH) is INCH else 0.5
