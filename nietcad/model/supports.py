"""What holds a boiler's flat plates from farther away than a stay: braces and crown girders."""

from dataclasses import dataclass

from nietcad.model.boiler import Pressure, RoundLoad
from nietcad.model.fields import Count, Measure
from nietcad.model.items import DISTANCE, SIZES, Item, Material, load_field, material_field, safety_factor_field
from nietcad.model.records import REQUIRED, declare
from nietcad.model.text import tr
from nietcad.model.units import AREA

_AREA = Measure(AREA, 1, 1e8)


@dataclass(frozen=True, kw_only=True)
class Brace(Item):
    kind = "brace"
    title = tr("Brace")
    has_rivets = False

    section: float = declare(
        _AREA,
        tr("Net section"),
        tr("Of one brace at its weakest, as it is today. In a gusset, square to its longest edge."),
        default=REQUIRED,
        symbol="A",
        section=SIZES,
    )
    held_area: float | None = declare(_AREA, tr("Area held"), tr("By one brace."), symbol="A_h", section=SIZES)
    segment: float | None = declare(
        DISTANCE,
        tr("Height of the segment"),
        tr("In place of the area: from the top row of tubes to the shell. The braces share that segment evenly."),
        symbol="h",
        section=SIZES,
    )
    count: int | None = declare(
        Count(1, 500), tr("Braces"), tr("How many share the segment."), symbol="z", section=SIZES
    )
    length: float | None = declare(
        DISTANCE,
        tr("Length"),
        tr("Along a brace that slants. Left open: it stands square to the plate."),
        symbol="L",
        section=SIZES,
    )
    reach: float | None = declare(
        DISTANCE, tr("Reach"), tr("The same length, measured square to the plate."), symbol="l_r", section=SIZES
    )
    load: RoundLoad = load_field(RoundLoad)
    material: Material = material_field()
    safety_factor: float | None = safety_factor_field()


@dataclass(frozen=True, kw_only=True)
class CrownGirder(Item):
    kind = "crown-girder"
    title = tr("Crown girder")
    has_rivets = False

    width: float = declare(
        DISTANCE,
        tr("Total thickness"),
        tr("Of one girder, or of both its plates, as it is today."),
        default=REQUIRED,
        symbol="T",
        section=SIZES,
    )
    depth: float = declare(
        DISTANCE, tr("Depth"), tr("At the middle of the span."), default=REQUIRED, symbol="h", section=SIZES
    )
    span: float = declare(
        DISTANCE,
        tr("Span"),
        tr("Between the plates on which it stands."),
        default=REQUIRED,
        symbol="L",
        section=SIZES,
    )
    spacing: float = declare(
        DISTANCE, tr("Spacing"), tr("From girder to girder."), default=REQUIRED, symbol="Y", section=SIZES
    )
    load: Pressure = load_field(Pressure)
    material: Material = material_field()
    safety_factor: float | None = safety_factor_field()
