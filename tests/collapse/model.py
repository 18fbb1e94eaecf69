"""An independent oracle for the collapse floor: rigid-plastic mechanisms, enumerated by brute force.

It was written from the floor's table alone and must not import nietcad. Units are N, mm and MPa.
A mechanism's load is the work that it dissipates over the work of a unit load, so it is an upper bound.

Rivets
- A rivet gives way by the cheapest way to part its stack: through the plate, or on each side through the
  shear plane or the strap. `double_shear` counts only where both planes shear; a lone plane has its full value.
- The clear length for shear-out runs along the line through the hole's centre, from its rim to the edge or to
  the first hole which that line meets. The force lies along the slip. A piece has no end on its loaded side.
- A seam only translates. In a bar or a group "rivets" is the least over all plane motions, skew translation
  included, found by a search. Nothing restrains the turning: one rivet off the line of force carries nothing.

Cuts
- A cut runs across from hole to hole, never doubling back, at K on the net section plus stagger²/(4·gauge).
  It ends at a side edge, or in a plane through a hole's centre that shears to the end at 0.8K on its net length.
- No shear plane: "tearing" or "zigzag". One: "block-l". Two: "block-u", also along one line of rivets, and
  also two such blocks together. An L to each side: "strips". A seam has no sides, so neither L nor strips.
- Rivets on or behind a cut go free; all others fail with it. Behind a cut in one of two straps they fail as
  single-shear rivets between the plate and the other strap.
- Two straps may each take any cut; the pair has the later of the two names in `CUTS`. The plate and the pieces
  that it is joined to are never cut together.
- Cuts only translate, so they take no account of a moment or of a lopsided block.
- In a diamond strap a cut may also leave aslant, the cheapest way to the tapered edge; that is a "zigzag".
- A group's blocks slide along the force or along one of the three commonest lines of holes. Without an edge
  or without a force it has none.

Metal and holes
- Punching lowers K in the whole of each piece, bearing and shear-out included: every mechanism starts at a hole.
- A countersink takes from the net sections only that part of its cone which lies outside the hole, and half its
  depth from the bearing; shear-out keeps the full thickness. The table wants it to end inside its piece, so a
  rivet sunk deeper than that is given no strength at all.
- One thickness given for double straps stands for both.

Pressures take the diameter as given. The flue has Windenburg and Trilling's whole formula, with its 0.45 term
and Poisson's ratio 0.3, and no lower limit for very long tubes.
"""

import cmath
import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, combinations, pairwise, permutations

SHEAR = 0.8  # the plate's shear strength over K
BEARING = 3.0
YOUNG = 200_000.0
PUNCHED_STEEL = ((6.35, 0.08), (9.525, 0.18), (12.7, 0.26), (15.875, 0.33))  # thickness, loss
CUTS = ("tearing", "zigzag", "block-u", "block-l", "strips")
EPS = 1e-6

# Points and directions are complex numbers. A set of rivets is a bit mask of their indices.
Reach = Callable[[complex, complex], float]  # from a point, along a unit direction, to the piece's edge
Cut = tuple[str, int, float]  # name, rivets set free, force to part the metal


@dataclass(frozen=True, kw_only=True)
class Metal:
    tensile: float
    rivet_shear: float
    double_shear: float = 2.0
    punched: str | None = None


@dataclass(frozen=True, kw_only=True)
class Joint:
    joint: str
    rows: Sequence[int]
    shear_planes: Sequence[int]
    stagger: str
    thickness: float
    straps: Sequence[float]
    hole: float
    shank: float
    width: float
    gauge: float | None
    edge: float
    row_gaps: Sequence[float]
    countersink: tuple[float, float] | None = None
    diamond: bool = False
    lost: Sequence[tuple[int, int]] = ()


@dataclass(frozen=True, kw_only=True)
class Group:
    points: Sequence[tuple[float, float]]
    joint: str
    thickness: float
    straps: Sequence[float]
    hole: float
    edge: float | None
    fx: float
    fy: float
    moment: float


def joint_collapse(joint: Joint, metal: Metal) -> dict[str, float]:
    """The collapse load per pitch or per bar, for each mechanism that can occur."""
    stack = _joint_stack(joint, metal)
    pull = -1j  # rows and the plate's end lie towards +y, and a bar's axis is x = 0
    if joint.gauge is None:
        rivets = sum(stack.value(i, pull) for i in stack.live)
    else:
        rivets = _least_motion(stack, 1j * sum(joint.row_gaps) / 2, pull, 0.0)
    return {"rivets": rivets, **_least_cuts(stack, pull, sides=joint.gauge is not None)}


def group_collapse(group: Group, metal: Metal) -> dict[str, float]:
    """The multiple of the given load at collapse, for each mechanism that can occur."""
    holes = dict(enumerate(complex(x, y) for x, y in group.points))
    points = list(holes.values())
    reach = _bounded_by([]) if group.edge is None else _rounded_hull(points, group.edge)
    plate, *covers = (
        _Piece(holes, group.hole, group.hole, thickness, _tenacity(metal, thickness), reach)
        for thickness in (group.thickness, *_cover_thicknesses(group))
    )
    stack = _Stack(plate, covers, list(holes), group.hole, metal)
    force = complex(group.fx, group.fy)
    least = {"rivets": _least_motion(stack, sum(points) / len(points), force, group.moment)}
    if force and group.edge is not None:
        least["block-u"] = min(
            _least_cuts(stack, slip, sides=False)["block-u"] / _dot(force, slip)
            for slip in _block_slips(points, force)
        )
    return least


def solid_plate_pressure(thickness: float, diameter: float, tensile: float) -> float:
    return 2 * thickness * tensile / diameter


def stay_pressure(stay_diameter: float, area_held: float, tensile: float) -> float:
    return math.pi / 4 * stay_diameter**2 * tensile / area_held


def flue_buckling_pressure(thickness: float, bore: float, length: float) -> float:
    ratio = thickness / bore
    span = length / bore - 0.45 * math.sqrt(ratio)
    if span <= 0:  # too short to hold a buckle
        return math.inf
    return 2.42 * YOUNG / (1 - 0.3**2) ** 0.75 * ratio**2.5 / span


# Outlines


def _dot(a: complex, b: complex) -> float:
    return a.real * b.real + a.imag * b.imag


def _hull(points: Sequence[complex]) -> list[tuple[complex, complex, float]]:
    """The convex hull's sides, anticlockwise, as (start, direction, length). A line has two."""
    sides = []
    for a, b in permutations(points, 2):
        length = abs(b - a)
        along = (b - a) / length
        local = ((p - a) / along for p in points)
        if all(p.imag > EPS or (p.imag > -EPS and -EPS < p.real < length + EPS) for p in local):
            sides.append((a, along, length))
    return sides


def _bounded_by(edges: Sequence[tuple[complex, float]]) -> Reach:
    """A convex outline, each edge given as its outward normal and its distance from the origin."""

    def reach(point: complex, direction: complex) -> float:
        least = math.inf
        for normal, distance in edges:
            if (approach := _dot(normal, direction)) > EPS:
                least = min(least, (distance - _dot(normal, point)) / approach)
        return least

    return reach


def _rounded_hull(points: Sequence[complex], edge: float) -> Reach:
    sides = _hull(points)
    corners = [start for start, _, _ in sides] or points

    def reach(point: complex, direction: complex) -> float:
        for start, along, length in sides:
            p, u = (point - start) / along, direction / along
            if u.imag < -EPS:
                distance = (p.imag + edge) / -u.imag
                if 0 <= p.real + distance * u.real <= length:
                    return distance
        # It leaves by no straight side, so by the last corner circle that it crosses.
        farthest = 0.0
        for corner in corners:
            c = (corner - point) / direction
            if abs(c.imag) <= edge:
                farthest = max(farthest, c.real + math.sqrt(edge**2 - c.imag**2))
        return farthest

    return reach


# Pieces and rivets


def _tenacity(metal: Metal, thickness: float) -> float:
    if metal.punched is None:
        return metal.tensile
    if metal.punched == "iron":
        return metal.tensile * 0.77 / 0.885
    if metal.punched != "steel":
        raise ValueError(f"punched is None, 'steel' or 'iron', not {metal.punched!r}")
    loss = PUNCHED_STEEL[0][1]
    for (s0, loss0), (s1, loss1) in pairwise(PUNCHED_STEEL):
        if thickness > s0:
            loss = loss0 + (loss1 - loss0) * (min(thickness, s1) - s0) / (s1 - s0)
    return metal.tensile * (1 - loss)


class _Piece:
    """A plate or a strap. `sunk` gives, for each countersunk hole, its depth and the section lost to it."""

    def __init__(
        self,
        holes: dict[int, complex],
        hole: float,
        rivet: float,
        thickness: float,
        tenacity: float,
        reach: Reach,
        pitch: float | None = None,
        sunk: dict[int, tuple[float, float]] | None = None,
        tapered: bool = False,
    ) -> None:
        self.holes, self.radius, self.thickness, self.tenacity = holes, hole / 2, thickness, tenacity
        self.reach, self.pitch, self.tapered = reach, pitch, tapered
        shifts = [0.0] if pitch is None else [k * pitch for k in range(-2, 3)]
        self.images = [(i, centre + shift) for i, centre in holes.items() for shift in shifts]
        self.cone, self.bearing, self.near = {}, {}, {}
        # Past this distance between centres, bearing comes before shear-out into the next hole.
        far = hole + BEARING * rivet / (2 * SHEAR)
        for i, centre in holes.items():
            depth, self.cone[i] = (sunk or {}).get(i, (0.0, 0.0))
            self.bearing[i] = BEARING * tenacity * rivet * (thickness - depth / 2) if depth <= thickness else 0.0
            self.near[i] = [other - centre for _, other in self.images if EPS < abs(other - centre) < far]

    def holds(self, i: int, push: complex) -> float:
        """The force at which rivet `i` ploughs through this piece: bearing or shear-out."""
        distance = self.reach(self.holes[i], push)
        for offset in self.near[i]:
            other = offset / push
            if other.real > 0 and abs(other.imag) < self.radius:
                distance = min(distance, other.real - math.sqrt(self.radius**2 - other.imag**2))
        clear = max(0.0, distance - self.radius)
        return min(self.bearing[i], 2 * clear * self.thickness * SHEAR * self.tenacity)


class _Stack:
    """The loaded plate, the one or two covers that hold it, and the rivets that still carry."""

    def __init__(self, plate: _Piece, covers: list[_Piece], live: list[int], rivet: float, metal: Metal) -> None:
        self.plate, self.covers, self.live = plate, covers, live
        self.one_plane = math.pi / 4 * rivet**2 * metal.rivet_shear
        self.two_planes = self.one_plane * metal.double_shear

    def value(self, i: int, slip: complex, covers: Sequence[_Piece] | None = None) -> float:
        """What rivet `i` resists when the plate slips along `slip` against `covers`, by default all."""
        least = 0.0
        planes = 0
        for cover in self.covers if covers is None else covers:
            if i in cover.holes:
                least += min(self.one_plane, cover.holds(i, slip))
                planes += 1
        if planes == 2:
            least = min(least, self.two_planes)
        return min(least, self.plate.holds(i, -slip))


def _cover_thicknesses(item: Joint | Group) -> tuple[float, ...]:
    return {
        "lap": (item.thickness,),
        "single-strap": tuple(item.straps[:1]),
        "double-strap": (*item.straps[:1], *item.straps[-1:]),
    }[item.joint]


def _layout(joint: Joint) -> dict[tuple[int, int], complex]:
    """The holes' centres by (row, place in the row)."""
    centres = {}
    shifted = False
    for row, (count, y) in enumerate(zip(joint.rows, accumulate(joint.row_gaps, initial=0.0), strict=True)):
        shifted = joint.stagger == "zigzag" and row > 0 and count == joint.rows[row - 1] and not shifted
        for k in range(count):
            in_pitch = (k + (1 if shifted else 0.5)) * joint.width / count
            x = in_pitch if joint.gauge is None else (k - (count - 1) / 2) * joint.gauge
            centres[row, k] = complex(x, y)
    return centres


def _countersink(joint: Joint) -> tuple[float, float]:
    """Its depth, and the section that it takes beside the hole: a triangle on either side."""
    if joint.countersink is None:
        return 0.0, 0.0
    head, depth = joint.countersink
    if head <= joint.hole:
        return depth, 0.0
    meets_hole = depth * min(1.0, (head - joint.hole) / (head - joint.shank))
    return depth, (head - joint.hole) * meets_hole / 2


def _joint_stack(joint: Joint, metal: Metal) -> _Stack:
    layout = _layout(joint)
    holes = dict(enumerate(layout.values()))
    rivet = joint.shank if joint.hole - joint.shank > 2 + EPS else joint.hole
    bar = joint.gauge is not None
    sides = [(1 + 0j, joint.width / 2), (-1 + 0j, joint.width / 2)] if bar else []
    butt = sum(joint.row_gaps) + joint.edge
    double = joint.joint == "double-strap"
    outer = {i: holes[i] for i, (row, _) in enumerate(layout) if double and joint.shear_planes[row] == 2}

    def piece(own, thickness, edges, heads, tapered=False):
        sunk = dict.fromkeys(heads, _countersink(joint))
        pitch = None if bar else joint.width
        reach = _bounded_by(sides + edges)
        return _Piece(own, joint.hole, rivet, thickness, _tenacity(metal, thickness), reach, pitch, sunk, tapered)

    def cover(own, thickness):
        edges = [(-1j, joint.edge - min(centre.imag for centre in own.values()))]
        tapered = joint.diamond and bar and joint.joint != "lap"
        if tapered:
            offset = max(joint.edge, joint.width / 2 - max(centre.real for centre in holes.values()))
            both_sides = [*own.values(), *(centre.conjugate() + 2j * butt for centre in own.values())]
            # Moving each side's line outwards mitres the corners.
            edges += [(-1j * along, _dot(-1j * along, start) + offset) for start, along, _ in _hull(both_sides)]
        return piece(own, thickness, edges, heads=own, tapered=tapered)

    # The plate is an outer face wherever no outer strap lies on it.
    plate = piece(holes, joint.thickness, [(1j, butt)], heads=holes.keys() - outer.keys())
    thicknesses = _cover_thicknesses(joint)
    covers = [cover(holes, thicknesses[-1])]
    if outer:
        covers.append(cover(outer, thicknesses[0]))
    lost = {tuple(place) for place in joint.lost}
    if lost - layout.keys():
        raise ValueError(f"no such rivets: {sorted(lost - layout.keys())}")
    live = [
        i
        for i, place in enumerate(layout)
        if place not in lost and all(p.bearing[i] > 0 for p in (plate, *covers) if i in p.holes)
    ]
    return _Stack(plate, covers, live, rivet, metal)


# Every rivet gives way


def _least_motion(stack: _Stack, origin: complex, force: complex, moment: float) -> float:
    """The least load factor over the plate's rigid motions, for a load that acts at `origin`."""
    if not force and not moment:
        return math.inf
    # Lengths are in units of the field's size, so that sliding and turning weigh alike in the search.
    size = max(stack.plate.radius, *(abs(centre - origin) for centre in stack.plate.holes.values()))
    arms = {i: (stack.plate.holes[i] - origin) / size for i in stack.live}
    couple = moment / size
    load = math.hypot(abs(force), couple)
    forward = force / abs(force) if force else 1 + 0j
    cos, sin = abs(force) / load, couple / load

    # The motions in which the load does the work `load` form a plane, and `m` is a point of it.
    def factor(m: complex) -> float:
        slide, spin = forward * complex(cos - sin * m.real, m.imag), sin + cos * m.real
        work = 0.0
        for i, arm in arms.items():
            slip = slide + 1j * spin * arm
            if (speed := abs(slip)) > 1e-12:
                work += speed * stack.value(i, slip / speed)
        return work / load

    def place(slide: complex, spin: float) -> Iterator[complex]:
        slide /= forward
        if abs(work := cos * slide.real + sin * spin) > EPS:
            yield complex(cos * spin - sin * slide.real, slide.imag) / work

    # The least often lies on a kink, which a search would only approach: turning about a rivet.
    exact = [*place(forward, 0.0), *(m for arm in arms.values() for m in place(-1j * arm, 1.0))]
    grid = [0j, *(cmath.rect(radius, k * math.tau / 12) for radius in (0.25, 0.6, 1.2, 2.5) for k in range(12))]
    starts = sorted(((factor(m), m) for m in exact + grid), key=lambda start: start[0])
    # Shear-out depends on the direction, so there can be more than one hollow.
    return min(_descend(factor, m, least) for least, m in starts[:2])


def _descend(function: Callable[[complex], float], point: complex, least: float) -> float:
    step = 0.25 * (1 + abs(point)) + 0j
    for _ in range(60):
        for turn in (1, 1j, -1, -1j):
            if (value := function(point + step * turn)) < least:
                step *= turn  # try this way first next time
                least, point = value, point + step
                break
        else:
            step *= cmath.rect(0.6, 0.7)  # turned as well, to find the way along a crease
            if abs(step) < 1e-3:
                break
    return least


# The metal parts


def _block_slips(points: Sequence[complex], force: complex) -> list[complex]:
    """The force's direction, and the lines along which shear planes meet most holes."""
    forward = force / abs(force)
    lines: Counter[complex] = Counter()
    for a, b in sorted(combinations(points, 2), key=lambda pair: abs(pair[1] - pair[0])):
        along = (b - a) / abs(b - a)
        along *= math.copysign(1, _dot(along, forward))
        lines[next((line for line in lines if abs(_dot(line, 1j * along)) < EPS), along)] += 1
    return [forward, *(line for line, _ in lines.most_common(3) if EPS < _dot(line, forward) < 1 - 1e-12)]


class _Section:
    """A piece turned so that its rivets push towards +y. Its legs are (rivets set free, force)."""

    def __init__(self, piece: _Piece, push: complex) -> None:
        self.piece, self.turn = piece, push / 1j
        self.holes = sorted(((i, centre / self.turn) for i, centre in piece.images), key=lambda h: h[1].real)
        self.link = cache(self._link)

    def reach(self, point: complex, direction: complex) -> float:
        return self.piece.reach(point * self.turn, direction * self.turn)

    def behind(self, point: complex, slope: float, left: float, right: float) -> int:
        """The rivets from `left` to `right` that lie on or behind a line through `point`."""
        freed = 0
        for i, c in self.holes:
            if left - EPS < c.real < right + EPS and c.imag > point.imag + slope * (c.real - point.real) - EPS:
                freed |= 1 << i
        return freed

    def torn(self, run: complex, *ends: int) -> float:
        piece, gauge = self.piece, abs(run.real)
        gross = (gauge + run.imag**2 / (4 * gauge)) * piece.thickness
        net = gross - sum(piece.radius * piece.thickness + piece.cone[i] / 2 for i in ends)
        return max(0.0, net) * piece.tenacity

    def _link(self, first: int, second: int) -> tuple[int, float, bool]:
        """From hole to hole, by their places in `holes`; also whether it is aslant."""
        (i, a), (j, b) = self.holes[first], self.holes[second]
        run = b - a
        return self.behind(a, run.imag / run.real, a.real, b.real), self.torn(run, i, j), abs(run.imag) > EPS

    def to_side(self, place: int, side: int) -> list[tuple[int, float, bool]]:
        """From a hole to the left (-1) or right (1) edge: straight, and aslant where that is cheaper."""
        i, a = self.holes[place]
        span = (a.real, math.inf) if side > 0 else (-math.inf, a.real)
        angles = range(0, 65, 2) if self.piece.tapered else [0]
        rays = [complex(side * math.cos(math.radians(k)), math.sin(math.radians(k))) for k in angles]
        runs = [ray * self.reach(a, ray) for ray in rays]
        return [
            (self.behind(a, run.imag / run.real, *span), self.torn(run, i), run.imag > EPS)
            for run in {runs[0], min(runs, key=lambda run: self.torn(run, i))}
        ]

    def to_end(self, place: int) -> float:
        """The force to shear from a hole to the end, less every hole that the plane crosses."""
        piece, (_, a) = self.piece, self.holes[place]
        net = self.reach(a, 1j) * piece.thickness
        for i, centre in self.holes:
            offset = centre - a
            if offset.imag > -EPS and abs(offset.real) < piece.radius:
                chord = math.sqrt(piece.radius**2 - offset.real**2) * (1 if abs(offset) < EPS else 2)
                net -= chord * (piece.thickness + piece.cone[i] / (2 * piece.radius))
        return max(0.0, net) * SHEAR * piece.tenacity

    def chains(self, first: int) -> Iterator[tuple[int, int, float, bool]]:
        """Every path from a hole to the right, over a pitch at most: (last hole, freed, force, aslant)."""
        a = self.holes[first][1]
        paths = {first: {(self.behind(a, 0.0, a.real, a.real), False): 0.0}}
        for last, (_, b) in enumerate(self.holes):
            if not EPS < b.real - a.real < (self.piece.pitch or math.inf) + EPS:
                continue
            # Of the paths that end here and free the same rivets, only the cheapest can matter.
            here: dict[tuple[int, bool], float] = {}
            for before, arrived in paths.items():
                if b.real - self.holes[before][1].real > EPS:
                    more, extra, slant = self.link(before, last)
                    for (freed, aslant), force in arrived.items():
                        key = (freed | more, aslant or slant)
                        if force + extra < here.get(key, math.inf):
                            here[key] = force + extra
            paths[last] = here
        for last, arrived in paths.items():
            for (freed, aslant), force in arrived.items():
                yield last, freed, force, aslant


def _undominated(cuts: Iterable[Cut]) -> list[Cut]:
    """Cheapest first, without those for which a cheaper one of the same name frees as much."""
    kept, seen = [], {name: [] for name in CUTS}
    for name, freed, force in sorted(cuts, key=lambda cut: cut[2]):
        for other in reversed(seen[name]):
            if freed | other == other:
                break
        else:
            seen[name].append(freed)
            kept.append((name, freed, force))
    return kept


def _cuts(piece: _Piece, push: complex, sides: bool) -> list[Cut]:
    section = _Section(piece, push)
    places = range(len(section.holes))
    shear = cache(section.to_end)
    left, right = ([section.to_side(k, side) if sides else [] for k in places] for side in (-1, 1))
    cuts: list[Cut] = []
    to_left: list[list[Cut]] = [[] for _ in places]  # L-shaped blocks, by the hole where they turn to the end
    to_right: list[list[Cut]] = [[] for _ in places]
    for first, (i, a) in enumerate(section.holes):
        if abs(a * section.turn - piece.holes[i]) > EPS:
            continue  # the same path, in another pitch
        for last, freed, force, aslant in section.chains(first):
            j, b = section.holes[last]
            if piece.pitch and b.real - a.real > piece.pitch - EPS:
                if i == j:
                    cuts.append(("zigzag" if aslant else "tearing", freed, force))
                continue
            cuts.append(("block-u", freed, shear(first) + force + shear(last)))
            for more, extra, _ in right[last]:
                to_right[first].append(("block-l", freed | more, shear(first) + force + extra))
            for more, extra, slant in left[first]:
                to_left[last].append(("block-l", freed | more, extra + force + shear(last)))
                for more2, extra2, slant2 in right[last]:
                    name = "zigzag" if aslant or slant or slant2 else "tearing"
                    cuts.append((name, freed | more | more2, extra + force + extra2))
    to_left, to_right = ([_undominated(blocks) for blocks in side] for side in (to_left, to_right))
    cuts += [block for blocks in to_left + to_right for block in blocks]
    for p, q in combinations(places if sides else (), 2):
        if section.holes[q][1].real - section.holes[p][1].real > EPS:
            cuts += [("strips", one[1] | two[1], one[2] + two[2]) for one in to_left[p] for two in to_right[q]]
    cuts = _undominated(cuts)
    blocks = [cut for cut in cuts if cut[0] == "block-u"]
    pairs = [("block-u", a[1] | b[1], a[2] + b[2]) for a, b in combinations(blocks, 2) if not a[1] & b[1]]
    return _undominated(cuts + pairs)


def _least_cuts(stack: _Stack, slip: complex, sides: bool) -> dict[str, float]:
    """The least force along `slip` for each kind of cut, with the rivets that must fail too."""

    def rivets(covers: Sequence[_Piece]) -> Callable[[int], float]:
        values = [(1 << i, stack.value(i, slip, covers)) for i in stack.live]
        return cache(lambda chosen: sum(value for bit, value in values if chosen & bit))

    least: dict[str, float] = {}

    def offer(name: str, force: float) -> None:
        least[name] = min(force, least.get(name, math.inf))

    whole = rivets(stack.covers)
    for name, freed, force in _cuts(stack.plate, -slip, sides):
        offer(name, force + whole(~freed))
    if len(stack.covers) == 1:
        for name, freed, force in _cuts(stack.covers[0], slip, sides):
            offer(name, force + whole(~freed))
        return least

    inner, outer = stack.covers
    inner_only, outer_only = rivets([inner]), rivets([outer])
    uncut = [(CUTS[0], 0, 0.0)]  # the first name, so that the other strap's cut names the pair
    inner_cuts, outer_cuts = (uncut + _cuts(strap, slip, sides) for strap in (inner, outer))
    for name2 in CUTS:
        partners = [cut for cut in outer_cuts if cut[0] == name2]
        for name1, freed1, force1 in inner_cuts:
            name = max(name1, name2, key=CUTS.index)
            at_least = force1 + inner_only(~freed1)  # whatever becomes of the outer strap
            for _, freed2, force2 in partners:
                if at_least + force2 >= least.get(name, math.inf):
                    break  # the rest are dearer still
                if freed1 | freed2:
                    single = inner_only(freed2 & ~freed1) + outer_only(freed1 & ~freed2)
                    offer(name, force1 + force2 + single + whole(~freed1 & ~freed2))
    return least
