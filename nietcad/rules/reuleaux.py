"""Reuleaux's tapered and parallel fields (Der Konstrukteur, §§ 56 and 57)."""

from nietcad.formula.checks import Mechanism, at_most, not_checked
from nietcad.formula.terms import PI, Constant, Source, Step, Symbol, Term, greatest, least
from nietcad.model.group import Group
from nietcad.model.items import Material
from nietcad.model.joint import Joint
from nietcad.model.patterns import tapered_rows
from nietcad.model.seams import Seam, Splice
from nietcad.model.text import Amount, tr
from nietcad.model.units import FORCE, KG_MM2, LENGTH, NUMBER, STRESS
from nietcad.rules.calculation import RuleSet
from nietcad.rules.draft import Draft
from nietcad.rules.floor.strengths import Strengths
from nietcad.rules.groups import GroupMethod, GroupRules, OneRivet, Resistance
from nietcad.rules.joints.method import JointMethod
from nietcad.rules.joints.proposals import Proposer
from nietcad.rules.joints.terms import Basis, JointTerms, Section
from nietcad.rules.metals import no_more_than_tested, refuse_copper
from nietcad.rules.modes import OUT_OF_RANGE, Mode
from nietcad.rules.riveted_kinds import riveted_kinds

REULEAUX = Source("Reuleaux, Der Konstrukteur")
PARALLEL = REULEAUX.at("§ 56")
WORKING_STRESS = Constant(6, KG_MM2)
TENACITY = Constant(33, KG_MM2)
_HIGHEST_WORKING_STRESS = Constant(12, KG_MM2)
CRUSHING = Constant(22, KG_MM2)
SHEAR_RATIO = 0.8
BEST_HOLE = 1.6
THICKEST_IN_DOUBLE_SHEAR = 2


class ReuleauxProposer(Proposer):
    def propose_hole(self) -> float:
        return round(self.shown(Step("d", BEST_HOLE * self.s, LENGTH, tr("Best hole"), REULEAUX.equation(53))), 1)

    def propose_edge(self, d: Symbol) -> float:
        return self.shown(Step("e", 1.5 * d, LENGTH, tr("Edge distance"), PARALLEL))

    def propose_pitch(self, d: Symbol) -> float:
        rows, planes = self.arrangement.rows, self.arrangement.shear_planes
        if max(rows) > 1 and rows == tapered_rows(max(rows)):
            title = tr("Pitch at which rows 1 and 2 are equally stressed")
            return self.shown(
                Step("t", (Symbol("m", max(rows)) ** 2 + 1) * d, LENGTH, title, REULEAUX.equation(52))
            )
        n = Symbol("n", sum(count * each for count, each in zip(rows, planes, strict=True)))
        balanced = n * (PI / 5) * d**2 / self.s + rows[0] * d
        title = tr("Pitch at which row 1 is as strong as the rivets")
        return round(self.shown(Step("t", balanced, LENGTH, title, REULEAUX.equation(50))), 1)

    def propose_gap(self, joint: Joint, index: int) -> None:
        return None


def _working_stress(item: Seam | Splice | Group, draft: Draft) -> Step:
    """A tensile strength alone must not pass for a working stress, so it counts only with a safety factor."""
    if not item.material.tensile:
        refuse_copper(item.material)
    tensile = draft.settle("material.tensile", item.material.tensile, WORKING_STRESS.value)
    # A breaking strength below his keeps his factor, and so lowers the stress.
    reckoned = tensile if tensile <= _HIGHEST_WORKING_STRESS.value else max(tensile, TENACITY.value)
    factor = draft.settle("safety_factor", item.safety_factor, max(reckoned / WORKING_STRESS.value, 1.0))
    if item.safety_factor is None and factor > 1.001 and tensile == reckoned:
        most = Amount(WORKING_STRESS.value, STRESS)
        draft.note(tr("With no safety factor typed, the stress is held to Reuleaux's {most}.", most=most))
    S = draft.results["safety_factor"] = Step("S", factor, NUMBER, tr("Safety factor"), PARALLEL)
    K: Term = no_more_than_tested(Symbol("K", tensile, STRESS), item.material, draft)
    if tensile <= _HIGHEST_WORKING_STRESS.value:
        # That is a working stress, and his tenacity stands behind it.
        tested = no_more_than_tested(Symbol("K_0", TENACITY.value, STRESS), item.material, draft)
        K = K if tested.value == TENACITY.value else least(K, tested / TENACITY * WORKING_STRESS)
    if item.material.grade == "copper":
        draft.checks.append(
            not_checked("range", OUT_OF_RANGE, REULEAUX, tr("Reuleaux wrote for wrought iron, not for copper."))
        )
    return Step("k_z", K / S, STRESS, tr("Working stress in tension"), PARALLEL)


def _for_floor(k_z: Step, S: Step, material: Material) -> Strengths:
    """A stress too low for any iron to break at is a working stress, and has his factor of 33/6 behind it."""
    K = k_z.value * S.value
    if _HIGHEST_WORKING_STRESS.value >= K:
        K = min(k_z.value / WORKING_STRESS.value, 1) * TENACITY.value
    origin = tr("Shear strength of the rivets: 0.8 of the plate's tensile strength")
    return Strengths(
        K, SHEAR_RATIO * K, K / k_z.value, origin, is_iron=not (material.grade or "").startswith("steel")
    )


def _tearing(terms: JointTerms, section: Section, k_z: Step) -> Mode:
    source, area = REULEAUX.equation(51), terms.net_width(section) * terms.thickness(section.ply)
    share, place = terms.share(section), section.place
    capacity = Step(
        f"P_{section.subscript}", area * k_z / share, FORCE, tr("Load permitted by {place}", place=place), source
    )
    stress = None
    if terms.P:
        stress = Step(
            f"σ_{section.subscript}", share * terms.P / area, STRESS, tr("Stress, {place}", place=place), source
        )
    return Mode(section.id, section.title, Mechanism.TEARING, source, capacity, section.mark, stress, k_z)


def _shear(terms: JointTerms, k_z: Step) -> Mode:
    source = REULEAUX.equation(50)
    k_s = Step("k_s", SHEAR_RATIO * k_z, STRESS, tr("Working stress in shear"), source)
    capacity = Step("P_s", terms.n * terms.q * k_s, FORCE, tr("Load permitted by the rivets' shear"), source)
    stress = terms.rivet_stress(terms.P, source) if terms.P else None
    return Mode(
        "rivet-shear", tr("Rivet shear"), Mechanism.RIVET_SHEAR, source, capacity, terms.all_rivets, stress, k_s
    )


def _crushing(item: Seam | Splice | Group, draft: Draft) -> Step:
    """His crushing strength is held as it is; a typed one is divided by a typed safety factor."""
    typed = item.material.crushing
    crushing: Term = Symbol("K_c", typed, STRESS) if typed else CRUSHING
    if typed and item.safety_factor:
        crushing /= Symbol("S", item.safety_factor)
    elif not typed and draft.results["safety_factor"].value == 1:
        # Beside any other factor, the same figure would mean less once it is typed.
        draft.auto("material.crushing", CRUSHING.value)
    return Step("k_c", crushing, STRESS, tr("Bearing stress at which the iron crushes"), PARALLEL)


def _bearing(item: Seam | Splice, terms: JointTerms, draft: Draft) -> Mode:
    source, joint, limit = REULEAUX.equation(55), terms.joint, _crushing(item, draft)
    planes = max(row.planes for row in joint.rows)
    thinnest = least(terms.s / planes, *(terms.thickness(strap) for strap in joint.strap_plies))
    area = terms.n * terms.d_n * thinnest
    stress = Step("σ_l", terms.P / area, STRESS, tr("Bearing stress"), source) if terms.P else None
    capacity = Step("P_c", area * limit, FORCE, tr("Load permitted by bearing"), source)
    return Mode("bearing", tr("Bearing"), Mechanism.BEARING, source, capacity, terms.all_rivets, stress, limit)


def _judge(item: Seam | Splice, joint: Joint, draft: Draft) -> Basis:
    terms, results = JointTerms(joint, item.load), draft.results
    k_z = _working_stress(item, draft)
    plate = [_tearing(terms, section, k_z) for section in terms.plate_sections()]
    straps = [_tearing(terms, section, k_z) for section in terms.strap_sections()]
    shear = _shear(terms, k_z)
    bearing = _bearing(item, terms, draft)
    highest = terms.add_modes(draft, [*plate, *straps, shear, bearing])
    solid = terms.t * terms.s * k_z
    results["efficiency"] = Step("φ", highest / solid, NUMBER, tr("Efficiency"), REULEAUX.equation(54))
    title = tr("The permitted load times the safety factor")
    ultimate = results["safety_factor"] * highest
    if not (item.material.crushing and item.safety_factor) and bearing.capacity.value < ultimate.value:
        ultimate, title = bearing.capacity, tr("Load at which the iron crushes")
    results["strength"] = Step("P_u", ultimate, FORCE, title, PARALLEL)
    if terms.P and isinstance(shear.demand, Step):
        stresses = [mode.demand for mode in plate if mode.demand]
        needed = terms.s * greatest(*stresses) / k_z
        results["required_thickness"] = Step(
            "s_req", needed, LENGTH, tr("Required thickness"), REULEAUX.equation(51)
        )
        results["rivet_stress"] = shear.demand
        results["max_rivet_force"] = terms.rivet_force(terms.P)
        draft.series["plate_stress_by_row"] = [stress.value for stress in stresses]
        draft.series["required_thickness_by_row"] = [joint.thickness * each.value / k_z.value for each in stresses]
    if joint.arrangement.strap_count == 2:
        thickest = Step(
            "d_max", THICKEST_IN_DOUBLE_SHEAR * terms.s, LENGTH, tr("Thickest advised rivet"), PARALLEL
        )
        draft.checks.append(at_most("rivet-size", tr("Rivet size"), terms.d, thickest, PARALLEL, binding=False))
    draft.omissions.append(tr("Slip, and whether the seam stays tight."))
    return Basis(terms, _for_floor(k_z, results["safety_factor"], item.material), k_z)


def _in_a_group(item: Group, rivet: OneRivet, draft: Draft) -> GroupRules:
    k_z = _working_stress(item, draft)
    shear = rivet.planes * rivet.q * SHEAR_RATIO * k_z
    resistances = [
        Resistance("rivet-shear", tr("Rivet shear"), Mechanism.RIVET_SHEAR, REULEAUX.equation(50), shear),
        Resistance(
            "bearing",
            tr("Bearing"),
            Mechanism.BEARING,
            PARALLEL,
            rivet.d_n * rivet.thinnest * _crushing(item, draft),
        ),
    ]
    return GroupRules(resistances, _for_floor(k_z, draft.results["safety_factor"], item.material))


_JOINTS = JointMethod(ReuleauxProposer, _judge)

RULE_SET = RuleSet(
    "reuleaux",
    tr("Reuleaux, tapered fields"),
    tr("F. Reuleaux, Der Konstrukteur, §§ 56 to 58, for wrought iron"),
    {**riveted_kinds(_JOINTS), Group: GroupMethod(_in_a_group)},
    frozenset({"material.grade", "material.tensile", "material.crushing", "safety_factor"}),
    takes_allowable_stresses=True,
)
