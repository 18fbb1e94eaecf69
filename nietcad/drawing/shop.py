"""Chooses paper and scales, and lays an item's views, parts and lists out on framed sheets.

Every sheet has one scale, which its title block names. So the DXF can have all of them at full size.
"""

import datetime
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import islice
from typing import NamedTuple, TypeAlias

from nietcad.drawing import frame
from nietcad.drawing.arrangement_sheet import arrangement_page
from nietcad.drawing.block import Block
from nietcad.drawing.dimensions import Pen
from nietcad.drawing.geometry import bounds, placed
from nietcad.drawing.lettering import column_widths, table
from nietcad.drawing.packing import Sheet
from nietcad.drawing.part_views import part_view
from nietcad.drawing.pictures import views_of
from nietcad.drawing.schedule import Entry, rivet_schedule
from nietcad.drawing.shapes import Box, Page, Shape
from nietcad.drawing.shelf import Shelf
from nietcad.drawing.titles import pressure_notes, revision_rows, rivet_metal, titles_of
from nietcad.model.errors import InputError
from nietcad.model.project import Project
from nietcad.model.stock import INCHES
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.model.units import INCH, LENGTH
from nietcad.rules.calculation import NO_SUBSTITUTE, Assessment
from nietcad.sizing.whole import Whole

# Model mm to a mm on paper: ISO 5455 with 2.5 and 25, and those of a rule in inches.
SCALES = (0.1, 0.2, 0.5, 1, 2, 2.5, 5, 10, 20, 25, 50, 100, 200, 500, 1000, 2000, 5000, 10000)
INCH_SCALES = (0.125, 0.25, 0.5, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 96, 192, 480, 960, 1920, 4800, 9600)
_ISO, _ANSI = ("a3", "a2", "a1", "a0"), ("ansi-b", "ansi-c", "ansi-d", "ansi-e")
_LONGEST_LIST = 16
_TRIED_AT = 1.0
_STEPS_TO_SHARE = 2  # by which a view may be made smaller, so that others join it on its sheet


class _Drawn(NamedTuple):
    shapes: list[Shape]  # in mm on paper
    legible: bool


Draw: TypeAlias = Callable[[float], _Drawn]


class _Content(NamedTuple):
    """All of a sheet but its number."""

    sheet: Sheet
    titles: frame.Titles
    is_first: bool  # of its item


class _Composer:
    def __init__(self, project: Project, assessment: Assessment, style: Style, date: datetime.date) -> None:
        self.project, self.assessment, self.style, self.date = project, assessment, style, date
        self.views = views = views_of(assessment)
        self.scales: tuple[float, ...] = INCH_SCALES if style.unit(LENGTH) is INCH else SCALES
        entries, assembly = views.entries(), views.assembly()
        self.entries: list[tuple[int | None, Entry]] = list(enumerate(entries, 1))
        if entries:
            self.entries.append((None, Entry(0, tr("Total"), (), sum(entry.mass for entry in entries))))
        self.main, self.companions = self._drawn(views.main), list(map(self._drawn, views.companions()))
        self.details = list(map(self._drawn, views.details()))
        parts = enumerate(views.parts_shown(), 1)
        self.parts = [
            self._drawn(partial(part_view, part, number, assembly)) for number, part in parts if assembly
        ]
        chosen = project.title_block.drawing_paper
        self.papers = (chosen,) if chosen else _ANSI if project.stock == INCHES else _ISO
        self._furniture = cache(self._furnish)

    def pen(self, scale: float) -> Pen:
        return Pen(self.style, scale, for_shop=True, rivets_as=self.project.title_block.rivets_as)

    def _drawn(self, draw: Callable[[Pen], Block]) -> Draw:
        @cache
        def on_paper(scale: float) -> _Drawn:
            block = draw(self.pen(scale))
            return _Drawn(placed(block.shapes, 0, 0, 1 / scale), block.legible)

        return on_paper

    def _notes(self) -> list[Text]:
        notes = self.views.notes(self.pen(1)) + pressure_notes(self.project.title_block, self.assessment)
        if self.views.assembly():
            notes.append(rivet_metal(self.assessment))
        if not self.assessment.passes:
            notes.insert(0, tr("Failing check: {title}.", title=self.assessment.governing.title))
        return [*notes, NO_SUBSTITUTE]

    def _lists(self) -> list[Draw]:
        """They are of no scale."""
        lists = []
        if len(self.entries) > _LONGEST_LIST:
            chunks = (self.entries[start : start + 25] for start in range(0, len(self.entries), 25))
            lists += [frame.parts_list(chunk, 0, 0, self.style) for chunk in chunks]
        if (assembly := self.views.assembly()) and self.parts:
            size, text = self.pen(1).size, self.style.text
            rows = [
                [
                    text(each)
                    for each in (
                        tr("Rivet"),
                        tr("Qty"),
                        tr("Size"),
                        tr("Driven"),
                        tr("Through the parts, from outside (grip)"),
                    )
                ]
            ]
            for line in rivet_schedule(assembly):
                stacks = "; ".join(f"{text(stack)} ({size(grip)})" for stack, grip in line.stacks[:12]) + (
                    "; …" if line.stacks[12:] else ""
                )
                where = text(tr("on site") if line.on_site else tr("in the shop"))
                rows.append(
                    [
                        str(line.number),
                        str(len(line.rivets)),
                        f"Ø{size(assembly.rivet.shank)} × {size(line.length)}",
                        where,
                        stacks,
                    ]
                )
            lists.append(table(rows, column_widths(rows, (20, 20, 40, 40, 90))))
        return [partial(lambda shapes, _: _Drawn(shapes, True), shapes) for shapes in lists]

    def _furnish(self, paper: str, first: bool) -> tuple[list[Shape], list[Box]]:
        area = frame.drawing_area(paper)
        left, top = area.right - frame.BLOCK_WIDTH, area.bottom + frame.BLOCK_HEIGHT
        furniture: list[Shape] = []
        if first and 0 < len(self.entries) <= _LONGEST_LIST:
            furniture += frame.parts_list(self.entries, left, top, self.style)
            top += frame.ROW_HEIGHT * (len(self.entries) + 1)
        if not self.assessment.passes:
            furniture += frame.failure_stamp(left, top, self.style)
            top += 12
        taken = [Box(left, area.bottom, area.right, top)]
        if first:
            corner = (
                (left - frame.BLOCK_WIDTH, area.bottom) if area.width >= 2 * frame.BLOCK_WIDTH else (left, top)
            )
            rows = revision_rows(self.project.title_block, self.date, self.style)
            for shapes in (
                frame.note_lines(self._notes(), *corner, self.style),
                frame.revision_table(rows, area.right, area.top, self.style),
            ):
                furniture += shapes
                taken.append(bounds(shapes))
        return furniture, taken

    def _filled(
        self, paper: str, scale: float, views: list[Draw], *, first: bool
    ) -> tuple[Sheet, list[Draw]] | None:
        """The first view must fit. Of the others, those that are illegible or find no room are returned."""
        sheet = Sheet(paper, *self._furniture(paper, first), scale)
        if not sheet.add(views[0](scale).shapes):
            return None
        return sheet, [view for view in views[1:] if not (view(scale).legible and sheet.add(view(scale).shapes))]

    def _fitting_scales(self, paper: str, view: Draw, size: Box | None = None, *, first: bool) -> Iterator[float]:
        """The largest first. `size` is that of the metal, and spares drawing what cannot fit."""
        area = frame.drawing_area(paper)
        if size is None:
            # On paper a view is its metal over the scale, and its figures.
            near, far = (bounds(view(scale).shapes) for scale in (_TRIED_AT, 2 * _TRIED_AT))
            size = Box(0, 0, 2 * _TRIED_AT * (near.width - far.width), 2 * _TRIED_AT * (near.height - far.height))
        for scale in self.scales:
            is_small_enough = size.width / scale < area.width and size.height / scale < area.height
            if is_small_enough and self._filled(paper, scale, [view], first=first):
                yield scale

    def _later_sheets(self, paper: str, views: list[Draw]) -> tuple[list[Sheet], bool]:
        """Each takes the scale at which most of the views that are left share it. Also whether all is legible."""
        sheets, legible = [], True
        while views:
            scales = list(islice(self._fitting_scales(paper, views[0], first=False), 1 + _STEPS_TO_SHARE))
            readable = [scale for scale in scales if views[0](scale).legible]
            tries = [
                filled
                for scale in readable or scales[:1]
                if (filled := self._filled(paper, scale, views, first=False))
            ]
            if not tries:
                raise InputError(tr("The drawing does not fit on this paper."), "title_block.drawing_paper")
            sheet, left = min(tries, key=lambda each: len(each[1]))
            sheets.append(self._on_less_paper(sheet, [view for view in views if view not in left]))
            views = left
            legible &= bool(readable)
        return sheets, legible

    def _on_less_paper(self, sheet: Sheet, views: list[Draw]) -> Sheet:
        for paper in self.papers[: self.papers.index(sheet.paper)]:
            if (filled := self._filled(paper, sheet.scale, views, first=False)) and not filled[1]:
                return filled[0]
        return sheet

    def _first_sheets(self, paper: str, main: Draw) -> Iterator[tuple[Sheet, list[Draw]]]:
        """With the main view legible, the largest first; and the views that are left over."""
        others = [*self.companions, *self._lists(), *(() if self.details else self.parts)]
        for scale in self._fitting_scales(paper, main, self.views.extent(), first=True):
            if not main(scale).legible or scale > self.views.coarsest_scale:
                return
            if filled := self._filled(paper, scale, [main, *others], first=True):
                yield filled

    def _detail(self, pen: Pen) -> Block:
        block = self.views.detail(pen)
        block.caption(tr("Detail X"))
        return block

    def _with_the_rest(self, sheet: Sheet, left: list[Draw]) -> tuple[list[Sheet], bool]:
        groups = [self.details, self.parts + left] if self.details else [left]
        later = [self._later_sheets(sheet.paper, group) for group in groups]
        return [sheet, *(each for sheets, _ in later for each in sheets)], all(legible for _, legible in later)

    def _plans(self, papers: tuple[str, ...]) -> Iterator[tuple[list[Sheet], bool]]:
        """The best first: all on one sheet, the main view whole, a long one with a detail, and last whatever fits."""
        usual = papers[1:3] if self.details and len(papers) > 1 else papers[:3]
        for paper in usual:
            for sheet, left in islice(self._first_sheets(paper, self.main), 1 + _STEPS_TO_SHARE):
                if not left:
                    yield self._with_the_rest(sheet, left)
        for paper in usual:
            for sheet, left in islice(self._first_sheets(paper, self.main), 1):
                yield self._with_the_rest(sheet, left)
        if self.views.overview(self.pen(1000)) is not None:
            overview, detail = (
                self._drawn(lambda pen: self.views.overview(pen) or Block(pen)),
                self._drawn(self._detail),
            )
            for paper in papers:
                for sheet, left in islice(self._first_sheets(paper, overview), 1):
                    if len(sheet.views) <= 1 + len(self._lists()):
                        yield self._with_the_rest(sheet, [detail, *left])
        for paper in reversed(papers[:3]):
            for scale in islice(self._fitting_scales(paper, self.main, self.views.extent(), first=True), 1):
                if filled := self._filled(paper, scale, [self.main, *self.companions, *self._lists()], first=True):
                    yield self._with_the_rest(filled[0], filled[1] + ([] if self.details else self.parts))[0], True

    def sheets(self) -> list[Sheet]:
        for sheets, legible in self._plans(self.papers):
            if legible:
                return sheets
        raise InputError(tr("The drawing does not fit on this paper."), "title_block.drawing_paper")

    def contents(self) -> Iterator[_Content]:
        for index, sheet in enumerate(self.sheets()):
            titles = titles_of(self.project, self.views, self.pen(sheet.scale), self.date)
            yield _Content(sheet, titles, is_first=index == 0)


def _page(content: _Content, position: str, style: Style) -> Page:
    sheet, titles = content.sheet, content.titles._replace(sheet=position)
    area, scale, border = frame.drawing_area(sheet.paper), sheet.scale, frame.border(sheet.paper)
    furniture = sheet.furniture + frame.title_block(titles, area.right - frame.BLOCK_WIDTH, area.bottom, style)
    # The frame goes around the first view, which so keeps the item's own coordinates.
    shifts = sheet.shifts()
    x, y = (-scale * shift for shift in shifts[0])
    shapes = placed(border + furniture, x, y, scale)
    for view, (dx, dy) in zip(sheet.views, shifts, strict=True):
        shapes += placed(view, x + scale * dx, y + scale * dy, scale)
    width, height = frame.PAPERS[sheet.paper]
    paper = Box(x, y, x + scale * width, y + scale * height)
    bookmarks = ((0, titles.item, paper.top),) if content.is_first else ()
    return Page(shapes, paper, scale, bookmarks, border, furniture)


def shop_drawings(
    whole: Whole,
    style: Style,
    date: datetime.date,
    reported: Callable[[list[Assessment]], Iterable[Assessment]] = iter,
) -> Sequence[Page]:
    """One set of sheets, numbered through. The first sheet of each item shows it at its own coordinates."""

    def contents() -> Iterator[_Content | None]:
        if whole.project.is_a_boiler:
            yield None  # for the general arrangement
        for assessment in reported(whole.assessments):
            yield from _Composer(whole.project, assessment, style, date).contents()

    def finish(content: _Content | None, number: int, count: int) -> Page:
        position = f"{number}/{count}"
        return (
            _page(content, position, style)
            if content
            else arrangement_page(whole, style, date, position, pages[1])
        )

    pages: Sequence[Page] = Shelf(contents(), finish)
    return pages
