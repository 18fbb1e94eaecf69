"""Flues under external pressure (handbook, eq. 90 to 93 and table 81)."""

from dataclasses import replace
from itertools import pairwise

from nietcad.formula.checks import Check, Mark, Mechanism, at_most, not_checked, requirement
from nietcad.formula.terms import Constant, Number, Step, Symbol, Term, greatest, least, sqrt
from nietcad.layout.walls import bays
from nietcad.model.boiler import Flue, needed
from nietcad.model.text import Amount, tr
from nietcad.model.units import AT, KG_CM2, LENGTH, MM, NUMBER, PRESSURE, STRESS
from nietcad.rules.draft import Draft
from nietcad.rules.floor.checks import buckling_collapse, floor_check, solid_plate_floor, worse_of
from nietcad.rules.floor.strengths import FLOOR, USUAL_FACTOR, Strengths
from nietcad.rules.german.grades import grade_checks
from nietcad.rules.german.materials import plate_strength, thin_plate_advice
from nietcad.rules.modes import (
    OUT_OF_RANGE,
    PERMITTED_PRESSURE,
    REQUIRED_THICKNESS,
    add_wall_modes,
    pressure_symbol,
    wall_check,
)
from nietcad.rules.sources import HANDBOOK

FLUES = HANDBOOK.section("4")
_BACHS_A = {("horizontal", True): 100, ("horizontal", False): 80, ("vertical", True): 70, ("vertical", False): 50}
_CORRUGATED = {"corrugated": (1200, 91), "holmes": (1010, 93)}
# Table 81, riveted flues of 3000 mm: by diameter, the walls from 7 at up. Beyond them it advises welding.
_RIVETED_WALLS = {
    550: (12.5, 13, 14, 15, 15.5, 16.5), 600: (13, 14, 15, 16, 16.5), 650: (14, 15, 16, 17),
    675: (14.5, 15.5, 16.5, 17), 700: (14.5, 16, 17), 720: (15, 16, 17), 770: (15.5, 17), 820: (16.5, 17.5),
    870: (17, 18.5), 920: (18, 19.5),
}  # fmt: skip
_WIDEST_PLAIN, _WIDEST_CORRUGATED, _LONGEST_BAY, _HIGHEST_PRESSURE = 920, 1300, 3000, Constant(15, AT)
# From this diameter up, at this pressure in at, plain flues are better welded.
_WELD_FROM = ((770, 9), (700, 10), (650, 11), (550, 12))


def _bay_length(spaces: list[float]) -> Term:
    """One cross tube halves the shorter space; among several, each spans its two neighbours."""
    symbols = [Symbol(f"l_{index}", space, LENGTH) for index, space in enumerate(spaces, 1)]
    if len(symbols) == 2:
        shorter, longer = sorted(symbols, key=lambda symbol: symbol.value)
        return longer + 0.5 * shorter
    return max((a + b for a, b in pairwise(symbols)), key=lambda both: both.value, default=symbols[0])


def _free_length(item: Flue, draft: Draft) -> Step:
    longest = max(map(_bay_length, bays(item, needed(item.length, "length"))), key=lambda length: length.value)
    if item.cross_tubes:
        draft.note(
            tr(
                "The credit for cross tubes is read from the handbook's text; its figures 393 and 394 were not seen."
            )
        )
    return Step("l", longest, LENGTH, tr("Longest length without a stiffener"), FLUES)


def _bach(p: Term, d: Term, length: Term, a: Term) -> Term:
    return p * d / 2400 * (1 + sqrt(1 + a / p * length / (length + d))) + 2


def _useful(s: Symbol) -> Term:
    return s.in_unit(MM) - 2 if s.value > 2 else greatest(s.in_unit(MM) - 2, 0)


def _plain(item: Flue, d: Term, s: Symbol, p: Symbol | None, draft: Draft) -> tuple[Step | None, Step]:
    source, length = HANDBOOK.equation(90), _free_length(item, draft).in_unit(MM)
    lap = draft.settle("seam", item.seam, "lap") == "lap"
    a = Step("a", _BACHS_A[item.position, lap], NUMBER, tr("Bach's constant for this seam and position"), source)
    wall = Step("s_req", _bach(p.in_unit(AT), d, length, a), MM, REQUIRED_THICKNESS, source) if p else None
    x = Step("x", 2400 * _useful(s) / d, NUMBER, tr("Helper for solving the equation for the pressure"), source)
    return wall, Step("p_1", x**2 / (2 * x + a * length / (length + d)), AT, PERMITTED_PRESSURE, source)


def _plain_at_sea(item: Flue, d: Term, s: Symbol, p: Symbol | None, draft: Draft) -> tuple[Step | None, Step]:
    """Just past p·d/l = 5, eq. 92a gives a little less than eq. 92. The greater counts, so more load never helps."""
    source, length = HANDBOOK.equation("92, 92a"), _free_length(item, draft).in_unit(MM)
    wall = None
    if p:
        slender = 0.00375 * sqrt(p.in_unit(AT) * d * length)
        stout = (p.in_unit(AT) * d / length).value > 5
        wall = Step(
            "s_req",
            greatest(slender, p.in_unit(AT) * d / 1000 + length / 300) if stout else slender,
            MM,
            REQUIRED_THICKNESS,
            source,
        )
    permitted = (s.in_unit(MM) / 0.00375) ** 2 / (d * length)
    if (permitted * d / length).value > 5:
        permitted = least(permitted, 1000 * (s.in_unit(MM) - length / 300) / d)
    return wall, Step("p_1", permitted, AT, PERMITTED_PRESSURE, source)


def _corrugated(item: Flue, d: Term, s: Symbol, p: Symbol | None, draft: Draft) -> tuple[Step | None, Step]:
    divisor, equation = _CORRUGATED[item.shape]
    source = HANDBOOK.equation(equation)
    wall = Step("s_req", p.in_unit(AT) * d / divisor + 2, MM, REQUIRED_THICKNESS, source) if p else None
    return wall, Step("p_1", divisor * _useful(s) / d, AT, PERMITTED_PRESSURE, source)


def _riveted_advice(item: Flue, s: Symbol, wall: Step) -> list[Check]:
    """Table 81's riveted walls lie 3 to 4.5 mm above eq. 90. The nearest cell's surplus is advised."""
    bore, at = item.load.bore, (item.load.pressure or 0) / AT.factor + 1e-9
    diameter = min(_RIVETED_WALLS, key=lambda listed: abs(listed - bore))
    column = min(max(round(at) - 7, 0), len(_RIVETED_WALLS[diameter]) - 1)
    surplus = (
        _RIVETED_WALLS[diameter][column]
        - _bach(Number(7 + column), Number(diameter), Number(3000), Number(100)).value
    )
    title = tr("Wall with the surplus that table 81 gives a riveted flue")
    advised = Step("s_81", wall + Symbol("Δs", surplus, LENGTH), LENGTH, title, HANDBOOK.table(81))
    should_weld = any(bore >= size and at >= pressure for size, pressure in _WELD_FROM)
    remark = tr("At this size and pressure, a plain flue is better welded, with Adamson rings.")
    return [
        at_most("riveted-flue", tr("Wall of a riveted flue"), advised, s, advised.source, binding=False),
        requirement("welding", tr("Riveting suits this flue"), not should_weld, FLUES, remark, binding=False),
    ]


def _advice(item: Flue, s: Symbol, wall: Step | None, marine: bool) -> list[Check]:
    checks = [thin_plate_advice(s)]
    if item.shape != "plain" or item.stiffeners:
        thinnest = Step(
            "s_min",
            9 if item.shape == "plain" else 10,
            MM,
            tr("Thinnest wall that is flanged or corrugated"),
            FLUES,
        )
        checks = [
            at_most(
                "least-thickness", tr("Least plate thickness"), thinnest, s, FLUES, binding=False
            ).binding_in_design()
        ]
    if wall and item.grate:
        advised = Step("s_g", wall + Constant(0.5, MM), LENGTH, tr("Wall over the grate"), HANDBOOK.table(81))
        checks.append(at_most("grate", tr("Wall over the grate"), advised, s, advised.source, binding=False))
    if wall and not marine and item.shape == "plain" and item.seam != "welded" and item.position == "horizontal":
        checks += _riveted_advice(item, s, wall)
    return checks


def _floor(item: Flue, s: Symbol, p: Symbol | None, K: Step) -> Check:
    """Corrugations stiffen a flue against buckling. Cross tubes earn no credit here."""
    strengths = Strengths(K.value, None, USUAL_FACTOR)
    D = Step("D_m", Symbol("D", item.load.bore, LENGTH) + s, LENGTH, tr("Mean diameter"), FLOOR)
    crushing = solid_plate_floor(s, D, p, strengths)
    if item.shape != "plain":
        return crushing
    length = Symbol("l", max(map(sum, bays(item, needed(item.length, "length")))), LENGTH)
    buckles = buckling_collapse(s, D, length)
    return worse_of(
        floor_check(Mechanism.BUCKLING, tr("the flue buckles"), buckles, p, strengths, mark=Mark(torn_row=0)),
        crushing,
    )


def _range(item: Flue) -> list[Check]:
    """The formulas are empirical, and table 81 shows how far the handbook takes them."""
    plain = item.shape == "plain"
    widest = _WIDEST_PLAIN if plain else _WIDEST_CORRUGATED
    bay = max(map(sum, bays(item, item.length))) if plain and item.length else 0
    if (
        item.load.bore <= widest
        and bay <= _LONGEST_BAY
        and (item.load.pressure or 0) <= _HIGHEST_PRESSURE.value * (1 + 1e-9)
    ):
        return []
    reason = tr(
        "The handbook uses them up to a diameter of {diameter}, {length} between stiffeners, and {pressure}.",
        diameter=Amount(widest, LENGTH), length=Amount(_LONGEST_BAY, LENGTH), pressure=Amount(_HIGHEST_PRESSURE.value, PRESSURE),
    )  # fmt: skip
    return [not_checked("range", OUT_OF_RANGE, HANDBOOK.table(81), reason)]


def flue(item: Flue, draft: Draft, marine: bool) -> None:
    # The formulas know no strength. This refuses copper, and shows what is assumed.
    K = plate_strength(item.material, draft, marine=marine)
    s, p = Symbol("s", item.thickness, LENGTH), pressure_symbol(item.load.pressure)
    method = _corrugated if item.shape != "plain" else _plain_at_sea if marine else _plain
    wall, permitted = method(item, Symbol("D", item.load.bore, LENGTH).in_unit(MM), s, p, draft)
    add_wall_modes(
        draft,
        [wall_check("collapse", tr("Collapse"), Mechanism.BUCKLING, wall, s, permitted), _floor(item, s, p, K)],
    )
    if wall:
        draft.results["required_thickness"] = wall
    weakest = Step(
        "K_min", Constant(3300, KG_CM2), STRESS, tr("Strength of the weakest plate in the rules"), FLUES
    )
    if K.value < weakest.value:
        draft.checks.append(at_most("flue-strength", tr("Strength of the plate"), weakest, K, FLUES))
    if wall is None and permitted.value > 0:
        # With no load, the advice is that for the highest permitted one.
        item = replace(item, load=replace(item.load, pressure=permitted.value))
        wall, _ = method(
            item, Symbol("D", item.load.bore, LENGTH).in_unit(MM), s, pressure_symbol(permitted.value), draft
        )
    draft.checks += (
        grade_checks(item.material, marine=marine, fired=True) + _advice(item, s, wall, marine) + _range(item)
    )
    draft.omissions.append(tr("Out-of-roundness, the flue's own seams, and the stiffeners themselves."))
