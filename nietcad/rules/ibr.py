"""The Indian Boiler Regulations 177 and 184: the percentage of a joint, and the spacing of its rivets."""

import math

from nietcad.formula.checks import Mark, at_most, not_checked
from nietcad.formula.terms import PI, Constant, Step, Symbol, Term
from nietcad.layout.clearances import side_distance
from nietcad.model.boiler import StayedPlate
from nietcad.model.errors import InputError
from nietcad.model.group import Group
from nietcad.model.joint import Joint
from nietcad.model.seams import Seam, Splice
from nietcad.model.supports import Brace, CrownGirder
from nietcad.model.text import tr
from nietcad.model.units import LENGTH, NUMBER, PSI, STRESS, TON_IN2
from nietcad.rules import asme
from nietcad.rules.calculation import RuleSet
from nietcad.rules.draft import Draft
from nietcad.rules.floor.strengths import Strengths
from nietcad.rules.joints.failure_modes import FailureModes, Stresses
from nietcad.rules.joints.ibr_spacing import IBR, SPACING, IbrProposer, largest_pitch, least_gap
from nietcad.rules.joints.method import JointMethod
from nietcad.rules.joints.proposals import rounded_up
from nietcad.rules.joints.terms import Basis, JointTerms, Section
from nietcad.rules.metals import plate_metal, rivet_shear, stress_of
from nietcad.rules.riveted_kinds import riveted_kinds
from nietcad.rules.sources import OWN
from nietcad.rules.stayed_plates import StayedPlateMethod, StayedStresses
from nietcad.rules.strength import Loaded, group_method
from nietcad.rules.supports import BraceMethod, GirderMethod, SupportStress, by_own_factor

PERCENTAGE = IBR.at("Reg. 177")
RIVET_SHEAR = {"steel": 23, "iron": 18}  # ton/in²
DOUBLE_SHEAR = 1.875
_NO_FACTOR_BELOW = 3
STAYS, GIRDERS = IBR.at("Reg. 202, 585"), IBR.at("Reg. 229")
_SCREWED, _NUTTED, _COPPER = 7_100, 8_640, 4_700  # psi: C in p = C·D²/A
_GIRDER = 22


def _stresses(item: Loaded, draft: Draft) -> Stresses:
    material = item.material
    K_s = rivet_shear(material, RIVET_SHEAR, TON_IN2, PERCENTAGE, draft)
    S = Step(
        "S",
        draft.settle("safety_factor", item.safety_factor, asme.usual_factor(item)),
        NUMBER,
        tr("Safety factor"),
        OWN,
    )
    S = asme.checked_factor(S, _NO_FACTOR_BELOW, OWN, draft)
    if not (material.tensile and item.safety_factor):
        draft.note(
            tr(
                "On auto, the plate's strength and the safety factor are those of the US rules, not the Regulations'."
            )
        )
    draft.omissions.append(
        tr(
            "The Regulations' own formula for the working pressure, which was not seen, and crushing, which they omit."
        )
    )
    return Stresses(
        asme.plate_tensile(material, draft),
        K_s,
        None,
        Step("m", DOUBLE_SHEAR, NUMBER, tr("Double-shear factor"), PERCENTAGE),
        S,
    )


class _Modes(FailureModes):
    edge_binds = False
    knows_crushing = False

    def net_width(self, section: Section) -> Term:
        """A row that the next one follows too closely loses more than its own holes."""
        rows, plain = section.ply.rows, super().net_width(section)
        following = rows.index(section.row) + 1
        if following == len(rows):
            return plain
        index = min(section.row, rows[following])
        gap, required = Symbol(f"g_{index + 1}", self.joint.row_gaps[index], LENGTH), least_gap(self.joint, index)
        closer = gap.value < required.value * (1 - 1e-9)
        return (
            plain - self.joint.rows[section.row].holes * (1 - gap / required) * self.terms.d if closer else plain
        )


class _Proposer(IbrProposer):
    def propose_pitch(self, d: Symbol) -> float:
        largest = float(math.floor(largest_pitch(self.arrangement, self.s)[0].value))
        if largest < 2 * d.value * max(self.arrangement.rows):
            raise InputError(
                tr("These rows do not fit into the largest pitch of these rules. Type a pitch."), "pitch"
            )
        return min(super().propose_pitch(d), largest)

    def propose_gap(self, joint: Joint, index: int) -> float:
        """The Regulations are for seams. In a bar, their gap may leave a zigzag the weakest."""
        least = rounded_up(self.shown(least_gap(joint, index)))
        return least if joint.endless else max(least, self.free_gap(joint))


def _judge(item: Seam | Splice, joint: Joint, draft: Draft) -> Basis:
    terms, checks = JointTerms(joint, item.load), draft.checks
    stresses = _stresses(item, draft)
    _Modes(terms, stresses, item.material, PERCENTAGE).judge(draft)
    edge = Step("e_min", 1.5 * terms.d, LENGTH, tr("Least edge distance"), SPACING)
    nearest = Symbol("e", min(joint.edge, side_distance(joint)), LENGTH)
    checks.append(
        at_most(
            "ibr-edge",
            tr("Edge distance of the Regulations"),
            edge,
            nearest,
            SPACING,
            mark=Mark(edge_row=len(joint.rows) - 1),
        )
    )
    for index, gap in enumerate(joint.row_gaps):
        title, remark = (
            tr("Gap after row {number}", number=index + 1),
            tr("Closer rows are allowed, but cut the plate's share."),
        )
        has = Symbol(f"g_{index + 1}", gap, LENGTH)
        checks.append(
            at_most(
                f"row-gap-{index + 1}", title, least_gap(joint, index), has, SPACING, binding=False, remark=remark
            )
        )
    if joint.endless:
        largest, listed = largest_pitch(joint.arrangement, terms.s)
        if not listed:
            draft.note(
                tr("No largest pitch is listed for this many rivets. That of the next smaller count is advised.")
            )
        checks.append(
            at_most(
                "largest-pitch", tr("Largest pitch"), terms.t, largest, largest.source, binding=listed
            ).binding_in_design()
        )
    return stresses.basis(terms, item.material)


def _in_a_stayed_plate(item: StayedPlate, draft: Draft) -> StayedStresses:
    """The Regulations' D² is taken net of a telltale hole. Copper has no strength on *auto*."""
    is_copper = item.material.grade == "copper"
    if is_copper and item.material.tensile is None:
        raise InputError(tr("Type the strength of this copper at its working temperature."), "material.tensile")
    K = (
        stress_of("tensile", item.material, lambda: Constant(0, PSI), STAYS, draft)
        if is_copper
        else asme.plate_tensile(item.material, draft)
    )
    in_plate, factor = asme.plate_stress(item, K, draft)
    draft.note(tr("The Regulations' formula for the plate between the stays was not seen. The NBIC's is used."))
    if not is_copper and plate_metal(item.material) == "iron":
        draft.checks.append(
            not_checked("iron-stays", tr("Stays of iron"), STAYS, tr("They are given the constant of steel."))
        )
    has_nuts = item.stays is not None and (item.stays == "nuts" or item.stays.endswith("washers"))
    C = Constant(_COPPER if is_copper else _NUTTED if has_nuts else _SCREWED, PSI)
    in_stay = Step("k_a", 4 * C / PI, STRESS, tr("Permitted stress in a stay, from p = C·D²/A"), STAYS)
    return StayedStresses(in_plate, in_stay, Strengths(K.value, None, factor), item.telltale)


def _in_a_brace(item: Brace, draft: Draft) -> SupportStress:
    return by_own_factor(asme.plate_tensile(item.material, draft), item.safety_factor, draft)


def _in_a_girder(item: CrownGirder, draft: Draft) -> SupportStress:
    """p = C·S·T·D²/(L²·Y), with T in 32nds and S in tons, is a beam at 24·C/2240 of its strength."""
    K, S = asme.plate_tensile(item.material, draft), max(2240 / (24 * _GIRDER), item.safety_factor or 0)
    factor = Step("S", S, NUMBER, tr("Safety factor in the Regulations' formula, with C = 22"), GIRDERS)
    return SupportStress(
        Step("k_a", K / factor, STRESS, tr("Permitted stress"), GIRDERS), Strengths(K.value, None, S)
    )


_JOINTS = JointMethod(_Proposer, _judge)

RULE_SET = RuleSet(
    "ibr",
    tr("Indian Boiler Regulations"),
    tr("Indian Boiler Regulations 177 and 184"),
    {
        **riveted_kinds(_JOINTS, StayedPlateMethod(_in_a_stayed_plate)),
        Group: group_method(_stresses, PERCENTAGE, knows_crushing=False),
        StayedPlate: StayedPlateMethod(_in_a_stayed_plate),
        Brace: BraceMethod(_in_a_brace),
        CrownGirder: GirderMethod(_in_a_girder),
    },
    frozenset(
        {
            "material.grade",
            "material.tensile",
            "material.shear",
            "material.rivets",
            "safety_factor",
            "stay_diameter",
            "telltale",
            "stays",
        }
    ),
)
