"""What the calculation sheet says about one item, in the order an inspector reads it."""

import math
from collections.abc import Iterable, Iterator

from nietcad.drawing.pictures import picture, views_of
from nietcad.formula.checks import STATUS_TITLES, Check, Mark, Status
from nietcad.formula.exhibits import Exhibit, Listing
from nietcad.formula.notation import Name, comparison, working
from nietcad.formula.terms import Term, steps_behind
from nietcad.model.fields import ListOf
from nietcad.model.records import Field, fields_by_section, value_at
from nietcad.model.style import Style
from nietcad.model.text import Text, joined, tr
from nietcad.model.units import FORCE, LENGTH, PRESSURE, STRESS, WORKING_UNITS
from nietcad.rules.calculation import NO_LOAD, NO_SUBSTITUTE, Assessment
from nietcad.rules.floor.checks import worse_of
from nietcad.rules.inputs import unread_keys
from nietcad.sheet.blocks import (
    Banner,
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

_LONGEST_LIST_SHOWN = 60
_HEADLINES = {
    "efficiency": tr("Efficiency"),
    "required_thickness": tr("Required thickness"),
    "max_pressure": tr("Highest permitted pressure"),
    "max_force": tr("Highest permitted load"),
    "max_rivet_force": tr("Greatest force on a rivet"),
    "rivet_value": tr("Highest permitted force on a rivet"),
    "collapse_margin": tr("Margin against collapse"),
    "years_left": tr("Years left at this wastage"),
    "breaking_load": tr("Expected breaking load"),
    "breaking_load_low": tr("At the low end of the tests"),
    "breaking_load_high": tr("At the high end of the tests"),
}


def utilisation_text(check: Check, style: Style) -> str:
    return "" if check.utilisation is None or check.demand is None else style.percent(check.utilisation)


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
            text = style.text(tr("{thickness}, but no plate alone makes it pass", thickness=text))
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


def formulas(roots: Iterable[Term], seen: set[int], style: Style) -> Iterator[Formula]:
    for step in steps_behind(roots, seen):
        yield Formula(style.text(step.title), style.text(step.source.text), working(step, style))


def check_working(check: Check, seen: set[int], style: Style) -> Iterator[Block]:
    """The steps behind a check that have not been shown yet, and its outcome."""
    steps = list(
        formulas(
            filter(None, (check.demand, check.limit) if check.demand else (check.permits.quoted,)), seen, style
        )
    )
    yield from steps
    source = style.text(check.source.text)
    cited = "" if any(step.source == source for step in steps) else f"({source})"
    remark = "" if check.remark == NO_LOAD else style.text(check.remark)
    if remark or cited:
        yield Paragraph(f"{remark} {cited}")
    status = status_cell(check, style)
    share = utilisation_text(check, style)
    if check.demand is None and check.permits.quoted:
        share, status = "", Strong(style.text(tr("permits {load}", load=permits_text(check, style))))
    yield Outcome(comparison(check, style), status._replace(text=f"{share}   {status.text}".strip()))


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
        if key not in hidden and value not in (None, ()):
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


def utilisation_table(checks: Iterable[Check], style: Style) -> Table:
    rows: list[tuple[Cell, ...]] = [
        (
            style.text(check.title),
            permits_text(check, style),
            utilisation_text(check, style),
            Bar(check.utilisation or 0)
            if check.demand and (check.of_load or check.status is not Status.PASS)
            else "",
            style.text(STATUS_TITLES[check.status]) if check.status is Status.PASS else status_cell(check, style),
        )
        for check in checks
    ]
    return table(
        style,
        rows,
        (tr("Check"), 0.45, "left"),
        (tr("Permits"), 0.14, "right"),
        (tr("Utilisation"), 0.14, "right"),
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


def _steps(title: Text, roots: Iterable[Term], seen: set[int], style: Style) -> Iterator[Block]:
    if steps := list(formulas(roots, seen, style)):
        yield Heading(style.text(title), 1)
        yield from steps


def item_blocks(assessment: Assessment, style: Style, *, new_page: bool) -> Iterator[Block]:
    calculation, rule_set = assessment.calculation, assessment.rule_set
    yield Heading(assessment.item.name, 0, new_page)
    yield Paragraph(style.text(tr("Rules: {id}. {edition}.", id=rule_set.id, edition=rule_set.edition)))
    lines = (governing_line(assessment, style), *headlines(assessment, style))
    yield Banner(style.text(assessment.verdict.value), lines, not assessment.passes)
    views = views_of(assessment)
    yield picture(views, style, 110, 52, whole=False)
    for exhibit in calculation.summary:
        yield from exhibit_blocks(exhibit, style)
    yield utilisation_table(calculation.checks, style)
    yield Paragraph(style.text(NO_SUBSTITUTE))

    yield Heading(style.text(tr("Inputs")), 1, new_page=True)
    yield inputs_table(assessment, style)
    units = [WORKING_UNITS[style.units][dimension].symbol for dimension in (LENGTH, FORCE, STRESS, PRESSURE)]
    yield Paragraph(
        style.text(
            tr("Numbers go into the formulas in {units}, unless a unit stands in square brackets after a symbol.",
               units=list(dict.fromkeys(units)))
        )
    )  # fmt: skip
    yield from _steps(tr("Sizes on auto, before rounding"), calculation.proposals, set(), style)
    seen: set[int] = set()
    floor = (
        worse_of(*floors)
        if (floors := [check for check in calculation.checks if check.reserve and check.mark != Mark()])
        else None
    )
    yield Heading(style.text(tr("Checks")), 1)
    for check in calculation.checks:
        if not check.is_gap:
            yield Heading(style.text(check.title), 2)
            if check is floor:
                yield picture(views, style, 110, 52, whole=False, marked=check.mark)
            yield from check_working(check, seen, style)
    yield from _steps(tr("Results"), calculation.results.values(), seen, style)
    yield from _steps(tr("For information, held against no limit"), calculation.information, seen, style)
    for exhibit in calculation.exhibits:
        yield from exhibit_blocks(exhibit, style)
    yield from advice_and_omissions(assessment, style)
