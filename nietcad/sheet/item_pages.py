"""What the calculation sheet says about one item, in the order an inspector reads it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from nietcad.drawing.pictures import picture, views_of
from nietcad.drawing.views import Views
from nietcad.formula.checks import Check, Mark
from nietcad.formula.notation import Legend
from nietcad.formula.terms import Symbol, Term
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.model.units import FORCE, LENGTH, PRESSURE, STRESS, WORKING_UNITS
from nietcad.rules.calculation import NO_SUBSTITUTE, RATINGS, Assessment
from nietcad.rules.floor.checks import worse_of
from nietcad.sheet.blocks import Banner, Block, Heading, Paragraph
from nietcad.sheet.content import (
    SEAM_TITLES,
    advice_and_omissions,
    check_working,
    exhibit_blocks,
    formulas,
    governing_line,
    headlines,
    inputs_table,
    utilisation_table,
)
from nietcad.sheet.symbols import Symbols, roots_of


def _steps(title: Text, roots: Iterable[Term], seen: set[int], style: Style, legend: Legend) -> Iterator[Block]:
    if steps := list(formulas(roots, seen, style, legend)):
        yield Heading(style.text(title), 1)
        yield from steps


def _permitted(assessment: Assessment) -> list[Symbol]:
    results = assessment.calculation.results
    rated = [
        step
        for key, step in results.items()
        if key.removesuffix("_if_mended").removeprefix("as_built_") in RATINGS.values()
    ]
    return [*rated, *(load for check in assessment.checks for load in check.permits if load)]


def _front(assessment: Assessment, style: Style, *, new_page: bool) -> Iterator[Block]:
    rule_set = assessment.rule_set
    yield Heading(assessment.item.name, 0, new_page)
    yield Paragraph(style.text(tr("Rules: {id}. {edition}.", id=rule_set.id, edition=rule_set.edition)))
    lines = (governing_line(assessment, style), *headlines(assessment, style))
    yield Banner(style.text(assessment.verdict.value), lines, not assessment.passes)


def _inputs(assessment: Assessment, style: Style, *, new_page: bool) -> Iterator[Block]:
    yield Heading(style.text(tr("Inputs")), 1, new_page)
    yield inputs_table(assessment, style)
    units = [WORKING_UNITS[style.units][dimension].symbol for dimension in (LENGTH, FORCE, STRESS, PRESSURE)]
    text = tr(
        "Numbers go into the formulas in {units}, unless a unit stands in square brackets after a symbol.",
        units=list(dict.fromkeys(units)),
    )
    rounding = tr(
        "The verdict rounds to the safe side: permitted loads and margins down, required thicknesses up."
    )
    yield Paragraph(f"{style.text(text)} {style.text(rounding)}")


def _checks(
    checks: Sequence[Check], views: Views, seen: set[int], style: Style, legend: Legend
) -> Iterator[Block]:
    """The collapse is drawn at its own check; for a seam of a shell, under the seam's heading."""
    floors = [check for check in checks if check.reserve and check.mark != Mark()]
    floor = worse_of(*floors) if floors else None
    if floor and floor.mark.seam:
        yield picture(views, style, 110, 52, whole=False, marked=floor.mark)
    for check in checks:
        yield Heading(style.text(check.title), 2)
        if check in floors and not check.mark.seam:
            yield picture(views, style, 110, 52, whole=False, marked=check.mark)
        yield from check_working(check, seen, style, legend)


def _sections(assessment: Assessment) -> list[tuple[Text, list[Check]]]:
    """Each seam of a shell by itself, and then the rest, which leads on to the results."""
    order = [*SEAM_TITLES, ""]
    checks = sorted(
        (check for check in assessment.checks if not check.is_gap), key=lambda check: order.index(check.mark.seam)
    )
    return [
        (SEAM_TITLES.get(seam, tr("Checks")), list(group))
        for seam, group in groupby(checks, lambda check: check.mark.seam)
    ]


def item_blocks(assessment: Assessment, style: Style, *, new_page: bool) -> Iterator[Block]:
    calculation, views, sections = assessment.calculation, views_of(assessment), _sections(assessment)
    yield from _front(assessment, style, new_page=new_page)
    yield picture(views, style, 110, 52, whole=False)
    for exhibit in calculation.summary:
        yield from exhibit_blocks(exhibit, style)
    yield utilisation_table(calculation.checks, style)
    yield Paragraph(style.text(NO_SUBSTITUTE))
    yield from _inputs(assessment, style, new_page=True)

    roots = [root for _, checks in sections for check in checks for root in roots_of(check)]
    symbols = Symbols(
        [*roots, *calculation.results.values(), *calculation.information, *calculation.proposals],
        _permitted(assessment),
    )
    yield Heading(style.text(tr("Symbols")), 1)
    yield symbols.table(assessment.item, style)
    seen: set[int] = set()
    yield from _steps(tr("Sizes on auto, before rounding"), calculation.proposals, set(), style, symbols.legend)
    for title, checks in sections:
        yield Heading(style.text(title), 1)
        yield from _checks(checks, views, seen, style, symbols.legend)
    yield from _steps(tr("Results"), calculation.results.values(), seen, style, symbols.legend)
    yield from _steps(
        tr("For information, held against no limit"), calculation.information, seen, style, symbols.legend
    )
    for exhibit in calculation.exhibits:
        yield from exhibit_blocks(exhibit, style)
    yield from advice_and_omissions(assessment, style)


def short_blocks(assessment: Assessment, style: Style, *, new_page: bool) -> Iterator[Block]:
    """The verdict, the inputs and the governing check."""
    check = assessment.governing
    yield from _front(assessment, style, new_page=new_page)
    yield from _inputs(assessment, style, new_page=False)
    yield Heading(style.text(tr("Governing: {check}", check=check.title)), 1)
    yield from check_working(check, set(), style, Symbols(roots_of(check), _permitted(assessment)).legend)
    omissions = [tr("Not checked: {what}", what=what) for what in assessment.calculation.omissions]
    last = tr("This is the short form. The full sheet has every check, the symbols, the advice and the notes.")
    yield Paragraph(" ".join(map(style.text, (*omissions, last, NO_SUBSTITUTE))))
