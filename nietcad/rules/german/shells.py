"""What the 1908 rules and the handbook add for a whole shell."""

from nietcad.formula.checks import Check, Mechanism, requirement
from nietcad.formula.terms import PI, Step, Symbol
from nietcad.layout.shell import ShellLayout
from nietcad.model.boiler import Shell
from nietcad.model.joint import Joint
from nietcad.model.text import tr
from nietcad.model.units import AT, LENGTH, PRESSURE, STRESS
from nietcad.rules.draft import Draft
from nietcad.rules.german.grades import grade_checks
from nietcad.rules.german.marine import ring_rows_check
from nietcad.rules.german.materials import RIVETING, legal_slip, plate_strength, thin_plate_advice
from nietcad.rules.german.unriveted import hoop_checks
from nietcad.rules.joints.method import JointMethod
from nietcad.rules.modes import add_wall_modes, pressure_symbol, wall_check
from nietcad.rules.ring_seams import RINGS
from nietcad.rules.shells import Member, ShellMethod, worst_course
from nietcad.rules.sources import HANDBOOK

RING_ADVICE = HANDBOOK.section("3 D")


def _ring_advice(shell: Shell, kind: str) -> list[Check]:
    diameter, at = shell.load.bore, (shell.load.pressure or 0) / AT.factor + 1e-9
    if diameter >= 1600 and at >= 9:
        lightest, remark = "double", tr("From 1600 mm and 9 at, a double ring seam keeps a shell tight.")
    elif diameter >= 2200 and at >= 8 and sum(shell.courses) > 10_000:
        lightest, remark = (
            "one-and-half",
            tr("From 2200 mm, 8 at and 10 m, the ring seam should be 1½-fold at least."),
        )
    else:
        return []
    holds = list(RINGS).index(kind) >= list(RINGS).index(lightest)
    return [
        requirement("advised", tr("Kind that the handbook advises"), holds, RING_ADVICE, remark, binding=False)
    ]


def _slip_over_course(shell: Shell, layout: ShellLayout, joint: Joint) -> Check:
    D, p = Symbol("D", shell.load.bore, LENGTH), pressure_symbol(shell.load.pressure)
    length, planes = worst_course(layout, joint)
    section = planes * PI * Symbol("d", joint.hole, LENGTH) ** 2 / 4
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


class GermanShells(ShellMethod):
    def __init__(self, joints: JointMethod, *, marine: bool) -> None:
        super().__init__(joints)
        self.marine = marine

    def unriveted(self, shell: Shell, D: Symbol, s: Symbol, draft: Draft) -> None:
        K, p = (
            plate_strength(shell.material, draft, marine=self.marine, full_credit=False),
            pressure_symbol(shell.load.pressure),
        )
        hoop, floor = hoop_checks(D, s, p, K, shell.safety_factor, draft, seamless=shell.long_seam == "seamless")
        add_wall_modes(draft, [hoop, floor])
        if isinstance(hoop.demand, Step):
            draft.results["required_thickness"] = hoop.demand

    def advice_on_ring(self, shell: Shell, kind: str, joint: Joint, ring: Draft) -> list[Check]:
        advice = _ring_advice(shell, kind)
        ring.checks += advice
        if not self.marine:
            return advice
        # The rows that a marine ring seam needs go by the thicker course.
        rows = ring_rows_check(joint.arrangement.rows, max(shell.thickness, shell.narrow_thickness or 0))
        ring.replace_check(rows)
        return [*advice, rows]

    def over_a_course(self, shell: Shell, layout: ShellLayout, seam: Member) -> list[Check]:
        return [_slip_over_course(shell, layout, seam.joint)] if seam.joint else []

    def of_the_plates(self, shell: Shell, thinnest: Symbol) -> list[Check]:
        return [
            thin_plate_advice(thinnest),
            *grade_checks(shell.material, marine=self.marine, fired=shell.first_pass),
        ]
