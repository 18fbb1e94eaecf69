"""Rivets of a group that are given by a rule, so that they stay editable as one."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from nietcad.model import limits
from nietcad.model.errors import InputError
from nietcad.model.fields import Choice, Count, Measure, Numbers
from nietcad.model.items import DISTANCE
from nietcad.model.patterns import CHAIN, ZIGZAG
from nietcad.model.records import REQUIRED, declare, fields_of
from nietcad.model.text import Message, tr
from nietcad.model.units import NUMBER

ROW, TAPERED, CIRCLE, EDGE = "row", "tapered", "circle", "edge"
MOST_IN_A_ROW = 1000


class Form(NamedTuple):
    title: Message
    needed: tuple[str, ...]
    optional: tuple[str, ...] = ("angle",)

    @property
    def keys(self) -> tuple[str, ...]:
        return ("shape", *self.needed, *self.optional)


_OF_A_FIELD = ("at", "count", "pitch", "rows", "row_gap")
FORMS = {
    ROW: Form(tr("row"), ("at", "count", "pitch")),
    CHAIN: Form(tr("chain field"), _OF_A_FIELD),
    ZIGZAG: Form(tr("zigzag field"), _OF_A_FIELD),
    TAPERED: Form(tr("tapered field"), _OF_A_FIELD),
    CIRCLE: Form(tr("circle"), ("at", "count", "diameter")),
    EDGE: Form(tr("row along the edge"), ("pitch", "edge"), ("from_corner", "to_corner")),
}


def _corner(label: Message, help: Message) -> Any:
    return declare(Count(1, limits.CORNERS), label, help)


@dataclass(frozen=True, kw_only=True)
class RivetPattern:
    shape: str = declare(
        Choice({name: form.title for name, form in FORMS.items()}),
        tr("Shape"),
        tr(
            "In a zigzag field every second row has one rivet fewer. In a tapered one each row has one fewer than the last."
        ),
        default=REQUIRED,
    )
    at: tuple[float, ...] | None = declare(
        Numbers("x", "y"),
        tr("Starts at"),
        tr("x y of the first rivet, or of a circle's centre, in the unit of the points."),
    )
    count: int | None = declare(
        Count(1, MOST_IN_A_ROW), tr("Rivets in a row"), tr("In the first row, or round the circle.")
    )
    pitch: float | None = declare(
        DISTANCE, tr("Pitch"), tr("From rivet to rivet in a row. Along an edge, the most that it may be.")
    )
    rows: int | None = declare(
        Count(1, MOST_IN_A_ROW), tr("Rows"), tr("They follow on the left of the first row.")
    )
    row_gap: float | None = declare(DISTANCE, tr("Row gap"), tr("From row to row."))
    diameter: float | None = declare(DISTANCE, tr("Diameter"), tr("Of the circle through the rivets' centres."))
    angle: float | None = declare(
        Measure(NUMBER, -360, 360),
        tr("Angle"),
        tr("In degrees from x, counter-clockwise: of the rows, or of a circle's first rivet."),
    )
    edge: float | None = declare(
        DISTANCE, tr("Edge distance"), tr("From the rivets' centres to the plate's outline.")
    )
    from_corner: int | None = _corner(tr("From corner"), tr("Of the outline. Left open, the row runs all round."))
    to_corner: int | None = _corner(
        tr("To corner"), tr("The row follows the outline in the order of its corners.")
    )

    def refuse_unless_whole(self) -> None:
        form = FORMS[self.shape]
        for key in fields_of(RivetPattern):
            if key in form.needed and getattr(self, key) is None:
                raise InputError(tr("This value is needed."), key)
            if key not in form.keys and getattr(self, key) is not None:
                raise InputError(tr("This value has no meaning in a {shape}.", shape=form.title), key)
        if (self.from_corner is None) != (self.to_corner is None):
            raise InputError(
                tr("Give both corners, or neither."), "to_corner" if self.from_corner else "from_corner"
            )
        if self.shape == ZIGZAG and self.count == 1:
            raise InputError(tr("A zigzag field needs two rivets in its first row."), "count")
        if self.shape == TAPERED and (self.rows or 0) > (self.count or 0):
            raise InputError(tr("A tapered field has no more rows than rivets in its first row."), "rows")


def reshaped(pattern: RivetPattern, shape: str, spacing: float, at: tuple[float, ...]) -> RivetPattern:
    """It keeps the sizes that the new shape has too. Those that it lacks follow from `spacing`."""
    count = max(pattern.count or 3, 2)
    usual = {
        "at": at,
        "count": count,
        "pitch": spacing,
        "rows": 2,
        "row_gap": spacing,
        "diameter": spacing * count,
        "edge": spacing / 2,
    }
    form = FORMS[shape]
    values: dict[str, Any] = {key: getattr(pattern, key) or usual[key] for key in form.needed}
    values |= {key: getattr(pattern, key) for key in form.optional}
    changed = RivetPattern(shape=shape, **values)
    if shape in (ZIGZAG, TAPERED):
        changed = replace(changed, count=count)
    return replace(changed, rows=min(changed.rows or 1, count)) if shape == TAPERED else changed
