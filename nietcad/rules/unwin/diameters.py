"""The rivet's diameter under the ten formulas of Unwin's part III, beside Bach's."""

import math

from nietcad.formula.exhibits import Listing
from nietcad.formula.terms import Symbol
from nietcad.model.joint import Joint
from nietcad.model.text import Amount, Text, tr
from nietcad.model.units import INCH, LENGTH
from nietcad.rules.joints import bach


def diameters(t: float) -> dict[str, tuple[Text, tuple[float, ...]]]:
    """By author and equation: the formula, and its value or range. In inches, for a plate of t inches."""
    return {
        "Browne (1)": ("2t", (2 * t,)),
        "Fairbairn (2, 3)": ("2t", (2 * t,)) if t <= 3 / 8 + 1e-9 else (tr("1.5t"), (1.5 * t,)),
        "Lemaître (4)": (tr("1.5t + 0.16"), (1.5 * t + 0.16,)),
        "Antoine (5)": (tr("1.1√t"), (1.1 * math.sqrt(t),)),
        "Pohlig (6, 7)": ("2t … 3t", (2 * t, 3 * t)),
        "Redtenbacher (8)": (tr("1.5t … 2t"), (1.5 * t, 2 * t)),
        "Unwin (9)": ("3t/4 + 5/16 … 7t/8 + 3/8", (0.75 * t + 5 / 16, 0.875 * t + 3 / 8)),
        "Unwin (10)": (tr("1.2√t"), (1.2 * math.sqrt(t),)),
    }


def diameter_listing(joint: Joint) -> Listing:
    rows: list[tuple[Text, Text, object]] = [
        (author, formula, [Amount(size * INCH.factor, LENGTH) for size in sizes])
        for author, (formula, sizes) in diameters(joint.thickness / INCH.factor).items()
    ]
    proportions = bach.nearest_pattern(joint.arrangement).proportions
    bachs = bach.hole_formula(Symbol("s", joint.thickness, LENGTH), proportions)
    rows += [
        ("Bach", tr("√(5s) − {deduction} (cm)", deduction=proportions.deduction), Amount(bachs.value, LENGTH)),
        (tr("This joint"), "", Amount(joint.hole, LENGTH)),
    ]
    caption = tr("For single shear, with the plate t in inches. The numbers are Unwin's equations.")
    return Listing(
        tr("Rivet diameter by the rules of the day"),
        (tr("Author"), tr("Formula"), tr("Diameter")),
        tuple(rows),
        caption,
    )
