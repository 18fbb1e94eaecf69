"""Where the parts of each type of boiler lie in its picture. It is a diagram in mm on paper, and true to no boiler."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import shapely
from shapely import LineString, Point, Polygon, box
from shapely.geometry.base import BaseGeometry

from nietcad.drawing.shapes import Layer, Line, Simple, points_of
from nietcad.model.places import DOME, DOME_HEAD, FLUE, LOCOMOTIVE, OPENINGS, RING_SEAMS, SHELL, VERTICAL
from nietcad.model.text import Text, tr

_WALL = 2.6
_NOTHING = Polygon()


class Zone(NamedTuple):
    section: BaseGeometry
    anchor: tuple[float, float]  # where its balloon points
    end_view: BaseGeometry = _NOTHING  # about the boiler's axis


class Diagram(NamedTuple):
    zones: dict[str, Zone]  # by place, from the farthest to the nearest
    thin_lines: list[LineString]  # of what bears no pressure
    patches_at: tuple[float, float]  # in the shell
    stays: list[LineString]
    second_view: Text = tr("End view")
    is_upright: bool = False


def _walls(*lines: Sequence[tuple[float, float]], thickness: float = _WALL) -> BaseGeometry:
    return shapely.union_all(
        [LineString(line).buffer(thickness / 2, cap_style="flat", join_style="mitre") for line in lines]
    )


def _ring(x: float, y: float, radius: float) -> BaseGeometry:
    return Point(x, y).buffer(radius).exterior.buffer(_WALL / 2)


def _discs(centres: list[tuple[float, float]], radius: float) -> BaseGeometry:
    return shapely.MultiPoint(centres).buffer(radius, quad_segs=4)


def _laps(xs: tuple[float, ...], radius: float) -> BaseGeometry:
    return shapely.union_all([box(x - 0.8, -radius - 2.6, x + 0.8, radius + 2.6) for x in xs])


def _dome(x: float, foot: float) -> dict[str, Zone]:
    top = foot + 14

    def sides(middle: float) -> BaseGeometry:
        return _walls(*([(middle + side, foot), (middle + side, top)] for side in (-8, 8)))

    def head(middle: float) -> BaseGeometry:
        return _walls([(middle - 9.3, top + 1.3), (middle + 9.3, top + 1.3)])

    return {
        DOME: Zone(sides(x), (x - 8, foot + 8), sides(0)),
        DOME_HEAD: Zone(head(x), (x + 3, top + 1.3), head(0)),
    }


def _flue_boiler() -> Diagram:
    gussets = [Polygon([(x, 5), (x, 22.7), (x + 16 * way, 22.7)]) for x, way in ((1.3, 1), (128.7, -1))]
    flues = _ring(-11.5, -7, 8) | _ring(11.5, -7, 8)
    zones = {
        RING_SEAMS: Zone(_laps((26, 52, 78, 104), 24), (78, -26)),
        **_dome(65, 24),
        "braces": Zone(shapely.union_all(gussets), (6, 18), box(-1, 6, 1, 22.7)),
        "tubes": Zone(_walls([(1.3, 2.5), (128.7, 2.5)], thickness=1.8), (112, 2.5), _discs([(x, 6) for x in (-12, -6, 6, 12)], 1.6)),
        "flue": Zone(_walls([(1.3, -1.5), (128.7, -1.5)], [(1.3, -16), (128.7, -16)]), (40, -16), flues),
        "ends": Zone(
            _walls(*([(x, low), (x, high)] for x in (0, 130) for low, high in ((-24, -14.7), (-2.8, 24)))),
            (130, 12),
            Point(0, 0).buffer(23) - _discs([(-11.5, -7), (11.5, -7)], 9),
        ),
        SHELL: Zone(_walls([(-1.3, 24), (131.3, 24)], [(-1.3, -24), (131.3, -24)]), (38, 24), _ring(0, 0, 24)),
        OPENINGS: Zone(box(86, 22, 98, 28), (92, 26)),
    }  # fmt: skip
    return Diagram(zones, [LineString([(3, -9), (24, -9), (24, -14.7)])], (38, 12), [])


def _locomotive() -> Diagram:
    tubes = _walls(*([(21.3, y), (102.7, y)] for y in (-8, -3, 2)), thickness=2)
    arch = Point(0, 0).buffer(20) | box(-20, -42, 20, 0)
    wrapper = arch.boundary.buffer(_WALL / 2) - box(-18.7, -45, 18.7, -39) - box(-22, -45, 22, -42)
    zones = {
        RING_SEAMS: Zone(_laps((44, 72), 20), (44, -22)),
        **_dome(58, 20),
        "tubes": Zone(tubes, (84, -8), _discs([(x, y) for x in (-7.5, -2.5, 2.5, 7.5) for y in (-8, -3, 2)], 1.6)),
        "braces": Zone(_walls([(21, 8), (40, 19)], thickness=1.6), (30, 13.2)),
        "backhead-braces": Zone(_walls([(147, 12), (129, 19)], thickness=1.6), (134, 17)),
        "firebox": Zone(box(105.3, -42, 139.7, 6.7), (123, -30), _walls([(-13.5, -42), (-13.5, 6.7)], [(13.5, -42), (13.5, 6.7)])),
        "firebox-tube-plate": Zone(_walls([(104, -42), (104, 6.7)]), (104, -36), box(-12.2, -42, 12.2, 6.7)),
        "door-sheet": Zone(_walls([(141, -42), (141, 6.7)]), (141, -34)),
        "crown": Zone(_walls([(102.7, 8), (142.3, 8)]), (116, 8), _walls([(-14.8, 8), (14.8, 8)])),
        "girders": Zone(Polygon([(104, 9.8), (108, 14), (137, 14), (141, 9.8)]), (110, 12)),
        "smokebox-tube-plate": Zone(_walls([(20, -18.7), (20, 18.7)]), (20, -14)),
        "throat": Zone(_walls([(97, -42), (97, -18.7)]), (97, -32)),
        "backhead": Zone(_walls([(148, -42), (148, 18.7)]), (148, 2)),
        "wrapper": Zone(_walls([(96, 20), (149.3, 20)]), (138, 20), wrapper),
        SHELL: Zone(_walls([(18.7, 20), (96, 20)], [(18.7, -20), (95.7, -20)]), (84, 20)),
        OPENINGS: Zone(box(139, -22, 150, -13), (144.5, -17.5)),
    }  # fmt: skip
    smokebox = [(18.7, 21), (15, 21), (15, 36), (7, 36), (7, 21), (2, 21), (2, -21), (18.7, -21)]
    stays: list[LineString] = [LineString([(x, y), (x + 4.4, y)]) for x in (98.3, 142.3) for y in (-39, -33, -27)]
    stays += [LineString([(x, 9.3), (x, 18.7)]) for x in (108, 114, 120, 126)]
    stays += [Point(x, y).buffer(0.5, quad_segs=2).exterior for x in range(109, 139, 4) for y in range(-38, 6, 5)]
    return Diagram(zones, [LineString(smokebox), LineString([(95.7, -42), (149.3, -42)])], (58, -14), stays)


def _vertical() -> Diagram:
    tubes = _walls(*([(x, -6.7), (x, 34.7)] for x in (-9, -3, 3, 9)), thickness=2.2)
    zones = {
        RING_SEAMS: Zone(box(-24.6, 9.2, 24.6, 10.8), (-24, 10)),
        "tubes": Zone(tubes, (9, 20), _discs([(x, y) for x in (-9, -3, 3, 9) for y in (-9, -3, 3, 9)], 1.6)),
        "braces": Zone(_walls([(-13, 35), (-21, 20)], [(13, 35), (21, 20)], thickness=1.6), (-17, 27.5)),
        "firebox": Zone(_walls([(-16, -40), (-16, -9.3)], [(16, -40), (16, -9.3)]), (-16, -25), _ring(0, 0, 16)),
        "firebox-tube-plate": Zone(_walls([(-17.3, -8), (17.3, -8)]), (14, -8), Point(0, 0).buffer(14.7)),
        "smokebox-tube-plate": Zone(_walls([(-20.7, 36), (20.7, 36)]), (14, 36)),
        SHELL: Zone(_walls([(-22, -40), (-22, 37.3)], [(22, -40), (22, 37.3)]), (-22, -2), _ring(0, 0, 22)),
        OPENINGS: Zone(box(14, -31, 24, -22), (19, -26.5)),
    }
    hood = LineString([(-22, 37.3), (-6, 46), (-6, 54), (6, 54), (6, 46), (22, 37.3)])
    return Diagram(
        zones, [hood, LineString([(-23.3, -40), (23.3, -40)])], (16, 2), [], tr("Plan"), is_upright=True
    )


@cache
def diagram_of(boiler_type: str | None) -> Diagram:
    """One of no type is a plain drum, with whatever it is given."""
    return {FLUE: _flue_boiler, LOCOMOTIVE: _locomotive, VERTICAL: _vertical}[boiler_type or FLUE]()


def section_outlines(boiler_type: str | None) -> list[Simple]:
    """For a small picture of the type."""
    diagram = diagram_of(boiler_type)
    rings = shapely.get_rings(shapely.get_parts([zone.section for zone in diagram.zones.values()]))
    return [Line(points_of(shapely.get_coordinates(line)), Layer.THIN) for line in (*rings, *diagram.thin_lines)]
