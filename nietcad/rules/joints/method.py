"""The course that every seam and splice takes: settle the sizes, judge them, add NietCAD's own floor."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from nietcad.layout.joint_layout import JointLayout
from nietcad.model.joint import Joint
from nietcad.model.seams import Seam, Splice
from nietcad.model.text import tr
from nietcad.rules.calculation import Calculation
from nietcad.rules.joints import floor
from nietcad.rules.joints.load_share import add_load_share
from nietcad.rules.joints.proposals import Proposer

Judge: TypeAlias = Callable[[Seam | Splice, Joint, Calculation], None]


@dataclass(frozen=True)
class JointMethod:
    """A rule set's calculator for seams and splices."""

    proposer: type[Proposer]
    judge: Judge

    def __call__(self, item: Seam | Splice) -> Calculation:
        calculation = Calculation()
        return self.judged(item, self.proposer(item, calculation).joint(), calculation)

    def judged(self, item: Seam | Splice, joint: Joint, calculation: Calculation) -> Calculation:
        self.judge(item, joint, calculation)
        calculation.checks += floor.clearance_checks(joint)
        if not any(check.id.startswith("tear-path") for check in calculation.checks):
            calculation.extras.append(lambda: floor.add_tear_path_advice(joint, calculation))
        if not (joint.endless or any(check.id.startswith("block-tearing") for check in calculation.checks)):
            calculation.omissions += [tr("Tearing out of a block with several rivets.")] * (
                max(joint.arrangement.rows) > 1
            )
        calculation.extras.append(lambda: add_load_share(joint, calculation))
        calculation.geometry = JointLayout(joint)
        calculation.omissions += [
            tr("Fatigue, cracks, brittle fracture, thermal stress and the quality of the work."),
            tr("Openings, attachments and bending near the joint."),
        ]
        return calculation
