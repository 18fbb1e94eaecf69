"""Seams and splices under the 1908 rules: tearing of every ply, slip, and Bach's advice."""

from nietcad.formula.checks import Check, Mark, Mechanism, at_most
from nietcad.formula.terms import Constant, Step, Symbol, Term, greatest
from nietcad.model.group import Group
from nietcad.model.joint import Joint, Ply
from nietcad.model.patterns import CHAIN, LAP, arrange
from nietcad.model.seams import JointLoad, Seam, Splice
from nietcad.model.text import tr
from nietcad.model.units import FORCE, KG_CM2, KG_PER_CM, LENGTH, LINE_LOAD, NUMBER, STRESS
from nietcad.rules.draft import Draft
from nietcad.rules.german import materials
from nietcad.rules.german.grades import grade_checks
from nietcad.rules.german.materials import RIVETING, SHELLS
from nietcad.rules.german.tearing import Tearing
from nietcad.rules.groups import GroupRules, OneRivet, Resistance
from nietcad.rules.joints import bach
from nietcad.rules.joints.proposals import Proposer
from nietcad.rules.joints.terms import Basis, JointTerms
from nietcad.rules.modes import Mode
from nietcad.rules.reuleaux import CRUSHING, PARALLEL
from nietcad.rules.sources import HANDBOOK, KRAUSE, ROETSCHER

# Rötscher's usual range of two-row laps ends here; it begins at 390 kg/cm.
USUAL_LINE_LOAD = {False: Constant(950, KG_PER_CM), True: Constant(1000, KG_PER_CM)}


def _factors(item: Seam | Splice, joint: Joint, draft: Draft, marine: bool) -> tuple[Step, Step]:
    arrangement = item.arrangement
    full_credit = arrangement.strap_count == 2 and item.riveting == "machine"
    K = materials.plate_strength(item.material, draft, marine=marine, full_credit=full_credit)
    factors = (materials.required_factor(rows, item.riveting, item.holes) for rows in (arrangement, joint.as_left))
    required = max(factors, key=lambda factor: factor.value)
    return K, materials.safety_factor(item.safety_factor, required, draft)


class GermanProposer(Proposer):
    marine = False

    def strap_to_match_plate(self, joint: Joint, strap: Ply) -> float:
        """What the strap needs when the plate is at its limit, so that *auto* does not move with the load."""
        K, S = _factors(self.item, joint, Draft(), self.marine)
        terms = JointTerms(joint, JointLoad())
        tearing = Tearing(terms, K, S)
        P = min((tearing.capacity(section) for section in terms.plate_sections()), key=lambda step: step.value)
        sections = (section for section in terms.strap_sections() if section.ply.rows == strap.rows)
        return max(tearing.required_thickness(at, tearing.line_load(at, P)).value for at in sections)


def judge_seam(item: Seam | Splice, joint: Joint, draft: Draft, marine: bool = False) -> Basis:
    K, S = _factors(item, joint, draft, marine)
    terms = JointTerms(joint, item.load, SHELLS)
    tearing, P = Tearing(terms, K, S), terms.P
    rows = terms.plate_sections()
    loads = [tearing.line_load(section, P) for section in rows] if P else []
    plate = [tearing.mode(section, loads[section.row] if P else None) for section in rows]
    straps = [tearing.mode(at, tearing.line_load(at, P) if P else None) for at in terms.strap_sections()]
    stress = terms.rivet_stress(P, ROETSCHER.equation(120)) if P else None

    results = draft.results
    # With unequal straps φ depends on the load; without one it is taken where the plate reaches its limit.
    at_load = P or min((mode.capacity for mode in plate), key=lambda capacity: capacity.value)
    if at_load.value > 0:
        worst = greatest(*(loads or [tearing.line_load(section, at_load) for section in rows]))
        results["efficiency"] = Step(
            "φ", at_load / (terms.t * worst), NUMBER, tr("Efficiency"), HANDBOOK.equation(87)
        )
    if P and stress:
        needed = [mode.demand for mode in plate if mode.demand]
        results["required_thickness"] = Step(
            "s_req", greatest(*needed), LENGTH, tr("Required thickness"), HANDBOOK.equation(76)
        )
        results["rivet_stress"] = stress
        draft.series["required_thickness_by_row"] = [step.value for step in needed]
        draft.series["plate_stress_by_row"] = [F.value / joint.thickness for F in loads]
        draft.information += _also_shown(terms, P, loads, draft)
    highest = terms.add_modes(draft, [*plate, *straps, _slip(item, terms, stress)])
    draft.checks.append(_bachs_slip(item, terms, stress, draft))
    results["safety_factor"] = S
    results["strength"] = Step("P_u", S * highest, FORCE, tr("The permitted load times the safety factor"), SHELLS)

    draft.checks += _crushing_advice(terms, P or highest)
    draft.checks += materials.punching_check(item.holes, max((*joint.plates, *joint.straps)), item.material)
    draft.checks += grade_checks(item.material, marine=marine)
    if isinstance(item, Seam) and item.duty != "strong":
        draft.checks += _tight_seam_advice(item, terms)
    return Basis(terms, materials.for_floor(item.material, K.value, S.value), K / S, materials.ALLOWANCE)


def _slip(item: Seam | Splice, terms: JointTerms, stress: Step | None) -> Mode:
    k_n = materials.legal_slip(item.material)
    permitted = Step("P_s", terms.n * terms.q * k_n, FORCE, tr("Load permitted by slip"), RIVETING)
    return Mode("slip", tr("Slip"), Mechanism.SLIP, RIVETING, permitted, terms.all_rivets, stress, k_n)


def _bachs_slip(item: Seam | Splice, terms: JointTerms, stress: Step | None, draft: Draft) -> Check:
    limit = Constant(Proposer(item, draft).bachs_pattern().proportions.slip_limit, KG_CM2)
    k_b = Step("k_B", limit, STRESS, tr("Slip resistance that Bach advises for this pattern"), RIVETING)
    advised = Step("P_B", terms.n * terms.q * k_b, FORCE, tr("Load that Bach advises"), RIVETING)
    title = tr("Slip, Bach's limit")
    mode = Mode(
        "slip-bach", title, Mechanism.SLIP, RIVETING, advised, terms.all_rivets, stress, k_b, binding=False
    )
    return mode.check(terms.permits(advised)).binding_in_design()


def _also_shown(terms: JointTerms, P: Symbol, loads: list[Step], draft: Draft) -> list[Step]:
    s, d, e = terms.s, terms.d, terms.e
    force = draft.results["max_rivet_force"] = terms.rivet_force(P)
    return [
        *(
            Step(f"σ_{row}", F / s, STRESS, tr("Plate stress, row {number}", number=row), RIVETING)
            for row, F in enumerate(loads, 1)
        ),
        Step("σ_l", force / (terms.d_n * s), STRESS, tr("Bearing stress in the plate"), RIVETING),
        Step("τ_e", force / (2 * (e - d / 2) * s), STRESS, tr("Shear stress in the edge before a rivet"), KRAUSE),
    ]


def _crushing_advice(terms: JointTerms, P: Term) -> list[Check]:
    """The rules trust in friction and set no limit on bearing. A thick rivet in a thin plate goes far past any."""
    joint = terms.joint
    thinnest = Symbol("s", min(joint.thickness, sum(joint.straps) or joint.thickness), LENGTH)
    stress = Step("σ_l", terms.rivet_force(P) / (terms.d_n * thinnest), STRESS, tr("Bearing stress"), RIVETING)
    limit = Step("K_c", CRUSHING, STRESS, tr("Crushing strength"), PARALLEL)
    if not stress.value > limit.value:
        return []
    check = at_most("bearing", tr("Bearing"), stress, limit, limit.source, binding=False, mark=terms.all_rivets)
    return [check.binding_in_design()]


def _tight_seam_advice(item: Seam, terms: JointTerms) -> list[Check]:
    arrangement = terms.joint.arrangement
    checks = []
    if not item.load.is_ring:
        match = bach.nearest_pattern(arrangement)
        _, wide = bach.pitch_range(terms.d.value, match)
        # Bach's formula itself is allowed where the table rounds it down.
        widest = Symbol("t_max", max(wide, bach.pitch_formula(terms.d, match).value), LENGTH)
        remark = tr("A seam with a wider pitch than Bach's may not stay tight.")
        title = tr("Pitch of a tight seam")
        checks.append(
            at_most(
                "tight-pitch", title, terms.t, widest, match.proportions.source, binding=False, remark=remark
            ).binding_in_design()
        )
    if item.duty == "boiler":
        checks.append(materials.thin_plate_advice(terms.s))
    if arrangement.joint == LAP and len(arrangement.rows) == 2:
        checks.append(_usual_load(terms))
    return checks


def _usual_load(terms: JointTerms) -> Check:
    most = USUAL_LINE_LOAD[terms.joint.arrangement.stagger == CHAIN]
    usual = Step("P_lim", most, LINE_LOAD, tr("The most that is usual"), ROETSCHER)
    carried = (
        Step("P_1cm", terms.P / terms.t, LINE_LOAD, tr("Load per length of seam"), ROETSCHER) if terms.P else None
    )
    advised = Step("P_R", usual * terms.t, FORCE, tr("The same on a pitch"), ROETSCHER)
    title = tr("Usual load of a two-row lap")
    mode = Mode("usual-load", title, Mechanism.LEAKAGE, ROETSCHER, advised, Mark(), carried, usual, binding=False)
    return mode.check(terms.permits(advised))


def slip_in_a_group(item: Group, rivet: OneRivet, draft: Draft) -> GroupRules:
    """The rules hold only slip against a limit. Their strength and factor serve the floor."""
    arrangement = arrange(item.joint, (1,))
    K = materials.plate_strength(item.material, draft, marine=False, full_credit=arrangement.strap_count == 2)
    S = materials.safety_factor(
        item.safety_factor, materials.required_factor(arrangement, "machine", "drilled"), draft
    )
    draft.checks += grade_checks(item.material, marine=False)
    slip = rivet.planes * rivet.q * materials.legal_slip(item.material)
    return GroupRules(
        [Resistance("slip", tr("Slip"), Mechanism.SLIP, RIVETING, slip)],
        materials.for_floor(item.material, K.value, S.value),
    )
