"""The outputs of a project. The window, the command line and the API all export through here."""

import datetime
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, TypeVar

from nietcad.drawing.pictures import views_of
from nietcad.drawing.schedule import part_numbers
from nietcad.drawing.shapes import Page
from nietcad.files import tables
from nietcad.files.dxf import cutting_folder
from nietcad.files.project_file import refuse_as_outputs
from nietcad.files.results import description
from nietcad.files.storage import new_folders, unwritable, write_all
from nietcad.layout.assembly import Assembly, Part
from nietcad.model.errors import InputError
from nietcad.model.project import Project
from nietcad.model.stock import INCHES
from nietcad.model.style import Style
from nietcad.model.text import Message, Text, joined, tr
from nietcad.rules.calculation import Assessment
from nietcad.rules.registry import assess
from nietcad.sizing.whole import Whole, whole_of

Entry = TypeVar("Entry")
# Told how many steps are done of how many. It may raise to stop the export, and then nothing is written.
Progress = Callable[[int, int], None]


class Options(NamedTuple):
    language: str = "en"
    date: datetime.date | None = None
    inch: bool = False  # for the files that machines read
    explode: bool = False
    viewports: bool = False  # the DXF is for a CAD program that has them
    short: bool = False  # the calculation sheet


def _warning(assessment: Assessment) -> Text:
    return "" if assessment.passes else assessment.verdict.value


def _caption(assessment: Assessment, part: Part) -> Text:
    return joined(*filter(None, (_warning(assessment), assessment.item.name, part.piece.name)), separator=", ")


class Export:
    def __init__(self, project: Project, options: Options, progress: Progress = lambda done, count: None) -> None:
        self.project, self.options, self.progress = project, options, progress
        self.date = options.date or project.title_block.date or datetime.date.today()
        self.style = Style(project.units, options.language)
        metric = "si" if project.units == "imperial" else project.units
        self.machine_style = Style(
            "imperial" if options.inch or project.stock == INCHES else metric, options.language
        )
        self.drawing_style = self.machine_style if project.stock == INCHES else self.style
        self.notices: list[Text] = []  # of what `write` found

    @cached_property
    def assessments(self) -> list[Assessment]:
        return [assess(item, issued=self.date) for item in self._reported(self.project.items)]

    @cached_property
    def whole(self) -> Whole:
        return whole_of(self.project, self.assessments)

    @property
    def _known_as(self) -> str:
        return f"{self.project.title} {self.project.title_block.number}"

    def _reported(self, entries: Sequence[Entry]) -> Iterator[Entry]:
        for done, entry in enumerate(entries):
            self.progress(done, len(entries))
            yield entry

    def drawing_pages(self, style: Style | None = None) -> Sequence[Page]:
        from nietcad.drawing.shop import shop_drawings

        return shop_drawings(self.whole, style or self.drawing_style, self.date, self._reported)

    def sheet_pages(self) -> Sequence[Page]:
        from nietcad.sheet.pages import calculation_sheet

        return calculation_sheet(self.whole, self.style, self.date, self._reported, short=self.options.short)

    def _parts(self, *, to_cut: bool) -> list[tuple[Assessment, Assembly, Part]]:
        """A seamless course is marked out, but has no blank."""
        parts = [
            (assessment, assembly, part)
            for assessment in self.assessments
            if (assembly := views_of(assessment).assembly())
            for part in assembly.parts()
            if not (to_cut and part.piece.is_tube)
        ]
        if not parts:
            raise InputError(tr("These items have no flat part to cut or mark out."))
        return parts

    def _pdf(self, pages: Sequence[Page]) -> bytes:
        from nietcad.files.pdf import pdf_bytes

        author = self.project.title_block.prepared_by
        return pdf_bytes(self._reported(pages), self.project.title, author, self.date, self.style.language)

    def sheet_pdf(self) -> bytes:
        return self._pdf(self.sheet_pages())

    def drawing_pdf(self) -> bytes:
        return self._pdf(self.drawing_pages())

    def template_pdf(self) -> bytes:
        from nietcad.drawing.template import template_pages

        block, named = self.project.title_block, []
        for assessment, assembly, part in self._parts(to_cut=False):
            number = tr("part {number}", number=part_numbers(assembly)[part.piece.id])
            words = (f"{block.number} {block.revision}".strip(), _caption(assessment, part), number)
            named.append((joined(*filter(None, words), separator=", "), part, assembly.pilot))
        return self._pdf(template_pages(named, self.project.sheet_paper, self.drawing_style))

    def dxf(self) -> bytes:
        from nietcad.files.dxf.sheets import Flavour, drawing_dxf

        pages = self._reported(self.drawing_pages(self.machine_style))
        return drawing_dxf(
            pages,
            self.machine_style,
            self.project.title,
            description(self.assessments[0]),
            Flavour(self.options.explode, self.options.viewports),
        )

    def svg(self) -> bytes:
        from nietcad.files.svg import svg_bytes

        return svg_bytes(self._reported(self.drawing_pages()), self.project.title)

    def drilling_csv(self) -> bytes:
        return tables.csv_bytes(tables.drilling_rows(self.assessments, self.machine_style))

    def drilling_xlsx(self) -> bytes:
        return tables.xlsx_bytes(tables.drilling_rows(self.assessments, self.machine_style), "holes")

    def cutting_files(self) -> dict[str, bytes]:
        from nietcad.drawing.titles import material_of
        from nietcad.files.dxf.cutting import cutting_dxf

        files, text = {}, self.style.text
        for number, (assessment, assembly, part) in enumerate(self._reported(self._parts(to_cut=True)), 1):
            item = assessment.item.name
            name = cutting_folder.file_name(
                number, text(_warning(assessment)), item, text(part.piece.name), part.quantity
            )
            files[name] = cutting_folder.signature(item, self._known_as) + cutting_dxf(
                part, assembly, _caption(assessment, part), material_of(assessment), self.machine_style
            )
        return files

    def _stale_files(self, folder: Path, written: list[Path]) -> list[Path]:
        try:
            stale, doubtful = cutting_folder.left_behind(
                folder, self._known_as, {item.name for item in self.project.items}, written
            )
        except OSError as error:
            raise unwritable(folder, error) from error
        if stale:
            self.notices.append(
                tr("Cutting files of an earlier export are removed: {names}.", names=[path.name for path in stale])
            )
        if doubtful:
            self.notices.append(
                tr(
                    "These cutting files are not from this export, and may be out of date: {names}.",
                    names=[path.name for path in doubtful],
                )
            )
        return stale

    def write(self, targets: dict[str, Path], folders: Iterable[Path] = ()) -> list[Path]:
        """Writes all outputs or none, and returns the files written. `folders` are made if they are missing."""
        refuse_as_outputs(targets.values())
        files: list[tuple[Path, bytes]] = []
        stale, folders = [], list(folders)
        for name, path in targets.items():
            content = OUTPUTS[name].make(self)
            if isinstance(content, dict):
                files += [(path / file, each) for file, each in content.items()]
                folders.append(path)
            else:
                files.append((path, content))
        written = [path for path, _ in files]
        refuse_as_outputs(written)
        if "cutting" in targets:
            stale = self._stale_files(targets["cutting"], written)
        self.progress(1, 1)
        with new_folders(folders):
            write_all(dict(files), stale)
        return written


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
