"""Utilisation and efficiency over a range of one size, with all else as it is."""

from collections.abc import Callable
from itertools import groupby

import numpy as np

from nietcad.formula.checks import Status
from nietcad.formula.exhibits import Axis, Chart, Series
from nietcad.model.records import leaf_fields, with_values
from nietcad.model.text import tr
from nietcad.model.units import LENGTH, NUMBER
from nietcad.rules.calculation import Assessment
from nietcad.sizing.remedies import tried
from nietcad.sizing.sizes import settled

SWEPT_KEYS = ("pitch", "hole", "thickness", "depth", "span")
_SAMPLES, _HIGHEST_SHOWN = 81, 2.0


def sweep_keys(assessment: Assessment) -> list[str]:
    return [key for key in SWEPT_KEYS if key in leaf_fields(type(assessment.item)) and settled(assessment, key)]


def _utilisation(assessment: Assessment) -> float | None:
    return max(
        (check.utilisation or 0 for check in assessment.checks if check.of_load and check.binding), default=None
    )


def sweep(assessment: Assessment, key: str, checkpoint: Callable[[], None] = lambda: None) -> Chart:
    held = with_values(assessment.item, {other: settled(assessment, other) for other in sweep_keys(assessment)})
    present, trials = settled(assessment, key), []
    for size in np.linspace(0.5 * present, 1.5 * present, _SAMPLES).tolist():
        checkpoint()
        if trial := tried(with_values(held, {key: size})):
            trials.append((size, trial))
    used = tuple(
        (size, ratio)
        for size, trial in trials
        if (ratio := _utilisation(trial)) is not None and ratio <= _HIGHEST_SHOWN
    )
    efficiency = tuple(
        (size, step.value) for size, trial in trials if (step := trial.calculation.results.get("efficiency"))
    )
    now = _utilisation(assessment)
    series = (
        Series(tr("Highest utilisation"), used, "line"),
        Series(tr("Efficiency"), efficiency, "dashes"),
        Series(
            tr("As it is now") if (now or 0) <= _HIGHEST_SHOWN else tr("As it is now: above the plot"),
            ((present, min(now or 1.0, _HIGHEST_SHOWN)),),
            "mark",
        ),
    )
    clean = groupby(
        trials, lambda entry: all(check.status not in (Status.FAIL, Status.ADVICE) for check in entry[1].checks)
    )
    runs = [[size for size, _ in run] for good, run in clean if good]
    label = leaf_fields(type(assessment.item))[key].label
    return Chart(
        tr("Utilisation and efficiency against: {size}", size=label),
        Axis(label, LENGTH),
        Axis(tr("Ratio"), NUMBER),
        tuple(each for each in series if len(each.points) > (each.look != "mark")),
        tuple((run[0], run[-1]) for run in runs),
        tr("Shaded: no check fails, and none gives advice."),
    )
