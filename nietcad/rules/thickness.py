"""The required thickness: the thinnest plate at which no check fails that a plate can mend."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import TypeAlias

from nietcad.formula.checks import Check
from nietcad.formula.terms import Step
from nietcad.model.condition import survey_of
from nietcad.model.edits import as_drawn
from nietcad.model.items import THICKNESS, Item
from nietcad.model.records import leaf_fields, value_at, with_values
from nietcad.model.text import tr
from nietcad.model.units import LENGTH
from nietcad.rules.draft import Draft
from nietcad.rules.search import Trial, failing, is_at_its_limit, last_that_passes
from nietcad.rules.sources import OWN

# An item's binding checks by their ids, or None if it cannot exist.
Checker: TypeAlias = Callable[[Item], Mapping[str, Check] | None]

PLATE_READINGS = (
    "condition.plate_thickness",
    "condition.seam_thickness",
    "condition.plate_grid",
    "condition.seam_grid",
)
_THINNEST, _THICKEST = THICKNESS.range.least, THICKNESS.range.most


def _with_plate(item: Item, checks_of: Checker) -> Trial:
    """The thickness stands for all readings of the plate too."""
    unread = with_values(item, {key: () for key in PLATE_READINGS if key in leaf_fields(type(item))})
    return cache(lambda thickness: checks_of(with_values(unread, {"thickness": thickness})))


def _with_plate_and_straps(item: Item, checks_of: Checker) -> Trial:
    """Each strap is at least as thick as the plate, so that what still fails is not the straps' fault."""

    def checks_with_straps(thicker: Item) -> Mapping[str, Check] | None:
        straps = tuple(max(strap, value_at(thicker, "thickness")) for strap in value_at(item, "straps"))
        unread = (
            {"condition.strap_thickness": ()} if "condition.strap_thickness" in leaf_fields(type(item)) else {}
        )
        return checks_of(with_values(thicker, {"straps": straps, **unread}))

    return _with_plate(item, checks_with_straps)


def _ample(trial: Trial, thickness: float, checks: Mapping[str, Check]) -> tuple[float, Mapping[str, Check]]:
    """A plate that is thick enough if any is, and that the rules still take."""
    overload = max((checks[id].utilisation or 0 for id in failing(checks)), default=1)
    thick = min(thickness * max(4, 2 * overload), _THICKEST)
    while thick > 1.01 * thickness:
        if (found := trial(thick)) is not None:
            return thick, found
        thick = (thickness + thick) / 2
    return thickness, checks


def _thinnest(trial: Trial, guess: float) -> tuple[float, set[str]]:
    """Starts from the rules' own formula, which mostly is the answer. Also returns the checks that no plate mends."""
    if (checks := trial(guess)) is None:
        return guess, set()
    if not (failed := failing(checks)):
        thinner = trial(max(guess / 2, _THINNEST)) if not any(map(is_at_its_limit, checks.values())) else None
        if thinner is None or not failing(thinner):
            return guess, set()
        return last_that_passes(trial, guess, max(guess / 2, _THINNEST), set()), set()
    thick, at_thick = _ample(trial, guess, checks)
    # Some rules forbid a plate that is too thick. They are not this search's to meet.
    beyond_help = failing(at_thick)
    thinnest = last_that_passes(trial, thick, guess, beyond_help) if failed - beyond_help else guess
    return thinnest, failing(trial(thinnest) or {})


def _with_its_own_autos(trial: Trial, thinnest: float, present: float) -> float:
    """A thinner plate gets other sizes on *auto*, and must pass with those too."""

    def passes(thickness: float) -> bool:
        return (checks := trial(thickness)) is not None and not failing(checks)

    if passes(thinnest):
        return thinnest
    thicker = [thinnest * factor for factor in (1.05, 1.15, 1.3, 1.6, 2)]
    ends = sorted(end for end in (*thicker, present) if thinnest < end <= _THICKEST)
    good = next(filter(passes, ends), None)
    return thinnest if good is None else last_that_passes(trial, good, thinnest, set())


def settle_required_thickness(item: Item, draft: Draft, checks_of: Checker) -> None:
    if (formula := draft.results.get("required_thickness")) is None:
        return
    drawn = as_drawn(item, draft.autos)
    guess = min(max(formula.value, _THINNEST), _THICKEST)
    thinnest, unmended = _thinnest(_with_plate(drawn, checks_of), guess)
    if unmended and getattr(drawn, "straps", None):
        # One check may answer for plate and straps together.
        thinnest = max(thinnest, _thinnest(_with_plate_and_straps(drawn, checks_of), guess)[0])
    if not unmended and drawn != item and survey_of(item) is None:
        thinnest = _with_its_own_autos(_with_plate(item, checks_of), thinnest, value_at(item, "thickness"))
    if thinnest != guess:
        title = tr("Required thickness: the least at which every check passes, found by trial")
        draft.information.append(formula)
        draft.results["required_thickness"] = Step("s_min", thinnest, LENGTH, title, OWN)
    draft.plate_alone_mends = not unmended
    if titles := [check.title for check in draft.checks if check.id in unmended]:
        draft.note(
            tr("The required thickness is the plate's alone. With it, these checks fail: {checks}.", checks=titles)
        )
