"""A shell of several courses: its longitudinal seams, its ring seams, and where they cross."""

import math
from dataclasses import replace
from typing import NamedTuple

from nietcad.formula.checks import Mark, Status
from nietcad.formula.terms import PI, Step, Symbol
from nietcad.layout.clearances import refuse_too_many
from nietcad.layout.shell import ShellLayout
from nietcad.model.boiler import LONG_SEAM, RING_SEAM, Shell, needed
from nietcad.model.errors import InputError
from nietcad.model.joint import Joint
from nietcad.model.records import leaf_fields
from nietcad.model.seams import JointLoad, Seam
from nietcad.model.text import Text, joined, tr
from nietcad.model.units import LENGTH, PRESSURE, STRESS
from nietcad.rules.calculation import Calculation
from nietcad.rules.german import ring_seams
from nietcad.rules.german.grades import grade_checks
from nietcad.rules.german.materials import RIVETING, SHELLS, legal_slip, plate_strength, thin_plate_advice
from nietcad.rules.german.unriveted import unriveted_mode
from nietcad.rules.joints.floor import head_check
from nietcad.rules.joints.method import JointMethod
from nietcad.rules.modes import HIGHEST_PRESSURE, Mode, pressure_symbol, rate_pressure, rate_wall, wall_mode
from nietcad.rules.sources import GEOMETRY

_SHOWN_ONCE = ("least-thickness", "tested-strength", "elongation", "rivet-iron", "grade")


class Member(NamedTuple):
    id: str
    title: Text
    symbol: str
    calculation: Calculation

    @property
    def joint(self) -> Joint | None:
        return self.calculation.geometry.joint if self.calculation.geometry else None


def _long_seam(
    shell: Shell, thickness: float, bore: float, like: Joint | None, method: JointMethod, marine: bool
) -> Calculation:
    """The narrow courses are drilled `like` the wide ones."""
    if shell.long_seam != "riveted":
        calculation = Calculation()
        K = plate_strength(shell.material, calculation, marine=marine, full_credit=False)
        D, s, p = Symbol("D", bore, LENGTH), Symbol("s", thickness, LENGTH), pressure_symbol(shell.load.pressure)
        mode = unriveted_mode(D, s, p, K, shell.safety_factor, calculation, seamless=shell.long_seam == "seamless")
        rate_wall(calculation, [mode])
        if isinstance(mode.demand, Step):
            calculation.results["required_thickness"] = mode.demand
        return calculation
    seam = Seam(
        rules=shell.rules, pattern=needed(shell.pattern, "pattern"), thickness=thickness, hole=shell.hole, pitch=shell.pitch,
        straps=shell.straps, material=shell.material, riveting=shell.riveting, holes=shell.holes,
        safety_factor=shell.safety_factor, load=JointLoad(diameter=bore, pressure=shell.load.pressure),
    )  # fmt: skip
    return method(
        replace(seam, hole=like.hole, pitch=like.pitch, straps=like.straps) if like else seam
    ).completed()


def _ring_seam(shell: Shell, hole: float, thickness: float, method: JointMethod) -> tuple[str, int, Calculation]:
    for kind in [shell.ring_seam] if shell.ring_seam else ring_seams.RINGS:
        count = shell.ring_count or ring_seams.even_count(shell.load.bore, hole, kind)
        try:
            calculation = method(ring_seams.ring_item(shell, kind, hole, count, thickness))
        except InputError as error:
            error.key = "ring_count"
            raise
        if (thickest := max(shell.thickness, shell.narrow_thickness or 0)) > thickness:
            # The rows that a marine ring seam needs go by the thicker course.
            thicker = method(ring_seams.ring_item(shell, kind, hole, count, thickest))
            rows = {check.id: check for check in thicker.checks if check.id == "ring-rows"}
            calculation.checks = [rows.get(check.id, check) for check in calculation.checks]
        calculation.checks += ring_seams.ring_advice(shell, kind)
        if not any(
            check.status in (Status.FAIL, Status.ADVICE)
            and check.id.startswith(("tearing", "slip", "advised", "ring-rows"))
            for check in calculation.checks
        ):
            break
    return kind, count, calculation.completed()


def _take_over(calculation: Calculation, member: Member) -> Mode:
    """Lists the member's checks under its name, and returns what it means for the highest pressure."""
    own = member.calculation
    calculation.checks += [
        check._replace(id=f"{member.id}-{check.id}", title=joined(member.title, check.title, separator=": "))
        for check in own.checks
        if check.id not in _SHOWN_ONCE
    ]
    for note in own.notes:
        calculation.note(note)
    calculation.omissions += [
        omission for omission in own.omissions if omission not in calculation.omissions and own.geometry
    ]
    title = joined(member.title, HIGHEST_PRESSURE, separator=": ")
    permitted = Step(f"p_{member.symbol}", own.results["max_pressure"], PRESSURE, title, SHELLS)
    return wall_mode(f"{member.id}-{own.weakest}", title, None, permitted, permitted)


def _slip_over_course(shell: Shell, layout: ShellLayout, long: Member) -> Mode:
    """A course's ends cut the pattern short, so its rivets are counted as they really are."""
    joint = long.joint
    assert joint is not None

    def planes(index: int) -> int:
        return sum(joint.rows[row].planes for row in layout.seam_holes(layout.courses[index]).rows.tolist())

    worst = min(
        range(len(layout.courses)), key=lambda index: planes(index) / layout.free_length(layout.courses[index])
    )
    D, p = Symbol("D", shell.load.bore, LENGTH), pressure_symbol(shell.load.pressure)
    length = Symbol("l", layout.free_length(layout.courses[worst]), LENGTH)
    section = Symbol("n", planes(worst)) * PI * Symbol("d", joint.hole, LENGTH) ** 2 / 4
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
    return wall_mode("course-slip", tr("Slip over a whole course"), stress, k_n, permitted)


def _members(
    shell: Shell, calculation: Calculation, method: JointMethod, marine: bool
) -> tuple[list[Member], ShellLayout]:
    bore, settle = shell.load.bore, calculation.settle
    narrow = settle("narrow_thickness", shell.narrow_thickness, shell.thickness)
    if max(narrow, shell.thickness) > bore / 10:
        raise InputError(tr("The wall is too thick for this diameter to count as a shell."), "thickness")
    members = [Member("long", LONG_SEAM, "L", _long_seam(shell, shell.thickness, bore, None, method, marine))]
    long = narrow_seam = members[0].joint
    calculation.autos |= {
        key: value for key, value in members[0].calculation.autos.items() if key in leaf_fields(Shell)
    }
    calculation.proposals += members[0].calculation.proposals
    if narrow != shell.thickness:
        members.append(
            Member(
                "narrow",
                tr("Narrow courses"),
                "N",
                _long_seam(shell, narrow, bore - 2 * narrow, long, method, marine),
            )
        )
        narrow_seam = members[1].joint
    thinner = min(narrow, shell.thickness)
    lap = Seam(rules=shell.rules, pattern="lap-1row", thickness=shell.thickness)
    hole = (
        long.hole if long else shell.hole or settle("hole", None, method.proposer(lap, calculation).propose_hole())
    )
    kind, count, ring = _ring_seam(shell, hole, thinner, method)
    settle("ring_seam", shell.ring_seam, kind)
    settle("ring_count", shell.ring_count, count)
    members.append(Member("ring", RING_SEAM, "R", ring))
    per_metre = sum(long.arrangement.rows) * long.arrangement.sides / long.pitch if long else 0
    refuse_too_many(math.ceil(3 * count * (len(shell.courses) + 1) + per_metre * sum(shell.courses)), "courses")
    seams, plates = {True: long, False: narrow_seam}, {True: shell.thickness, False: narrow}
    layout = ShellLayout(
        bore, shell.courses, ring.geometry.joint, seams, plates, shell.first_course == "wide", shell.seam_offset
    )

    fullest = max(len(rows[0][1]) for rows in layout.rings)
    if fullest > count:
        crowded = method(ring_seams.ring_item(shell, kind, hole, fullest, thinner))
        crowded.checks = [check for check in crowded.checks if check.id in ("tearing-row-1", crowded.weakest)]
        members.append(
            Member(
                "crossings", tr("Ring seam with the {count} holes of its fullest row", count=fullest), "X", crowded
            )
        )
    return members, layout


def shell(item: Shell, method: JointMethod, marine: bool) -> Calculation:
    calculation = Calculation()
    members, layout = _members(item, calculation, method, marine)
    ring, results = layout.ring, calculation.results
    if min(map(layout.free_length, layout.courses)) < 2 * ring.edge:
        raise InputError(tr("A course is too short for one pitch of its seam between the ring seams."), "courses")
    if layout.nearest_centres <= ring.hole:
        raise InputError(tr("Where the seams cross, holes overlap. Take fewer rivets in the ring."), "ring_count")
    modes = [_take_over(calculation, member) for member in members]
    if members[0].joint:
        modes.append(_slip_over_course(item, layout, members[0]))
        calculation.checks.append(modes[-1].check())
    rate_pressure(calculation, modes)
    for key in ("efficiency", "required_thickness", "safety_factor"):
        if key in members[0].calculation.results:
            results[key] = members[0].calculation.results[key]
    count = Symbol("z", round(math.pi * layout.diameter / ring.spacing(0)))
    results["ring_pitch"] = Step(
        "t_1", PI * Symbol("D", layout.diameter, LENGTH) / count, LENGTH, tr("Pitch of the ring seam"), GEOMETRY
    )
    gaps = (len(ring.rows) - 1) * Symbol("e_1", max(ring.row_gaps, default=0), LENGTH)
    results["ring_overlap"] = Step(
        "u", 2 * Symbol("e", ring.edge, LENGTH) + gaps, LENGTH, tr("Overlap of the ring seam"), GEOMETRY
    )
    calculation.checks += [
        head_check(ring.rivet.head_diameter, layout.nearest_centres, Mark())._replace(
            id="crossings-clear", title=tr("Heads clear each other where the seams cross")
        ),
        thin_plate_advice(Symbol("s", ring.thickness, LENGTH)),
        *grade_checks(item.material, marine=marine, fired=item.first_pass),
    ]
    calculation.omissions.append(
        tr("The strength and tightness of the scarfed corners and the butts' ends inside the ring seams.")
    )
    calculation.geometry = layout
    return calculation
