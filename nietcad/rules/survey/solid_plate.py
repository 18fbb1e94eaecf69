"""The plate away from the holes, at its thinnest reading."""

from nietcad.formula.checks import Mark, Mechanism
from nietcad.formula.terms import Step, Symbol, greatest
from nietcad.model.text import Amount, tr
from nietcad.model.units import FORCE, LENGTH
from nietcad.rules.conclusion import weakest_mode
from nietcad.rules.draft import Draft
from nietcad.rules.joints.terms import Basis
from nietcad.rules.modes import Mode
from nietcad.rules.sources import OWN


def add_solid_plate(basis: Basis, thickness: float, draft: Draft) -> None:
    terms, stress, results = basis.terms, basis.solid_stress, draft.results
    if stress is None:
        return
    s, needed = Symbol("s_p", thickness, LENGTH), None
    carried = greatest(terms.t * (s - basis.allowance) * stress, 0)
    permitted = Step("P_p", carried, FORCE, tr("Load permitted by the solid plate"), OWN)
    if terms.P:
        title = tr("Thickness needed in the solid plate")
        needed = Step("s_p,req", terms.P / (terms.t * stress) + basis.allowance, LENGTH, title, OWN)
        results["required_plate_thickness"] = needed
    terms.add_modes(
        draft, [Mode("solid-plate", tr("Solid plate"), Mechanism.SOLID_PLATE, OWN, permitted, Mark(), needed, s)]
    )
    if (weakest := weakest_mode(draft.checks)) and weakest[0] is draft.checks[-1]:
        draft.place = tr("the solid plate, {thickness}", thickness=Amount(thickness, LENGTH))
    whole = permitted * results["safety_factor"] if "safety_factor" in results else permitted
    for key in ("strength", "breaking_load"):
        if key in results and whole.value < results[key].value:
            results[key] = Step("R", whole, FORCE, tr("Strength of the solid plate"), OWN)
