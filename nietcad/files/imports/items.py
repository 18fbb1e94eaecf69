"""Makes an item of imported holes: the seam that they form, or the holes as they are."""

import json
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import shapely

from nietcad.drawing.pictures import views_of
from nietcad.files.imports.outlines import sides_of
from nietcad.files.imports.plan import Points
from nietcad.files.imports.reading_grids import too_many_readings
from nietcad.files.imports.wishes import Wishes
from nietcad.layout.group_plan import GroupPlan
from nietcad.layout.holes import Floats
from nietcad.layout.recognition import Recognised, recognise
from nietcad.model import limits
from nietcad.model.condition import THICKEST_READING, JointCondition
from nietcad.model.errors import InputError
from nietcad.model.group import Group
from nietcad.model.items import Item
from nietcad.model.patterns import LAP, PATTERNS, row_phases
from nietcad.model.project import read_item
from nietcad.model.records import leaf_fields, value_at, with_values
from nietcad.model.seams import JOINTS, Seam
from nietcad.model.text import Amount, Text, tr, tr_plural
from nietcad.model.units import LENGTH
from nietcad.rules.registry import assess


class Made(NamedTuple):
    item: Item
    report: list[Text]
    recognised: Recognised | None = None


def as_tuples(table: Floats) -> tuple[tuple[float, ...], ...]:
    return tuple(map(tuple, (table.round(4) + 0.0).tolist()))


def pattern_name(seam: Recognised) -> str | None:
    return next((name for name, pattern in PATTERNS.items() if pattern.arrangement == seam.arrangement), None)


def _with_single_rivets(group: Group, centres: Floats) -> Group:
    """They come first among the holes, and the patterns' rivets follow."""
    single = centres[: max(len(centres) - len(GroupPlan(group).centres), 0)] / group.point_size
    return replace(group, points=tuple(map(tuple, single.round(6).tolist())))


def _described(points: Points, report: list[Text]) -> Item | None:
    """The joint that NietCAD's own file describes, provided that the holes are still that joint's."""
    try:
        item = read_item(json.loads(points.description))
        if isinstance(item, Group):
            item = _with_single_rivets(item, points.table[:, :2])
        holes = views_of(assess(item, thorough=False)).holes()
    except (ValueError, AttributeError, RecursionError, InputError):
        holes = None
    expected = None if holes is None else np.column_stack([holes.centres, holes.diameters])
    if (
        expected is not None
        and expected.shape == points.table.shape
        and np.allclose(expected, points.table, atol=1e-3, rtol=0)
    ):
        report.append(tr("This is NietCAD's own file, and the joint is taken from its description."))
        return item
    report.append(
        tr("The holes are no longer those that NietCAD exported, so its description of the joint is not used.")
    )
    return None


def _gaps(seam: Recognised) -> list[tuple[float, ...]]:
    """The places inside the surveyed length that have no hole."""
    xs, taken, gaps = seam.centres[:, 0], set(seam.sites), []
    first, last = xs.min() + seam.hole / 2, xs.max() - seam.hole / 2
    for row, (count, phase) in enumerate(zip(seam.arrangement.rows, row_phases(seam.arrangement), strict=True), 1):
        spacing = seam.pitch / count
        inside = [
            number for number in range(1, int(last / spacing) + 2) if first < (number - 1 + phase) * spacing < last
        ]
        gaps += [
            (side * row, number)
            for side in (1, -1)[: seam.arrangement.sides]
            for number in inside
            if (side * row, number) not in taken
        ]
    return [tuple(map(float, gap)) for gap in gaps]


def _seam(points: Points, seam: Recognised, common: dict[str, Any], as_measured: bool, report: list[Text]) -> Item:
    pattern, missing = pattern_name(seam), _gaps(seam)
    report += [
        tr("Recognised: {pattern}, rows {rows}, pitch {pitch}, hole {hole}, at {angle}°.",
           pattern=PATTERNS[pattern].title if pattern else JOINTS.options[seam.arrangement.joint],
           rows="-".join(map(str, seam.arrangement.rows)), pitch=Amount(seam.pitch, LENGTH),
           hole=Amount(seam.hole, LENGTH), angle=round(seam.angle, 2) + 0.0),
        tr("The holes lie {mean} from their places on average, and {most} at most.",
           mean=Amount(round(float(seam.deviations.mean()), 2), LENGTH), most=Amount(round(float(seam.deviations.max()), 2), LENGTH)),
        tr("Holes do not show straps. Confirm the kind of joint, the shear planes and the straps."),
    ]  # fmt: skip
    if missing:
        report.append(
            tr_plural(
                "{count} place without a hole is marked as a missing rivet.",
                "{count} places without a hole are marked as missing rivets.",
                count=len(missing),
            )
        )
    if not seam.edge_is_known:
        report.append(tr("The edge distance is not in the file, and 1.5 d is a guess. Measure it."))
    measured = as_tuples(np.column_stack([seam.centres, points.table[:, 2]])) if as_measured else ()
    return Seam(
        **({"pattern": pattern} if pattern else seam.arrangement._asdict()),
        **common,
        hole=round(seam.hole, 2),
        pitch=round(seam.pitch, 4 if as_measured or len(points.table) > 300 else 2),
        edge=round(seam.edge, 2),
        row_gaps=tuple(round(gap, 2) for gap in seam.row_gaps) or None,
        length=float(seam.length),
        condition=JointCondition(missing=tuple(missing), measured_holes=measured),
    )


def _outline_of(points: Points, report: list[Text]) -> tuple[tuple[float, ...], ...] | None:
    if points.outline is None:
        return None
    is_plain = (
        points.is_plain_plate
        and np.ptp(points.table[:, 2]) < 0.02
        and (points.dropped is None or not len(points.dropped))
    )
    sides = sides_of(points.outline) if is_plain else []
    if not 0 < len(sides) <= limits.CORNERS:
        report.append(
            tr("The plate has cut-outs, other holes or too many corners, so only its edge distance is taken.")
        )
        return None
    report.append(tr("The line round the holes is taken as the plate's outline."))
    return tuple((*side.start, side.rise) if side.rise else side.start for side in sides)


def _group(points: Points, common: dict[str, Any], joint: str | None, report: list[Text]) -> Item:
    centres, diameters = points.table[:, :2], points.table[:, 2]
    report.append(tr("The holes form no regular seam, and are kept as a rivet group."))
    if np.ptp(diameters) > 1e-6:
        report.append(tr("The holes differ in size. The smallest counts for all."))
    edge = (
        None
        if points.outline is None
        else round(shapely.LinearRing(points.outline).distance(shapely.MultiPoint(centres)), 2)
    )
    return Group(
        outline=_outline_of(points, report),
        points=as_tuples(centres),
        hole=round(float(diameters.min()), 4),
        edge=edge,
        joint=joint or LAP,
        **common,
    )


def item_from(points: Points, name: str, wishes: Wishes) -> Made:
    report: list[Text] = []
    if points.description and wishes.leave_the_item_open and (item := _described(points, report)):
        return Made(item, report, recognise(points.table[:, :2], points.table[:, 2]))
    seam = (
        None
        if wishes.keep == "group"
        else recognise(points.table[:, :2], points.table[:, 2], points.outline, wishes.joint)
    )
    # Bach's rule for the hole, the other way round.
    guess = max(round((float(np.median(points.table[:, 2])) + 4) ** 2 / 50), 1)
    common: dict[str, Any] = {
        "name": name,
        "rules": wishes.rules or "german-1908",
        "thickness": wishes.thickness or float(guess),
    }
    item = (
        _seam(points, seam, common, wishes.keep == "measured", report)
        if seam
        else _group(points, common, wishes.joint, report)
    )
    if not wishes.thickness:
        report.append(
            tr(
                "The plate's thickness is not in the file, and {guess} is a guess. Measure it.",
                guess=Amount(guess, LENGTH),
            )
        )
        item = replace(item, name=f"{name} (s = ?)")
    return Made(item, report, seam)


def takes_readings(item: Item, key: str) -> bool:
    return f"condition.{key}" in leaf_fields(type(item))


def with_readings(item: Item, key: str, found: Points, *, replaces: bool) -> tuple[Item, list[Text]]:
    """`key` names one of the item's grids. A second area of a survey adds to the first."""
    table, built = found.table, value_at(item, "thickness")
    if (thickest := float(table[:, 2].max())) > THICKEST_READING * built:
        reason = tr(
            "A reading of {reading} cannot be right in a plate that was built {built} thick. Check the unit and the column.",
            reading=Amount(thickest, LENGTH), built=Amount(built, LENGTH),
        )  # fmt: skip
        raise InputError(reason)
    old, notices = value_at(item, f"condition.{key}"), list[Text]()
    if old and replaces:
        notices.append(
            tr_plural(
                "They replace the {count} reading that the item had.",
                "They replace the {count} readings that the item had.",
                count=len(old),
            )
        )
    elif old:
        notices.append(
            tr_plural(
                "They are added to the {count} reading that the item has.",
                "They are added to the {count} readings that the item has.",
                count=len(old),
            )
        )
    readings = tuple(dict.fromkeys((*(() if replaces else old), *as_tuples(table))))
    if len(readings) > limits.RIVETS:
        raise too_many_readings(len(readings))
    changes: dict[str, object] = {f"condition.{key}": readings}
    if key == "plate_grid":
        columns, rows = found.labels if readings == as_tuples(table) else ((), ())
        changes |= {"condition.grid_columns": columns, "condition.grid_rows": rows}
    return with_values(item, changes), notices
