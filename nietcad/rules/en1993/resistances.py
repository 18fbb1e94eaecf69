"""The design resistances, in the standard's own symbols."""

from typing import NamedTuple

from nietcad.formula.terms import Constant, Source, Step, Symbol, Term, greatest, least, sqrt
from nietcad.model.errors import InputError
from nietcad.model.items import Material
from nietcad.model.text import tr
from nietcad.model.units import LENGTH, MPA, NUMBER
from nietcad.rules.draft import Draft
from nietcad.rules.floor.strengths import Strengths
from nietcad.rules.metals import plate_metal, refuse_yield_above_tensile, stress_of

EN_1_8 = Source("EN 1993-1-8:2005")
EN_1_1 = Source("EN 1993-1-1:2005", "6.2.2, 6.2.3")
FASTENERS, POSITIONS = EN_1_8.table("3.4"), EN_1_8.table("3.3")
UNCONFIRMED = EN_1_8.at(tr("not confirmed"))
GAMMA_M0, GAMMA_M2 = Symbol("γ_M0", 1.0), Symbol("γ_M2", 1.25)
_S235_TENSILE, _RIVET_TENSILE = 360, 400
_PLAY_OF_A_RIVET = 1.6  # mm, which takes in 1/16 in
_S235_YIELD = {40: 235, 80: 215}  # up to this thickness: EN 1993-1-1, table 3.1


class Steel(NamedTuple):
    f_y: Step
    f_u: Step
    f_ur: Step

    def for_floor(self, material: Material) -> Strengths:
        origin = tr("Shear strength of the rivets: 0.6 of their tensile strength")
        return Strengths(self.f_u.value, 0.6 * self.f_ur.value, GAMMA_M2.value, origin, crushing=material.crushing)


def steel(material: Material, thickest: float, draft: Draft) -> Steel:
    """S235 unless typed. A lower tensile strength takes the yield strength down with it."""
    for key in ("tensile", "yield_strength", "rivet_tensile") if plate_metal(material) != "steel" else ():
        if getattr(material, key) is None:
            raise InputError(
                tr("The Eurocode gives no strength for iron or unknown metal. Type a tested one."),
                f"material.{key}",
            )
    listed = next((strength for up_to, strength in _S235_YIELD.items() if thickest <= up_to), 0)
    if not (listed or material.yield_strength):
        raise InputError(tr("No yield strength is listed above 80 mm. Type one."), "material.yield_strength")
    f_u = stress_of("tensile", material, lambda: Constant(_S235_TENSILE, MPA), EN_1_1, draft)
    f_y = stress_of(
        "yield_strength",
        material,
        lambda: Constant(listed * min(f_u.value / _S235_TENSILE, 1), MPA),
        EN_1_1,
        draft,
    )
    f_ur = stress_of("rivet_tensile", material, lambda: Constant(_RIVET_TENSILE, MPA), EN_1_8.at("3.6.1"), draft)
    to_blame = "material.tensile" if material.tensile is None else "material.yield_strength"
    refuse_yield_above_tensile(f_y.value, f_u.value, to_blame)
    if material.rivet_tensile is None:
        draft.note(
            tr("The rivets are taken at 400 N/mm². Old German rivet steels have 330 (USt 36) or 370 (RSt 38).")
        )
    f_u.name, f_ur.name = "f_u", "f_ur"
    draft.note(
        tr(
            "The load must be a design value, with its partial factors. The standard was read in secondary sources only."
        )
    )
    return Steel(f_y, f_u, f_ur)


def rivet_resistance(f_ur: Term, q: Term) -> Term:
    """In one shear plane, and also in tension."""
    return 0.6 * f_ur * q / GAMMA_M2


def long_joint_factor(length: Term, d: Term) -> Term:
    return greatest(least(1 - (length - 15 * d) / (200 * d), 1), 0.75)


def in_a_long_joint(shear: Term, length: float, d: Term) -> Term:
    if length <= 15 * d.value:
        return shear
    factor = long_joint_factor(Symbol("L_j", length, LENGTH), d)
    return Step("β_Lf", factor, NUMBER, tr("Factor for a long joint"), EN_1_8.at("3.8")) * shear


def in_a_single_lap(factors: Term) -> Step:
    return Step(
        "k", least(factors, 1.5), NUMBER, tr("Limit for a single lap with one row"), EN_1_8.at("3.6.1(10)")
    )


def alpha_b(steel: Steel, d0: Term, e1: Term | None, p1: Term | None) -> Term:
    towards = ([e1 / (3 * d0)] if e1 else []) + ([p1 / (3 * d0) - 0.25] if p1 else [])
    return greatest(0, alpha) if (alpha := least(*towards, steel.f_ur / steel.f_u, 1)).value < 0 else alpha


def k_1(d0: Term, e2: Term | None, p2: Term | None) -> Term:
    """Tiny distances turn the factor negative, which must not cancel another negative one."""
    beside = ([2.8 * e2 / d0 - 1.7] if e2 else []) + ([1.4 * p2 / d0 - 1.7] if p2 else [])
    return greatest(0, k) if (k := least(*beside, 2.5)).value < 0 else k


def bearing_diameter(driven: Symbol, shank: float, hole: float) -> Symbol:
    """With more play than a rivet is driven with, it may be a bolt, which bears with its shank."""
    return driven if hole - shank <= _PLAY_OF_A_RIVET else Symbol("d_r", shank, LENGTH)


def bearing_resistance(factors: Term, f_u: Term, d: Term, s: Term) -> Term:
    return factors * f_u * d * s / GAMMA_M2


def net_resistance(area: Term, f_u: Term) -> Term:
    return 0.9 * area * f_u / GAMMA_M2


def block_resistance(in_tension: Term, in_shear: Term, steel: Steel, *, eccentric: bool) -> Term:
    return (0.5 if eccentric else 1) * steel.f_u * in_tension / GAMMA_M2 + steel.f_y * in_shear / (
        sqrt(3) * GAMMA_M0
    )
