"""A shell of several courses: its longitudinal seams, its ring seams, and where they cross."""

import math
from dataclasses import replace
from typing import NamedTuple

from nietcad.formula.checks import Check, Mark, Mechanism, Permits, Status, at_most, not_checked
from nietcad.formula.terms import PI, Step, Symbol, Term
from nietcad.layout.clearances import refuse_too_many
from nietcad.layout.rings import snap_room, step_distance
from nietcad.layout.shell import Course, ShellLayout, ShellSizes
from nietcad.layout.walls import pair
from nietcad.model.boiler import LONG_SEAM, RING_SEAM, Shell, needed
from nietcad.model.errors import InputError
from nietcad.model.joint import Joint
from nietcad.model.records import leaf_fields
from nietcad.model.seams import JointLoad, Seam
from nietcad.model.stock import INCHES, SIXTEENTH
from nietcad.model.text import Text, joined, tr
from nietcad.model.units import LENGTH, PRESSURE, STRESS
from nietcad.rules import ring_seams
from nietcad.rules.conclusion import weakest_mode
from nietcad.rules.draft import Draft
from nietcad.rules.floor.checks import solid_plate_floor
from nietcad.rules.joints.clearances import head_check
from nietcad.rules.joints.method import JointMethod
from nietcad.rules.modes import (
    PERMITTED_PRESSURE,
    REQUIRED_THICKNESS,
    add_wall_modes,
    pressure_symbol,
    wall_check,
)
from nietcad.rules.sources import GEOMETRY, OWN, STATICS

_USUAL_CLEARANCE = 1.0  # mm on the diameter
_OF_ALL_RIVETS = (Mechanism.RIVET_SHEAR, Mechanism.BEARING, Mechanism.RIVETS)
_WIDEST_AT_A_CROSSING = 1.6  # of the ring's usual spacing


class Member(NamedTuple):
    """One seam of the shell, checked by itself."""

    id: str
    title: Text
    draft: Draft
    joint: Joint | None  # None if it is welded or seamless


class ShellMethod:
    """A rule set's calculator for shells, from its own for seams. It may override what it has rules for."""

    def __init__(self, joints: JointMethod) -> None:
        self.joints = joints

    def __call__(self, item: Shell, draft: Draft) -> None:
        _shell(item, draft, self)

    def unriveted(self, shell: Shell, D: Symbol, s: Symbol, draft: Draft) -> None:
        """With the stress that the rules permit in the solid plate beside a butt joint."""
        butt = Seam(
            rules=shell.rules,
            pattern="butt-2row",
            thickness=s.value,
            material=shell.material,
            safety_factor=shell.safety_factor,
        )
        trial = replace(draft.fresh(), with_floor=False)
        basis, p = self.joints(butt, trial), pressure_symbol(shell.load.pressure)
        draft.autos |= {
            key: value for key, value in trial.autos.items() if key.startswith(("material.", "safety_factor"))
        }
        draft.checks += [check for check in trial.checks if check.id == "safety-factor"]
        title = tr("Hoop stress")
        if basis.solid_stress is None or basis.strengths is None:
            raise InputError(
                tr("These rules need the plate's strengths for a course without rivets."), "material.tensile"
            )
        k = Step("k", basis.solid_stress, STRESS, tr("Permitted stress"), STATICS)
        if s.value > D.value / 20:
            D = Step(
                "D_a", D + 2 * s, LENGTH, tr("Outside diameter, as the wall is over a tenth of the radius"), OWN
            )
        needed_thickness = Step("s_p", D * p / (2 * k), LENGTH, REQUIRED_THICKNESS, STATICS) if p else None
        permitted = Step("p_1", 2 * s * k / D, PRESSURE, PERMITTED_PRESSURE, STATICS)
        hoop = wall_check("hoop", title, Mechanism.SOLID_PLATE, needed_thickness, s, permitted)
        add_wall_modes(draft, [hoop, solid_plate_floor(s, D, p, basis.strengths)])
        if needed_thickness:
            draft.results["required_thickness"] = needed_thickness
        if shell.long_seam == "welded":
            reason = tr("These rules have none for welds. It is taken to be as strong as the plate.")
            draft.checks.append(not_checked("weld", tr("The weld"), OWN, reason))

    def advice_on_ring(self, shell: Shell, kind: str, joint: Joint, ring: Draft) -> list[Check]:
        """Adds to the ring seam's checks, and returns those that *auto* heeds too."""
        return []

    def over_a_course(self, shell: Shell, layout: ShellLayout, seam: Member) -> list[Check]:
        """A course's ends cut the pattern short, so its rivets are counted as they really are."""
        modes = (check for check in seam.draft.checks if check.mechanism in _OF_ALL_RIVETS and not check.reserve)
        weakest, p = weakest_mode(modes), pressure_symbol(shell.load.pressure)
        if seam.joint is None or weakest is None:
            return []
        length, planes = worst_course(layout, seam.joint)
        in_a_pitch = Symbol("n", sum(row.rivets * row.planes for row in seam.joint.rows))
        share: Term = planes * Symbol("t", seam.joint.pitch, LENGTH) / (in_a_pitch * length)
        permitted = Step(
            "p_c", weakest[1] * share, PRESSURE, tr("Pressure permitted by the rivets of a course"), OWN
        )
        return [
            wall_check(
                "course-rivets", tr("Rivets over a whole course"), Mechanism.RIVETS, p, permitted, permitted
            )
        ]

    def of_the_plates(self, shell: Shell, thinnest: Symbol) -> list[Check]:
        """Those that every seam would repeat."""
        return []


def _riveted(id: str, title: Text, seam: Seam, method: JointMethod, whole: Draft) -> tuple[Member, Joint]:
    draft = whole.fresh()
    joint = method(seam, draft).terms.joint
    return Member(id, title, draft, joint), joint


def _long_seam(shell: Shell, like: Member | None, rules: ShellMethod, whole: Draft) -> Member:
    """Of the wide courses; or of the narrow ones, which are drilled `like` those."""
    id, title, thickness, bore = "long", LONG_SEAM, shell.thickness, shell.load.bore
    if like:
        id, title, thickness = "narrow", tr("Narrow courses"), shell.narrow_thickness or thickness
        bore -= 2 * thickness
    if shell.long_seam != "riveted":
        draft = whole.fresh()
        rules.unriveted(shell, Symbol("D", bore, LENGTH), Symbol("s", thickness, LENGTH), draft)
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
    return _riveted(id, title, seam, rules.joints, whole)[0]


def _ring_seam(
    shell: Shell, hole: float, thickness: float, method: JointMethod, rules: ShellMethod, whole: Draft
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
        deciding = [check for check in ring.draft.checks if check.mechanism not in (None, Mechanism.LEAKAGE)]
        if not shell.ring_count:
            deciding += [check for check in ring.draft.checks if check.fails_at_any_load and check.mark.rivet_rows]
        deciding += rules.advice_on_ring(shell, kind, joint, ring.draft)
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


def worst_course(layout: ShellLayout, joint: Joint) -> tuple[Symbol, Symbol]:
    """The free length and the shear planes of the course that has fewest to its length."""

    def planes(course: Course) -> int:
        return sum(joint.rows[row].planes for row in layout.seam_holes(course).rows.tolist())

    worst = min(layout.courses, key=lambda course: planes(course) / layout.free_length(course))
    return Symbol("l_f", layout.free_length(worst), LENGTH), Symbol("n_f", planes(worst))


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


def _members(shell: Shell, draft: Draft, rules: ShellMethod) -> tuple[list[Member], ShellLayout]:
    bore, settle, method = shell.load.bore, draft.settle, rules.joints
    narrow = settle("narrow_thickness", shell.narrow_thickness, shell.thickness)
    if max(narrow, shell.thickness) > bore / 10:
        raise InputError(tr("The wall is too thick for this diameter to count as a shell."), "thickness")
    wide = _long_seam(shell, None, rules, draft)
    members, long = [wide], wide.joint
    draft.autos |= {key: value for key, value in wide.draft.autos.items() if key in leaf_fields(Shell)}
    draft.proposals += wide.draft.proposals
    if narrow != shell.thickness:
        members.append(_long_seam(shell, wide, rules, draft))
    plates = {True: shell.thickness, False: narrow}
    first_is_wide = shell.first_course == "wide"
    at_the_ends = plates[first_is_wide], plates[first_is_wide == bool(len(shell.courses) % 2)]
    heads = pair(settle("head_thickness", shell.head_thickness, at_the_ends))
    narrow_seam, thinner = members[-1].joint, min(narrow, shell.thickness, *heads)
    lap = Seam(rules=shell.rules, pattern="lap-1row", thickness=shell.thickness)
    hole = long.hole if long else shell.hole or draft.auto("hole", method.proposer(lap, draft).stock_hole())
    method = replace(method, with_solid_plate=False)
    kind, count, ring, ring_joint = _ring_seam(shell, hole, thinner, method, rules, draft)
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


def _shell(item: Shell, draft: Draft, rules: ShellMethod) -> None:
    members, layout = _members(item, draft, rules)
    ring, results = layout.ring, draft.results
    if min(map(layout.free_length, layout.courses)) < 2 * ring.edge:
        raise InputError(tr("A course is too short for one pitch of its seam between the ring seams."), "courses")
    if layout.nearest_centres <= ring.hole:
        raise InputError(tr("Where the seams cross, holes overlap. Take fewer rivets in the ring."), "ring_count")
    shown_once = rules.of_the_plates(item, Symbol("s", ring.thickness, LENGTH))
    for member in members:
        _take_over(draft, member, shown_once)
    draft.checks += rules.over_a_course(item, layout, members[0])
    for key in ("efficiency", "required_thickness", "safety_factor", "rivet_stress"):
        if key in members[0].draft.results:
            results[key] = members[0].draft.results[key]
    if stresses := members[0].draft.series.get("plate_stress_by_row"):
        draft.series["plate_stress_by_row"] = stresses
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
