"""Stayed plates, plates without stays, and flanged flat heads (handbook, eq. 94 to 105)."""

from fractions import Fraction
from typing import NamedTuple

from nietcad.formula.checks import Check, Mechanism, at_most, not_checked
from nietcad.formula.terms import (
    Constant,
    Number,
    Source,
    Step,
    Symbol,
    Term,
    as_term,
    fraction,
    greatest,
    least,
    sqrt,
)
from nietcad.layout.walls import pair
from nietcad.model.boiler import FlatHead, FlatPlate, StayedPlate, TubePlate
from nietcad.model.errors import InputError
from nietcad.model.text import tr
from nietcad.model.units import AT, KG_MM2, LENGTH, MM, NUMBER, STRESS
from nietcad.rules.draft import Draft
from nietcad.rules.floor.checks import stay_floor
from nietcad.rules.floor.strengths import FLOOR, USUAL_FACTOR, Strengths
from nietcad.rules.german.copper import WallStrength
from nietcad.rules.german.grades import grade_checks
from nietcad.rules.german.materials import plate_strength, thin_plate_advice
from nietcad.rules.modes import PERMITTED_PRESSURE, REQUIRED_THICKNESS, add_wall_modes, pressure_symbol, wall_check
from nietcad.rules.sources import HANDBOOK
from nietcad.rules.stays import stay_gaps, widening, worst_stay

FLAT_WALLS = HANDBOOK.section("5 A")
BENDING = tr("Bending of the plate")
USUAL_KNUCKLE = 50.0
# Eq. 100 turns into eq. 94 at 5.83² kg/mm², the least strength of mild steel.
_MILD_STEEL = Constant(34, KG_MM2)


class Stays(NamedTuple):
    fired: float
    unfired: float
    washer: tuple[Fraction, Fraction] | None = None  # diameter in pitches, thickness in plates


STAYS = {
    "riveted": Stays(0.017, 0.015),
    "welded": Stays(0.017, 0.015),  # which the rules do not know, and so their worst
    "nuts": Stays(0.0155, 0.0135),
    "heads": Stays(0.0155, 0.0135),
    "tubes": Stays(0.014, 0.014),
    "small-washers": Stays(0.013, 0.013, (Fraction(2, 5), Fraction(2, 3))),
    "medium-washers": Stays(0.012, 0.012, (Fraction(3, 5), Fraction(5, 6))),
    "large-washers": Stays(0.011, 0.011, (Fraction(4, 5), Fraction(1))),
    "gussets": Stays(0.014, 0.013),
}


def for_weaker_iron(K: Step, draft: Draft) -> Term:
    """The formulas without a K hold for mild steel. A weaker plate is made thicker as eq. 100 does for copper."""
    if K.value >= _MILD_STEEL.value * (1 - 1e-9):
        return Number(1)
    draft.note(
        tr("The formula holds for mild steel. NietCAD scales it to this weaker plate as eq. 100 does for copper.")
    )
    return Step(
        "f", sqrt(_MILD_STEEL / K), NUMBER, tr("Factor for a plate weaker than mild steel"), HANDBOOK.equation(100)
    )


class StayedField:
    """Eq. 94, 95, 100 and 101, both ways round."""

    def __init__(self, item: StayedPlate | TubePlate, c: Term, strength: WallStrength, draft: Draft) -> None:
        self.strength, self.regular = strength, item.stay_pitch is not None
        if item.stay_pitch and not item.diagonals:
            a, b = (
                Symbol(name, size, LENGTH).in_unit(MM)
                for name, size in zip("ab", pair(item.stay_pitch), strict=True)
            )
            self.span_squared = a**2 + b**2
        elif item.diagonals and not item.stay_pitch:
            first, second = (
                Symbol(f"d_{index}", size, LENGTH).in_unit(MM) for index, size in enumerate(item.diagonals, 1)
            )
            self.span_squared = ((first + second) / 2) ** 2
        else:
            raise InputError(tr("Give either the stay pitch or the diagonals."), "stay_pitch")
        self.widening = widening(item, draft)
        self.span_squared *= self.widening.factor**2 if self.widening.factor.value > 1 else 1
        self.c = 5.83 * c if strength.is_copper else for_weaker_iron(strength.K, draft) * c
        self.source: Source = HANDBOOK.equation((100 if strength.is_copper else 94) + (not self.regular))

    def thickness(self, p: Symbol, name: str) -> Step:
        load = p.in_unit(AT) / self.strength.K.in_unit(KG_MM2) if self.strength.is_copper else p.in_unit(AT)
        return Step(
            name,
            self.c * sqrt(load * self.span_squared),
            MM,
            tr("Thickness needed between the stays"),
            self.source,
        )

    def pressure(self, s: Symbol, name: str) -> Step:
        bare = (s.in_unit(MM) / self.c) ** 2 / self.span_squared
        permitted = self.strength.highest(lambda K: K.in_unit(KG_MM2) * bare) if self.strength.is_copper else bare
        return Step(name, permitted, AT, tr("Pressure permitted between the stays"), self.source)


def _washer_sizes(item: StayedPlate, stays: Stays, draft: Draft) -> None:
    if stays.washer:
        pitch, s = (
            Symbol("a", max(item.stay_pitch or item.diagonals or ()), LENGTH),
            Symbol("s", item.thickness, LENGTH),
        )
        results = draft.results
        results["washer_diameter"] = Step(
            "d_w", as_term(stays.washer[0]) * pitch, LENGTH, tr("Diameter that the washers need"), FLAT_WALLS
        )
        results["washer_thickness"] = Step(
            "s_w", as_term(stays.washer[1]) * s, LENGTH, tr("Thickness that the washers need"), FLAT_WALLS
        )


def _washer_checks(item: StayedPlate, draft: Draft) -> list[Check]:
    """The constant holds only with washers of these sizes."""
    results = draft.results
    if "washer_diameter" not in results:
        return []
    if item.washers is None:
        reason = tr("Their sizes are not given, and the plate's constant counts on them.")
        return [not_checked("washers", tr("The washers"), FLAT_WALLS, reason)] if draft.existing else []
    diameter, thickness = (
        Symbol(name, size, LENGTH) for name, size in zip(("d_u", "s_u"), item.washers, strict=True)
    )
    return [
        at_most(
            "washer-diameter", tr("Diameter of the washers"), results["washer_diameter"], diameter, FLAT_WALLS
        ),
        at_most(
            "washer-thickness", tr("Thickness of the washers"), results["washer_thickness"], thickness, FLAT_WALLS
        ),
    ]


def stay_checks(
    item: StayedPlate | TubePlate, p: Symbol | None, strength: WallStrength, draft: Draft
) -> list[Check]:
    """The handbook's chapter has no rule for them, so only the floor holds."""
    stay = worst_stay(item, item.telltale, draft)
    if stay is None:
        return stay_gaps(item, FLOOR)
    draft.omissions.append(
        tr("The stays' working stress, for which the handbook has no rule. Only the floor limits them.")
    )
    floor = stay_floor(stay.section, stay.held, p, Strengths(strength.of_stays, None, USUAL_FACTOR))
    return [floor._replace(mark=stay.mark), *stay_gaps(item, FLOOR)]


def stayed_plate(item: StayedPlate, draft: Draft, marine: bool) -> None:
    kind, fired = draft.settle("stays", item.stays, "riveted"), draft.settle("fired", item.fired, True)
    if kind == "gussets" and not marine:
        raise InputError(tr("On land, a gusset-stayed plate is an item of the kind flat-plate."), "stays")
    stays, p, s = STAYS[kind], pressure_symbol(item.load.pressure), Symbol("s", item.thickness, LENGTH)
    c: Term = Step(
        "c", stays.fired if fired else stays.unfired, NUMBER, tr("Constant for these stays"), FLAT_WALLS
    )
    if fired and (stays.washer or (item.dry and kind != "gussets")):
        c = 1.1 * c
        draft.note(tr("A tenth is added to the thickness, as hot gases touch the plate."))
    strength = WallStrength(item.material, item.temperature, p, draft, marine)
    field = StayedField(item, c, strength, draft)
    needed, counts = field.thickness(p, "s_p") if p else None, s
    if item.doubling and fired:
        draft.note(tr("A doubling plate earns no credit in the fire."))
    elif item.doubling:
        title = tr("Thickness that counts: 12½ % is saved if the doubling plate has 2/3 of what is needed")
        counts = Step(
            "s_eff",
            greatest(s, least(s / 0.875, Symbol("s_d", item.doubling, LENGTH) / fraction(2, 3))),
            LENGTH,
            title,
            FLAT_WALLS,
        )
    bending = wall_check("plate", BENDING, Mechanism.BENDING, needed, counts, field.pressure(counts, "p_1"))
    add_wall_modes(draft, [bending._replace(mark=field.widening.mark)])
    draft.checks += stay_checks(item, p, strength, draft)
    if needed:
        saves = counts is not s and 1.5 * (item.doubling or 0) >= needed.value
        draft.results["required_thickness"] = (
            Step("s_req", 0.875 * needed, LENGTH, REQUIRED_THICKNESS, FLAT_WALLS) if saves else needed
        )
    _washer_sizes(item, stays, draft)
    draft.checks += _washer_checks(item, draft)
    draft.checks += [*grade_checks(item.material, marine=marine, fired=fired), thin_plate_advice(s)]
    draft.omissions.append(tr("The fields at the plate's rim."))


def _unstayed(item: FlatPlate | FlatHead, per_root: Term, source: Source, draft: Draft) -> None:
    """For the walls whose thickness in mm is `per_root` times the root of the pressure in at."""
    p, s = pressure_symbol(item.load.pressure), Symbol("s", item.thickness, LENGTH)
    needed = Step("s_req", per_root * sqrt(p.in_unit(AT)), MM, REQUIRED_THICKNESS, source) if p else None
    permitted = Step("p_1", (s.in_unit(MM) / per_root) ** 2, AT, PERMITTED_PRESSURE, source)
    add_wall_modes(draft, [wall_check("plate", BENDING, Mechanism.BENDING, needed, s, permitted)])
    if needed:
        draft.results["required_thickness"] = needed
    draft.checks.append(thin_plate_advice(s))


def flat_plate(item: FlatPlate, draft: Draft, marine: bool) -> None:
    K = plate_strength(item.material, draft, marine=marine)
    if item.sides and not item.circle:
        a, b = Symbol("a", max(item.sides), LENGTH), Symbol("b", min(item.sides), LENGTH)
        k_z = Step("k_z", K / 4, STRESS, tr("Permitted stress"), HANDBOOK.equation(98))
        _unstayed(
            item,
            0.053 * b.in_unit(MM) / sqrt(k_z.in_unit(KG_MM2) * (1 + (b / a) ** 2)),
            HANDBOOK.equation(98),
            draft,
        )
    elif item.circle and not item.sides:
        d = Symbol("d", item.circle, LENGTH)
        _unstayed(item, for_weaker_iron(K, draft) * 0.017 * d.in_unit(MM), HANDBOOK.equation(99), draft)
    else:
        raise InputError(tr("Give either the sides or the largest circle."), "sides")
    draft.checks += grade_checks(item.material, marine=marine, fired=draft.settle("fired", item.fired, True))
    if item.circle:
        draft.checks.append(
            not_checked(
                "gussets", tr("The gussets"), FLAT_WALLS, tr("They carry the plate, and are not described.")
            )
        )
    else:
        draft.omissions.append(tr("The fastening that holds the plate."))


def flat_head(item: FlatHead, draft: Draft, marine: bool) -> None:
    K = plate_strength(item.material, draft, marine=marine)
    D, r = (
        Symbol("D", item.load.bore, LENGTH),
        Symbol("r", draft.settle("knuckle", item.knuckle, USUAL_KNUCKLE), LENGTH),
    )
    if r.value > D.value / 4:
        raise InputError(
            tr("With a knuckle of more than a quarter of the diameter, this is no flat head."), "knuckle"
        )
    source = HANDBOOK.equation("104, 105" if marine else "102, 103")
    span = Step("D_eff", D - r * (1 + 2 * r / D), LENGTH, tr("Span that the flange leaves"), source).in_unit(MM)
    per_root = span * sqrt(3 / (800 * K.in_unit(KG_MM2))) if marine else for_weaker_iron(K, draft) * span / 98
    _unstayed(item, per_root, source, draft)
    fired = draft.settle("fired", item.fired, True)
    draft.checks += grade_checks(item.material, marine=marine, fired=fired, flanged=True)
    draft.omissions.append(tr("The seam that joins the head to the shell."))
