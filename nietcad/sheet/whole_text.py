"""What is said of a project's items together: on the sheet, in the window and on the command line."""

from nietcad.model.style import Style
from nietcad.model.text import Amount, Permitted, Text, joined, tr, tr_plural
from nietcad.model.units import PRESSURE
from nietcad.sheet.content import utilisation_text
from nietcad.sizing.rating import Rating
from nietcad.sizing.whole import Whole


def _rating_lines(whole: Whole, rating: Rating) -> list[Text]:
    lines: list[Text] = [
        tr("Highest pressure of the whole: {pressure}", pressure=Permitted(whole.pressure or 0, PRESSURE))
    ]
    if not whole.faults:
        lines.append(
            tr("Set by {name}: {check}", name=rating.weakest.assessment.item.name, check=rating.weakest.limit)
        )
    if unrated := sum(part.pressure is None for part in rating.parts):
        lines.append(
            tr_plural(
                "{count} item gives no pressure, and is not in this figure.",
                "{count} items give no pressure, and are not in this figure.",
                count=unrated,
            )
        )
    if unsure := [part.assessment.item.name for part in rating.parts if part.assessment.calculation.gaps]:
        lines.append(tr("Only as far as checked: {names}", names=unsure))
    return lines


def boiler_verdict(whole: Whole) -> Text:
    if pressure := whole.project.boiler.pressure:
        return tr(
            "The boiler at {pressure}: {verdict}", pressure=Amount(pressure, PRESSURE), verdict=whole.verdict.value
        )
    return tr("The boiler: {verdict}", verdict=whole.verdict.value)


def whole_lines(whole: Whole, style: Style) -> list[str]:
    """What can be said of the items together."""
    if len(whole.assessments) == 1 and not whole.project.is_a_boiler:
        return []
    if not whole.has_one_pressure:
        return [style.text(tr("The items have different pressures, and are not rated as one boiler."))]
    lines = _rating_lines(whole, whole.rating) if whole.rating else []
    lines += [
        joined(fault.title, utilisation_text(fault, style), fault.source.text, separator=", ")
        for fault in whole.faults
    ]
    if whole.test_pressure:
        lines.append(tr("Test pressure: {pressure}", pressure=Amount(whole.test_pressure, PRESSURE)))
    if whole.missing:
        lines.append(tr("Not checked: {what}", what=[missing.title for missing in whole.missing]))
    if whole.project.is_a_boiler and not whole.project.boiler.type:
        lines.append(tr("No type is given, so NietCAD cannot tell which parts are missing."))
    return list(map(style.text, lines))
