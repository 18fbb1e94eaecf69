"""Tube plates (handbook, eq. 96, 97 and 106 to 108) and water tubes (table 63)."""

from nietcad.formula.checks import Check, Mechanism, at_most, not_checked
from nietcad.formula.terms import PI, Constant, Number, Step, Symbol, greatest, least, sqrt
from nietcad.layout.walls import nearest_tubes, pitch_between_rows, tube_grid
from nietcad.model.boiler import TubePlate, WaterTube, needed
from nietcad.model.errors import InputError
from nietcad.model.text import Text, tr
from nietcad.model.units import AREA, AT, KG_MM2, KG_PER_CM, LENGTH, LINE_LOAD, MM, MM2, NUMBER, PRESSURE
from nietcad.rules.draft import Draft
from nietcad.rules.german.copper import WallStrength
from nietcad.rules.german.flat_walls import BENDING, STAYS, StayedField, for_weaker_iron, stay_checks
from nietcad.rules.german.grades import grade_checks
from nietcad.rules.german.materials import plate_strength
from nietcad.rules.german.unriveted import hoop_checks
from nietcad.rules.metals import refuse_copper
from nietcad.rules.modes import REQUIRED_THICKNESS, add_wall_modes, pressure_symbol, wall_check
from nietcad.rules.sources import HANDBOOK

TUBE_PLATES = HANDBOOK.section("5 C")
_GRIP, _GRIP_IN_PLAIN_HOLES, _LOW_PRESSURE = Constant(25, KG_PER_CM), Constant(15, KG_PER_CM), Constant(7, AT)
_BETWEEN_BUNDLES = {1: 0.0185, 2: 0.020, 3: 0.0215}
# Table 63: up to this outside diameter, the least wall of a seamless tube. A welded one has at least 3 mm.
_TUBE_WALLS = {30: 1.8, 50: 2.0, 57: 2.5, 60: 2.75, 83: 3.0, 102: 3.25, 121: 3.75, 140: 4.0, 191: 4.5, 216: 5.5}


def _seat_checks(item: TubePlate, copper: bool) -> list[Check]:
    s, d = Symbol("s", item.thickness, LENGTH), Symbol("d", item.tube, LENGTH)
    base, divisor, smallest, largest_tube = (10, 5, 340, 75) if copper else (5, 8, 180, 100)
    seat = Step("s_min", base + d.in_unit(MM) / divisor, MM, tr("Thickness that holds a tube fast"), TUBE_PLATES)
    growth = 1 + 1.5 * (d.in_unit(MM) - 38) / (Number(largest_tube) - 38) if item.tube > 38 else Number(1)
    wanted = Step("A_min", smallest * growth, MM2, tr("Least section between two holes"), TUBE_PLATES)
    ligament = Step(
        "A", (Symbol("t", nearest_tubes(item), LENGTH) - d) * s, AREA, tr("Section between two holes"), TUBE_PLATES
    )
    return [
        at_most("seat", tr("Seat of the tubes"), seat, s, TUBE_PLATES),
        at_most("ligament", tr("Ligament"), wanted, ligament, TUBE_PLATES),
    ]


def _pull_out(item: TubePlate, field: Symbol, p: Symbol | None, id: str, title: Text) -> Check:
    """`field` is the area that the tube holds."""
    d, source = Symbol("d", item.tube, LENGTH), HANDBOOK.equation(106)
    pull = (
        Step("σ", p * field / (PI * d), LINE_LOAD, tr("Pull on the tube's circumference"), source) if p else None
    )
    plain = item.tube_ends == "plain"
    high = p is not None and p.value > _LOW_PRESSURE.value * (1 + 1e-9)
    grip = Step(
        "σ_max", _GRIP_IN_PLAIN_HOLES if plain and high else _GRIP, LINE_LOAD, tr("Permitted pull"), source
    )
    permitted = _GRIP * PI * d / field
    if plain:
        permitted = greatest(least(permitted, _LOW_PRESSURE), _GRIP_IN_PLAIN_HOLES * PI * d / field)
    holding = Step("p_1", permitted, PRESSURE, tr("Pressure permitted by the tubes' grip"), source)
    return wall_check(id, title, Mechanism.PULL_OUT, pull, grip, holding)


def _held_by_tubes(item: TubePlate, p: Symbol | None, strength: WallStrength) -> list[Check]:
    s, d, source = Symbol("s", item.thickness, LENGTH), Symbol("d", item.tube, LENGTH), HANDBOOK.equation(106)
    along, across = (Symbol(f"t_{index}", size, LENGTH) for index, size in enumerate(tube_grid(item), 1))
    field = Step("A_p", along * across - PI * d**2 / 4, AREA, tr("Area that one tube holds"), source)
    source = HANDBOOK.equation(107)
    e = Step(
        "e",
        (along + Symbol("t_3", pitch_between_rows(item), LENGTH)) / 2,
        LENGTH,
        tr("Mean side of a field"),
        source,
    )
    per_stress = 360 * (1 - 0.7 * d / e) * (s / e) ** 2
    title = tr("Pressure permitted by bending between the tubes")
    bending = Step("p_2", strength.highest(lambda K: per_stress * K.in_unit(KG_MM2) / 4.5), AT, title, source)
    return [
        _pull_out(item, field, p, "pull-out", tr("Pull-out of the tubes")),
        wall_check("plate", BENDING, Mechanism.BENDING, p, bending, bending),
    ]


def _under_girders(item: TubePlate, p: Symbol | None, marine: bool) -> Check:
    source, s = HANDBOOK.equation(96 if marine else 108), Symbol("s", item.thickness, LENGTH)
    w, t = Symbol("w", item.firebox_width or 0, LENGTH), Symbol("t_1", item.tube_pitch[0], LENGTH)
    bore = Symbol("d_i", needed(item.tube_bore, "tube_bore"), LENGTH)
    if bore.value >= item.tube:
        raise InputError(tr("The bore is not smaller than the tube."), "tube_bore")
    crushed = (
        Step(
            "s_g",
            p.in_unit(AT) * w * t / (1900 * (t - bore)),
            LENGTH,
            tr("Thickness needed under the girders"),
            source,
        )
        if p
        else None
    )
    permitted = Step(
        "p_3", 1900 * s * (t - bore) / (w * t), AT, tr("Pressure permitted under the girders"), source
    )
    return wall_check("girders", tr("Crushing under the roof's girders"), Mechanism.BEARING, crushed, s, permitted)


def _between_bundles(item: TubePlate, p: Symbol | None, strength: WallStrength, draft: Draft) -> Check:
    refuse_copper(item.material, "bundle_gap")
    source, s = HANDBOOK.equation(97), Symbol("s", item.thickness, LENGTH)
    c_1, gap = Symbol("c_1", _BETWEEN_BUNDLES[item.stay_tube_every]), Symbol("l", item.bundle_gap or 0, LENGTH)
    span = for_weaker_iron(strength.K, draft) * c_1 * gap.in_unit(MM)
    bent = (
        Step("s_b", span * sqrt(p.in_unit(AT)), MM, tr("Thickness needed between the bundles"), source)
        if p
        else None
    )
    permitted = Step("p_4", (s.in_unit(MM) / span) ** 2, AT, tr("Pressure permitted between the bundles"), source)
    return wall_check("between-bundles", tr("Bending between the bundles"), Mechanism.BENDING, bent, s, permitted)


def _what_holds_it(item: TubePlate, p: Symbol | None, strength: WallStrength, draft: Draft) -> list[Check]:
    rim, is_stayed = tr("The tubes at the bundle's rim"), bool(item.stay_pitch or item.diagonals)
    if item.stay_diameter and not is_stayed:
        raise InputError(tr("Give either the stay pitch or the diagonals."), "stay_pitch")
    if item.stay_diameter:
        return stay_checks(item, p, strength, draft)
    if is_stayed:
        return [
            not_checked(
                "stay", tr("The stay tubes"), TUBE_PLATES, tr("They carry the plate, and are not described.")
            )
        ]
    if item.rim_area:
        return [_pull_out(item, Symbol("A_r", item.rim_area, AREA), p, "rim-tubes", rim)]
    return [not_checked("rim-tubes", rim, TUBE_PLATES, tr("They hold a larger area than the others."))]


def tube_plate(item: TubePlate, draft: Draft, marine: bool) -> None:
    p, s = pressure_symbol(item.load.pressure), Symbol("s", item.thickness, LENGTH)
    seats = _seat_checks(item, item.material.grade == "copper")
    strength = WallStrength(item.material, item.temperature, p, draft, marine)
    if item.stay_pitch or item.diagonals:
        c = Step("c", STAYS["tubes"].fired, NUMBER, tr("Constant for stay tubes"), TUBE_PLATES)
        if item.stay_diameter:
            c = Step(
                "c",
                STAYS["riveted"].fired,
                NUMBER,
                tr("Constant for solid stays, as if riveted over"),
                TUBE_PLATES,
            )
        field = StayedField(item, c, strength, draft)
        modes = [
            wall_check(
                "plate",
                BENDING,
                Mechanism.BENDING,
                field.thickness(p, "s_p") if p else None,
                s,
                field.pressure(s, "p_1"),
            )
        ]
    else:
        modes = _held_by_tubes(item, p, strength)
    if item.firebox_width:
        modes.append(_under_girders(item, p, marine))
    if item.bundle_gap:
        modes.append(_between_bundles(item, p, strength, draft))
    add_wall_modes(draft, modes)
    if p and (item.stay_pitch or item.diagonals):
        for_ligament = s * seats[1].demand / seats[1].limit  # type: ignore[operator]
        thicknesses = filter(None, [seats[0].demand, *(mode.demand for mode in modes)])
        draft.results["required_thickness"] = Step(
            "s_req", greatest(*thicknesses, for_ligament), LENGTH, REQUIRED_THICKNESS, TUBE_PLATES
        )
    draft.checks += seats + grade_checks(item.material, marine=marine, fired=True)
    draft.checks += _what_holds_it(item, p, strength, draft)
    draft.omissions.append(tr("The plate outside the bundle."))


def water_tube(item: WaterTube, draft: Draft, marine: bool) -> None:
    s, d = Symbol("s", item.thickness, LENGTH), Symbol("d", item.tube, LENGTH)
    wall = next((wall for up_to, wall in _TUBE_WALLS.items() if item.tube <= up_to + 1e-9), None)
    if wall is None:
        raise InputError(tr("Table 63 ends at 216 mm. Check a wider tube as a shell."), "tube")
    if 2 * s.value >= d.value:
        raise InputError(tr("The wall leaves the tube no bore."), "thickness")
    listed = Step(
        "s_min",
        wall if item.seamless else max(wall, 3.0),
        MM,
        tr("Least wall of a water tube"),
        HANDBOOK.table(63),
    )
    K, bore = (
        plate_strength(item.material, draft, marine=marine, full_credit=False),
        Step("D", d - 2 * s, LENGTH, tr("Tube bore"), TUBE_PLATES),
    )
    hoop, floor = hoop_checks(bore, s, pressure_symbol(item.load.pressure), K, None, draft, seamless=item.seamless)
    add_wall_modes(draft, [hoop, floor])
    draft.checks += [
        at_most("least-wall", tr("Least wall"), listed, s, listed.source),
        *grade_checks(item.material, marine=marine),
    ]
    draft.results["required_thickness"] = Step(
        "s_req", greatest(listed, *filter(None, [hoop.demand])), LENGTH, REQUIRED_THICKNESS, listed.source
    )
    draft.note(tr("The rules ask only for the wall of table 63. NietCAD also checks the tube as a shell."))
