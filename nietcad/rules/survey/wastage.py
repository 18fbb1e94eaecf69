"""How much thickness may still waste away, and how many years that takes."""

import datetime
import math
from collections.abc import Iterable
from functools import cache
from typing import Any

from nietcad.formula.checks import Check, Status, not_checked
from nietcad.formula.terms import Step, Symbol
from nietcad.model.condition import THICKEST_READING, Condition
from nietcad.model.edits import as_drawn
from nietcad.model.group import Group
from nietcad.model.items import THICKNESS, Item
from nietcad.model.records import leaf_fields, value_at, with_values
from nietcad.model.text import Amount, tr
from nietcad.model.units import LENGTH, NUMBER
from nietcad.rules.conclusion import weakest_mode
from nietcad.rules.draft import Draft
from nietcad.rules.search import failing, last_that_passes
from nietcad.rules.sources import OWN
from nietcad.rules.survey.groups import thinnest_behind
from nietcad.rules.thickness import Checker

_DAYS_A_YEAR = 365.25
_OTHER_PLIES = ("narrow_thickness", "second_thickness", "doubling")
_PLATE_LISTS = ("condition.plate_thickness", "condition.seam_thickness")
_LISTS = ("straps", "condition.strap_thickness", *_PLATE_LISTS)
_NEXT_TO_NOTHING = THICKNESS.range.least
_GRIDS = ("condition.plate_grid", "condition.seam_grid")


def _given(item: Item, keys: tuple[str, ...]) -> list[str]:
    return [key for key in keys if key in leaf_fields(type(item)) and value_at(item, key)]


def _thinnest_metal(item: Item) -> float:
    sizes = [value_at(item, key) for key in _given(item, ("thickness", *_OTHER_PLIES))]
    sizes += [size for key in _given(item, _LISTS) for size in value_at(item, key)]
    sizes += [size for key in _given(item, _GRIDS) for _, _, size in value_at(item, key)]
    return float(min(sizes))


def _worn(item: Item, loss: float) -> Item:
    """With every plate, strap and reading thinner by `loss`. The plate's loss is a reading, as the next survey will have it."""
    changes: dict[str, Any] = {key: value_at(item, key) - loss for key in _given(item, _OTHER_PLIES)}
    changes |= {key: tuple(size - loss for size in value_at(item, key)) for key in _given(item, _LISTS)}
    if len(straps := set(changes.get("straps", ()))) == 1:
        # One reading counts for every strap, so it can stand only for straps that are alike.
        changes["condition.strap_thickness"] = (*straps, *changes.get("condition.strap_thickness", ()))
        del changes["straps"]
    for key in _PLATE_LISTS:
        if key in leaf_fields(type(item)):
            changes[key] = (min((value_at(item, "thickness"), *value_at(item, key))) - loss,)
    changes |= {
        key: tuple((x, y, size - loss) for x, y, size in value_at(item, key)) for key in _given(item, _GRIDS)
    }
    return with_values(item, changes)


def _bearable_loss(item: Item, draft: Draft, checks_of: Checker) -> float:
    if any(check.status is Status.FAIL for check in draft.checks):
        return 0.0
    drawn = as_drawn(item, draft.autos)
    trial = cache(lambda loss: checks_of(_worn(drawn, loss)))
    nearly_all = max(_thinnest_metal(drawn) - 1.01 * THICKNESS.range.least, 0.0)
    if (checks := trial(nearly_all)) is not None and not failing(checks):
        return nearly_all
    return last_that_passes(trial, 0.0, nearly_all, set())


def _plate_readings(item: Item) -> list[float]:
    sizes = [size for key in _given(item, _PLATE_LISTS) for size in value_at(item, key)]
    return sizes + [size for key in _given(item, _GRIDS) for _, _, size in value_at(item, key)]


def check_readings(item: Item, draft: Draft) -> None:
    """95 for 9.5 would leave the plate as built."""
    thickest = max(_plate_readings(item), default=0)
    if thickest > THICKEST_READING * value_at(item, "thickness"):
        reason = tr(
            "A reading of {reading} is far above the plate as built, and may stand for a thin place.",
            reading=Amount(thickest, LENGTH),
        )
        draft.checks.append(not_checked("readings", tr("Readings"), OWN, reason))


def _rating(checks: Iterable[Check]) -> float:
    weakest = weakest_mode(checks)
    return weakest[1].value if weakest else math.inf


def _unread_plies(drawn: Item) -> tuple[float, dict[str, object]]:
    """The loss that the readings show, and the plies that have none, each thinner by that."""

    def thinned(key: str) -> float:
        return float(max(value_at(drawn, key) - loss, _NEXT_TO_NOTHING))

    least, behind = min(_plate_readings(drawn), default=math.inf), _given(drawn, ("condition.strap_thickness",))
    if isinstance(drawn, Group) and behind:
        loss = thinnest_behind(drawn) - min(drawn.condition.strap_thickness)
        return loss, {} if math.isfinite(least) else {"thickness": thinned("thickness")}
    loss, worn = value_at(drawn, "thickness") - least, dict[str, object]()
    if _given(drawn, ("straps",)) and not behind:
        worn["straps"] = tuple(max(strap - loss, _NEXT_TO_NOTHING) for strap in value_at(drawn, "straps"))
    for key in _given(drawn, _OTHER_PLIES):
        # The plate's readings count for narrow courses that are thicker than those.
        if key != "narrow_thickness" or value_at(drawn, key) < least:
            worn[key] = thinned(key)
    return loss, worn


def check_unread_plies(item: Item, draft: Draft, checks_of: Checker) -> None:
    """A ply without readings counts as built. That is no pass if it would fail, had it lost as much as the others."""
    drawn = as_drawn(item, draft.autos)
    loss, worn = _unread_plies(drawn)
    if loss <= 0 or not worn or any(check.status is Status.FAIL for check in draft.checks):
        return
    checks = checks_of(with_values(drawn, worn))
    is_loaded = any(check.of_load for check in draft.checks)
    if (
        checks is None
        or failing(checks)
        or (not is_loaded and _rating(checks.values()) < _rating(draft.checks) * (1 - 1e-9))
    ):
        title = tr("Wastage of: {labels}", labels=[leaf_fields(type(item))[key].label for key in worn])
        reason = tr(
            "There are no readings. With the plate's loss of {loss}, they would set the limit.",
            loss=Amount(loss, LENGTH),
        )
        draft.checks.append(not_checked("unread-plies", title, OWN, reason))


def check_survey_date(
    item: Item, condition: Condition, issued: datetime.date, draft: Draft, checks_of: Checker
) -> None:
    """A pass on the day of the survey says nothing once the wastage since then would have failed the item."""
    title = tr("Wastage since the survey")
    if condition.surveyed and condition.surveyed > max(issued, datetime.date.today()):
        draft.checks.append(
            not_checked("survey-date", title, OWN, tr("The day of the survey lies in the future."))
        )
    if condition.surveyed and not any(check.of_load for check in draft.checks):
        draft.note(tr("The rating is for {date}, the day of the survey.", date=condition.surveyed.isoformat()))
    if not (condition.wastage and condition.surveyed) or any(
        check.status is Status.FAIL for check in draft.checks
    ):
        return
    loss = condition.wastage * (issued - condition.surveyed).days / _DAYS_A_YEAR
    drawn = as_drawn(item, draft.autos)
    checks = checks_of(_worn(drawn, loss)) if 0 < loss < _thinnest_metal(drawn) else None
    if loss > 0 and (checks is None or failing(checks)):
        reason = tr(
            "At this rate of wastage, the limit has passed by {date}. Survey it again.", date=issued.isoformat()
        )
        draft.checks.append(not_checked("survey-date", title, OWN, reason))


def add_years_left(item: Item, condition: Condition, draft: Draft, checks_of: Checker) -> None:
    if not condition.wastage:
        return
    if not any(check.of_load for check in draft.checks):
        draft.note(tr("The years that are left need a load, and a rule set that permits one."))
        return
    title = tr("Thickness that every plate may still lose before a check fails, found by trial")
    loss = Step("Δs", _bearable_loss(item, draft, checks_of), LENGTH, title, OWN)
    title = tr("Years until the load is no longer permitted")
    years = Step("a", loss / Symbol("w", condition.wastage, LENGTH), NUMBER, title, OWN)
    draft.results["years_left"] = years
    if condition.surveyed:
        year = condition.surveyed.year + math.floor(condition.surveyed.timetuple().tm_yday / 366 + years.value)
        draft.note(
            tr(
                "The verdict is for the day of the survey. At this rate of wastage, the limit is reached in {year}.",
                year=year,
            )
        )
    draft.omissions.append(
        tr("Wastage that is faster in places than the rate given, such as pitting and grooving.")
    )
    if getattr(item, "stay_diameter", None):
        draft.omissions.append(tr("Further wastage of the stays, which the years left do not include."))
