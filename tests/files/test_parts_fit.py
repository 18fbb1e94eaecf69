"""Shells are rebuilt from their cutting files alone, as a shop would roll and assemble them."""

import math
import random
import re
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pytest
import shapely
from shapely.affinity import translate

import nietcad
from nietcad.drawing.pictures import views_of
from nietcad.model.patterns import PATTERNS
from nietcad.rules.registry import assess
from tests.files.test_dxf import circles, read
from tests.support import DATA, INCH, exporter, mm

CLOSING_HEAD = 1.5  # shank diameters: the least that the trade allows for a round head


class Rolled(NamedTuple):
    """Places are along the shell, and round it as the angle from the top."""

    name: str
    inside: float
    thickness: float
    area: shapely.Polygon
    scarfs: shapely.Geometry
    holes: np.ndarray
    hole: float


def rolled(name, content):
    document = read(content)
    said, space = dict(document.header.custom_vars), document.modelspace()
    unit = INCH if document.units == 1 else 1
    thickness, inside = (float(said[key]) * unit for key in ("Thickness", "Inside radius"))
    neutral = inside + thickness / 2

    def polygons(layer):
        return [shapely.Polygon(list(each.vertices())) for each in space.query(f'LWPOLYLINE[layer=="{layer}"]')]

    for number in range(1, int(said["Quantity"]) + 1):
        front, angle = (float(text) for text in re.findall(r"\S+(?= from)", said[f"Origin {number}"]))

        def place(points, front=front * unit, angle=math.radians(angle)):  # noqa: B008
            x, y = (np.asarray(points)[:, :2] * unit).T
            # Seen from outside with the front edge below, right is clockwise from the front. A strap lies a quarter turn on.
            along, arcs = (y, x) if said["Rolled along"] == "x" else (x, -y)
            return np.column_stack([front + along, angle + arcs / neutral])

        (outline,), holes = polygons("OUTLINE"), np.array(circles(document))
        if said["Rolled along"] == "x":
            names = re.search(
                r"from the left: (.*)\.", " ".join(each.plain_text() for each in space.query("TEXT"))
            )[1].split(", ")
            top = sorted(line.dxf.start.x for line in space.query('LINE[layer=="CENTRE_LINES"]'))[
                names.index("top")
            ]
            assert math.sin(place([(top, 0)])[0, 1] / 2) == pytest.approx(0, abs=1e-6)
        scarfs = (
            shapely.transform(shapely.union_all(polygons("SCARFS")), place)
            if polygons("SCARFS")
            else shapely.Polygon()
        )
        yield Rolled(
            name, inside, thickness, shapely.transform(outline, place), scarfs, place(holes), holes[0, 2] * unit
        )


def pieces_of(project):
    return [
        piece for name, content in exporter(project).cutting_files().items() for piece in rolled(name, content)
    ]


def in_space(places, radius):
    """x to the rear and z up."""
    return np.column_stack([places[:, 0], -radius * np.sin(places[:, 1]), radius * np.cos(places[:, 1])])


def turns(shape):
    return [translate(shape, 0, turn * math.tau) for turn in (-1, 0, 1)]


def stacks(pieces):
    """For each rivet: its place, and a piece for each hole that it passes."""
    radius = max(piece.inside for piece in pieces)
    owners = [piece for piece in pieces for _ in piece.holes]
    places = np.concatenate([piece.holes for piece in pieces])
    points, left = in_space(places, radius), np.ones(len(places), bool)
    for index in range(len(places)):
        if left[index]:
            distances = np.linalg.norm(points - points[index], axis=1)
            near = np.flatnonzero(distances < pieces[0].hole)
            assert distances[near].max() < 0.1, [owners[each].name for each in near]
            left[near] = False
            yield places[index], [owners[each] for each in near]


def scarfed_away(stack, along, angle):
    """A scarf runs from the plate's full thickness to nothing at its end."""
    for piece in stack:
        for scarf in shapely.get_parts(piece.scarfs):
            _, low, _, high = scarf.bounds
            if any(area.contains(shapely.Point(along, angle)) for area in turns(scarf)):
                share = (angle - low) % math.tau / (high - low)
                return piece.thickness * (1 - share if low == pytest.approx(piece.area.bounds[1]) else share)
    return 0


def assert_fits(project):
    pieces, shell = pieces_of(project), project.items[0]
    result = assess(shell, searches=False)
    ends, overlap = (0, max(piece.area.bounds[2] for piece in pieces)), result.values["ring_overlap"]
    heads, grips = shell.head_thickness or result.calculation.autos["head_thickness"], []
    found = list(stacks(pieces))
    points = shapely.points([(along, angle % math.tau) for (along, angle), _ in found])
    for piece in pieces:
        covered = sum(shapely.contains(area, points).astype(int) for area in turns(piece.area))
        assert covered.tolist() == [sum(each is piece for each in stack) for _, stack in found], piece.name
        true_size = shapely.transform(piece.area, lambda at, piece=piece: at * (1, piece.inside))
        assert (
            shapely.distance(true_size.exterior, shapely.points(piece.holes * (1, piece.inside))).min()
            > 0.95 * piece.hole
        )
    for (along, angle), stack in found:
        head = [size for size, end in zip((heads[0], heads[-1]), ends, strict=True) if abs(along - end) < overlap]
        assert len(stack) + len(head) > 1
        grips.append(sum(piece.thickness for piece in stack) + sum(head) - scarfed_away(stack, along, angle))
    for one, other in combinations(pieces, 2):
        if min(one.inside + one.thickness, other.inside + other.thickness) - max(one.inside, other.inside) > 1e-3:
            solid, others = one.area.difference(one.scarfs), turns(other.area.difference(other.scarfs))
            assert sum(solid.intersection(each).area for each in others) < 1e-4, (one.name, other.name)
    rivets = [entry for entry in views_of(result).entries() if entry.round]
    lengths = sorted(
        entry.sizes[1] - CLOSING_HEAD * entry.sizes[0] for entry in rivets for _ in range(entry.quantity)
    )
    assert len(lengths) == len(grips)
    assert all(length >= grip - 1e-6 for length, grip in zip(lengths, sorted(grips), strict=True))
    return pieces


def seeded_shell(pattern, seed):
    chance = random.Random(f"{pattern} {seed}")
    s = chance.randint(10, 22)
    shell = {
        "kind": "shell", "rules": "german-1908", "pattern": pattern, "thickness": f"{s} mm",
        "narrow_thickness": f"{s - chance.choice([0, 2])} mm",
        "ring_seam": chance.choice(["single", "one-and-half", "double", "triple"]),
        "courses": mm(*(chance.randrange(1300, 1900, 50) for _ in range(chance.randint(1, 3)))),
        "first_course": chance.choice(["wide", "narrow"]), "seam_offset": chance.choice([75, 90, 180]),
        "head_thickness": chance.choice([None, mm(s + 4, s - 1)]), "clearance": chance.choice([None, "0 mm", "2 mm"]),
        "load": {"diameter": f"{chance.randrange(1500, 2300, 100)} mm"},
    }  # fmt: skip
    return nietcad.build(shell, stock=chance.choice(["metric", "metric", "inch"]))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("pattern", PATTERNS)
def test_every_hole_meets_and_no_two_pieces_share_a_place(pattern, seed):
    assert_fits(seeded_shell(pattern, seed))


@pytest.mark.parametrize("name", ["strap-radius", "welded-double", "three-courses", "narrow-thin"])
def test_the_rolled_plates_are_the_shell_that_the_drawing_shows_from_above(name):
    project = nietcad.load(DATA / "parts" / f"{name}.niet")
    plates = [
        piece for piece in assert_fits(project) if "course" in piece.name.lower().replace("three-course", "")
    ]
    seen = np.concatenate([in_space(piece.holes, piece.inside + piece.thickness) for piece in plates])
    seen = shapely.MultiPoint(seen[seen[:, 2] > 0, :2])
    (first, *_) = exporter(project).drawing_pages()
    drawn = next(shape.places for shape in first.shapes if getattr(shape, "name", "") == "RIVET_HEAD")
    assert len(drawn) > 50
    assert shapely.distance(seen, shapely.points(drawn)).max() < 0.1


@pytest.mark.parametrize("pattern", ["butt-2row", "butt-4row-unequal", "strap-2row"])
def test_a_butt_is_covered_from_end_to_end(pattern):
    pieces = pieces_of(seeded_shell(pattern, 1))
    for plate in (piece for piece in pieces if "course" in piece.name):
        front, angle, rear, _ = plate.area.bounds
        outside = [piece for piece in pieces if piece.inside > plate.inside + 1e-3]
        cover = shapely.union_all([area for piece in outside for area in turns(piece.area)]).buffer(1e-6)
        assert cover.contains(shapely.LineString([(front, angle), (rear, angle)]))


def test_a_seamless_course_has_no_blank_but_is_marked_out():
    export = exporter(nietcad.load(DATA / "parts" / "seamless.niet"))
    with pytest.raises(nietcad.InputError, match="no flat part"):
        export.cutting_files()
    assert export.template_pdf().startswith(b"%PDF")
    tube = views_of(export.assessments[0]).entries()[0]
    assert tube.sizes[:2] == (1228, 14)
    assert tube.mass == pytest.approx(math.pi * 1214 * 14 * tube.sizes[2] * 7.85e-6, rel=0.015)


def test_a_thin_head_weakens_the_ring_seam():
    shell = {
        "kind": "shell",
        "rules": "german-1908",
        "pattern": "butt-2row",
        "thickness": "14 mm",
        "courses": mm(1500),
        "load": {"diameter": "1400 mm"},
    }
    usual, thin = (
        nietcad.check(nietcad.build({**shell, "head_thickness": heads}))["max_pressure"]
        for heads in (None, mm(14, 7))
    )
    assert thin < 0.9 * usual
