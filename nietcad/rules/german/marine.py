"""What the marine rules ask of a seam beyond those for land boilers (handbook, section 3 B)."""

from nietcad.formula.checks import Check, at_most, requirement
from nietcad.formula.terms import Constant, Step, Symbol, Term
from nietcad.layout.straps import CAULKING_SPAN, can_be_scalloped, is_scalloped, too_wide_to_caulk
from nietcad.model.joint import SCALLOPED, Joint, Ply
from nietcad.model.seams import Seam, Splice
from nietcad.model.text import tr
from nietcad.model.units import LENGTH, MM
from nietcad.rules.draft import Draft
from nietcad.rules.german.materials import SHELLS
from nietcad.rules.german.seams import GermanProposer, judge_seam
from nietcad.rules.joints.proposals import rounded_up
from nietcad.rules.joints.terms import Basis

DOUBLE_RING_ABOVE, TRIPLE_RING_FROM = 12.5, 25.0


def _thinnest_strap(joint: Joint) -> Term:
    s = Symbol("s", joint.thickness, LENGTH)
    return 0.75 * s if len(joint.straps) == 2 else s + Constant(3, MM)


def ring_rows_check(rows: tuple[int, ...], thickness: float) -> Check:
    needed = 3 if thickness >= TRIPLE_RING_FROM else 2 if thickness > DOUBLE_RING_ABOVE else 1
    remark = tr("Ring seams are double above 12.5 mm, and the middle ones triple from 25 mm.")
    return requirement("ring-rows", tr("Rows of the ring seam"), rows.count(max(rows)) >= needed, SHELLS, remark)


class MarineProposer(GermanProposer):
    marine = True

    def propose_hole(self) -> float:
        s = self.item.thickness
        return min(max(super().propose_hole(), rounded_up(s - 1, 2) + 1), 2 * s)

    def propose_strap(self, joint: Joint, strap: Ply) -> float:
        to_caulk = 0.0
        if joint.endless and not can_be_scalloped(joint, strap):
            to_caulk = min(joint.spacing(strap.rows[-1]) / CAULKING_SPAN, joint.thickness)
        return max(super().propose_strap(joint, strap), _thinnest_strap(joint).value, to_caulk)

    def propose_outline(self, joint: Joint) -> str:
        wanted = any(
            too_wide_to_caulk(joint, strap) and can_be_scalloped(joint, strap) for strap in joint.strap_plies
        )
        return SCALLOPED if wanted else super().propose_outline(joint)


def judge_marine_seam(item: Seam | Splice, joint: Joint, draft: Draft) -> Basis:
    basis = judge_seam(item, joint, draft, marine=True)
    s, d, checks = Symbol("s", joint.thickness, LENGTH), Symbol("d", joint.hole, LENGTH), draft.checks
    checks += [
        at_most(
            "least-hole", tr("Rivet no thinner than the plate"), Symbol("s", max(joint.plates), LENGTH), d, SHELLS
        ),
        at_most(
            "largest-hole",
            tr("Rivet at most twice the plate"),
            d,
            Step("d_max", 2 * s, LENGTH, tr("Thickest rivet"), SHELLS),
            SHELLS,
        ),
    ]
    if joint.straps:
        thinnest = Step("s_min", _thinnest_strap(joint), LENGTH, tr("Thinnest strap"), SHELLS)
        checks.append(
            at_most(
                "strap-thickness",
                tr("Strap thickness"),
                thinnest,
                Symbol("s_l", min(joint.straps), LENGTH),
                SHELLS,
            )
        )
    if joint.straps and joint.endless:
        holds = all(
            is_scalloped(joint, strap) or not too_wide_to_caulk(joint, strap) for strap in joint.strap_plies
        )
        remark = tr("Where its rivets are more than 8 thicknesses apart, a strap's edge must be scalloped.")
        checks.append(requirement("scallops", tr("Scallops needed for caulking"), holds, SHELLS, remark))
    if item.load.is_ring:
        checks.append(ring_rows_check(joint.arrangement.rows, max(joint.plates)))
    draft.omissions.append(tr("Rows of stay bolts in the shell, which must leave it as strong as this seam."))
    return basis
