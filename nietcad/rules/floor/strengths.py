"""The breaking strengths that the floor works with, and its equations for one rivet."""

from typing import NamedTuple

import numpy as np

from nietcad.formula.terms import PI, Source, Step, Term
from nietcad.model.items import Material
from nietcad.model.text import Text, tr
from nietcad.model.units import INCH, NUMBER, STRESS
from nietcad.rules.sources import OWN, UNWIN

FLOOR = OWN.at(tr("collapse floor"))
SHEAR_RATIO = 0.8  # of shear to tension, as in the 1908 rules and in Reuleaux
BEARING_RATIO = 3  # AISC's, where deformation does not matter
USUAL_FACTOR = 4.0  # where the rules name none
# What punching costs steel, by its thickness in inches; and what iron keeps of a drilled plate's tenacity (Unwin).
_STEEL_THICKNESSES, _STEEL_LOSSES = (1 / 4, 3 / 8, 1 / 2, 5 / 8), (0.08, 0.18, 0.26, 0.33)
_PUNCHED_IRON = 0.77 / 0.885


class Strengths(NamedTuple):
    """In MPa. Under `strength` they are the user's, whether breaking or allowable."""

    tensile: float
    rivet_shear: float | None  # None if it is not known, and so not checked
    factor: float  # the rule set's safety factor
    rivet_origin: Text = ""  # where the rivets' strength comes from, if it is not among the inputs
    binds_at: float = 0.75  # of that factor
    double_shear: float = 2.0
    is_iron: bool = False
    crushing: float | None = None  # a typed one that the rule set does not check itself
    plate_shear: float | None = None
    punched: bool = False

    @property
    def binding_factor(self) -> float:
        return max(self.binds_at * self.factor, 1.0)

    @property
    def advised_factor(self) -> float:
        return max(0.9 * self.factor, self.binding_factor)

    def with_typed(
        self, material: Material, double_shear: float | None = None, *, punched: bool = False
    ) -> "Strengths":
        """No weakness that the user has typed is passed over, whichever keys the rule set reads."""
        of_rivets = material.rivet_tensile and SHEAR_RATIO * material.rivet_tensile
        rivet_shear = min(filter(None, (self.rivet_shear, material.shear, of_rivets)), default=None)
        return self._replace(
            tensile=min(self.tensile, material.tested or self.tensile),
            rivet_shear=rivet_shear,
            rivet_origin=self.rivet_origin if rivet_shear == self.rivet_shear else "",
            double_shear=min(self.double_shear, double_shear or 2.0),
            is_iron=self.is_iron or material.grade in ("wrought-iron", "unknown"),
            plate_shear=material.plate_shear,
            punched=punched,
        )

    def plate(self) -> Step:
        return Step("K", self.tensile, STRESS, tr("Tensile strength of the plate"), FLOOR)


def kept_when_punched(thickness: float, *, iron: bool) -> float:
    """The share of its tenacity that a plate keeps beside punched holes."""
    if iron:
        return _PUNCHED_IRON
    return 1 - float(np.interp(thickness / INCH.factor, _STEEL_THICKNESSES, _STEEL_LOSSES))


def punching_loss(thickness: float, strengths: Strengths) -> Step:
    kept = kept_when_punched(thickness, iron=strengths.is_iron)
    source: Source = UNWIN.at("IV" if strengths.is_iron else "III")
    return Step("κ", kept, NUMBER, tr("Share of its tenacity that a punched plate keeps"), source)


def rivet_shear(d: Term, K_s: Term) -> Term:
    """In one plane."""
    return PI * d**2 / 4 * K_s


def bearing(d: Term, s: Term, K_c: Term) -> Term:
    return d * s * K_c


def shear_out(clear: Term, s: Term, K_v: Term) -> Term:
    return 2 * clear * s * K_v


def cone_section(head: Term, shank: Term, depth: Term) -> Term:
    """What a countersink takes from a section through its hole."""
    return (head - shank) * depth / 2
