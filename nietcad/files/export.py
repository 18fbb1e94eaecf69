"""The outputs of a project. The window, the command line and the API all export through here."""

import datetime
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, TypeVar

from nietcad.drawing.pictures import views_of
from nietcad.drawing.shapes import Page
from nietcad.files import tables
from nietcad.files.results import description
from nietcad.files.storage import make_folder, safe_name, write_atomically
from nietcad.layout.assembly import Part
from nietcad.model.errors import InputError
from nietcad.model.project import Project
from nietcad.model.style import Style
from nietcad.model.text import Message, Text, joined, tr
from nietcad.rules.calculation import Assessment
from nietcad.rules.registry import assess_project

Entry = TypeVar("Entry")
# Told how many steps are done of how many. It may raise to stop the export, and then nothing is written.
Progress = Callable[[int, int], None]


class Options(NamedTuple):
    language: str = "en"
    date: datetime.date | None = None
    inch: bool = False  # for the files that machines read
    explode: bool = False


class Export:
    def __init__(self, project: Project, options: Options, progress: Progress = lambda done, count: None) -> None:
        self.project, self.options, self.progress = project, options, progress
        self.date = options.date or project.title_block.date or datetime.date.today()
        self.style = Style(project.units, options.language)
        metric = "si" if project.units == "imperial" else project.units
        self.machine_style = Style("imperial" if options.inch else metric, options.language)

    @cached_property
    def assessments(self) -> list[Assessment]:
        return assess_project(self.project, self.date)

    def _reported(self, entries: Sequence[Entry]) -> Iterator[Entry]:
        for done, entry in enumerate(entries):
            self.progress(done, len(entries))
            yield entry

    def drawing_pages(self, style: Style | None = None) -> list[Page]:
        from nietcad.drawing.shop import shop_drawings

        return shop_drawings(self.project, self._reported(self.assessments), style or self.style, self.date)

    def sheet_pages(self) -> list[Page]:
        from nietcad.sheet.pages import calculation_sheet

        return calculation_sheet(self.project, self.assessments, self.style, self.date)

    def _parts(self) -> list[tuple[Text, Part]]:
        parts: list[tuple[Text, Part]] = []
        for assessment in self.assessments:
            warning = [] if assessment.passes else [assessment.verdict.value]
            parts += [
                (joined(*warning, assessment.item.name, part.piece.name, separator=", "), part)
                for part in views_of(assessment).parts()
            ]
        if not parts:
            raise InputError(tr("These items have no flat part to cut or mark out."))
        return parts

    def _pdf(self, pages: list[Page]) -> bytes:
        from nietcad.files.pdf import pdf_bytes

        author = self.project.title_block.prepared_by
        return pdf_bytes(self._reported(pages), self.project.title, author, self.date, self.style.language)

    def sheet_pdf(self) -> bytes:
        return self._pdf(self.sheet_pages())

    def drawing_pdf(self) -> bytes:
        return self._pdf(self.drawing_pages())

    def template_pdf(self) -> bytes:
        from nietcad.drawing.template import template_pages

        return self._pdf(template_pages(self._parts(), self.project.title_block.sheet_paper, self.style))

    def dxf(self) -> bytes:
        from nietcad.files.dxf import drawing_dxf

        pages = self._reported(self.drawing_pages(self.machine_style))
        return drawing_dxf(
            pages,
            self.machine_style,
            self.project.title,
            description(self.assessments[0]),
            explode=self.options.explode,
        )

    def svg(self) -> bytes:
        from nietcad.files.svg import svg_bytes

        return svg_bytes(self._reported(self.drawing_pages()), self.project.title)

    def drilling_csv(self) -> bytes:
        return tables.csv_bytes(tables.drilling_rows(self.assessments, self.machine_style))

    def drilling_xlsx(self) -> bytes:
        return tables.xlsx_bytes(tables.drilling_rows(self.assessments, self.machine_style), "holes")

    def cutting_files(self) -> dict[str, bytes]:
        from nietcad.files.dxf import cutting_dxf

        return {
            f"{number:02}-{safe_name(self.style.text(name))}-{part.quantity}x.dxf": cutting_dxf(
                part, self.machine_style
            )
            for number, (name, part) in enumerate(self._reported(self._parts()), 1)
        }

    def write(self, targets: dict[str, Path]) -> list[Path]:
        """Makes every output before it writes the first, and returns the files written."""
        files: dict[Path, bytes] = {}
        for name, path in targets.items():
            content = OUTPUTS[name].make(self)
            files |= (
                {path / file: each for file, each in content.items()}
                if isinstance(content, dict)
                else {path: content}
            )
        self.progress(1, 1)
        for name, path in targets.items():
            if not OUTPUTS[name].suffix:
                make_folder(path)
        for path, content in files.items():
            write_atomically(path, content)
        return list(files)


class Output(NamedTuple):
    title: Message
    suffix: str  # what follows the project's name; empty for a folder of files
    make: Callable[[Export], bytes | dict[str, bytes]]


OUTPUTS = {
    "dxf": Output(tr("Shop drawing as DXF"), ".dxf", Export.dxf),
    "pdf": Output(tr("Calculation sheet as PDF"), ".pdf", Export.sheet_pdf),
    "drawing-pdf": Output(tr("Shop drawing as PDF"), "-drawing.pdf", Export.drawing_pdf),
    "svg": Output(tr("Shop drawing as SVG"), ".svg", Export.svg),
    "cutting": Output(tr("Cutting DXF for each part"), "", Export.cutting_files),
    "csv": Output(tr("Drilling table as CSV"), "-holes.csv", Export.drilling_csv),
    "xlsx": Output(tr("Drilling table as XLSX"), "-holes.xlsx", Export.drilling_xlsx),
    "template": Output(tr("Marking template at full size"), "-template.pdf", Export.template_pdf),
}
