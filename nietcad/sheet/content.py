"""The pieces of a calculation sheet: headlines, tables and a check's working. The window shows them too."""

import math
from collections.abc import Iterable, Iterator, Sequence

from nietcad.formula.checks import ROUNDING, STATUS_TITLES, Check, Status
from nietcad.formula.exhibits import Exhibit, Listing
from nietcad.formula.notation import PLAIN, Legend, Name, comparison, working
from nietcad.formula.terms import Term, steps_behind
from nietcad.model.boiler import LONG_SEAM, RING_SEAM
from nietcad.model.fields import ListOf
from nietcad.model.records import Field, fields_by_section, value_at
from nietcad.model.style import Style
from nietcad.model.text import Text, joined, tr
from nietcad.rules.calculation import NO_LOAD, Assessment
from nietcad.rules.inputs import unread_keys
from nietcad.sheet.blocks import (
    Bar,
    Block,
    Cell,
    Formula,
    Heading,
    Outcome,
    Paragraph,
    Strong,
    Table,
    table,
)
from nietcad.sheet.symbols import Symbols, roots_of

SEAM_TITLES = {
    "long": LONG_SEAM,
    "narrow": tr("Narrow courses"),
    "ring": RING_SEAM,
    "crossings": tr("Where the seams cross"),
}
_LONGEST_LIST_SHOWN = 60
_HEADLINES = {
    "efficiency": tr("Efficiency"),
    "required_thickness": tr("Required thickness"),
    "max_pressure": tr("Highest permitted pressure"),
    "max_force": tr("Highest permitted load"),
    "max_rivet_force": tr("Greatest force on a rivet"),
    "rivet_value": tr("Highest permitted force on a rivet"),
    "load_factor": tr("Multiple of the load that is permitted"),
    "collapse_margin": tr("Margin against collapse"),
    "years_left": tr("Years left at this wastage"),
    "breaking_load": tr("Expected breaking load"),
    "breaking_load_low": tr("At the low end of the tests"),
    "breaking_load_high": tr("At the high end of the tests"),
}


def utilisation_text(check: Check, style: Style) -> str:
    """A rule on sizes shows its two sizes, since a size at its limit is no load at 100 %."""
    if check.utilisation is None or check.demand is None or check.limit is None:
        return ""
    if check.of_load:
        return style.percent(check.utilisation)
    demand, limit = (style.figure(side.value, side.dimension) for side in (check.demand, check.limit))
    return f"{demand} {'>' if check.utilisation > 1 + ROUNDING else '≤'} {limit}"


def permits_text(check: Check, style: Style) -> str:
    permitted = check.permits.quoted
    return style.permitted(permitted.value, permitted.dimension) if permitted else ""


def status_text(check: Check, style: Style) -> str:
    """A mode that only lacks a load is not called unchecked: what it permits is known."""
    return style.text(
        tr("no load") if check.status is Status.NOT_CHECKED and not check.is_gap else STATUS_TITLES[check.status]
    )


def headlines(assessment: Assessment, style: Style) -> list[str]:
    calculation, results = assessment.calculation, assessment.calculation.results
    lines: list[Text] = [tr("Not checked: {what}", what=check.title) for check in calculation.gaps]
    for key, title in _HEADLINES.items():
        if key not in results or (key == "max_force" and "max_pressure" in results):
            continue
        text = style.text(calculation.figure(key))
        if key == "efficiency":
            text = style.number(results[key].value, 3)
        if key in ("years_left", "collapse_margin"):
            places = 1 if key == "years_left" else 2
            text = style.fixed(math.floor(10**places * min(results[key].value, 1e6) + 1e-9) / 10**places, places)
        if key == "required_thickness" and not assessment.searched:
            text = "…"
        if key == "required_thickness" and not calculation.plate_alone_mends:
            text = style.text(tr("{thickness}, but other sizes must change too", thickness=text))
        lines.append(joined(title, text, separator=": "))
    if calculation.place:
        lines.append(tr("Weakest at: {place}", place=calculation.place))
    return list(map(style.text, lines))


def governing_line(assessment: Assessment, style: Style) -> str:
    check = assessment.governing
    title = joined(check.title, utilisation_text(check, style), separator=", ") if check.demand else check.title
    return style.text(tr("Governing: {check}", check=title))


def status_cell(check: Check, style: Style) -> Strong:
    return Strong(status_text(check, style), check.status is Status.FAIL)


def formulas(roots: Iterable[Term], seen: set[int], style: Style, legend: Legend = PLAIN) -> Iterator[Formula]:
    for step in steps_behind(roots, seen):
        yield Formula(style.text(step.title), style.text(step.source.text), working(step, style, legend))


def check_working(check: Check, seen: set[int], style: Style, legend: Legend | None = None) -> Iterator[Block]:
    """The steps behind a check that have not been shown yet, and its outcome."""
    legend = legend or Symbols(roots_of(check), filter(None, check.permits)).legend
    steps = list(formulas(roots_of(check), seen, style, legend))
    yield from steps
    source = style.text(check.source.text)
    cited = "" if any(step.source == source for step in steps) else f"({source})"
    remark = "" if check.remark == NO_LOAD else style.text(check.remark)
    if remark or cited:
        yield Paragraph(f"{remark} {cited}")
    status = status_cell(check, style)
    share = utilisation_text(check, style) if check.of_load else ""
    if check.demand is None and check.permits.quoted:
        share, status = "", Strong(style.text(tr("permits {load}", load=permits_text(check, style))))
    yield Outcome(comparison(check, style, legend), status._replace(text=f"{share}   {status.text}".strip()))


def _input_row(field: Field, value: object, origin: Text, style: Style) -> tuple[Cell, ...]:
    shown = field.kind.show(value, style)
    if isinstance(field.kind, ListOf) and isinstance(value, tuple) and len(value) > _LONGEST_LIST_SHOWN:
        shown = style.text(tr("{count} entries", count=len(value)))
    symbols = [Name(*symbol.partition("_")[::2]) for symbol in field.symbol.split("; ") if symbol]
    return style.text(field.label), symbols, shown, style.text(origin)


def inputs_table(assessment: Assessment, style: Style) -> Table:
    item, autos = assessment.item, assessment.calculation.autos
    hidden, rows = {"name", "rules", *unread_keys(item, assessment.rule_set)}, []
    for key, field in fields_by_section(type(item)).items():
        typed = value_at(item, key)
        value = autos.get(key) if typed is None else typed
        if key not in hidden and value not in (None, (), ""):
            origin = tr("auto") if typed is None else tr("default") if typed == field.default else tr("typed")
            rows.append(_input_row(field, value, origin, style))
    return table(
        style,
        rows,
        (tr("Input"), 0.33, "left"),
        (tr("Symbol"), 0.11, "left"),
        (tr("Value"), 0.43, "left"),
        (tr("Origin"), 0.13, "left"),
    )


def utilisation_table(checks: Sequence[Check], style: Style) -> Table:
    per_rivet = any(check.permits.rivet_force for check in checks)
    rows: list[tuple[Cell, ...]] = [
        (
            style.text(check.title),
            permits_text(check, style),
            utilisation_text(check, style),
            Bar(check.utilisation or 0) if check.of_load else "",
            style.text(STATUS_TITLES[check.status]) if check.status is Status.PASS else status_cell(check, style),
        )
        for check in checks
    ]
    return table(
        style,
        rows,
        (tr("Check"), 0.42, "left"),
        (tr("Permits on a rivet") if per_rivet else tr("Permits"), 0.14, "right"),
        (tr("Utilisation"), 0.17, "right"),
        ("", 0.13, "left"),
        (tr("Status"), 0.14, "left"),
    )


def exhibit_blocks(exhibit: Exhibit, style: Style) -> Iterator[Block]:
    yield Heading(style.text(exhibit.title), 2)
    if not isinstance(exhibit, Listing):
        yield exhibit
        return
    if exhibit.caption:
        yield Paragraph(style.text(exhibit.caption))
    share = 1 / (len(exhibit.header) + 0.8)
    rows: list[tuple[Cell, ...]] = [tuple(map(style.text, row)) for row in exhibit.rows]
    yield table(
        style, rows, *((text, share * (1 if index else 1.8), "left") for index, text in enumerate(exhibit.header))
    )


def advice_and_omissions(assessment: Assessment, style: Style) -> Iterator[Block]:
    calculation = assessment.calculation

    def lines(status: Status) -> list[Text]:
        return [
            joined(*filter(None, (check.title, utilisation_text(check, style), check.remark)), separator=": ")
            for check in calculation.checks
            if check.status is status and (check.is_gap or status is not Status.NOT_CHECKED)
        ]

    for title, entries in (
        (tr("Advice"), lines(Status.ADVICE)),
        (tr("Notes"), calculation.notes),
        (tr("Not checked"), lines(Status.NOT_CHECKED) + list(calculation.omissions)),
    ):
        if entries:
            yield Heading(style.text(title), 1)
            yield from (Paragraph(style.text(entry), bullet=True) for entry in entries)
