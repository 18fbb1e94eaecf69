"""The strengths and factors, in the specification's own symbols."""

from typing import NamedTuple

from nietcad.formula.checks import Check, not_checked
from nietcad.formula.terms import Constant, Source, Step, Symbol, Term, least
from nietcad.model.errors import InputError
from nietcad.model.items import ASD, Material
from nietcad.model.text import tr
from nietcad.model.units import INCH, PSI, STRESS
from nietcad.rules.draft import Draft
from nietcad.rules.floor.strengths import Strengths
from nietcad.rules.metals import no_more_than_tested, refuse_yield_above_tensile, rivet_metal, stress_of
from nietcad.rules.modes import OUT_OF_RANGE
from nietcad.rules.sources import OWN

AISC = Source("AISC 360-22")
RIVETS, BEARING_CLAUSE, TENSION = AISC.table("A-5.3.1"), AISC.at("J3.11a"), AISC.at("D2")
_RIVET_SHEAR, _RIVET_TENSION = Constant(25_000, PSI), Constant(45_000, PSI)
_LONGEST = 15  # holes, up to which NietCAD takes a joint's rivets to share the load evenly
DAMAGE = Constant(1 / 16, INCH)  # what a hole takes from a net section besides its diameter


class Steel(NamedTuple):
    """A strength of the plate that is None was not given, and what needs it is not checked."""

    F_y: Symbol | None
    F_u: Symbol | None
    F_nv: Step
    F_nt: Step
    is_asd: bool

    def at_rupture(self, nominal: Term) -> Term:
        return nominal / Symbol("Ω", 2.0) if self.is_asd else Symbol("φ_r", 0.75) * nominal

    def at_yield(self, nominal: Term) -> Term:
        return nominal / Symbol("Ω_y", 1.67) if self.is_asd else Symbol("φ_y", 0.9) * nominal

    def for_floor(self, material: Material) -> Strengths | None:
        if self.F_u is None:
            return None
        factor = 2.0 if self.is_asd else 1 / 0.75
        origin = tr("Shear strength of the rivets")
        return Strengths(self.F_u.value, self.F_nv.value, factor, origin, crushing=material.crushing)

    def gaps(self) -> list[Check]:
        gaps = []
        if self.F_u is None:
            reason = tr("No tensile strength is given.")
            gaps.append(not_checked("bearing", tr("Bearing"), BEARING_CLAUSE, reason))
            gaps.append(not_checked("tearing", tr("Tearing"), TENSION, reason))
        if self.F_y is None:
            reason = tr("No yield strength is given.")
            gaps.append(not_checked("yield", tr("Yield of the gross section"), TENSION, reason))
        return gaps


def _rivets(material: Material, draft: Draft) -> tuple[Step, Step]:
    """The table's, for steel of unknown grade. A typed strength that is lower takes the other one down with it."""
    if rivet_metal(material, draft) != "steel" and material.shear is None:
        raise InputError(
            tr("The specification gives no strength for iron rivets. Type a tested one."), "material.shear"
        )
    tested = Symbol("K_r", material.rivet_tensile, STRESS) if material.rivet_tensile else None
    shear: Term = _RIVET_SHEAR
    tension: Term = _RIVET_TENSION
    if tested and tested.value < tension.value:
        shear, tension = tested * _RIVET_SHEAR / _RIVET_TENSION, tested
    F_nv = stress_of("shear", material, lambda: shear, RIVETS, draft)
    F_nv.name = "F_nv"
    if F_nv.value < shear.value:
        tension = F_nv * _RIVET_TENSION / _RIVET_SHEAR
    return F_nv, Step("F_nt", tension, STRESS, tr("Rivet tensile strength"), RIVETS)


def steel(material: Material, basis: str, draft: Draft) -> Steel:
    """Old steels differ, so no strength is proposed for the plate."""
    F_u: Symbol | None = None
    if typed := material.tensile or material.tested:
        F_u = Step(
            "F_u",
            no_more_than_tested(Symbol("K", typed, STRESS), material, draft),
            STRESS,
            tr("Tensile strength of the plate"),
            AISC,
        )
    F_y = Symbol("f_y", material.yield_strength, STRESS) if material.yield_strength else None
    if F_u and F_y:
        refuse_yield_above_tensile(F_y.value, F_u.value, "material.yield_strength")
    if basis == ASD:
        draft.note(tr("The load is a service load (ASD). The rivets count with their undriven section."))
    else:
        draft.note(tr("The load must be a factored one (LRFD). The rivets count with their undriven section."))
    draft.omissions.append(
        tr("Compression and buckling, fillers, slip, and the specification's limits on spacings and edges.")
    )
    return Steel(F_y, F_u, *_rivets(material, draft), basis == ASD)


def long_joint(length: float, hole: float) -> list[Check]:
    """`length` runs along the force, from the first rivet to the last."""
    if length <= _LONGEST * hole:
        return []
    reason = tr(
        "The joint is over {count} holes long, and its end rivets may shear first. No reduction is made for that.",
        count=_LONGEST,
    )
    return [not_checked("long-joint", OUT_OF_RANGE, OWN, reason)]


def at_a_hole(d: Term, clear: Term | None, s: Term, F_u: Term) -> Term:
    """The lesser of bearing and tear-out."""
    return (least(2.4 * d, 1.2 * clear) if clear else 2.4 * d) * s * F_u


def block(net_shear: Term, gross_shear: Term, in_tension: Term, F_u: Term, F_y: Term | None) -> Term:
    """`in_tension` has its factor U_bs already."""
    sheared = 0.6 * F_u * net_shear
    return (least(sheared, 0.6 * F_y * gross_shear) if F_y else sheared) + F_u * in_tension
