"""The whole calculation sheet of a project, on numbered pages with header and footer."""

import datetime
import hashlib
from collections.abc import Callable, Iterable, Iterator, Sequence

from nietcad.drawing.geometry import placed
from nietcad.drawing.shapes import Box, Label, Layer, Line, Page, Shape
from nietcad.drawing.shelf import Shelf
from nietcad.drawing.template import OFFICE_PAPERS
from nietcad.model.project import Project
from nietcad.model.records import leaf_fields, value_at
from nietcad.model.stock import METRIC
from nietcad.model.style import Style
from nietcad.model.text import tr
from nietcad.model.version import __version__
from nietcad.rules import fra
from nietcad.rules.calculation import Assessment
from nietcad.sheet.blocks import Block, Cell, Heading, Outcome, table
from nietcad.sheet.fonts import paper_ruler
from nietcad.sheet.form_4 import form_4_blocks
from nietcad.sheet.item_pages import item_blocks, short_blocks
from nietcad.sheet.summary import boiler_blocks, summary_blocks
from nietcad.sheet.typeset import SMALL, Strip, Typesetter
from nietcad.sizing.whole import Whole

_LEFT, _RIGHT, _TOP, _BOTTOM = 22.0, 15.0, 22.0, 20.0


def _canonical(value: object) -> str:
    if isinstance(value, tuple):
        return f"[{','.join(map(_canonical, value))}]"
    return f"{value:.10g}" if isinstance(value, float) else repr(value)


def fingerprint(project: Project) -> str:
    """Of what is typed for the items. Units, comments and the title block leave it unchanged."""
    entries = sorted(
        f"{index}.{item.kind}.{key}={_canonical(value_at(item, key))}"
        for index, item in enumerate(project.items)
        for key, field in leaf_fields(type(item)).items()
        if value_at(item, key) != field.default
    )
    if project.is_a_boiler:
        entries.append(f"boiler={project.boiler.type},{_canonical(project.boiler.unchecked)}")
    if project.stock != METRIC:
        entries.append(project.stock)
    return hashlib.sha256("\n".join(entries).encode(errors="replace")).hexdigest()[:12]


def _blocks(
    whole: Whole, items: Iterable[Assessment], style: Style, date: datetime.date, short: bool
) -> Iterator[Block]:
    project, assessments = whole.project, whole.assessments
    block = project.title_block
    yield Heading(project.title or style.text(tr("Calculation sheet")), 0)
    cells = [
        (tr("Company"), block.company),
        (tr("Drawing number"), " / ".join(filter(None, (block.number, block.revision)))),
        (tr("Date"), date.isoformat()),
        (tr("Prepared by"), block.prepared_by),
        (tr("Checked by"), block.checked_by),
    ]
    shares = (0.22, 0.2, 0.14, 0.22, 0.22)
    values: tuple[Cell, ...] = tuple(value for _, value in cells)
    yield table(
        style,
        [values],
        *((label, share, "left") for (label, _), share in zip(cells, shares, strict=True)),
        row_height=9,
    )
    has_summary = project.is_a_boiler or len(assessments) > 1
    if has_summary:
        yield from (boiler_blocks if project.is_a_boiler else summary_blocks)(whole, style)
    if project.is_a_boiler and any(assessment.rule_set is fra.RULE_SET for assessment in assessments):
        yield from form_4_blocks(assessments, style)
    for assessment in items:
        yield from (short_blocks if short else item_blocks)(assessment, style, new_page=has_summary)


def _strips(blocks: Iterator[Block], typesetter: Typesetter) -> Iterator[Strip]:
    """A check's outcome stays on a page with the last line of its working."""
    held: list[Strip] = []
    for block in blocks:
        if isinstance(block, Outcome):
            held = [strip._replace(keep_with_next=True) for strip in held]
        held += typesetter.strips(block)
        yield from held[:-2]
        held = held[-2:]
    yield from held


def _kept_together(strips: Iterable[Strip]) -> Iterator[list[Strip]]:
    group: list[Strip] = []
    for strip in strips:
        group.append(strip)
        if not strip.keep_with_next:
            yield group
            group = []
    yield group


def _paginate(strips: Iterable[Strip], height: float) -> Iterator[list[Strip]]:
    page: list[Strip] = []
    used = 0.0
    for group in _kept_together(strips):
        for index, strip in enumerate(group):
            needed = strip.height if index else sum(each.height for each in group)
            # A page that an overrun has only just begun is not left nearly empty.
            asked = strip.heading and strip.heading.new_page and (strip.heading.level == 0 or used > height / 2)
            if page and strip.shapes and (asked or used + needed > height):
                yield page
                page, used = ([strip.repeat], strip.repeat.height) if strip.repeat else ([], 0.0)
            page.append(strip)
            used += strip.height
    yield page


def calculation_sheet(
    whole: Whole,
    style: Style,
    date: datetime.date,
    reported: Callable[[list[Assessment]], Iterable[Assessment]] = iter,
    *,
    short: bool = False,
) -> Sequence[Page]:
    project = whole.project
    width, height = OFFICE_PAPERS[project.sheet_paper]
    right, top = width - _RIGHT, height - _TOP
    typesetter = Typesetter(paper_ruler, right - _LEFT, style)
    strips = _strips(_blocks(whole, reported(whole.assessments), style, date, short), typesetter)
    title, *rest = typesetter.wrap(project.title, 0.6 * typesetter.width, SMALL)
    stamp = tr(
        "NietCAD {version} · inputs {fingerprint} · {date}",
        version=__version__,
        fingerprint=fingerprint(project),
        date=date.isoformat(),
    )
    failing = not whole.passes
    kind = tr("Calculation sheet: FAILS") if failing else tr("Calculation sheet")

    def finish(content: list[Strip], number: int, count: int) -> Page:
        shapes: list[Shape] = [
            Label((_LEFT, top + 6), f"{title} …" if rest else title, SMALL),
            Label(
                (right, top + 6),
                style.text(kind),
                SMALL,
                "right",
                Layer.WARNING if failing else Layer.TEXT,
                "bold",
            ),
            Line([(_LEFT, top + 4), (right, top + 4)], Layer.THIN),
        ]
        bookmarks, y = [], top
        for strip in content:
            shapes += placed(strip.shapes, _LEFT, y)
            if strip.heading:
                bookmarks.append((strip.heading.level, strip.heading.text, y))
            y -= strip.height
        shapes += [
            Line([(_LEFT, _BOTTOM - 3), (right, _BOTTOM - 3)], Layer.THIN),
            Label((_LEFT, _BOTTOM - 7), style.text(stamp), SMALL),
            Label(
                (right, _BOTTOM - 7),
                style.text(tr("Page {number} of {count}", number=number, count=count)),
                SMALL,
                "right",
            ),
        ]
        return Page(shapes, Box(0, 0, width, height), 1.0, tuple(bookmarks))

    return Shelf(_paginate(strips, top - _BOTTOM), finish)
