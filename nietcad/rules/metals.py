"""Iron or steel, for the rule sets that know only these two."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from nietcad.formula.terms import Constant, Source, Step, Symbol, Term
from nietcad.model.errors import InputError
from nietcad.model.items import Material
from nietcad.model.records import fields_of
from nietcad.model.text import Amount, tr
from nietcad.model.units import STRESS, Unit
from nietcad.rules.draft import Draft

Strength = TypeVar("Strength", bound=Symbol)
TYPED = Source(tr("As typed"))


def refuse_copper(material: Material, key: str = "material.grade") -> None:
    if material.grade == "copper":
        raise InputError(tr("These rules give no figures for this part in copper."), key)


def plate_metal(material: Material, usual: str = "steel") -> str:
    """What is not known to be steel is taken to be the weaker iron."""
    refuse_copper(material)
    return usual if material.grade is None else "steel" if material.grade.startswith("steel") else "iron"


def rivet_metal(material: Material, draft: Draft, usual: str = "steel") -> str:
    return str(draft.settle("material.rivets", material.rivets, plate_metal(material, usual)))


def stress_of(key: str, material: Material, proposed: Callable[[], Term], source: Source, draft: Draft) -> Step:
    """One of the material's strengths: as typed, or else the rule set's."""
    field, typed = fields_of(Material)[key], getattr(material, key)
    step = Step(field.symbol, typed or proposed(), STRESS, field.label, TYPED if typed else source)
    draft.settle(f"material.{key}", typed, step.value)
    return no_more_than_tested(step, material, draft) if key == "tensile" else step


def no_more_than_tested(K: Strength, material: Material, draft: Draft) -> Strength | Step:
    if material.tested is None or material.tested >= K.value:
        return K
    draft.note(tr("The plate has tested weaker than was assumed, and the tested strength is used."))
    return Step(K.name, material.tested, STRESS, tr("Strength by test"), TYPED)


def tensile_taken(material: Material, autos: Mapping[str, object]) -> float | None:
    """As typed or proposed, and no more than tested."""
    proposed = autos.get("material.tensile")
    assumed = material.tensile or (proposed if isinstance(proposed, float) else None)
    return min(filter(None, (assumed, material.tested)), default=None)


def refuse_yield_above_tensile(yielding: float, tensile: float, key: str) -> None:
    if yielding > tensile:
        reason = tr(
            "The yield strength is above the tensile strength of {tensile}. Type both as tested.",
            tensile=Amount(tensile, STRESS),
        )
        raise InputError(reason, key)


def rivet_shear(
    material: Material, by_metal: Mapping[str, float], unit: Unit, source: Source, draft: Draft
) -> Step:
    return stress_of(
        "shear",
        material,
        lambda: Constant(by_metal[rivet_metal(material, draft)], unit),
        source,
        draft,
    )
