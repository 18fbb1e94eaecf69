"""Fills in what the user left on *auto*, and so turns an item into a joint."""

import math
from dataclasses import replace
from typing import NamedTuple

from nietcad.formula.terms import Step, Symbol
from nietcad.layout.clearances import least_spacing, refuse_impossible, refuse_too_many
from nietcad.layout.joint_paths import can_search, least_safe_gap
from nietcad.layout.shares import share_at
from nietcad.layout.straps import can_be_scalloped, gross_width
from nietcad.model import limits
from nietcad.model.errors import InputError
from nietcad.model.group import Group
from nietcad.model.joint import DIAMOND, SCALLOPED, STRAIGHT, Joint, Ply
from nietcad.model.patterns import LAP, PATTERNS, SINGLE_STRAP
from nietcad.model.rivets import Rivet, head_sizes
from nietcad.model.seams import ARRANGEMENT_KEYS, Seam, Splice
from nietcad.model.stock import INCHES, in_steps, inch_hole, inch_step, usual_shank
from nietcad.model.text import Amount, tr, tr_plural
from nietcad.model.units import LENGTH
from nietcad.rules.draft import Draft
from nietcad.rules.joints import bach
from nietcad.rules.sources import HANDBOOK, OWN

PITCHES_SHOWN = 4
SMALLEST_HOLE = 3.0


def rounded_up(value: float, step: float = 0.5) -> float:
    return round(math.ceil(value / step - 1e-9) * step, 6)


class Room(NamedTuple):
    """Eighths of the hole by which an edge and row gaps on *auto* are longer than the books have them."""

    edge: int = 0
    gaps: int = 0


_BY_THE_BOOK = Room()


class Proposer:
    """Proposes Bach's proportions. A rule set with its own overrides the methods named `propose_…`."""

    always_undriven = False  # whether the rules' stresses refer to the shank

    def __init__(self, item: Seam | Splice, draft: Draft, room: Room = _BY_THE_BOOK) -> None:
        self.item, self.room = item, room
        self.draft = draft
        self.arrangement = item.arrangement
        self.s = Symbol("s", item.thickness, LENGTH)
        self.counts_undriven = self.always_undriven or item.stress_on == "shank"
        self.duty = item.duty if isinstance(item, Seam) else "strong"

    def joint(self) -> Joint:
        item, arrangement, settle = self.item, self.arrangement, self.draft.settle
        refuse_too_many(sum(arrangement.rows) * arrangement.sides, "rows")
        for key in ARRANGEMENT_KEYS:
            settle(key, getattr(item, key), getattr(arrangement, key))
        hole = item.hole or self.draft.auto("hole", self.stock_hole())
        d = Symbol("d", hole, LENGTH)
        edge = item.edge or self.draft.auto(
            "edge", self._markable(self._lengthened(self.propose_edge(d), self.room.edge, hole))
        )
        if isinstance(item, Seam):
            pitch, gauge = (
                item.pitch or self.draft.auto("pitch", self._markable_pitch(self.propose_pitch(d))),
                None,
            )
            length = settle("length", item.length, min(PITCHES_SHOWN * pitch, limits.SEAM_LENGTH))
        else:
            pitch = length = item.width
            gauge = settle("gauge", item.gauge, self._markable(self._gauge(item.width, hole, edge), down=True))
        plates, edges, gaps = self._plates(), self._edges(edge), len(arrangement.rows) - 1
        joint = Joint(
            arrangement=arrangement,
            thickness=min(plates),
            unequal_plates=None if plates[0] == plates[1] else plates,
            straps=(item.thickness,) * arrangement.strap_count,
            hole=hole,
            pitch=pitch,
            edge=min(edges),
            unequal_edges=None if edges[0] == edges[1] else edges,
            row_gaps=one_each(item.row_gaps, gaps, "row_gaps") if item.row_gaps else (2 * edge + hole,) * gaps,
            rivet=self._rivet(hole),
            length=length,
            gauge=gauge,
            caulked=self.duty != "strong",
            density=item.material.density,
            pilot=item.pilot,
        )
        if item.pilot and item.pilot >= hole:
            raise InputError(
                tr("The pilot hole is no smaller than the hole of {hole}.", hole=Amount(hole, LENGTH)), "pilot"
            )
        refuse_impossible(joint)
        joint = replace(joint, row_gaps=self._row_gaps(joint))
        refuse_impossible(joint)
        joint = replace(joint, straps=self._straps(joint))
        return replace(joint, strap_outline=self._strap_outline(joint))

    def _plates(self) -> tuple[float, float]:
        first, second = self.item.thickness, self.item.second_thickness or self.item.thickness
        if self.item.second_thickness and self.arrangement.joint != LAP:
            reason = tr(
                "Unequal plates under a strap need a packing, which is not covered. Give the thinner as the plate."
            )
            raise InputError(reason, "second_thickness")
        if first != second:
            self.draft.note(
                tr("The rules' formulas take the thinner plate for both. The floor takes each as it is.")
            )
        return first, second

    def _edges(self, first: float) -> tuple[float, float]:
        second = self.item.second_edge or first
        if self.item.second_edge and self.arrangement.joint != LAP:
            raise InputError(tr("Only a lap has a second plate."), "second_edge")
        if first != second:
            self.draft.note(
                tr("The rules' formulas take the shorter end for both plates. The floor takes each as it is.")
            )
        return first, second

    def stock_hole(self) -> float:
        return inch_hole(self.propose_hole()) if self.draft.stock == INCHES else self.propose_hole()

    def _markable(self, size: float, *, down: bool = False) -> float:
        return in_steps(size, inch_step(size), down=down) if self.draft.stock == INCHES else size

    def _markable_pitch(self, pitch: float) -> float:
        """No wider than the rules have it, and so that every row's spacing can be marked."""
        if self.draft.stock != INCHES:
            return pitch
        fullest, common = max(self.arrangement.rows), math.lcm(*self.arrangement.rows)
        return in_steps(pitch, inch_step(pitch / fullest) * (common if common <= 6 else fullest), down=True)

    def shown(self, step: Step) -> float:
        self.draft.proposals.append(step)
        return step.value

    def bachs_pattern(self) -> bach.Match:
        match = bach.nearest_pattern(self.arrangement)
        if not match.exact:
            title = PATTERNS[match.proportions.pattern].title
            self.draft.note(
                tr(
                    "Bach gives no figures for these rows. Those of the nearest pattern are used: {pattern}.",
                    pattern=title,
                )
            )
        return match

    def propose_hole(self) -> float:
        proportions = bach.PROPORTIONS["lap-1row"] if self.duty == "tight" else self.bachs_pattern().proportions
        if listed := bach.tabled_hole(self.item.thickness, proportions):
            return listed
        hole = self.shown(bach.hole_formula(self.s, proportions))
        if hole < SMALLEST_HOLE:
            raise InputError(tr("The rules propose no hole for so thin a plate. Type one."), "hole")
        return bach.odd_millimetres(hole)

    def propose_edge(self, d: Symbol) -> float:
        return self.shown(Step("e", 1.5 * d, LENGTH, tr("Edge distance"), HANDBOOK.equation(77)))

    def propose_pitch(self, d: Symbol) -> float:
        return bach.whole_millimetres(self.shown(bach.pitch_formula(d, self.bachs_pattern())))

    def propose_gap(self, joint: Joint, index: int) -> float | None:
        """The gap after a row, or None where no rule gives one."""
        match = bach.nearest_pattern(self.arrangement)
        if not (match.exact and joint.endless):
            return None
        if match.proportions.gap:
            return round(match.proportions.gap * joint.pitch / match.scale, 1)
        between_outer_rows = index < self.arrangement.single_shear_rows
        return bach.outer_row_gap(joint.hole) if between_outer_rows else bach.full_row_gap(joint.hole)

    def propose_strap(self, joint: Joint, strap: Ply) -> float:
        """Krause's proportion, or more where the strap would else be weaker than the plate."""
        rows = self.arrangement.rows
        ratio = 9 / 8 if self.arrangement.joint == SINGLE_STRAP else 0.8 if rows[0] < max(rows) else 2 / 3
        return max(ratio * joint.thickness, self.strap_to_match_plate(joint, strap))

    def strap_to_match_plate(self, joint: Joint, strap: Ply) -> float:
        def demand(ply: Ply) -> float:
            nets = {row: gross_width(joint, ply, row) - joint.rows[row].holes * joint.hole for row in ply.rows}
            return max(float(share_at(joint, ply, row)) / net for row, net in nets.items())

        return joint.thickness * demand(strap) / demand(joint.plies[0])

    def propose_outline(self, joint: Joint) -> str:
        rows = self.arrangement.rows
        return DIAMOND if not joint.endless and rows[0] < max(rows) else STRAIGHT

    def _gauge(self, width: float, hole: float, edge: float) -> float:
        """Even strips, unless closing up keeps the edge distance at the sides too."""
        fullest = max(self.arrangement.rows)
        closed_up = (width - 2 * edge) / max(fullest - 1, 1)
        return min(width / fullest, closed_up) if fullest > 1 and closed_up >= 2.4 * hole else width / fullest

    def _rivet(self, hole: float) -> Rivet:
        item, settle = self.item, self.draft.settle
        shank = settled_shank(item, hole, self.draft, in_inches=self.always_undriven)
        head = settle("head", item.head, "round" if self.duty == "strong" else "boiler")
        usual_diameter, usual_height = head_sizes(head, shank)
        diameter = settle("head_diameter", item.head_diameter, usual_diameter)
        height = settle("head_height", item.head_height, usual_height)
        rivet = Rivet(shank, head, diameter, height, item.countersunk, self.draft.stock, self.counts_undriven)
        rivet.refuse_unless_head_covers(hole, "head_diameter" if item.head_diameter else "shank")
        return rivet

    def _row_gaps(self, joint: Joint) -> tuple[float, ...]:
        count = len(joint.row_gaps)
        if self.item.row_gaps:
            return joint.row_gaps
        gaps = [self.propose_gap(joint, index) for index in range(count)]
        free = self.free_gap(joint) if None in gaps else 0.0
        sizes = [gap or free for gap in gaps]
        if single := self.arrangement.single_shear_rows:
            sizes[single - 1] = self.gap_at_outer_strap(joint, sizes[single - 1], is_free=gaps[single - 1] is None)
        widened = tuple(self._markable(self._lengthened(gap, self.room.gaps, joint.hole)) for gap in sizes)
        return self.draft.auto("row_gaps", widened)

    def _lengthened(self, size: float, eighths: int, hole: float) -> float:
        if not eighths:
            return size
        self.draft.note(
            tr("Edges or row gaps on auto are longer than the books', so that no plate shears out or tears first.")
        )
        return rounded_up(size + eighths * hole / 8)

    def gap_at_outer_strap(self, joint: Joint, proposed: float, *, is_free: bool) -> float:
        """Twice the edge distance, so that the heads clear the outer strap's edge. The tables have just that."""
        return max(proposed, 2 * joint.edge) if is_free else 2 * joint.edge

    def free_gap(self, joint: Joint) -> float:
        if not can_search(joint) or least_spacing(joint) <= joint.hole:
            raise InputError(tr("The rules propose no row gap for so many rivets. Type one."), "row_gaps")
        self.draft.note(tr("Row gaps on auto are the least, from 2d up, at which no zigzag is weaker than a row."))
        return least_safe_gap(joint)

    def _straps(self, joint: Joint) -> tuple[float, ...]:
        if self.item.straps:
            return one_each(self.item.straps, len(joint.straps), "straps")
        needed = max((self.propose_strap(joint, strap) for strap in joint.strap_plies), default=0.0)
        if joint.rivet.is_countersunk:
            needed = max(needed, joint.rivet.head_height)
        plate = self._markable(needed) if self.draft.stock == INCHES else rounded_up(needed)
        return tuple(self.draft.auto("straps", (plate,) * len(joint.straps)))

    def _strap_outline(self, joint: Joint) -> str:
        if not joint.straps:
            return STRAIGHT
        outline: str = self.draft.settle("strap_outline", self.item.strap_outline, self.propose_outline(joint))
        if outline == DIAMOND and joint.endless:
            raise InputError(tr("Only a splice can have diamond straps."), "strap_outline")
        if outline == SCALLOPED and not any(can_be_scalloped(joint, strap) for strap in joint.strap_plies):
            raise InputError(
                tr("Scallops need a seam whose second row has rivets between those of the first."), "strap_outline"
            )
        return outline


class RoomyProposer(Proposer):
    """For rules that propose nothing: sizes well within their limits."""

    def propose_edge(self, d: Symbol) -> float:
        return self.shown(Step("e", 2 * d, LENGTH, tr("Edge distance"), OWN))

    def propose_pitch(self, d: Symbol) -> float:
        return rounded_up(self.shown(Step("t", max(self.arrangement.rows) * 3 * d, LENGTH, tr("Pitch"), OWN)), 1)

    def propose_gap(self, joint: Joint, index: int) -> float:
        return rounded_up(3 * joint.hole)

    def propose_outline(self, joint: Joint) -> str:
        return STRAIGHT


def settled_shank(item: Seam | Splice | Group, hole: float, draft: Draft, *, in_inches: bool) -> float:
    """US rules expect the play of an inch rivet, whatever the project's stock."""
    shank = draft.settle("shank", item.shank, usual_shank(hole, INCHES if in_inches else draft.stock))
    if shank > hole:
        raise InputError(tr("The shank is thicker than the hole of {hole}.", hole=Amount(hole, LENGTH)), "shank")
    return shank


def one_each(given: tuple[float, ...], count: int, key: str) -> tuple[float, ...]:
    if len(given) == count or (len(given) == 1 and count):
        return given * (count // len(given))
    raise InputError(
        tr_plural(
            "This joint takes {count} value here, not {given}.",
            "This joint takes {count} values here, not {given}.",
            count=count,
            given=len(given),
        ),
        key,
    )
