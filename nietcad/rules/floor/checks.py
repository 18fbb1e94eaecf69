"""The floor as an entry of the list of checks: where it binds, where it advises, and the walls that it covers."""

import math
from collections.abc import Callable

from nietcad.formula.checks import ROUNDING, Check, Mark, Mechanism, Permits, Status, at_most, not_checked
from nietcad.formula.terms import Constant, Number, Source, Step, Symbol, Term
from nietcad.layout.assembly import Assembly
from nietcad.model.text import Text, tr
from nietcad.model.units import LENGTH, MPA, NUMBER, PRESSURE
from nietcad.rules.floor.strengths import FLOOR, Strengths
from nietcad.rules.modes import Mode

WINDENBURG = Source("Windenburg and Trilling (1934)")
YOUNGS_MODULUS = Constant(200_000, MPA)
_REMARK = tr("The collapse load should be at least 0.9 of the safety factor times the load.")


def by_pressure(permitted: Symbol) -> Permits:
    return Permits(pressure=permitted)


def floor_check(
    mechanism: Mechanism,
    how: Text,
    collapse: Symbol,
    demand: Symbol | None,
    strengths: Strengths,
    permits: Callable[[Symbol], Permits] = by_pressure,
    mark: Mark | None = None,
) -> Check:
    """`collapse` and `demand` are both forces, or both pressures."""
    factor: Term = strengths.binds_at * Symbol("S", strengths.factor)
    if factor.value < 1:
        factor = Number(1)
    S_f = Step("S_f", factor, NUMBER, tr("Least margin against collapse"), FLOOR)
    name = "p_f" if collapse.dimension is PRESSURE else "P_f"
    limit = Step(name, collapse / S_f, collapse.dimension, tr("Permitted by the floor"), FLOOR)
    title = tr("Collapse: {how}", how=how)
    check = Mode("floor", title, mechanism, FLOOR, limit, mark or Mark(), demand, limit).check(permits(limit))
    check = check._replace(reserve=S_f.value, binds_design=True)
    thin = (check.utilisation or 0) * strengths.advised_factor > strengths.binding_factor * (1 + ROUNDING)
    if check.status is Status.PASS and thin:
        return check._replace(status=Status.ADVICE, remark=_REMARK)
    return check


def worse_of(*checks: Check) -> Check:
    """Of floors under the same load, the one that permits least."""
    return min(checks, key=lambda check: permitted.value if (permitted := check.permits.quoted) else math.inf)


def hoop_collapse(s: Symbol, D: Symbol, K: Term) -> Step:
    return Step("p_u", 2 * s * K / D, PRESSURE, tr("Pressure at which the solid plate gives way"), FLOOR)


def buckling_collapse(s: Symbol, D: Symbol, length: Symbol) -> Step:
    """Elastic, of a perfect tube of mean diameter D. Their small term that favours short tubes is left out."""
    buckles = 2.6 * YOUNGS_MODULUS * (s / D) ** 2.5 * D / length
    return Step("p_u", buckles, PRESSURE, tr("Pressure at which the flue buckles"), WINDENBURG)


def stay_collapse(section: Term, held: Term, K: Term) -> Step:
    return Step("p_u", section * K / held, PRESSURE, tr("Pressure at which a stay breaks"), FLOOR)


def solid_plate_floor(s: Symbol, D: Symbol, p: Symbol | None, strengths: Strengths) -> Check:
    collapse = hoop_collapse(s, D, strengths.plate())
    return floor_check(Mechanism.SOLID_PLATE, tr("the solid plate gives way"), collapse, p, strengths)


def stay_floor(section: Term, held: Term, p: Symbol | None, strengths: Strengths) -> Check:
    K = Step("K", strengths.tensile, MPA, tr("Tensile strength of the stays, taken as the plate's"), FLOOR)
    return floor_check(Mechanism.STAY, tr("the stays break"), stay_collapse(section, held, K), p, strengths)


def no_floor(reason: Text, id: str = "floor") -> Check:
    return not_checked(id, tr("Collapse of the plates"), FLOOR, reason)


def countersink_check(assembly: Assembly) -> Check:
    sunk = zip(assembly.pieces, assembly.under_heads(), strict=True)
    thinnest = Symbol("s", min(piece.thickness for piece, under_head in sunk if under_head.any()), LENGTH)
    depth = Symbol("h_k", assembly.rivet.head_height, LENGTH)
    remark = tr("Each countersink must end inside its plate.")
    return at_most("countersink", tr("Depth of the countersinks"), depth, thinnest, FLOOR, remark=remark)
