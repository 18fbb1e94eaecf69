"""A part by itself, with all that it takes to mark it out from one datum."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nietcad.drawing.block import Block, part_box
from nietcad.drawing.dimensions import Pen, Span
from nietcad.drawing.geometry import exploded, label_box
from nietcad.drawing.lettering import column_widths, paragraphs, table, unbroken
from nietcad.drawing.part_texts import part_texts, quarter_lines
from nietcad.drawing.shapes import Circles, Fill, Hatch, Label, Layer, Line, circle, points_of
from nietcad.layout.assembly import RING_EDGES, Assembly, Part, Piece
from nietcad.layout.holes import Point
from nietcad.layout.marking import HoleLine, hole_lines
from nietcad.model.text import Text, joined, tr, tr_plural

_MOST_CORNERS, _MOST_LINES = 12, 30
_AROUND_A_CORNER = [(-3, -3), (3, -3), (3, 3), (-3, 3), (0, 3), (0, -3), (-3, 0), (3, 0)]  # mm on paper
_MOST_LISTED = 40  # corners
_TEXT_WIDTH, _ROLLED_TEXT_WIDTH = 72.0, 130.0


def _is_broken(piece: Piece, axis: int, at: float) -> bool:
    return any(abs(a[axis] - at) + abs(b[axis] - at) < 1e-6 for a, b in piece.breaks)


def datum_of(part: Part) -> tuple[Point, int]:
    """The lower left corner, and 1 as y runs upward. In place of a break it takes the first hole, or the other edge."""
    box = part_box(part)
    x = float(part.holes.centres[:, 0].min()) if _is_broken(part.piece, 0, box.left) else box.left
    return ((x, box.top), -1) if _is_broken(part.piece, 1, box.bottom) else ((x, box.bottom), 1)


def caulked_edges(piece: Piece, away: float) -> BaseGeometry:
    """A line this far outside each edge that is caulked."""
    if not piece.caulked:
        return shapely.LineString()
    plain = [*piece.breaks, *(scarf.thin_edge for scarf in piece.scarfs)]
    left, bottom, right, top = piece.outline.bounds
    if piece.caulked == RING_EDGES:
        plain += [((x, bottom), (x, top)) for x in (left, right)]
    spared = [shapely.MultiLineString(plain), *(scarf.area for scarf in piece.scarfs)]
    around = piece.outline.buffer(away, join_style="mitre").exterior
    return shapely.line_merge(around.difference(shapely.union_all(spared).buffer(1.5 * away)))


def _running(line: HoleLine, pen: Pen, *, endless: bool) -> Text:
    runs, first = line.runs, unbroken(pen.size(float(line.places[0])))
    if endless and runs and np.ptp(np.diff(line.places)) < 1e-4:
        return tr(
            "{first}, then every {step}",
            first=first,
            step=unbroken(pen.size((runs[0].end - runs[0].start) / runs[0].steps)),
        )
    texts: list[Text] = [first]
    for start, end, steps in runs:
        to, step = unbroken(pen.size(end)), (end - start) / steps
        if steps == 1:
            texts.append(to)
        elif pen.is_exact(step):
            texts.append(
                tr_plural(
                    "{count} pitch of {step} to {end}",
                    "{count} pitches of {step} to {end}",
                    count=steps,
                    step=unbroken(pen.size(step)),
                    end=to,
                )
            )
        else:
            texts.append(tr("{count} equal pitches to {end}", count=steps, end=to))
    return joined(*texts, separator="; ")


def marking_rows(part: Part, pen: Pen) -> list[list[str]]:
    """Lines with the same holes share a row."""
    (datum, upward), style = datum_of(part), pen.style
    centres = (part.holes.centres - datum) * (1, upward)
    endless = _is_broken(part.piece, 0, part_box(part).right)
    rows: dict[tuple[int, str], list[str]] = {}
    for line in hole_lines(centres, in_rows=part.piece.seat is None):
        along = style.text(_running(line, pen, endless=endless and line.along == 0))
        rows.setdefault((line.along, along), []).append(unbroken(pen.size(line.offset)))
    if len(rows) > _MOST_LINES:
        return []
    listed = [
        [f"{'yx'[along]} = {'; '.join(offsets)}", f"{'xy'[along]} = {holes}"]
        for (along, holes), offsets in rows.items()
    ]
    if quarters := sorted(quarter_lines(part.piece), key=lambda line: line[1]):
        places = (f"{style.text(name)} {unbroken(pen.size(x - datum[0]))}" for name, x in quarters)
        listed.append([style.text(tr("Centre lines")), f"x = {'; '.join(places)}"])
    return [[style.text(tr("On the lines")), style.text(tr("Holes, from the datum"))], *listed]


def _draw_datum(block: Block, part: Part) -> None:
    ((x, y), _), radius = datum_of(part), 1.6 * block.pen.scale
    quadrants = [
        Fill(
            [
                (x, y),
                (x + way * radius, y),
                (x + 0.7 * way * radius, y + 0.7 * way * radius),
                (x, y + way * radius),
            ],
            Layer.OUTLINE,
        )
        for way in (1, -1)
    ]
    block.shapes += [circle((x, y), 2 * radius, Layer.THIN), *quadrants]


def _outline_dimensions(block: Block, part: Part) -> None:
    """None runs to a break line. Where edges slope, each corner is placed."""
    box, piece = part_box(part), part.piece
    corners = points_of(shapely.get_coordinates(piece.outline))[:-1]
    for axis in (0, 1):
        outermost = {round(at[axis], 6): at for at in sorted(corners, key=lambda at: at[0] if axis else -at[1])}
        points = [at for place, at in sorted(outermost.items()) if not _is_broken(piece, axis, place)]
        spans = [Span(points[0], points[-1], spill=1)] if len(points) > 1 else []
        if len(points) > 2 and len(corners) <= _MOST_CORNERS:
            spans += [Span(points[0], point, spill=-1) for point in points[1:-1]]
        if axis == 0 and piece.seat:
            spans += _long_runs(part)
        block.dimension("right" if axis else "bottom", box.grown(1.5 * block.pen.scale), spans)


def _has_listed_corners(piece: Piece) -> bool:
    """Whether the dimensions alone do not say its outline."""
    is_plain = len(piece.sides) <= _MOST_CORNERS and not any(side.is_arc for side in piece.sides)
    return not is_plain and len(piece.sides) <= _MOST_LISTED


def _corner_rows(part: Part, pen: Pen) -> list[list[str]]:
    (left, bottom), _ = datum_of(part)
    rows = [[pen.style.text(title) for title in (tr("Corner"), "x", "y", tr("To the next"))]]
    for number, side in enumerate(part.piece.sides, 1):
        way = f"R{pen.size(side.radius)}" if side.is_arc else pen.style.text(tr("straight"))
        rows.append([_corner_name(number), pen.size(side.start[0] - left), pen.size(side.start[1] - bottom), way])
    return rows


def _corner_name(number: int) -> str:
    """Small letters, as figures are the parts' and capitals the sections'."""
    turn, letter = divmod(number - 1, 26)
    return chr(ord("a") + letter) * (turn + 1)


def _name_the_corners(block: Block, piece: Piece) -> None:
    """Each outside the metal, where no line runs; one that finds no such place is left out."""
    pen, lines = block.pen, (shape for shape in exploded(block.shapes) if isinstance(shape, Line))
    taken = shapely.union_all([piece.outline, *(shapely.LineString(line.points) for line in lines)])
    taken = taken.union(shapely.Point(piece.outline.bounds[:2]).buffer(1.8 * pen.scale))
    for number, side in enumerate(piece.sides, 1):
        x, y = side.start
        for dx, dy in _AROUND_A_CORNER:
            label = Label(
                (x + dx * pen.scale, y + dy * pen.scale - pen.height / 2),
                _corner_name(number),
                pen.height,
                "centre",
            )
            if not (room := shapely.box(*label_box(label).grown(0.2 * pen.scale))).intersects(taken):
                block.shapes.append(label)
                taken = taken.union(room)
                break


def _long_runs(part: Part) -> list[Span]:
    """Of the lowest line of holes, so that the view shows the count."""
    line = next((each for each in hole_lines(part.holes.centres) if each.along == 0 and len(each.holes) > 8), None)
    runs = [run for run in line.runs if run.end - run.start > part_box(part).width / 4] if line else []
    return [
        Span((run.start, line.offset), (run.end, line.offset), repeats=run.steps)
        for run in runs
        if line and run.steps > 1
    ]


def _name_the_sides(block: Block, part: Part) -> None:
    box, piece, pen = part_box(part), part.piece, block.pen
    for name, x in quarter_lines(piece):
        block.shapes.append(Line([(x, box.bottom), (x, box.top + 2 * pen.scale)], Layer.CENTRE))
        block.shapes.append(Label((x, box.top + 4 * pen.scale), pen.style.text(name), pen.height, "centre"))
    if piece.seat and piece.seat.is_lengthwise:
        block.shapes.append(
            Label(
                (box.left - 4 * pen.scale, box.centre[1]),
                pen.style.text(tr("front")),
                pen.height,
                "centre",
                upright=True,
            )
        )
    elif piece.seat:
        for name, y in ((tr("front edge"), box.bottom), (tr("rear edge"), box.top - pen.height)):
            block.shapes.append(Label((box.left - 4 * pen.scale, y), pen.style.text(name), pen.height, "right"))


def part_view(part: Part, number: int, assembly: Assembly, pen: Pen) -> Block:
    block, piece, style = Block(pen), part.piece, pen.style
    block.outline(piece.edges)
    block.outline(caulked_edges(piece, 1.2 * pen.scale), Layer.CAULKING)
    for a, b in piece.breaks:
        block.break_line(a, b)
    block.shapes += [
        Hatch(points_of(shapely.get_coordinates(scarf.area))[:-1], 45, 0.8 * pen.scale) for scarf in piece.scarfs
    ]
    block.holes(part.holes, Layer.HOLES if piece.seat else Layer.VIEW_HOLES, crosses=True)
    # The table gives the places, so a hole need only be seen.
    block.legible = bool(part.holes.diameters.min(initial=np.inf) >= 0.8 * pen.scale)
    if (sunk := part.sunk[0] | part.sunk[1]).any():
        block.shapes.append(
            Circles(
                part.holes.centres[sunk], np.full(sunk.sum(), assembly.rivet.head_diameter), Layer.COUNTERSINKS
            )
        )
    _draw_datum(block, part)
    _name_the_sides(block, part)
    _outline_dimensions(block, part)
    if _has_listed_corners(piece):
        _name_the_corners(block, piece)
    title = tr("Part {number}: {name}, {thickness} thick, {quantity} off", number=number, name=piece.name,
               thickness=pen.size(piece.thickness), quantity=part.quantity)  # fmt: skip
    block.caption(title, part_box(part).centre[0])
    way = (
        tr("From the datum, x runs to the right and y upward.")
        if datum_of(part)[1] > 0
        else tr("From the datum, x runs to the right and y downward.")
    )
    width = max(_ROLLED_TEXT_WIDTH if piece.seat else _TEXT_WIDTH, min(part_box(part).width / pen.scale, 260))
    rows = marking_rows(part, pen)
    last = way if rows else tr("Take the holes from the drilling table.")
    block.add_beside(
        paragraphs([" ".join(map(style.text, (*part_texts(part, assembly, pen), last)))], width), "bottom", 3
    )
    if _has_listed_corners(piece):
        corners = _corner_rows(part, pen)
        block.add_beside(table(corners, column_widths(corners, (20, 20, 20, 30))), "bottom", 2)
    if rows:
        block.add_beside(table(rows, column_widths(rows, (max(0.3 * width, 32), 0.7 * width))), "bottom", 2)
    return block
