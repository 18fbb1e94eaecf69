"""Every kind of item that a rule set can judge once it can judge a seam."""

from nietcad.model.boiler import Shell
from nietcad.model.items import Item
from nietcad.model.patch import Patch
from nietcad.model.seams import Seam, Splice
from nietcad.rules.calculation import Calculator
from nietcad.rules.joints.method import JointMethod
from nietcad.rules.patches import PatchMethod
from nietcad.rules.shells import ShellMethod


def riveted_kinds(joints: JointMethod, stayed: Calculator | None = None) -> dict[type[Item], Calculator]:
    """`stayed` judges a stayed plate, and so a patch on one."""
    return {Seam: joints, Splice: joints, Shell: ShellMethod(joints), Patch: PatchMethod(joints, stayed)}
