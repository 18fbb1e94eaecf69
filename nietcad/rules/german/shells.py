"""A shell of several courses: its longitudinal seams, its ring seams, and where they cross."""

import math
from dataclasses import replace
from typing import NamedTuple

from nietcad.formula.checks import Check, Mark, Mechanism, Permits, Status, at_most
from nietcad.formula.terms import PI, Step, Symbol
from nietcad.layout.clearances import refuse_too_many
from nietcad.layout.rings import snap_room, step_distance
from nietcad.layout.shell import ShellLayout, ShellSizes
from nietcad.layout.walls import pair
from nietcad.model.boiler import LONG_SEAM, RING_SEAM, Shell, needed
from nietcad.model.errors import InputError
from nietcad.model.joint import Joint
from nietcad.model.records import leaf_fields
from nietcad.model.seams import JointLoad, Seam
from nietcad.model.stock import INCHES, SIXTEENTH
from nietcad.model.text import Text, joined, tr
from nietcad.model.units import LENGTH, PRESSURE, STRESS
from nietcad.rules.conclusion import weakest_mode
from nietcad.rules.draft import Draft
from nietcad.rules.german import ring_seams
from nietcad.rules.german.grades import grade_checks
from nietcad.rules.german.marine import ring_rows_check
from nietcad.rules.german.materials import RIVETING, legal_slip, plate_strength, thin_plate_advice
from nietcad.rules.german.unriveted import hoop_checks
from nietcad.rules.joints.clearances import head_check
from nietcad.rules.joints.method import JointMethod
from nietcad.rules.modes import (
    add_wall_modes,
    pressure_symbol,
    wall_check,
)
from nietcad.rules.sources import GEOMETRY, OWN

_USUAL_CLEARANCE = 1.0  # mm on the diameter
_WIDEST_AT_A_CROSSING = 1.6  # of the ring's usual spacing


class Member(NamedTuple):
    """One seam of the shell, checked by itself."""

    id: str
    title: Text
    draft: Draft
    joint: Joint | None  # None if it is welded or seamless


def _riveted(id: str, title: Text, seam: Seam, method: JointMethod, whole: Draft) -> tuple[Member, Joint]:
    draft = whole.fresh()
    joint = method(seam, draft).terms.joint
    return Member(id, title, draft, joint), joint


def _long_seam(shell: Shell, like: Member | None, method: JointMethod, marine: bool, whole: Draft) -> Member:
    """Of the wide courses; or of the narrow ones, which are drilled `like` those."""
    id, title, thickness, bore = "long", LONG_SEAM, shell.thickness, shell.load.bore
    if like:
        id, title, thickness = "narrow", tr("Narrow courses"), shell.narrow_thickness or thickness
        bore -= 2 * thickness
    if shell.long_seam != "riveted":
        draft = whole.fresh()
        K = plate_strength(shell.material, draft, marine=marine, full_credit=False)
        D, s, p = Symbol("D", bore, LENGTH), Symbol("s", thickness, LENGTH), pressure_symbol(shell.load.pressure)
        hoop, floor = hoop_checks(D, s, p, K, shell.safety_factor, draft, seamless=shell.long_seam == "seamless")
        add_wall_modes(draft, [hoop, floor])
        if isinstance(hoop.demand, Step):
            draft.results["required_thickness"] = hoop.demand
        return Member(id, title, draft, None)
    seam = Seam(
        rules=shell.rules, pattern=needed(shell.pattern, "pattern"), thickness=thickness, hole=shell.hole, pitch=shell.pitch,
        straps=shell.straps, edge=shell.edge, row_gaps=shell.row_gaps, material=shell.material, riveting=shell.riveting,
        head=shell.head, pilot=shell.pilot,
        holes=shell.holes, safety_factor=shell.safety_factor, load=JointLoad(diameter=bore, pressure=shell.load.pressure),
    )  # fmt: skip
    if like and (wide := like.joint):
        seam = replace(
            seam, hole=wide.hole, pitch=wide.pitch, straps=wide.straps, edge=wide.edge, row_gaps=wide.row_gaps
        )
    return _riveted(id, title, seam, method, whole)[0]


def _ring_seam(
    shell: Shell, hole: float, thickness: float, method: JointMethod, marine: bool, whole: Draft
) -> tuple[str, int, Member, Joint]:
    """On *auto*, the lightest kind that holds and follows the handbook's advice."""
    for kind in [shell.ring_seam] if shell.ring_seam else ring_seams.RINGS:
        count = shell.ring_count or ring_seams.even_count(shell.load.bore, hole, kind)
        try:
            ring, joint = _riveted(
                "ring", RING_SEAM, ring_seams.ring_item(shell, kind, hole, count, thickness), method, whole
            )
        except InputError as error:
            error.key = {"edge": "ring_edge", "row_gaps": "ring_gap" if shell.ring_gap else "ring_count"}.get(
                error.key, "ring_count"
            )
            raise
        advice = ring_seams.ring_advice(shell, kind)
        ring.draft.checks += advice
        deciding = [
            check for check in ring.draft.checks if check.mechanism not in (None, Mechanism.LEAKAGE)
        ] + advice
        if marine:
            # The rows that a marine ring seam needs go by the thicker course.
            rows = ring_rows_check(joint.arrangement.rows, max(shell.thickness, shell.narrow_thickness or 0))
            ring.draft.replace_check(rows)
            deciding.append(rows)
        if whole.existing:
            # A guess at what exists must not get better with the load.
            deciding = [check for check in deciding if check.fails_at_any_load]
        if not any(check.status in (Status.FAIL, Status.ADVICE) for check in deciding):
            break
    return kind, count, ring, joint


def _take_over(draft: Draft, member: Member, shown_once: list[Check]) -> None:
    """Lists the member's checks under its name. Its forces mean nothing for the shell, which is rated by pressure."""
    own, skipped = member.draft, {check.id for check in shown_once}
    draft.checks += [
        check._replace(
            id=f"{member.id}-{check.id}",
            title=joined(member.title, check.title, separator=": "),
            permits=Permits(pressure=check.permits.pressure),
            mark=check.mark._replace(seam=member.id),
        )
        for check in own.checks
        if check.id not in skipped
    ]
    for note in own.notes:
        draft.note(note)
    if member.joint:
        draft.omissions += [omission for omission in own.omissions if omission not in draft.omissions]


def _slip_over_course(shell: Shell, layout: ShellLayout, joint: Joint) -> Check:
    """A course's ends cut the pattern short, so its rivets are counted as they really are."""

    def planes(index: int) -> int:
        return sum(joint.rows[row].planes for row in layout.seam_holes(layout.courses[index]).rows.tolist())

    worst = min(
        range(len(layout.courses)), key=lambda index: planes(index) / layout.free_length(layout.courses[index])
    )
    D, p = Symbol("D", shell.load.bore, LENGTH), pressure_symbol(shell.load.pressure)
    length = Symbol("l_f", layout.free_length(layout.courses[worst]), LENGTH)
    section = Symbol("n_f", planes(worst)) * PI * Symbol("d", joint.hole, LENGTH) ** 2 / 4
    k_n = legal_slip(shell.material)
    stress = (
        Step(
            "σ_n",
            D * p * length / (2 * section),
            STRESS,
            tr("Load on the rivets between two ring seams"),
            RIVETING,
        )
        if p
        else None
    )
    permitted = Step(
        "p_c", 2 * section * k_n / (D * length), PRESSURE, tr("Pressure permitted by slip over a course"), RIVETING
    )
    return wall_check("course-slip", tr("Slip over a whole course"), Mechanism.SLIP, stress, k_n, permitted)


def _crossing_checks(layout: ShellLayout) -> list[Check]:
    """The layout keeps the ring's holes clear of every step. The edge distances must do the same for the seams' rivets."""
    if layout.sizes.is_seamless:
        return []
    ring, mark = layout.ring, Mark(seam="crossings")
    needed_room = Step("r_s", snap_room(ring), LENGTH, tr("Half the head, and 0.15 d for the snap's rim"), OWN)
    room = Symbol(
        "e_s",
        min(step_distance(ring), *(joint.edge for joint in (ring, *layout.sizes.seams.values()) if joint)),
        LENGTH,
    )
    widest = Symbol("t_x", layout.widest_spacing, LENGTH)
    usual = Step(
        "t_x,max",
        _WIDEST_AT_A_CROSSING * Symbol("t_1", ring.spacing(0), LENGTH),
        LENGTH,
        tr("Widest spacing that stays tight"),
        OWN,
    )
    return [
        at_most(
            "crossings-snap",
            tr("Room for the snap beside a step"),
            needed_room,
            room,
            OWN,
            binding=False,
            mark=mark,
        ),
        at_most(
            "crossings-tight",
            tr("Spacing of the ring where the seams cross"),
            widest,
            usual,
            OWN,
            binding=False,
            mark=mark,
        ),
    ]


def _members(shell: Shell, draft: Draft, method: JointMethod, marine: bool) -> tuple[list[Member], ShellLayout]:
    bore, settle = shell.load.bore, draft.settle
    narrow = settle("narrow_thickness", shell.narrow_thickness, shell.thickness)
    if max(narrow, shell.thickness) > bore / 10:
        raise InputError(tr("The wall is too thick for this diameter to count as a shell."), "thickness")
    wide = _long_seam(shell, None, method, marine, draft)
    members, long = [wide], wide.joint
    draft.autos |= {key: value for key, value in wide.draft.autos.items() if key in leaf_fields(Shell)}
    draft.proposals += wide.draft.proposals
    if narrow != shell.thickness:
        members.append(_long_seam(shell, wide, method, marine, draft))
    plates = {True: shell.thickness, False: narrow}
    first_is_wide = shell.first_course == "wide"
    at_the_ends = plates[first_is_wide], plates[first_is_wide == bool(len(shell.courses) % 2)]
    heads = pair(settle("head_thickness", shell.head_thickness, at_the_ends))
    narrow_seam, thinner = members[-1].joint, min(narrow, shell.thickness, *heads)
    lap = Seam(rules=shell.rules, pattern="lap-1row", thickness=shell.thickness)
    hole = long.hole if long else shell.hole or draft.auto("hole", method.proposer(lap, draft).stock_hole())
    method = replace(method, with_solid_plate=False)
    kind, count, ring, ring_joint = _ring_seam(shell, hole, thinner, method, marine, draft)
    settle("ring_seam", shell.ring_seam, kind)
    settle("ring_count", shell.ring_count, count)
    if shell.ring_seam is None and not draft.existing:
        draft.note(tr("The ring seam on auto is chosen for the pressure given. Type it to rate this very shell."))
    settle("ring_edge", shell.ring_edge, ring_joint.edge)
    if ring_joint.row_gaps:
        settle("ring_gap", shell.ring_gap, ring_joint.row_gaps[0])
    members.append(ring)
    per_metre = sum(long.arrangement.rows) * long.arrangement.sides / long.pitch if long else 0
    refuse_too_many(math.ceil(3 * count * (len(shell.courses) + 1) + per_metre * sum(shell.courses)), "courses")
    clearance = settle("clearance", shell.clearance, SIXTEENTH if draft.stock == INCHES else _USUAL_CLEARANCE)
    layout = ShellLayout(
        ShellSizes(
            bore, shell.courses, ring_joint, {True: long, False: narrow_seam}, plates, first_is_wide, shell.seam_offset,
            clearance, heads, shell.long_seam == "seamless",
        )
    )  # fmt: skip

    fullest = max(len(angles) + len(angles) % 2 for rows in layout.rings for _, angles in rows)
    if fullest > count:
        title = tr("Ring seam with the {count} holes of its fullest row", count=fullest)
        crowded, _ = _riveted(
            "crossings", title, ring_seams.ring_item(shell, kind, hole, fullest, thinner), method, draft
        )
        checks, weakest = crowded.draft.checks, weakest_mode(crowded.draft.checks)
        crowded.draft.checks = [
            check for check in checks if check is checks[0] or check.reserve or (weakest and check is weakest[0])
        ]
        members.append(crowded)
    return members, layout


def shell(item: Shell, draft: Draft, method: JointMethod, marine: bool) -> None:
    members, layout = _members(item, draft, method, marine)
    ring, results = layout.ring, draft.results
    if min(map(layout.free_length, layout.courses)) < 2 * ring.edge:
        raise InputError(tr("A course is too short for one pitch of its seam between the ring seams."), "courses")
    if layout.nearest_centres <= ring.hole:
        raise InputError(tr("Where the seams cross, holes overlap. Take fewer rivets in the ring."), "ring_count")
    shown_once = [
        thin_plate_advice(Symbol("s", ring.thickness, LENGTH)),
        *grade_checks(item.material, marine=marine, fired=item.first_pass),
    ]
    for member in members:
        _take_over(draft, member, shown_once)
    if members[0].joint:
        draft.checks.append(_slip_over_course(item, layout, members[0].joint))
    for key in ("efficiency", "required_thickness", "safety_factor"):
        if key in members[0].draft.results:
            results[key] = members[0].draft.results[key]
    count = Symbol("z", round(math.pi * layout.diameter / ring.spacing(0)))
    results["ring_pitch"] = Step(
        "t_1", PI * Symbol("D", layout.diameter, LENGTH) / count, LENGTH, tr("Pitch of the ring seam"), GEOMETRY
    )
    gaps = (len(ring.rows) - 1) * Symbol("e_1", max(ring.row_gaps, default=0), LENGTH)
    results["ring_overlap"] = Step(
        "u", 2 * Symbol("e", ring.edge, LENGTH) + gaps, LENGTH, tr("Overlap of the ring seam"), GEOMETRY
    )
    draft.checks += [
        head_check(ring.rivet.widest_head, layout.nearest_centres, Mark())._replace(
            id="crossings-clear", title=tr("Heads clear each other where the seams cross")
        ),
        *_crossing_checks(layout),
        *shown_once,
    ]
    draft.omissions.append(tr("The strength of the scarfs, and the heads, which are items of their own."))
    draft.geometry = layout
