"""Rivet heads, and the length of shank to order."""

import math
from typing import NamedTuple

from nietcad.model.errors import InputError
from nietcad.model.stock import METRIC, stock_length
from nietcad.model.text import Amount, Message, tr
from nietcad.model.units import LENGTH

STEEL_DENSITY, COPPER_DENSITY = 7.85e-6, 8.93e-6  # kg/mm³
DOME, CONE, SUNK = "dome", "cone", "sunk"
BOTH, OUTSIDE, INSIDE = "both", "outside", "inside"
# A driven shank swells by this many mm, and a small one by no more than this share of its hole.
_FILLS_UP_TO, _FILLS_SHARE = 2.0, 0.15


class HeadShape(NamedTuple):
    """Sizes in shank diameters."""

    title: Message
    diameter: float
    height: float
    allowance: float  # of shank for the closing head, from trade practice
    form: str = DOME
    standard: str = ""  # whose proportions these are, from secondary sources
    top: float = 0.0  # diameter of a cone's flat top


# The first four are those that Krause names, in NietCAD's own proportions.
HEADS = {
    "round": HeadShape(tr("round head"), 1.6, 0.65, 1.55),
    "boiler": HeadShape(tr("boiler head"), 1.8, 0.7, 1.75),
    "conical": HeadShape(tr("conical head"), 1.8, 0.8, 1.55, CONE, top=0.225),
    "countersunk": HeadShape(tr("countersunk head"), 1.5, 0.4, 0.5, SUNK),
    "ansi-button": HeadShape(tr("button head, ANSI"), 1.75, 0.75, 1.75, DOME, "ANSI B18.1.2"),
    "ansi-cone": HeadShape(tr("cone head, ANSI"), 1.75, 0.875, 1.75, CONE, "ANSI B18.1.2", 1.0),
    "ansi-pan": HeadShape(tr("pan head, ANSI"), 1.6, 0.7, 1.55, CONE, "ANSI B18.1.2", 1.0),
    "bs-pan": HeadShape(tr("pan head, BS 425"), 1.6, 0.7, 1.55, CONE, "BS 425:1943", 1.0),
    "bs-snap": HeadShape(tr("snap head, BS 275"), 1.6, 0.7, 1.55, DOME, "BS 275:1927"),
    "bs-countersunk": HeadShape(tr("countersunk head, BS 275"), 1.5, 0.433, 0.5, SUNK, "BS 275:1927"),
    "din-660": HeadShape(tr("round head, DIN 660"), 1.75, 0.6, 1.55, DOME, "DIN 660"),
}
_DIN_660 = {2.0: (3.5, 1.2), 3.0: (5.2, 1.8), 4.0: (7.0, 2.4), 5.0: (8.8, 3.0), 6.0: (10.5, 3.6), 8.0: (14.0, 4.8)}


def head_sizes(head: str, shank: float) -> tuple[float, float]:
    """Diameter and height."""
    if head != "din-660":
        return round(HEADS[head].diameter * shank, 2), round(HEADS[head].height * shank, 2)
    if shank not in _DIN_660:
        raise InputError(
            tr("DIN 660 lists shanks of {sizes} mm. Type one of these.", sizes=list(_DIN_660)), "shank"
        )
    return _DIN_660[shank]


class Rivet(NamedTuple):
    shank: float
    head: str
    head_diameter: float
    head_height: float
    sunk_faces: str = BOTH  # of a countersunk rivet; on the other face it has a round head
    stock: str = METRIC
    counts_undriven: bool = False  # the stresses refer to the shank, however well it fills its hole

    @property
    def is_countersunk(self) -> bool:
        return HEADS[self.head].form == SUNK

    def on_face(self, face: str) -> "Rivet":
        """With the head that it has there."""
        if self.is_countersunk and self.sunk_faces not in (BOTH, face):
            return Rivet(self.shank, "round", *head_sizes("round", self.shank), stock=self.stock)
        return self

    @property
    def widest_head(self) -> float:
        return max(self.on_face(face).head_diameter for face in (OUTSIDE, INSIDE))

    @property
    def allowance(self) -> float:
        """Enough for the larger of its heads to be the closing one."""
        return self.shank * max(HEADS[self.on_face(face).head].allowance for face in (OUTSIDE, INSIDE))

    @property
    def has_scant_head(self) -> bool:
        """With less than half the usual overhang or height."""
        usual = HEADS[self.head]
        overhang = (self.head_diameter - self.shank) / ((usual.diameter - 1) * self.shank)
        return min(overhang, self.head_height / (usual.height * self.shank)) < 0.5

    def fills(self, hole: float) -> bool:
        return hole - self.shank <= min(_FILLS_UP_TO, _FILLS_SHARE * hole) + 1e-9

    def driven(self, hole: float) -> float:
        """The diameter that shears and bears: the hole's, unless the shank is too thin to fill it."""
        return hole if self.fills(hole) and not self.counts_undriven else self.shank

    def refuse_unless_head_covers(self, hole: float, key: str) -> None:
        if self.head_diameter <= hole:
            raise InputError(tr("The head does not cover the hole of {hole}.", hole=Amount(hole, LENGTH)), key)

    def length_to_order(self, grip: float) -> float:
        return stock_length(grip + self.allowance, self.stock)

    def mass(self, grip: float, density: float = STEEL_DENSITY) -> float:
        """Of the undriven rivet, its set head taken as heavy as the stock for the closing head."""
        return math.pi / 4 * self.shank**2 * (math.ceil(grip + self.allowance - 1e-9) + self.allowance) * density
