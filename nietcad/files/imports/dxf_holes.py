"""Circles from a DXF, also inside blocks that are nested, arrayed, scaled or mirrored."""

import io
import logging
import math
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import shapely
from ezdxf import recover, units
from ezdxf.document import Drawing
from ezdxf.enums import InsertUnits
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.math import Matrix44
from ezdxf.path import make_path

from nietcad.drawing.shapes import Layer
from nietcad.files.dxf import DESCRIPTION_KEY
from nietcad.files.encodings import decode
from nietcad.files.imports.cells import Choices
from nietcad.files.imports.point_tables import COORDINATE, Points
from nietcad.layout.clearances import refuse_too_many
from nietcad.layout.holes import Floats
from nietcad.model import limits
from nietcad.model.errors import InputError, excerpt, suggestion
from nietcad.model.items import HOLE
from nietcad.model.text import Amount, Text, tr
from nietcad.model.units import LENGTH

_BINARY = b"AutoCAD Binary DXF"
_DEEPEST = 50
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
            tr("Faults in the drawing that had to be passed over: {count}. Count the holes.", count=damaged)
        )
    return document


class _Flattener:
    def __init__(self, document: Drawing) -> None:
        self.document = document
        self._counts: dict[str, int] = {}

    def count(self, entities: Iterable[Any], inside: tuple[str, ...] = ()) -> int:
        """Before anything is expanded, as a few nested arrays can stand for billions."""
        total = 0
        for entity in entities:
            if entity.dxftype() == "CIRCLE":
                total += 1
            elif entity.dxftype() == "INSERT":
                name = entity.dxf.name.lower()
                if name in inside or len(inside) > _DEEPEST:
                    raise InputError(
                        tr(
                            "The block “{name}” contains itself, or blocks are nested too deep.",
                            name=excerpt(name),
                        )
                    )
                if name not in self._counts:
                    self._counts[name] = self.count(self.document.blocks.get(name) or (), (*inside, name))
                total += self._counts[name] * max(entity.mcount, 1)
        return total

    def circles(
        self, entities: Iterable[Any], matrix: Matrix44, inherited: str
    ) -> Iterator[tuple[str, float, float, float]]:
        for entity in entities:
            kind = entity.dxftype()
            if kind not in ("CIRCLE", "INSERT"):
                continue
            layer = inherited if entity.dxf.layer == "0" else entity.dxf.layer
            if kind == "CIRCLE":
                plane = entity.ocs()
                centre = matrix.transform(plane.to_wcs(entity.dxf.center))
                u, v = (matrix.transform_direction(axis).vec2 for axis in (plane.ux, plane.uy))
                is_round = (
                    math.isclose(u.magnitude, v.magnitude, rel_tol=1e-3) and abs(u.dot(v)) <= 1e-3 * u.magnitude**2
                )
                yield layer, centre.x, centre.y, 2 * abs(entity.dxf.radius) * u.magnitude if is_round else math.nan
            elif self._counts[entity.dxf.name.lower()]:
                block = self.document.blocks.get(entity.dxf.name)
                for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
                    yield from self.circles(block, insert.matrix44() @ matrix, layer)


def _outline(document: Drawing, centres: Floats) -> Floats | None:
    """The smallest closed polyline around all holes, unless that is a sheet's frame."""
    found, cloud = [], shapely.MultiPoint(centres).convex_hull
    for entity in document.modelspace().query("LWPOLYLINE POLYLINE"):
        if (
            entity.dxf.layer not in (Layer.FRAME.name, Layer.THIN.name)
            and getattr(entity, "is_closed", False)
            and not getattr(entity, "is_polygon_mesh", False)
        ):
            corners = [(point.x, point.y) for point in make_path(entity).flattening(math.inf, 8)]
            if len(corners) > 3 and (shape := shapely.Polygon(corners)).is_valid and shape.contains(cloud):
                found.append(shape)
    return shapely.get_coordinates(min(found, key=lambda shape: shape.area)) if found else None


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


def _read(content: bytes, choices: Choices) -> Points:
    notices: list[Text] = []
    document = _open(content, notices)
    flattener = _Flattener(document)
    if (count := flattener.count(document.modelspace())) > 4 * limits.RIVETS or (
        count > limits.RIVETS and DESCRIPTION_KEY not in document.rootdict
    ):
        refuse_too_many(count, "")
    circles = list(flattener.circles(document.modelspace(), Matrix44(), "0"))
    if not circles:
        raise InputError(
            tr("The drawing's model space has no circles. Arcs, ellipses and polylines are not taken for holes.")
        )
    layers = tuple(sorted({circle[0] for circle in circles}))
    chosen, factor = _chosen_layers(layers, choices, notices), _to_mm(document, choices, notices)
    table = np.array([circle[1:] for circle in circles if circle[0] in chosen]) * factor
    refuse_too_many(len(table), "")
    if np.isnan(table[:, 2]).any():
        raise InputError(tr("A circle is tilted, or its block is scaled unevenly, so that it is no round hole."))
    if not (np.abs(table[:, :2]) <= COORDINATE.most).all():
        raise InputError(tr("A circle lies more than 10 km from the origin. Check the drawing's unit."))
    if len(wrong := table[(table[:, 2] < HOLE.range.least) | (table[:, 2] > HOLE.range.most), 2]):
        raise InputError(
            tr(
                "A circle of {size} is no rivet hole. Choose the unit or the layer.",
                size=Amount(float(wrong[0]), LENGTH),
            )
        )
    _, firsts = np.unique(table.round(5), axis=0, return_index=True)
    if len(firsts) < len(table):
        notices.append(tr("Circles that were drawn twice count once: {count}.", count=len(table) - len(firsts)))
    table = table[np.sort(firsts)]
    outline = _outline(document, table[:, :2] / factor)
    record: Any = document.rootdict.get(DESCRIPTION_KEY)
    description = "".join(str(tag.value) for tag in record.tags) if record else ""
    return Points(table, notices, None if outline is None else outline * factor, layers, description)


def read_dxf(content: bytes, choices: Choices) -> Points:
    if (count := content.count(b"\nCIRCLE")) > limits.RIVETS and DESCRIPTION_KEY.encode() not in content:
        refuse_too_many(count, "")
    try:
        return _read(content, choices)
    except InputError:
        raise
    except Exception as error:  # a damaged drawing can raise nearly anything
        raise InputError(tr("The drawing cannot be read: {cause}.", cause=excerpt(repr(error)))) from error
