"""Chooses paper and scale, and lays an item's views, parts and lists out on framed sheets."""

import datetime
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from nietcad.drawing import frame
from nietcad.drawing.dimensions import Pen
from nietcad.drawing.geometry import bounds, placed
from nietcad.drawing.pictures import views_of
from nietcad.drawing.shapes import Box, Page, Shape, union
from nietcad.drawing.views import Block, Entry, Views, part_view
from nietcad.model.errors import InputError
from nietcad.model.project import Project
from nietcad.model.style import Style
from nietcad.model.text import Text, joined, tr
from nietcad.model.units import LENGTH
from nietcad.rules.calculation import NO_SUBSTITUTE, Assessment

# ISO 5455, as model mm to a mm on paper.
SCALES = (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000)
_GAP = 4.0
_LONGEST_LIST = 12


def scale_name(scale: float) -> str:
    return f"1:{scale:g}" if scale >= 1 else f"{1 / scale:g}:1"


class _Sheet:
    """Packs blocks from the top left, in mm on paper."""

    def __init__(self, paper: str, furniture: list[Shape], taken: list[Box]) -> None:
        self.area = frame.drawing_area(paper).grown(-1)
        self.furniture = furniture
        self.fixed = taken
        self.boxes: list[Box] = []
        self.views: list[list[Shape]] = []

    def _free(self, box: Box, others: list[Box]) -> bool:
        return self.area.holds(box) and not any(map(box.overlaps, others))

    def add(self, shapes: list[Shape]) -> bool:
        size = bounds(shapes).grown(_GAP)
        taken = self.fixed + self.boxes
        for top in sorted({self.area.top, *(box.bottom for box in taken)}, reverse=True):
            for left in sorted({self.area.left, *(box.right for box in taken)}):
                if self._free(box := size.moved(left - size.left, top - size.top), taken):
                    self.boxes.append(box)
                    self.views.append(shapes)
                    return True
        return False

    def shifts(self) -> list[tuple[float, float]]:
        """How far each view moves, with the group as near the middle of the free space as it can go."""
        group = union(self.boxes)
        dx = (self.area.right - group.right) / 2
        above = max(box.top for box in self.fixed)
        tries = [(dx, min(above - group.bottom, 0) / 2), (0.0, 0.0)]
        dx, dy = next(
            move for move in tries if all(self._free(box.moved(*move), self.fixed) for box in self.boxes)
        )
        sizes = (bounds(view).grown(_GAP) for view in self.views)
        return [
            (box.left - size.left + dx, box.top - size.top + dy)
            for box, size in zip(self.boxes, sizes, strict=True)
        ]


class _Plan(NamedTuple):
    paper: str
    scale: float
    sheets: list[_Sheet]
    legible: bool
    details: tuple[Block, ...] = ()  # for the later sheets


def _on_paper(block: Block) -> list[Shape]:
    return placed(block.shapes, 0, 0, 1 / block.pen.scale)


class _Composer:
    def __init__(self, project: Project, assessment: Assessment, style: Style, date: datetime.date) -> None:
        self.project, self.assessment, self.style, self.date = project, assessment, style, date
        self.views: Views = views_of(assessment)
        entries = self.views.entries()
        self.entries: list[tuple[int | None, Entry]] = list(enumerate(entries, 1))
        if entries:
            self.entries.append((None, Entry(0, tr("Total"), (), sum(entry.mass for entry in entries))))

    def _notes(self) -> list[Text]:
        governing = self.assessment.governing
        notes = self.views.notes()
        if not self.assessment.passes:
            notes.insert(0, tr("Failing check: {title}.", title=governing.title))
        return [*notes, NO_SUBSTITUTE]

    def blank(self, paper: str, *, first: bool) -> _Sheet:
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
            beside = area.width >= 2 * frame.BLOCK_WIDTH
            notes = frame.note_lines(
                self._notes(), left - frame.BLOCK_WIDTH * beside, area.bottom if beside else top, self.style
            )
            furniture += notes
            taken.append(bounds(notes))
        return _Sheet(paper, furniture, taken)

    def _largest(
        self, sheet: _Sheet, size: Box, draw: Callable[[Pen], Block | None], after: float = 0
    ) -> Block | None:
        """Adds the view at the largest standard scale that fits."""
        for scale in SCALES:
            if scale > after and size.width / scale < sheet.area.width and size.height / scale < sheet.area.height:
                block = draw(Pen(self.style, scale))
                if block is None or sheet.add(_on_paper(block)):
                    return block
        return None

    def _detail(self, pen: Pen) -> Block:
        block = self.views.detail(pen)
        block.caption(f"X ({scale_name(pen.scale)})")
        return block

    def _plain(self, paper: str) -> Iterator[_Plan]:
        extent = self.views.extent()
        # Small things are enlarged to fill the paper only if their figures need it.
        for after in (min(max(extent.width, extent.height) / 200, 0.99), 0):
            sheet = self.blank(paper, first=True)
            if main := self._largest(sheet, extent, self.views.main, after):
                yield _Plan(
                    paper, main.pen.scale, [sheet], main.legible and main.pen.scale <= self.views.coarsest_scale
                )

    def _with_detail(self, paper: str, *, apart: bool = False) -> Iterator[_Plan]:
        extent, sheets = self.views.extent(), [self.blank(paper, first=True)]
        if apart:
            sheets.append(self.blank(paper, first=False))
        main = self._largest(sheets[0], extent, self.views.overview)
        if main and (detail := self._largest(sheets[-1], extent._replace(right=extent.left), self._detail)):
            yield _Plan(paper, main.pen.scale, sheets, detail.legible and detail.pen.scale < main.pen.scale)

    def _plans(self) -> Iterator[_Plan]:
        chosen = self.project.title_block.drawing_paper
        for papers in [[chosen]] if chosen else [["a3", "a2"], ["a1"], ["a0"]]:
            for lay_out in (self._plain, self._with_detail, partial(self._with_detail, apart=True)):
                for paper in papers:
                    yield from lay_out(paper)

    def plan(self) -> _Plan:
        """The smallest paper on which all is legible, with a detail only where A2 is too small without."""
        best = None
        for best in self._plans():
            if best.legible:
                plan = self._detailed(best)
                if all(detail.legible for detail in plan.details):
                    return plan
        if best is None:
            raise InputError(tr("The drawing does not fit on this paper."), "title_block.drawing_paper")
        return self._detailed(best)

    def _detailed(self, plan: _Plan) -> _Plan:
        return plan._replace(details=tuple(self._extra_detail(*each, plan) for each in self.views.details()))

    def _extra_detail(self, title: Text, draw: Callable[[Pen], Block], plan: _Plan) -> Block:
        """At the smallest scale at which its figures have room, or else the largest that fits."""
        fitting: list[Block] = []
        for scale in (scale for scale in reversed(SCALES) if scale <= plan.scale):
            block = draw(Pen(self.style, scale))
            block.caption(joined(title, f"({scale_name(scale)})"))
            if fitting and not self.blank(plan.paper, first=False).add(_on_paper(block)):
                break
            fitting.append(block)
            if block.legible:
                break
        return fitting[-1]

    def sheets(self, plan: _Plan) -> list[_Sheet]:
        """The parts and any long list follow on sheets of their own, at the plan's scale where it fits."""
        blocks = list(map(_on_paper, plan.details))
        for number, part in enumerate(self.views.parts(), 1):
            for scale in (scale for scale in SCALES if scale >= plan.scale):
                block = part_view(part, number, self.views.marking_spans(part), Pen(self.style, scale))
                if scale != plan.scale:
                    block.caption(f"({scale_name(scale)})")
                if self.blank(plan.paper, first=False).add(shapes := _on_paper(block)):
                    blocks.append(shapes)
                    break
        if len(self.entries) > _LONGEST_LIST:
            chunks = (self.entries[start : start + 25] for start in range(0, len(self.entries), 25))
            blocks += [frame.parts_list(chunk, 0, 0, self.style) for chunk in chunks]
        later: list[_Sheet] = []
        for shapes in blocks:
            if not any(sheet.add(shapes) for sheet in later):
                later.append(self.blank(plan.paper, first=False))
                later[-1].add(shapes)
        return [*plan.sheets, *later]

    def page(self, plan: _Plan, sheet: _Sheet, position: str) -> Page:
        block, assessment = self.project.title_block, self.assessment
        titles = frame.Titles(
            block.company, self.project.title, assessment.item.name, block.number, block.revision, block.prepared_by,
            block.checked_by, self.date.isoformat(), assessment.rule_set.title, assessment.verdict.value,
            scale_name(plan.scale), self.style.unit(LENGTH).symbol, position,
        )  # fmt: skip
        area, scale = frame.drawing_area(plan.paper), plan.scale
        furniture = frame.border(plan.paper) + sheet.furniture
        furniture += frame.title_block(titles, area.right - frame.BLOCK_WIDTH, area.bottom, self.style)
        # The frame goes around the first view, which so keeps the item's own coordinates.
        shifts = sheet.shifts()
        x, y = (-scale * shift for shift in shifts[0])
        shapes = placed(furniture, x, y, scale)
        for view, (dx, dy) in zip(sheet.views, shifts, strict=True):
            shapes += placed(view, x + scale * dx, y + scale * dy, scale)
        width, height = frame.PAPERS[plan.paper]
        paper = Box(x, y, x + scale * width, y + scale * height)
        return Page(
            shapes, paper, scale, ((0, assessment.item.name, paper.top),) if sheet is plan.sheets[0] else ()
        )


def shop_drawings(
    project: Project, assessments: Iterable[Assessment], style: Style, date: datetime.date
) -> list[Page]:
    """One set of sheets, numbered through. The first sheet of each item shows it at its own coordinates."""
    sheets = []
    for assessment in assessments:
        composer = _Composer(project, assessment, style, date)
        plan = composer.plan()
        sheets += [(composer, plan, sheet) for sheet in composer.sheets(plan)]
    return [
        composer.page(plan, sheet, f"{number}/{len(sheets)}")
        for number, (composer, plan, sheet) in enumerate(sheets, 1)
    ]
