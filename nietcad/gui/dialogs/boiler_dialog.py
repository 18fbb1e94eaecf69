"""What a boiler says once for all its parts."""

from PySide6.QtWidgets import QWidget

from nietcad.gui.dialogs.record_dialog import RecordDialog
from nietcad.model.fields import Choice
from nietcad.model.records import leaf_fields
from nietcad.model.style import Style
from nietcad.model.text import tr
from nietcad.model.vessel import Boiler
from nietcad.rules.registry import RULE_SETS
from nietcad.sizing.conversion import boiler_under_rules


class BoilerDialog(RecordDialog):
    def __init__(self, parent: QWidget, boiler: Boiler, style: Style) -> None:
        fields = dict(leaf_fields(Boiler))
        rules = {"": tr("each part its own")} | {id: each.title for id, each in RULE_SETS.items() if each.is_code}
        fields["rules"] = fields["rules"]._replace(kind=Choice(rules))
        super().__init__(parent, tr("Boiler"), boiler, fields.values(), style)

    def _enter(self, key: str, value: list[object]) -> None:
        if key == "rules":
            self.record = boiler_under_rules(self.record, str(value[0]))
        super()._enter(key, value)
