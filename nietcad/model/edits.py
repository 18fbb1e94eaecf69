"""Changes to an item that keep its other fields in step."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

from nietcad.model.errors import InputError
from nietcad.model.items import Item
from nietcad.model.patterns import DOUBLE_STRAP, arrange
from nietcad.model.records import with_values
from nietcad.model.seams import ARRANGEMENT_KEYS, JointItem, Seam

Joined = TypeVar("Joined", bound=JointItem)
# What would be proposed differently for another plate or under other rules, and so make it another joint.
SIZE_KEYS = (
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
    "ring_edge",
    "ring_gap",
)


def as_drawn(item: Item, autos: Mapping[str, object]) -> Item:
    """The item with the sizes that were on *auto* typed in."""
    return with_values(item, {key: autos[key] for key in SIZE_KEYS if autos.get(key)})


def with_pattern(item: Joined, pattern: str) -> Joined:
    """The sizes that belonged to the old rows go back to *auto*."""
    stale = [
        *ARRANGEMENT_KEYS,
        "row_gaps",
        "straps",
        "strap_outline",
        "pitch" if isinstance(item, Seam) else "gauge",
    ]
    return with_values(item, {"pattern": pattern, **dict.fromkeys(stale)})


def with_rows(item: Joined, rows: tuple[int, ...], single_shear_rows: int | None = None) -> Joined:
    old = item.arrangement
    single = min(old.single_shear_rows if single_shear_rows is None else single_shear_rows, len(rows) - 1)
    new = arrange(old.joint, rows, old.stagger, single)
    return replace(
        item, pattern=None, row_gaps=item.row_gaps if len(rows) == len(old.rows) else None, **new._asdict()
    )


def with_row_added(item: Joined, after: int) -> Joined:
    rows, single = item.arrangement.rows, item.arrangement.single_shear_rows
    return with_rows(item, (*rows[: after + 1], *rows[after:]), single + (after < single))


def with_row_removed(item: Joined, row: int) -> Joined:
    rows, single = item.arrangement.rows, item.arrangement.single_shear_rows
    return with_rows(item, (*rows[:row], *rows[row + 1 :]), single - (row < single))


def _with_joint(item: Joined, joint: str) -> Joined:
    old = item.arrangement
    new = arrange(joint, old.rows, old.stagger, old.single_shear_rows if joint == DOUBLE_STRAP else 0)
    return (
        item
        if joint == old.joint
        else replace(item, pattern=None, straps=None, strap_outline=None, **new._asdict())
    )


def edited(item: Item, key: str, value: Any) -> Item:
    if isinstance(item, JointItem) and key in ("pattern", *ARRANGEMENT_KEYS) and is_arranged(item):
        if key == "pattern":
            return with_pattern(item, value) if value else item.spelled_out()
        if value is not None and key == "rows":
            return with_rows(item, value)
        if value is not None:
            return _with_joint(item, value) if key == "joint" else with_values(item.spelled_out(), {key: value})
    if isinstance(item, JointItem) and key == "pattern" and value:
        return with_pattern(item, value)
    return with_values(item, {key: value})


def is_arranged(item: JointItem) -> bool:
    try:
        return bool(item.arrangement)
    except InputError:
        # The error is on show beside the field; the edit that mends it must get through.
        return False


def with_rivet_state(item: Joined, site: tuple[float, float], state: str | None) -> Joined:
    """Marks the rivet at (row, number) as `missing` or `loose`, or as sound for None."""
    marks = {
        key: tuple(each for each in getattr(item.condition, key) if each != site) for key in ("missing", "loose")
    }
    if state:
        marks[state] += (site,)
    return replace(item, condition=replace(item.condition, **marks))  # type: ignore[arg-type]
