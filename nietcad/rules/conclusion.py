"""From the one list of checks to the item's rating. No rule set rates by itself."""

from collections.abc import Iterable, Mapping, Sequence
from types import MappingProxyType

from nietcad.formula.checks import Check
from nietcad.formula.terms import ZERO, Step, Symbol
from nietcad.model.text import tr
from nietcad.model.units import NUMBER
from nietcad.rules.calculation import RATINGS, Calculation
from nietcad.rules.draft import Draft
from nietcad.rules.floor.strengths import FLOOR
from nietcad.rules.sources import OWN

_NAMES = {"force": "P_max", "pressure": "p_max", "rivet_force": "P_n,max"}
_TITLES = {
    "force": tr("Highest permitted load"),
    "pressure": tr("Highest permitted pressure"),
    "rivet_force": tr("Highest permitted force on a rivet"),
}


def weakest_mode(checks: Iterable[Check], rated_by: str = "quoted") -> tuple[Check, Symbol] | None:
    """The binding check that permits least, and what it permits. Of equals, the first is named."""
    modes = [
        (check, permitted) for check in checks if check.binding and (permitted := getattr(check.permits, rated_by))
    ]
    return min(modes, key=lambda mode: float(f"{mode[1].value:.10g}"), default=None)


def _ratings(checks: Sequence[Check]) -> dict[str, Step]:
    """An item that fails under any load is permitted none."""
    ratings = {}
    faulty = any(check.fails_at_any_load for check in checks)
    for rated_by, key in RATINGS.items():
        if weakest := weakest_mode(checks, rated_by):
            check, permitted = weakest
            name, title = (
                _NAMES[rated_by],
                tr("{rating}, set by: {check}", rating=_TITLES[rated_by], check=check.title),
            )
            if faulty:
                title = tr("Once it is mended: {rating}", rating=title)
            ratings[f"{key}_if_mended" if faulty else key] = Step(
                name, permitted, permitted.dimension, title, check.source
            )
            if faulty:
                ratings[key] = Step(name, ZERO, permitted.dimension, _TITLES[rated_by], OWN)
    return ratings


def _load_factor(results: Mapping[str, Step]) -> dict[str, Step]:
    """Of a group: the multiple of the given load that is permitted."""
    if "rivet_value" not in results or not ("max_rivet_force" in results and results["max_rivet_force"].value):
        return {}
    multiple = results["rivet_value"] / results["max_rivet_force"]
    return {"load_factor": Step("λ", multiple, NUMBER, tr("Multiple of the load that is permitted"), OWN)}


def _collapse_margin(checks: Sequence[Check]) -> dict[str, Step]:
    """Over the load, or over the highest permitted one if none is given."""
    margins, weakest = [], None if any(check.fails_at_any_load for check in checks) else weakest_mode(checks)
    for check in checks:
        over = (check.limit, check.demand) if check.demand else (check.permits.quoted, weakest and weakest[1])
        if check.reserve and over[0] and over[1] and over[1].value > 0:
            margins.append(Symbol("S_f", check.reserve) * over[0] / over[1])
    if not margins:
        return {}
    least = min(margins, key=lambda margin: margin.value)
    return {"collapse_margin": Step("S_u", least, NUMBER, tr("Margin against collapse"), FLOOR)}


def conclude(draft: Draft, *, rates: bool = True) -> Calculation:
    """Without `rates`, as for an estimate, no load is called permitted."""
    weakest, notes = weakest_mode(draft.checks), list(draft.notes)
    if rates and weakest and (gaps := [check.title for check in draft.checks if check.is_gap]):
        notes.append(tr("The highest permitted load leaves out what was not checked: {gaps}.", gaps=gaps))
    results = draft.results | (_ratings(draft.checks) if rates else {}) | _collapse_margin(draft.checks)
    return Calculation(
        checks=tuple(draft.checks),
        results=MappingProxyType(results | _load_factor(results)),
        series=MappingProxyType(dict(draft.series)),
        information=tuple(draft.information),
        autos=MappingProxyType(dict(draft.autos)),
        proposals=tuple(draft.proposals),
        notes=tuple(notes),
        omissions=tuple(draft.omissions),
        exhibits=tuple(draft.exhibits),
        summary=tuple(draft.summary),
        weakest=weakest[0] if weakest else None,
        place=draft.place,
        geometry=draft.geometry,
        plate_alone_mends=draft.plate_alone_mends,
    )
