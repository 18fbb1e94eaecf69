"""The commands that shape a group as a whole: a plate from the gallery or a DXF, and the fewest rivets that hold."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from nietcad.editing.group_edits import with_new_outline
from nietcad.files.storage import read_bytes
from nietcad.gui.commands.dialog_commands import Dialogs
from nietcad.gui.commands.file_commands import FileCommands
from nietcad.gui.state.document import Document
from nietcad.gui.state.jobs import Job
from nietcad.gui.widgets.messages import complain
from nietcad.layout.group_plan import GroupPlan
from nietcad.model import limits
from nietcad.model.condition import survey_of
from nietcad.model.errors import NietcadError, located
from nietcad.model.group import Group
from nietcad.model.text import Amount, Text, joined, tr, tr_plural
from nietcad.model.units import LENGTH
from nietcad.rules.calculation import Assessment
from nietcad.sizing.group_design import designs_for, fewest_rivets, plan_of

if TYPE_CHECKING:
    from nietcad.gui.dialogs.gallery import GroupGallery

_NONE_HOLDS = tr(
    "No even field of rivets holds there. Make the overlap larger, the plates thicker or the rivets stronger."
)


class ShapeCommands(QObject):
    taken = Signal(object)
    announced = Signal(str)

    def __init__(self, window: QWidget, document: Document, files: FileCommands, dialogs: Dialogs) -> None:
        super().__init__(window)
        self.window, self.document, self.files, self.dialogs = window, document, files, dialogs
        self.filling = Job(self)
        self.filling.done.connect(self._take_filled)
        self.filling.failed.connect(lambda error: self._complain(error.reason))
        # The search is for the item as it was.
        document.changed.connect(self.filling.cancel)

    @property
    def group(self) -> Group:
        assert isinstance(self.document.item, Group)
        return self.document.item

    def _complain(self, text: Text) -> None:
        complain(self.window, text, self.dialogs.style)

    def _gallery(self, title: Text) -> "GroupGallery":
        from nietcad.gui.dialogs.gallery import GroupGallery

        return GroupGallery(self.window, title, self.dialogs.style)

    def _offer(self, title: Text, groups: list[tuple[Text, Group]], status: Text) -> None:
        gallery = self._gallery(title)
        gallery.offer([(name, GroupPlan(group)) for name, group in groups], status)
        self.dialogs.open(gallery, lambda dialog: self.taken.emit(dialog.chosen.group))

    def choose_shape(self, key: str) -> None:
        from nietcad.editing.plate_shapes import plate_shapes

        shaped = [
            (name, with_new_outline(self.group, key, sides))
            for name, sides in plate_shapes(GroupPlan(self.group), key)
        ]
        self._offer(
            tr("Usual shapes"), shaped, tr("Each is fitted to the rivets. Click one, and then drag its corners.")
        )

    def import_outline(self, key: str) -> None:
        from nietcad.files.imports.dxf_outlines import plates_in, with_plate

        if (path := self.files.choose_source(tr("Drawings"), "*.dxf")) is None:
            return
        try:
            with located(file=str(path)):
                plates, notices = plates_in(read_bytes(path, limits.IMPORT_BYTES))
                groups = [
                    with_plate(with_new_outline(self.group, key, plate.sides), key, plate) for plate in plates
                ]
        except NietcadError as error:
            self._complain(error.message)
            return
        names = (
            tr("Corners: {corners}. Holes: {holes}.", corners=len(plate.sides), holes=len(plate.holes))
            for plate in plates
        )
        status = joined(tr("Click the plate. Its holes, if it has any, become the rivets."), *notices)
        self._offer(tr("Outline"), list(zip(names, groups, strict=True)), status)

    def _take_design(self, designed: Group) -> None:
        if survey_of(self.group):
            self.dialogs.keep_beside_the_survey(designed)
        else:
            self.taken.emit(designed)

    def fill_overlap(self) -> None:
        group = self.group
        self.filling.start(lambda checkpoint: fewest_rivets(group, checkpoint=checkpoint))

    def _take_filled(self, found: Assessment | None) -> None:
        if found is None:
            self._complain(_NONE_HOLDS)
        else:
            counts = {"now": len(plan_of(found).centres), "before": len(GroupPlan(self.group).centres)}
            self._take_design(plan_of(found).group)
            self.announced.emit(
                self.dialogs.style.text(
                    tr("{now} rivets hold, in place of {before}. Undo takes that back.", **counts)
                )
            )

    def design(self) -> None:
        group, gallery, style = self.group, self._gallery(tr("Design a joint")), self.dialogs.style

        def name(design: Assessment) -> Text:
            plan, used = plan_of(design), style.percent(design.governing.utilisation or 0)
            return tr_plural(
                "{count} rivet in a hole of {hole}\nUtilisation {used}",
                "{count} rivets in holes of {hole}\nUtilisation {used}",
                count=len(plan.centres),
                hole=Amount(plan.group.hole, LENGTH),
                used=used,
            )

        def show(designs: list[Assessment]) -> None:
            status: Text = tr("The fewest rivets that hold, for each size. A click takes them.")
            if not group.second_outline:
                status = joined(status, tr("Make sure that what lies behind the plate reaches under all of them."))
            gallery.offer(
                [(name(design), plan_of(design)) for design in designs], status if designs else _NONE_HOLDS
            )

        search = Job(gallery)
        search.done.connect(show)
        search.failed.connect(lambda error: gallery.offer([], error.reason))
        gallery.offer([], tr("Searching …"))
        search.start(lambda checkpoint: designs_for(group, checkpoint))
        self.dialogs.open(gallery, lambda dialog: self._take_design(dialog.chosen.group))
