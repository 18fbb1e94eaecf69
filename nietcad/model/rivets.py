"""Rivet heads, and the length of shank to order."""

import math
from typing import NamedTuple

from nietcad.model.text import Message, tr

STEEL_DENSITY = 7.85e-6  # kg/mm³
# A driven shank swells by this many mm, and a small one by no more than this share of its hole.
_FILLS_UP_TO, _FILLS_SHARE = 2.0, 0.15


class HeadShape(NamedTuple):
    """Sizes in shank diameters."""

    title: Message
    diameter: float
    height: float
    allowance: float


# The four heads that Krause names. Their sizes are NietCAD's own proportions, not those of a standard.
# The allowances for the closing head are trade practice.
HEADS = {
    "round": HeadShape(tr("round head"), 1.6, 0.65, 1.55),
    "boiler": HeadShape(tr("boiler head"), 1.8, 0.7, 1.75),
    "conical": HeadShape(tr("conical head"), 1.8, 0.8, 1.55),
    "countersunk": HeadShape(tr("countersunk head"), 1.5, 0.4, 0.5),
}


class Rivet(NamedTuple):
    shank: float
    head: str
    head_diameter: float
    head_height: float

    @property
    def is_countersunk(self) -> bool:
        return self.head == "countersunk"

    @property
    def has_scant_head(self) -> bool:
        """With less than half the usual overhang or height."""
        usual = HEADS[self.head]
        overhang = (self.head_diameter - self.shank) / ((usual.diameter - 1) * self.shank)
        return min(overhang, self.head_height / (usual.height * self.shank)) < 0.5

    def driven(self, hole: float) -> float:
        """The diameter that shears and bears: the hole's, unless the shank is too thin to fill it."""
        return hole if hole - self.shank <= min(_FILLS_UP_TO, _FILLS_SHARE * hole) + 1e-9 else self.shank

    def length_to_order(self, grip: float) -> float:
        return float(math.ceil(grip + HEADS[self.head].allowance * self.shank - 1e-9))

    def mass(self, grip: float) -> float:
        """Of the undriven rivet, its set head taken as heavy as the stock for the closing head."""
        stock = self.length_to_order(grip) + HEADS[self.head].allowance * self.shank
        return math.pi / 4 * self.shank**2 * stock * STEEL_DENSITY


def usual_shank(hole: float) -> float:
    """1 mm under the hole, so that the hot rivet enters (handbook, section 3 C). Small ones are driven cold."""
    return hole - 1 if hole > 10 else round(0.95 * hole, 2)


def usual_rivet(hole: float) -> Rivet:
    shank, shape = usual_shank(hole), HEADS["round"]
    return Rivet(shank, "round", shape.diameter * shank, shape.height * shank)
