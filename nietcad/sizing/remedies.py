"""For a check that fails, the smallest changes to one input that make it pass."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from nietcad.formula.checks import Status
from nietcad.model.condition import survey_of
from nietcad.model.errors import InputError
from nietcad.model.fields import ListOf, Measure
from nietcad.model.items import SIZES, Item
from nietcad.model.quantity import Quantity
from nietcad.model.records import Field, leaf_fields, value_at, with_values
from nietcad.model.style import Style
from nietcad.model.units import LENGTH
from nietcad.rules.calculation import Assessment
from nietcad.rules.registry import assess
from nietcad.sizing.sizes import measure_of, settled, shop_step

_STRIDES = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256)


class Remedy(NamedTuple):
    field: Field
    value: object
    item: Item
    change: float  # relative to the present value
    passes: bool  # the whole item, not only this check


def tried(item: Item, *, thorough: bool = False) -> Assessment | None:
    """None for sizes that cannot exist, which a search steps over."""
    try:
        return assess(item, thorough=thorough, searches=False)
    except InputError:
        return None


def _first_that_holds(holds: Callable[[int], bool]) -> int | None:
    for failed, stride in zip((0, *_STRIDES), _STRIDES, strict=False):
        if holds(stride):
            while stride - failed > 1:
                middle = (failed + stride) // 2
                failed, stride = (failed, middle) if holds(middle) else (middle, stride)
            return stride
    return None


def _resized(
    assessment: Assessment, field: Field, step: float, good: Callable[[Item], bool], style: Style
) -> Iterator[Remedy]:
    present, limits = settled(assessment, field.key), measure_of(field).range
    entries = present if isinstance(present, tuple) else (present,)

    def value_after(count: int) -> tuple[float, ...]:
        return tuple(
            Quantity((math.floor(size / step + 1e-6) + count) * step, style.unit(LENGTH)) for size in entries
        )

    def item_after(count: int) -> Item:
        values = value_after(count)
        return with_values(assessment.item, {field.key: values if isinstance(present, tuple) else values[0]})

    count = _first_that_holds(
        lambda n: all(limits.least <= size <= limits.most for size in value_after(n)) and good(item_after(n))
    )
    if count:
        item = item_after(count)
        yield Remedy(
            field,
            value_at(item, field.key),
            item,
            abs(value_after(count)[0] / entries[0] - 1),
            assess(item, thorough=False).passes,
        )


def _lightened(assessment: Assessment, good: Callable[[Item], bool], style: Style) -> Iterator[Remedy]:
    fields, results = leaf_fields(type(assessment.item)), assessment.calculation.results
    for key, result in (("load.pressure", "max_pressure"), ("load.force", "max_force")):
        if key in fields and result in results and (present := value_at(assessment.item, key)):
            measure = measure_of(fields[key])
            if measure.range.least < results[result].value < present:
                value = measure.parse(style.permitted(results[result].value, measure.range.dimension), style)
                if good(item := with_values(assessment.item, {key: value})):
                    yield Remedy(
                        fields[key], value, item, 1 - value / present, assess(item, thorough=False).passes
                    )


def _sizes(assessment: Assessment) -> list[Field]:
    def is_a_length(field: Field) -> bool:
        kind = field.kind.entry if isinstance(field.kind, ListOf) else field.kind
        return isinstance(kind, Measure) and kind.range.dimension is LENGTH

    fields = leaf_fields(type(assessment.item)).values()
    return [
        field
        for field in fields
        if field.section == SIZES and is_a_length(field) and settled(assessment, field.key)
    ]


def remedies(
    assessment: Assessment, check_id: str, style: Style, checkpoint: Callable[[], None] = lambda: None
) -> list[Remedy]:
    """Best first. None of them makes another check fail, and those that cure the whole item come first."""
    failing = {check.id for check in assessment.checks if check.status is Status.FAIL} - {check_id}

    # A quick trial leaves some advice out, which would then seem cured.
    thorough = all(check.id != check_id for check in assess(assessment.item, thorough=False).checks)

    def curing(tolerated: set[str]) -> Callable[[Item], bool]:
        def good(item: Item) -> bool:
            checkpoint()
            if (trial := tried(item, thorough=thorough)) is None:
                return False
            bad = {check.id for check in trial.checks if check.status is Status.FAIL}
            bad |= {check.id for check in trial.checks if check.id == check_id and check.status is not Status.PASS}
            return bad <= tolerated

        return good

    # What was surveyed has the sizes that it has. To type others would only falsify its record.
    sizes = [] if survey_of(assessment.item) else _sizes(assessment)
    for good in [curing(set()), curing(failing)] if failing else [curing(set())]:
        found = [
            remedy
            for field in sizes
            for way in (1, -1)
            for remedy in _resized(assessment, field, way * shop_step(style), good, style)
        ]
        if found := sorted([*found, *_lightened(assessment, good, style)], key=lambda remedy: remedy.change):
            break
    return found
