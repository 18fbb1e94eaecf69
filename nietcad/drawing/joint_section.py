"""The section through a joint's plies, with one rivet of each row turned into its plane.

It keeps the plan's y. It is the view from the right in first-angle projection, so outward is to the left.
"""

import math
from functools import lru_cache

import shapely

from nietcad.drawing.block import Block
from nietcad.drawing.dimensions import Span
from nietcad.drawing.shapes import Layer, Line, around, points_of
from nietcad.layout.assembly import Piece
from nietcad.layout.holes import Point
from nietcad.layout.joint_layout import JointLayout
from nietcad.model.joint import Joint
from nietcad.model.rivets import CONE, HEADS, INSIDE, OUTSIDE, SUNK, Rivet

CAULKING_BEVEL = 1 / 3
_DOME_STEPS = 16
Ring = tuple[Point, ...]


def _slab(piece: Piece, joint: Joint) -> Ring:
    """A caulked edge leans back on the face that lies free."""
    _, low, _, high = piece.outline.bounds
    open_ends = {a[1] for a, b in piece.breaks if a[1] == b[1]}
    lean = 0.0
    if joint.caulked and piece.side == 0:
        lean = min(CAULKING_BEVEL * piece.thickness, joint.edge - joint.hole / 2)
    inner = piece.bottom < 0 or piece.id == "second-plate"
    seated, free = (piece.top, piece.bottom) if inner else (piece.bottom, piece.top)
    low_lean, high_lean = (0 if end in open_ends else lean for end in (low, high))
    return (-seated, low), (-seated, high), (-free, high - high_lean), (-free, low + low_lean)


def head_profile(rivet: Rivet, hole: float, grip: float) -> list[Point]:
    """Half a head as (height above the face, radius), from the shank to the axis."""
    shank, radius, height, shape = hole / 2, rivet.head_diameter / 2, rivet.head_height, HEADS[rivet.head]
    if shape.form == SUNK:
        return [(-min(height, grip / 2), shank), (0, radius), (0, 0)]
    if shape.form == CONE:
        return [(0, shank), (0, radius), (height, radius * shape.top / shape.diameter), (height, 0)]
    sphere = (radius**2 + height**2) / (2 * height)
    opening = math.acos(1 - height / sphere)
    angles = (opening * (1 - step / _DOME_STEPS) for step in range(_DOME_STEPS + 1))
    return [(0, shank), *((height - sphere * (1 - math.cos(angle)), sphere * math.sin(angle)) for angle in angles)]


def rivet_outline(joint: Joint, y: float, bottom: float, top: float) -> Ring:
    outer, inner = (
        head_profile(joint.rivet.on_face(face), joint.hole, top - bottom) for face in (OUTSIDE, INSIDE)
    )
    upper = [(-top - rise, radius) for rise, radius in reversed(outer)] + [
        (rise - bottom, radius) for rise, radius in inner
    ]
    return tuple([(x, y + radius) for x, radius in upper] + [(x, y - radius) for x, radius in upper[-2:0:-1]])


@lru_cache(maxsize=16)
def between_rivets(slabs: tuple[Ring, ...], rivets: tuple[Ring, ...]) -> list[list[list[Point]]]:
    """For each slab, its bits of metal. They stay the same while a pitch or a load is changed."""
    # Heads that collide make an invalid collection, which the union mends.
    driven = shapely.union_all([shapely.polygons(rivet) for rivet in rivets])
    cut = (shapely.get_parts(shapely.polygons(slab).difference(driven)) for slab in slabs)
    return [[points_of(shapely.get_coordinates(metal.exterior))[:-1] for metal in bits] for bits in cut]


def draw_section(layout: JointLayout, block: Block) -> None:
    joint, pieces, pen = layout.joint, layout.pieces, block.pen
    rivets = []
    for row, position in enumerate(joint.row_positions):
        held = [piece for piece in pieces if row in layout.rows_of(piece)]
        faces = min(piece.bottom for piece in held), max(piece.top for piece in held)
        rivets += [rivet_outline(joint, side * position, *faces) for side in (1, -1)[: joint.arrangement.sides]]
    metal = between_rivets(tuple(_slab(piece, joint) for piece in pieces), tuple(rivets))
    for index, (piece, bits) in enumerate(zip(pieces, metal, strict=True)):
        angle = 135 if piece.is_strap or (piece.side == 0 and index) else 45
        for points in bits:
            block.cut_metal(points, angle, 1.4 if piece.side < 0 else 1)
    for rivet in rivets:
        box = around(rivet).grown(pen.scale)
        block.shapes.append(Line(rivet, Layer.RIVETS, True))
        block.shapes.append(Line([(box.left, box.centre[1]), (box.right, box.centre[1])], Layer.CENTRE_MARKS))

    view = block.box
    plate = next(piece for piece in pieces if piece.id == "plate")
    block.dimension("top", view, [Span((-plate.top, view.top), (-plate.bottom, view.top), "thickness", spill=-1)])
    straps = [piece for piece in pieces if piece.is_strap]
    spans = [
        Span((-strap.top, low), (-strap.bottom, low), f"straps:{index}", spill=1 if index else -1)
        for index, strap in enumerate(straps)
        for low in [strap.outline.bounds[1]]
    ]
    if joint.unequal_plates:
        spans.append(Span((-joint.plates[1], view.bottom), (0, view.bottom), "second_thickness", spill=1))
    block.dimension("bottom", view, spans)
