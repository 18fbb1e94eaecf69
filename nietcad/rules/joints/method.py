"""The course that every seam and splice takes: settle the sizes, judge them, add NietCAD's own floor."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from nietcad.formula.checks import Mechanism
from nietcad.layout.joint_layout import JointLayout
from nietcad.model.joint import Joint
from nietcad.model.seams import Seam, Splice
from nietcad.model.text import tr
from nietcad.rules.draft import Draft
from nietcad.rules.joints import floor
from nietcad.rules.joints.load_share import add_load_share
from nietcad.rules.joints.proposals import Proposer
from nietcad.rules.joints.terms import Basis

Judge: TypeAlias = Callable[[Seam | Splice, Joint, Draft], Basis]


@dataclass(frozen=True)
class JointMethod:
    """A rule set's calculator for seams and splices."""

    proposer: type[Proposer]
    judge: Judge

    def __call__(self, item: Seam | Splice, draft: Draft) -> Basis:
        return self.judged(item, self.proposer(item, draft).joint(), draft)

    def judged(self, item: Seam | Splice, joint: Joint, draft: Draft) -> Basis:
        basis = self.judge(item, joint, draft)
        mechanisms = {check.mechanism for check in draft.checks}
        draft.checks += floor.clearance_checks(joint)
        if draft.thorough:
            if Mechanism.ZIGZAG not in mechanisms:
                floor.add_tear_path_advice(joint, draft)
            add_load_share(joint, draft)
        if not joint.endless and Mechanism.BLOCK not in mechanisms and max(joint.arrangement.rows) > 1:
            draft.omissions.append(tr("Tearing out of a block with several rivets."))
        draft.geometry = JointLayout(joint)
        draft.omissions += [
            tr("Fatigue, cracks, brittle fracture, thermal stress and the quality of the work."),
            tr("Openings, attachments and bending near the joint."),
        ]
        return basis
