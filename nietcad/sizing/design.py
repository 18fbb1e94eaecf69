"""Searches patterns, holes, pitches and plates for the joints that pass, and ranks them by mass."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias

from nietcad.formula.checks import Check, Status
from nietcad.layout.straps import strap_outline
from nietcad.model.boiler import needed
from nietcad.model.errors import InputError
from nietcad.model.joint import STRAIGHT, Joint
from nietcad.model.patterns import DOUBLE_STRAP, LAP, PATTERNS
from nietcad.model.seams import JointItem, JointLoad, Seam, Splice
from nietcad.model.stock import INCHES, SIXTEENTH, in_steps, inch_plates
from nietcad.model.style import Style
from nietcad.model.text import Amount, Text, joined, tr
from nietcad.model.units import LENGTH
from nietcad.rules.calculation import Assessment
from nietcad.rules.joints import bach
from nietcad.rules.registry import assess
from nietcad.sizing.brief import Brief

METRE = 1000.0
_PLATES = tuple(step / 2 for step in range(2, 201))
_BAR_HOLES = tuple(range(11, 36, 2))
_MOST_BAR_ROWS = 12


# An assessment, and the check that most keeps it from being a design.
Trial: TypeAlias = tuple[Assessment, Check | None]


class Candidate(NamedTuple):
    """Masses and counts are for a metre of shell, or for a metre of bar with its splice."""

    item: JointItem
    joint: Joint
    efficiency: float
    utilisation: float
    mass: float
    rivets: float
    cost: float | None

    @property
    def pattern(self) -> str:
        return (
            self.item.pattern
            or f"{self.joint.arrangement.joint} {'-'.join(map(str, self.joint.arrangement.rows))}"
        )

    @property
    def title(self) -> Text:
        rows = "-".join(map(str, self.joint.arrangement.rows))
        return (
            PATTERNS[self.item.pattern].title if self.item.pattern else tr("Double strap, rows {rows}", rows=rows)
        )


class Designs(NamedTuple):
    candidates: list[Candidate]
    obstacle: Text = ""  # what stands in the way, if there are none
    caveat: Text = ""  # what the rules left unchecked in the best one


def _worst(assessment: Assessment) -> Check | None:
    """The check that most keeps this from being a design."""
    broken = (
        check
        for check in assessment.checks
        if check.status is Status.FAIL or (check.status is Status.ADVICE and check.binds_design)
    )
    return max(broken, key=lambda check: check.utilisation or 0, default=None)


def _is_of_rivets_alone(check: Check) -> bool:
    return check.mechanism is not None and check.mechanism.is_of_rivets_alone


def _candidate(assessment: Assessment, brief: Brief) -> Candidate:
    joint = assessment.calculation.joint
    assert joint is not None
    item, repeats = assessment.item, METRE / joint.pitch if joint.endless else 1.0
    assert isinstance(item, JointItem)
    girth = math.pi * (brief.diameter + joint.thickness) if brief.diameter else joint.pitch
    volume = girth * METRE * joint.thickness
    if joint.arrangement.joint == LAP:
        volume += joint.reach(joint.plies[0]) * joint.pitch * repeats * joint.thickness
    for strap in joint.strap_plies:
        area = (
            2 * joint.reach(strap) * joint.length
            if joint.strap_outline == STRAIGHT
            else strap_outline(joint, strap).area
        )
        volume += area * strap.thickness * repeats * joint.pitch / joint.length
    counts = [row.holes * joint.arrangement.sides * repeats for row in joint.rows]
    plate = volume * joint.density
    drilled = (
        sum(count * math.pi / 4 * joint.hole**2 * joint.grip(row) for row, count in enumerate(counts))
        * joint.density
    )
    rivets = sum(count * joint.rivet.mass(joint.grip(row), joint.density) for row, count in enumerate(counts))
    priced = brief.plate_price is not None or brief.rivet_price is not None
    cost = plate * (brief.plate_price or 0) + sum(counts) * (brief.rivet_price or 0) if priced else None
    efficiency = assessment.calculation.results["efficiency"].value
    return Candidate(
        item, joint, efficiency, assessment.governing.utilisation or 0, plate - drilled + rivets, sum(counts), cost
    )


class _Search:
    def __init__(self, brief: Brief, checkpoint: Callable[[], None]) -> None:
        self.brief, self.checkpoint = brief, checkpoint
        self.plates = sorted(brief.thickness or (inch_plates() if brief.stock == INCHES else _PLATES))
        self.common: dict[str, Any] = {
            key: getattr(brief, key)
            for key in ("rules", "material", "riveting", "holes", "safety_factor", "stock")
        }
        self.nearest: tuple[Assessment, Check] | None = None
        self.refusal: InputError | None = None
        self._guess = len(self.plates) // 6

    def _tried(self, item: JointItem, plate: int, *, with_floor: bool = False) -> Trial | None:
        self.checkpoint()
        try:
            assessment = assess(replace(item, thickness=self.plates[plate]), thorough=False, with_floor=with_floor)
        except InputError as error:
            self.refusal = error
            return None
        worst = _worst(assessment)
        if worst and (self.nearest is None or (worst.utilisation or 0) < (self.nearest[1].utilisation or 0)):
            self.nearest = assessment, worst
        return assessment, worst

    def _thinnest(self, item: JointItem) -> Trial | None:
        """The thinnest plate that passes; or the check that no plate mends."""
        plate, last = self._guess, len(self.plates) - 1
        if not (trial := self._tried(item, plate)):
            return None
        results = trial[0].calculation.results
        if not {"required_thickness", "efficiency"} <= results.keys():
            raise InputError(tr("A design needs the plate's tensile strength."), "material.tensile")
        fitting = min(bisect_left(self.plates, results["required_thickness"].value - 1e-9), last)
        if fitting != plate:
            plate, trial = fitting, self._tried(item, fitting)
        self._guess = plate
        plate, trial = self._thickened(item, plate, trial, with_floor=False)
        if not trial or trial[1]:
            return trial
        # The floor is costly and seldom has a say, so it is asked last.
        return self._thickened(item, plate, self._tried(item, plate, with_floor=True), with_floor=True)[1]

    def _thickened(
        self, item: JointItem, plate: int, trial: Trial | None, *, with_floor: bool
    ) -> tuple[int, Trial | None]:
        """For as long as a thicker plate helps against the worst check."""
        while trial and (worst := trial[1]) and plate < len(self.plates) - 1 and not _is_of_rivets_alone(worst):
            thicker = self._tried(item, plate + 1, with_floor=with_floor)
            if not thicker or any(
                check.id == worst.id and (check.utilisation or 0) >= (worst.utilisation or 0)
                for check in thicker[0].checks
            ):
                break
            plate, trial = plate + 1, thicker
        return plate, trial

    def _widest_seam(self, pattern: str, hole: float) -> Assessment | None:
        """A wider pitch needs less plate and fewer rivets, so the widest that passes is the lightest."""
        load = JointLoad(diameter=self.brief.diameter, pressure=self.brief.pressure)
        narrow, pitch = bach.pitch_range(hole, bach.nearest_pattern(PATTERNS[pattern].arrangement))
        step = 1.0
        if self.brief.stock == INCHES:
            step = SIXTEENTH * math.lcm(*PATTERNS[pattern].arrangement.rows)
            narrow, pitch = (in_steps(each, step, down=True) for each in (narrow, pitch))
        while pitch >= narrow:
            trial = self._thinnest(
                Seam(pattern=pattern, thickness=1, hole=hole, pitch=pitch, load=load, **self.common)
            )
            if not trial or not trial[1]:
                return trial[0] if trial else None
            # A rivet's load goes with the pitch.
            overload = trial[1].utilisation or 1 if trial[1].of_load and trial[1].mark.rivet_rows else 1
            pitch = round(min(pitch - step, max(in_steps(pitch / overload, step, down=True), narrow)), 6)
        return None

    def seams(self) -> Iterator[Assessment | None]:
        for pattern in [self.brief.pattern] if self.brief.pattern else bach.PROPORTIONS:
            for hole in self._holes(bach.nearest_pattern(PATTERNS[pattern].arrangement).proportions.holes):
                yield self._widest_seam(pattern, hole)

    def _holes(self, tabled: Iterable[float]) -> Iterable[float]:
        if self.brief.hole:
            return self.brief.hole
        sizes = list(map(float, tabled))
        if self.brief.stock != INCHES:
            return sizes
        first, last = (round(size / SIXTEENTH) for size in (min(sizes), max(sizes)))
        return [round(sixteenths * SIXTEENTH, 6) for sixteenths in range(first, last + 1)]

    def _first_bar(self, hole: float, arrangements: list[dict[str, Any]]) -> Assessment | None:
        load = JointLoad(force=self.brief.force)
        for keys in arrangements:
            trial = self._thinnest(
                Splice(thickness=1, hole=hole, width=self.brief.width or 0, load=load, **keys, **self.common)
            )
            if (
                trial
                and not trial[1]
                and not any(
                    check.id == "edge-distance" and check.status is Status.ADVICE for check in trial[0].checks
                )
            ):
                return trial[0]
        return None

    def splices(self) -> Iterator[Assessment | None]:
        """Rows are added, to a diamond or to a full field, until the rivets hold."""
        for hole in self._holes(_BAR_HOLES):
            if self.brief.pattern:
                yield self._first_bar(hole, [{"pattern": self.brief.pattern}])
                continue
            across = min(max(int((self.brief.width or 0) / (3 * hole)), 1), 12)
            for first in dict.fromkeys((1, across)):
                fields = (
                    tuple(min(first + row, across) for row in range(count))
                    for count in range(1, _MOST_BAR_ROWS + 1)
                )
                yield self._first_bar(
                    hole, [{"joint": DOUBLE_STRAP, "rows": rows} for rows in fields if sum(rows) > 1]
                )

    def obstacle(self) -> Text:
        if self.nearest is None:
            assert self.refusal is not None  # every trial ends in one or the other
            if self.refusal.key.startswith(("material", "rules", "load")):
                raise self.refusal
            return tr("No joint can be laid out. {reason}", reason=self.refusal.reason)
        assessment, check = self.nearest
        nearest = _candidate(assessment, self.brief)
        return tr(
            "Nothing passes. The nearest is: {pattern}, plate {thickness}, hole {hole}. In the way: {check} ({cause})",
            pattern=nearest.title,
            thickness=Amount(nearest.joint.thickness, LENGTH),
            hole=Amount(nearest.joint.hole, LENGTH),
            check=check.title,
            cause=Style().percent(check.utilisation or 0) if check.demand else check.remark,
        )


def design(brief: Brief, checkpoint: Callable[[], None] = lambda: None) -> Designs:
    """One candidate for each pattern and hole, lightest first."""
    for_bar = bool(brief.width or brief.force)
    if for_bar and (brief.diameter or brief.pressure):
        raise InputError(tr("Give a diameter and a pressure, or a width and a force."))
    for key in ("width", "force") if for_bar else ("diameter", "pressure"):
        needed(getattr(brief, key), key)
    search = _Search(brief, checkpoint)
    passing = [each for each in (search.splices() if for_bar else search.seams()) if each]
    if not passing:
        return Designs([], search.obstacle())
    skipped = [check for check in passing[0].checks if check.status is Status.NOT_CHECKED]
    caveat = joined(
        *(tr("Not checked: {check}. {reason}", check=check.title, reason=check.remark) for check in skipped)
    )
    found = sorted((_candidate(each, brief) for each in passing), key=lambda candidate: candidate.mass)
    return Designs(found, caveat=caveat if skipped else "")
