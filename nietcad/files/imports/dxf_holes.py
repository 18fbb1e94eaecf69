"""The circles of a DXF in mm, with its layers and the outline around them."""

import io
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
import shapely
from ezdxf import recover, units
from ezdxf.document import Drawing
from ezdxf.enums import InsertUnits
from ezdxf.lldxf.tagger import binary_tags_loader

from nietcad.drawing.shapes import Layer
from nietcad.files.dxf.painter import DESCRIPTION_KEY
from nietcad.files.encodings import decode
from nietcad.files.imports.choices import Choices
from nietcad.files.imports.dxf_shapes import Shapes
from nietcad.files.imports.plan import Points
from nietcad.layout.clearances import refuse_too_many
from nietcad.layout.holes import Floats
from nietcad.model import limits
from nietcad.model.errors import InputError, excerpt, suggestion
from nietcad.model.fields import COORDINATE
from nietcad.model.text import Text, tr, tr_plural

_BINARY = b"AutoCAD Binary DXF"
# What ezdxf mends is counted in a notice, and must not also spill onto the terminal.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def _open(content: bytes, notices: list[Text]) -> Drawing:
    if content.startswith(_BINARY):
        return Drawing.load(binary_tags_loader(content))
    if b"\0" in content[:100] or content.startswith(b"\xef\xbb\xbf"):
        content = decode(content)[0].encode()
    if not content.rstrip(b"\x1a \t\r\n").upper().endswith(b"EOF"):
        raise InputError(tr("The drawing is cut short, so holes may be missing."))
    document, auditor = recover.read(io.BytesIO(content))
    if damaged := len(auditor.errors) + len(auditor.fixes):
        notices.append(
            tr_plural(
                "{count} fault in the drawing had to be passed over. Count the holes.",
                "{count} faults in the drawing had to be passed over. Count the holes.",
                count=damaged,
            )
        )
    return document


def _outline(shapes: Shapes, holes: Floats, notices: list[Text]) -> Floats | None:
    """The smallest closed line round all holes. With a line between it and the holes, it may be only the sheet's frame."""
    cloud = shapely.MultiPoint(holes[:, :2]).convex_hull
    around = [shape for shape in map(shapely.Polygon, shapes.loops) if shape.is_valid and shape.contains(cloud)]
    if not around:
        return None
    outline = min(around, key=lambda shape: shape.area)
    distances = shapely.distance(np.array(shapes.strokes, object), cloud)
    if ((distances > holes[:, 2].min() / 2) & (distances < outline.exterior.distance(cloud) - 1e-6)).any():
        notices.append(
            tr("Lines lie between the holes and the outline round them, so it is not taken for the plate's edge.")
        )
        return None
    return shapely.get_coordinates(outline)


def _to_mm(document: Drawing, choices: Choices, notices: list[Text]) -> float:
    if choices.unit:
        return choices.unit.factor
    # Before R2000 a DXF had no unit, and the library fills in one of its own.
    if document.loaded_dxfversion in (None, "AC1009") or not document.units:
        notices.append(tr("The drawing names no unit, so mm is taken."))
        return 1.0
    return {units.IN: 25.4, units.FT: 304.8}.get(document.units) or float(
        units.conversion_factor(InsertUnits(document.units), InsertUnits.Millimeters)
    )


def _chosen_layers(layers: tuple[str, ...], choices: Choices, notices: list[Text]) -> list[str]:
    wanted = [layer for layer in layers if layer.lower() == (choices.layer or Layer.HOLES.name).lower()]
    if choices.layer and not wanted:
        raise InputError(
            tr(
                "No circle lies on the layer “{name}”. {hint}",
                name=excerpt(choices.layer),
                hint=suggestion(choices.layer, layers),
            )
        )
    if len(layers) > 1 and not choices.layer:
        notices.append(
            tr(
                "Circles lie on the layers {layers}. Read were: {read}.",
                layers=list(layers),
                read=wanted or list(layers),
            )
        )
    return wanted or list(layers)


def _shapes_in(document: Drawing, space: Any) -> Shapes:
    is_own = DESCRIPTION_KEY in document.rootdict
    shapes = Shapes(document, circles_only=is_own)
    counts = shapes.count(space)
    # NietCAD's own drawing shows each hole in several views.
    if counts["CIRCLE"] > (4 if is_own else 1) * limits.RIVETS:
        refuse_too_many(counts["CIRCLE"], "")
    if counts.total() > limits.CELLS:
        raise InputError(
            tr("{count} entities are more than the limit of {most}.", count=counts.total(), most=limits.CELLS)
        )
    shapes.gather(space)
    return shapes


def _chosen_space(document: Drawing, choices: Choices, notices: list[Text]) -> Shapes:
    """Model space, unless only one layout has circles or the user names one."""
    names = document.layouts.names_in_taborder()
    if choices.sheet and choices.sheet not in names:
        raise InputError(
            tr(
                "“{word}” is not known. {hint}", word=excerpt(choices.sheet), hint=suggestion(choices.sheet, names)
            ),
            "sheet",
        )
    if choices.sheet or DESCRIPTION_KEY in document.rootdict:
        names = [choices.sheet or names[0]]
    found = {name: _shapes_in(document, document.layouts.get(name)) for name in names}
    with_circles = [name for name in names if found[name].rounds]
    name = with_circles[0] if with_circles else names[0]
    if name != names[0] and len(with_circles) > 1:
        raise InputError(tr("Several sheets could be meant: {names}. Say which.", names=with_circles), "--sheet")
    if name != names[0]:
        notices.append(
            tr(
                "The circles lie in the layout “{name}”, which may not be at full size. Check a distance.",
                name=name,
            )
        )
    for other in with_circles[1:]:
        notices.append(
            tr_plural(
                "{count} circle in the layout “{name}” is not read.",
                "{count} circles in the layout “{name}” are not read.",
                name=other,
                count=len(found[other].rounds),
            )
        )
    return found[name]


def _name_the_rest(shapes: Shapes, layers: list[str], largest: float, notices: list[Text]) -> None:
    if odd := sum(layer in layers and largest / 5 < size < 3 * largest for layer, size in shapes.others):
        notices.append(
            tr_plural(
                "{count} shape of a hole's size is no whole circle, and is left out.",
                "{count} shapes of a hole's size are no whole circles, and are left out.",
                count=odd,
            )
        )
    if shapes.points and shapes.rounds:
        notices.append(
            tr_plural("{count} point is left out.", "{count} points are left out.", count=len(shapes.points))
        )
    if shapes.unread:
        notices.append(
            tr("These entities cannot be read, and may hold holes: {kinds}.", kinds=list(shapes.unread))
        )


def _circles(document: Drawing, choices: Choices, notices: list[Text]) -> Points:
    shapes = _chosen_space(document, choices, notices)
    circles = shapes.rounds or (shapes.points if choices.diameter else [])
    if not circles and shapes.points:
        raise InputError(tr("The drawing has points, but no circles. Give the holes' diameter."), "--diameter")
    if not circles:
        raise InputError(tr("The drawing has no circles, nor arcs or polygons that form any."))
    layers = tuple(sorted({circle.layer for circle in circles}))
    chosen, factor = _chosen_layers(layers, choices, notices), _to_mm(document, choices, notices)
    table = (np.array([circle[1:] for circle in circles if circle.layer in chosen]) * factor).round(6)
    refuse_too_many(len(table), "")
    if not np.isfinite(table).all():
        raise InputError(tr("A circle is tilted, or its block is scaled unevenly, so that it is no round hole."))
    if not shapes.rounds:
        table[:, 2] = choices.diameter
    named = chosen if choices.layer else [layer for layer, _ in shapes.others]
    _name_the_rest(shapes, list(set(named)), float(np.median(table[:, 2])) / factor, notices)
    _, firsts = np.unique(table.round(2) + 0.0, axis=0, return_index=True)
    if len(firsts) < len(table):
        notices.append(
            tr_plural(
                "{count} circle was drawn twice, and counts once.",
                "{count} circles were drawn twice, and count once.",
                count=len(table) - len(firsts),
            )
        )
    table = table[np.sort(firsts)]
    outline = _outline(shapes, table[table[:, 2] <= np.median(table[:, 2]) * 2] / factor, notices)
    record: Any = document.rootdict.get(DESCRIPTION_KEY)
    description = "".join(str(tag.value) for tag in record.tags) if record else ""
    points = Points(table, notices, None if outline is None else outline * factor, layers, description)
    return points._replace(is_plain_plate=outline is not None and _holds_only(len(table), shapes, outline))


def _holds_only(count: int, shapes: Shapes, outline: Floats) -> bool:
    """Whether nothing closed lies inside the outline but so many circles."""
    area = shapely.Polygon(outline)
    inner = (each for each in map(shapely.Polygon, shapes.unround) if each.area < 0.98 * area.area)
    circles = {circle[1:] for circle in shapes.rounds if area.contains(shapely.Point(circle.x, circle.y))}
    return len(circles) == count and not any(map(area.intersects, (each.envelope.centroid for each in inner)))


@contextmanager
def _own_errors() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # a damaged drawing can raise nearly anything
        raise InputError(tr("The drawing is damaged, and cannot be read. Save it again as DXF.")) from error


class Dxf:
    def __init__(self, content: bytes) -> None:
        if (count := content.count(b"\nCIRCLE")) > limits.RIVETS and DESCRIPTION_KEY.encode() not in content:
            refuse_too_many(count, "")
        self.notices: list[Text] = []
        with _own_errors():
            self.document = _open(content, self.notices)

    def circles(self, choices: Choices) -> Points:
        with _own_errors():
            return _circles(self.document, choices, list(self.notices))

    def closed_lines(self) -> tuple[list[Floats], Floats, list[Text]]:
        """Of model space, in mm: those that are not round, the circles as x, y and diameter, and the notices."""
        notices = list(self.notices)
        with _own_errors():
            shapes, factor = (
                _shapes_in(self.document, self.document.modelspace()),
                _to_mm(self.document, Choices(), notices),
            )
            circles = np.array([circle[1:] for circle in shapes.rounds]).reshape(-1, 3) * factor
            loops = [loop * factor for loop in shapes.unround]
        if not all(np.abs(each).max(initial=0) <= COORDINATE.range.most for each in (circles, *loops)):
            raise InputError(tr("A line is tilted, or lies too far from the origin."))
        return loops, np.unique(circles.round(4), axis=0), notices
