"""The course that every seam and splice takes: settle the sizes, judge them, add NietCAD's own checks."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import TypeAlias

from nietcad.formula.checks import Mechanism, not_checked
from nietcad.layout.joint_layout import JointLayout
from nietcad.model.errors import InputError
from nietcad.model.joint import Joint
from nietcad.model.seams import Seam, Splice
from nietcad.model.text import tr
from nietcad.rules.draft import Draft
from nietcad.rules.joints.clearances import clearance_checks
from nietcad.rules.joints.floor import floor_checks
from nietcad.rules.joints.load_share import add_load_share
from nietcad.rules.joints.proposals import Proposer, Room
from nietcad.rules.joints.roomier import Standing, room_needed, standing
from nietcad.rules.joints.tear_path import tear_path_advice
from nietcad.rules.joints.terms import Basis
from nietcad.rules.modes import OUT_OF_RANGE
from nietcad.rules.sources import OWN

Judge: TypeAlias = Callable[[Seam | Splice, Joint, Draft], Basis]


@dataclass(frozen=True)
class JointMethod:
    """A rule set's calculator for seams and splices."""

    proposer: type[Proposer]
    judge: Judge
    with_solid_plate: bool = True  # False where another seam of the same shell answers for it

    def __call__(self, item: Seam | Splice, draft: Draft) -> Basis:
        """Fills in a draft that is still empty."""

        @cache
        def attempt(room: Room) -> tuple[Draft, Basis]:
            own = draft.fresh()
            return own, self._by_the_rules(item, self.proposer(item, own, room).joint(), own)

        def tried(room: Room) -> Standing | None:
            try:
                return standing(*attempt(room))
            except InputError:
                # If the books' own sizes cannot exist, the error comes again below.
                return None

        room = Room()
        edge_is_auto, gaps_are_auto = item.edge is None, not item.row_gaps and len(item.arrangement.rows) > 1
        if (edge_is_auto or gaps_are_auto) and draft.with_floor and not draft.existing:
            room = room_needed(tried, edge_is_auto=edge_is_auto, gaps_are_auto=gaps_are_auto)
        chosen, basis = attempt(room)
        draft.adopt(chosen)
        self._add_own_checks(item, basis, draft)
        return basis

    def judged(self, item: Seam | Splice, joint: Joint, draft: Draft) -> None:
        """For a joint whose sizes are settled, such as one stretch of a surveyed seam."""
        self._add_own_checks(item, self._by_the_rules(item, joint, draft), draft)

    def _by_the_rules(self, item: Seam | Splice, joint: Joint, draft: Draft) -> Basis:
        basis = self.judge(item, joint, draft)
        draft.checks += clearance_checks(joint)
        if basis.strengths is None:
            return basis
        punched = item.holes == "punched" and not item.annealed
        return basis._replace(
            strengths=basis.strengths.with_typed(item.material, item.double_shear_factor, punched=punched)
        )

    def _add_own_checks(self, item: Seam | Splice, basis: Basis, draft: Draft) -> None:
        joint = basis.terms.joint
        if draft.thorough:
            if len(joint.rows) > 1 and not any(check.mechanism is Mechanism.ZIGZAG for check in draft.checks):
                draft.checks.append(tear_path_advice(joint))
            add_load_share(joint, draft)
        if draft.with_floor:
            draft.add_modes(floor_checks(basis.terms, basis.strengths, with_solid_plate=self.with_solid_plate))
        if basis.strengths and basis.strengths.punched:
            draft.note(tr("The holes are punched. The floor takes Unwin's loss of tenacity off the plates."))
        if joint.rivet.is_countersunk:
            draft.note(
                tr(
                    "The heads are countersunk. The floor takes each cone from the net section, and half its depth from the bearing."
                )
            )
        if item.load.diameter and joint.thickness > item.load.diameter / 10 and basis.terms.load == item.load:
            reason = tr("The wall is over a tenth of the diameter, and the formulas are those of a thin shell.")
            draft.checks.append(not_checked("range", OUT_OF_RANGE, OWN, reason))
        draft.geometry = JointLayout(joint)
        draft.omissions += [
            tr("Fatigue, cracks, brittle fracture, thermal stress and the quality of the work."),
            tr("Openings, attachments and bending near the joint."),
        ]
