"""An assessment as the JSON of the command line: N, mm and MPa, unrounded, and always in English."""

import json
import math
from typing import Any

import numpy as np

from nietcad.formula.checks import Check, Status
from nietcad.model.edits import as_drawn
from nietcad.model.project import FORMAT, write_item
from nietcad.model.style import Style
from nietcad.rules.calculation import Assessment
from nietcad.sizing.whole import Whole

# JSON has no infinity. This stands for a limit of zero, and for a yes-or-no rule that is broken.
UNBOUNDED = 999.0
_ENGLISH = Style()


def _check_record(check: Check) -> dict[str, Any]:
    permitted = check.permits.quoted
    return {
        "id": check.id,
        "status": check.status.value,
        "utilisation": UNBOUNDED if check.utilisation == float("inf") else check.utilisation,
        "source": _ENGLISH.text(check.source.text),
        "title": _ENGLISH.text(check.title),
        "binding": check.binding,
        **({"permits": permitted.value} if permitted and math.isfinite(permitted.value) else {}),
        **({"reason": _ENGLISH.text(check.remark)} if check.remark and check.status is not Status.PASS else {}),
    }


def item_record(assessment: Assessment) -> dict[str, Any]:
    # Only here, as a check without JSON needs nothing of the drawing.
    from nietcad.drawing.pictures import views_of

    item, calculation, holes = assessment.item, assessment.calculation, views_of(assessment).holes()
    return {
        "name": item.name,
        "kind": item.kind,
        "rules": item.rules,
        "passes": assessment.passes,
        "verdict": assessment.verdict.name.lower(),
        "governing": assessment.governing.id,
        "values": {key: value for key, value in assessment.values.items() if np.isfinite(value).all()},
        **({} if calculation.plate_alone_mends else {"plate_alone_mends": False}),
        "checks": list(map(_check_record, calculation.checks)),
        "auto": {
            key: list(value) if isinstance(value, tuple) else value for key, value in calculation.autos.items()
        },
        "notes": list(map(_ENGLISH.text, calculation.notes)),
        "not_covered": list(map(_ENGLISH.text, calculation.omissions)),
        "holes": np.column_stack([holes.centres, holes.diameters]).tolist(),
    }


def _boiler_record(whole: Whole) -> dict[str, Any]:
    return {
        "pressure": whole.project.boiler.pressure,
        "test_pressure": whole.test_pressure,
        "not_checked": [_ENGLISH.text(missing.title) for missing in whole.missing],
        "faults": list(map(_check_record, whole.faults)),
    }


def project_record(whole: Whole) -> dict[str, Any]:
    rating = whole.rating
    return {
        "format": FORMAT,
        **({"max_pressure": whole.pressure, "limited_by": rating.weakest.assessment.item.name} if rating else {}),
        "passes": whole.passes,
        "verdict": whole.verdict.name.lower(),
        **({"boiler": _boiler_record(whole)} if whole.project.is_a_boiler else {}),
        "items": list(map(item_record, whole.assessments)),
    }


def description(assessment: Assessment) -> str:
    """The item as it was drawn, for an import to take back. Long lists of points are the holes themselves."""
    keys = write_item(as_drawn(assessment.item, assessment.calculation.autos))
    return json.dumps({key: value for key, value in keys.items() if key not in ("points", "condition")})
