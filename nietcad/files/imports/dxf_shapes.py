"""Every round shape of a DXF, however it is drawn: also inside blocks that are nested, arrayed, scaled or mirrored."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely
from ezdxf.document import Drawing
from ezdxf.math import Matrix44, Vec3
from ezdxf.path import from_hatch, make_path
from shapely.geometry.base import BaseGeometry

from nietcad.layout.holes import Floats
from nietcad.model.errors import InputError, excerpt
from nietcad.model.text import tr

_CURVES = ("ARC", "ELLIPSE", "SPLINE", "LINE", "LWPOLYLINE", "POLYLINE", "HATCH")
_OPAQUE = ("REGION", "3DSOLID", "BODY", "ACAD_PROXY_ENTITY", "ACAD_TABLE")
_DEEPEST = 50
_FEWEST_CORNERS = 8  # with six, it is the head of a bolt
_OUT_OF_ROUND = 0.02
_ARC_STEPS = 32


class Round(NamedTuple):
    layer: str
    x: float
    y: float
    diameter: float  # no number for a circle that is tilted or stretched


def _fitted(points: Floats) -> tuple[float, float, float] | None:
    """The circle on which all these points lie, all the way round."""
    middle = points.mean(axis=0)
    near = points - middle
    (a, b, c), *_ = np.linalg.lstsq(
        np.column_stack([2 * near, np.ones(len(near))]), (near**2).sum(axis=1), rcond=None
    )
    radius, arms = math.sqrt(max(c + a * a + b * b, 0)), near - (a, b)
    angles = np.sort(np.arctan2(arms[:, 1], arms[:, 0]))
    widest_step = np.diff(angles, append=angles[0] + math.tau).max()
    if np.ptp(np.hypot(*arms.T)) > _OUT_OF_ROUND * radius or widest_step > 1.05 * math.tau / _FEWEST_CORNERS:
        return None
    return middle[0] + a, middle[1] + b, 2 * radius


def _in_even_steps(polyline: Any) -> list[Vec3]:
    """So that its arcs can be found again."""
    points = [make_path(polyline).start]
    for part in polyline.virtual_entities():
        steps = [point for piece in _pieces(part) for point in piece]
        # An arc always runs counter-clockwise, whichever way the line goes.
        points += (steps if steps[0].distance(points[-1]) <= steps[-1].distance(points[-1]) else steps[::-1])[1:]
    return points


def _pieces(entity: Any) -> Iterator[Iterable[Vec3]]:
    """As lines through points that lie on the curve."""
    kind = entity.dxftype()
    if kind == "ARC":
        yield entity.vertices(entity.angles(_ARC_STEPS + 1))
    elif kind == "ELLIPSE":
        yield entity.vertices(entity.params(33))
    elif kind == "LINE":
        yield entity.dxf.start, entity.dxf.end
    elif kind == "SPLINE":
        yield entity.construction_tool().approximate(32)
    elif kind == "HATCH":
        yield from (path.flattening(math.inf, 8) for path in from_hatch(entity))
    elif entity.has_arc:
        points = [point for part in entity.virtual_entities() for piece in _pieces(part) for point in piece]
        is_round = points and _fitted(np.array([point.vec2 for point in points])) is not None
        yield [*points, points[0]] if is_round else _in_even_steps(entity)
    elif kind == "LWPOLYLINE" or entity.is_2d_polyline or entity.is_3d_polyline:
        yield make_path(entity).flattening(math.inf, 1)


class Shapes:
    def __init__(self, document: Drawing, *, circles_only: bool) -> None:
        self.document = document
        self.kinds = ("CIRCLE",) if circles_only else ("CIRCLE", "POINT", *_CURVES, *_OPAQUE)
        self.rounds: list[Round] = []
        self.points: list[Round] = []
        self.others: list[tuple[str, float]] = []  # the layer and the size of curves that are not round
        self.loops: list[Floats] = []
        self.unround: list[Floats] = []  # those loops that are no circles
        self.strokes: list[BaseGeometry] = []  # lines that close nothing
        self.unread: Counter[str] = Counter()
        self._open: dict[str, set[tuple[tuple[float, ...], ...]]] = defaultdict(set)
        self._counts: dict[str, Counter[str]] = {}

    def count(self, entities: Iterable[Any], inside: tuple[str, ...] = ()) -> Counter[str]:
        """By kind, before anything is expanded, as a few nested arrays can stand for billions."""
        total: Counter[str] = Counter()
        for entity in entities:
            if entity.dxftype() in self.kinds:
                total[entity.dxftype()] += 1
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
                total.update({kind: count * max(entity.mcount, 1) for kind, count in self._counts[name].items()})
        return total

    def gather(self, entities: Iterable[Any]) -> None:
        """After `count`."""
        self._walk(entities, Matrix44(), "0")
        for layer, lines in self._open.items():
            loops, cuts, dangles, _ = shapely.polygonize_full([shapely.LineString(line) for line in lines])
            for loop in loops.geoms:
                self._add_loop(layer, shapely.get_coordinates(shapely.get_exterior_ring(loop)))
            self.strokes += [*cuts.geoms, *dangles.geoms]
            arcs = (line for line in (*cuts.geoms, *dangles.geoms) if len(line.coords) > _FEWEST_CORNERS)
            self.others += [(layer, 2 * shapely.minimum_bounding_radius(line)) for line in arcs]

    def _walk(self, entities: Iterable[Any], matrix: Matrix44, inherited: str) -> None:
        for entity in entities:
            kind = entity.dxftype()
            if kind not in self.kinds and kind != "INSERT":
                continue
            layer = inherited if entity.dxf.layer == "0" else entity.dxf.layer
            if kind == "CIRCLE":
                self._add_circle(entity, matrix, layer)
            elif kind == "POINT" and layer.lower() != "defpoints":
                at = matrix.transform(entity.dxf.location)
                self.points.append(Round(layer, at.x, at.y, 0.0))
            elif kind in _CURVES:
                for piece in _pieces(entity):
                    self._add_curve(layer, [tuple(point.vec2) for point in matrix.transform_vertices(piece)])
            elif kind in _OPAQUE:
                self.unread[kind] += 1
            elif kind == "INSERT":
                block = self.document.blocks.get(entity.dxf.name)
                if block is None or (block.block is not None and block.block.is_xref):
                    self.unread["XREF"] += 1
                elif self._counts[entity.dxf.name.lower()]:
                    for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
                        self._walk(block, insert.matrix44() @ matrix, layer)

    def _add_circle(self, entity: Any, matrix: Matrix44, layer: str) -> None:
        plane = entity.ocs()
        centre = matrix.transform(plane.to_wcs(entity.dxf.center))
        u, v = (matrix.transform_direction(axis).vec2 for axis in (plane.ux, plane.uy))
        is_round = math.isclose(u.magnitude, v.magnitude, rel_tol=1e-3) and abs(u.dot(v)) <= 1e-3 * u.magnitude**2
        diameter = 2 * abs(entity.dxf.radius) * u.magnitude if is_round else math.nan
        self.rounds.append(Round(layer, centre.x, centre.y, diameter))

    def _add_curve(self, layer: str, points: list[tuple[float, ...]]) -> None:
        if len(points) < 2:
            return
        # The ends are rounded, so that those of neighbouring arcs meet.
        first, last = (tuple(round(value, 5) for value in points[end]) for end in (0, -1))
        if first != last:
            line = (first, *points[1:-1], last)
            self._open[layer].add(min(line, line[::-1]))
        elif len(points) > 3:
            self._add_loop(layer, np.array(points))

    def _add_loop(self, layer: str, points: Floats) -> None:
        self.loops.append(points)
        if len(points) > _FEWEST_CORNERS and (circle := _fitted(points[:-1])):
            self.rounds.append(Round(layer, *circle))
        else:
            self.unround.append(points)
            self.others.append((layer, float(np.ptp(points, axis=0).max())))
