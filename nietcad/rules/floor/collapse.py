"""The load at which an assembly comes apart: all its rivets give way, or a cut opens in the pieces on one side."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
import shapely

from nietcad.formula.checks import Mark, Mechanism
from nietcad.formula.terms import ZERO, Step, Symbol, Term, total
from nietcad.layout.assembly import Assembly, Indices, Load
from nietcad.layout.group_forces import elastic_forces
from nietcad.layout.holes import Floats, Point
from nietcad.layout.tear import can_be_searched
from nietcad.model.text import Text, joined, tr
from nietcad.model.units import FORCE
from nietcad.rules.floor.cuts import Torn, weakest_tear
from nietcad.rules.floor.rivets import Kind, Pulled, Rivets
from nietcad.rules.floor.strengths import FLOOR, Strengths

TITLES = {
    Mechanism.RIVET_SHEAR: tr("the rivets shear"),
    Mechanism.BEARING: tr("the holes crush"),
    Mechanism.SHEAR_OUT: tr("rivets shear out"),
    Mechanism.RIVETS: tr("all rivets give way"),
    Mechanism.TEARING: tr("a straight tear"),
    Mechanism.ZIGZAG: tr("a zigzag tear"),
    Mechanism.BLOCK: tr("a block tears out"),
}
_MOST_MARKED = 400
_MOST_SLIDES, _MOST_COMPARED = 4, 30


class Collapse(NamedTuple):
    mechanism: Mechanism
    title: Text
    resistance: Step  # of the mechanism
    driving: float  # the force that the given load puts into it
    mark: Mark = Mark()

    @property
    def multiple(self) -> float:
        """Of the given load."""
        return self.resistance.value / self.driving


def _of_rivets(rivets: Rivets, pulled: Pulled, places: Indices, resistance: Step, driving: float) -> Collapse:
    ways = {place: pulled.kinds[pulled.kind_of[place]].way for place in places[:_MOST_MARKED].tolist()}
    mechanisms = {pulled.kinds[kind].way.mechanism for kind in set(pulled.kind_of[places].tolist())}
    mechanism = Mechanism.RIVETS
    if Mechanism.SHEAR_OUT in mechanisms:
        mechanism = Mechanism.SHEAR_OUT
    elif len(mechanisms) == 1:
        mechanism = mechanisms.pop()
    cuts = tuple(line for place, way in ways.items() for line in rivets.shear_planes(place, way, pulled.pull))
    points = tuple((x, y) for x, y in rivets.centres[list(ways)].tolist())
    return Collapse(mechanism, TITLES[mechanism], resistance, driving, Mark(cuts=cuts, points=points))


def _all_rivets(rivets: Rivets, pulled: Pulled, driving: float) -> Collapse:
    sound = np.flatnonzero(rivets.sound)
    together = Step("B", pulled.total(sound), FORCE, tr("All rivets together"), FLOOR)
    return _of_rivets(rivets, pulled, sound, together, driving)


def _first_rivet(rivets: Rivets, forces: Floats | None) -> Collapse:
    """Where the field would turn. A rivet's force may then point any way, so its shortest clear length counts."""
    pulled, sound = rivets.pulled(None), np.flatnonzero(rivets.sound)
    title = tr("The rivet that gives way first, under the forces about the instantaneous centre")
    if forces is None and pulled.holds.any():
        forces = elastic_forces(rivets.centres, pulled.holds, *rivets.load[1:])
        title = tr(
            "The rivet that gives way first, when each takes force and moment in proportion to what it holds"
        )
    if forces is None or not np.isfinite(forces).all():
        nothing = Step("B", ZERO, FORCE, tr("The rivets that are left cannot hold this load at all"), FLOOR)
        return Collapse(Mechanism.RIVETS, TITLES[Mechanism.RIVETS], nothing, 1.0)
    sizes = np.hypot(*forces.T)
    worst = sound[(sizes[sound] / np.maximum(pulled.holds[sound], 1e-300)).argmax()]
    alone = Step("B", pulled.kinds[pulled.kind_of[worst]].way.load, FORCE, title, FLOOR)
    return _of_rivets(rivets, pulled, np.array([worst]), alone, float(sizes[worst]))


def _is_balanced(rivets: Rivets, pulled: Pulled) -> bool:
    """Whether what the rivets hold together lies on the line of the force."""
    (fx, fy), at = rivets.load.force, rivets.load.at
    levers = (rivets.centres - at) @ (fy, -fx) / math.hypot(fx, fy)
    return bool(rivets.assembly.period) or abs(pulled.holds @ levers) <= 1e-6 * pulled.holds.sum()


def _of_cuts(rivets: Rivets, torn: list[Torn], resistance: Step, driving: float) -> Collapse:
    mechanism = Mechanism.TEARING
    if any(each.cut.sheared for each in torn):
        mechanism = Mechanism.BLOCK
    elif any(each.cut.links for each in torn):
        mechanism = Mechanism.ZIGZAG
    title = joined(TITLES[mechanism], *(rivets.assembly.pieces[each.piece].title for each in torn), separator=", ")
    return Collapse(
        mechanism, title, resistance, driving, Mark(cuts=tuple(line for each in torn for line in each.cut.lines))
    )


def _cut_step(rivets: Rivets, name: str, torn: Torn, with_rivets: Term) -> Step:
    title = tr(
        "The cut in the {piece}, with the rivets that must give way too",
        piece=rivets.assembly.pieces[torn.piece].title,
    )
    return Step(name, torn.metal + with_rivets, FORCE, title, FLOOR)


def _one_piece(rivets: Rivets, pulled: Pulled, pull: Point, piece: int, driving: float) -> Iterator[Collapse]:
    """The rivets that the cut frees may still hold in the other strap. Those that it leaves give way whole."""

    def still(kind: Kind) -> Term:
        return kind.without.get(piece, ZERO if piece in kind.shares else kind.way.load)

    left = np.array([still(kind).value for kind in pulled.kinds])[pulled.kind_of] * rivets.sound
    torn = weakest_tear(rivets, pull, piece, pulled.holds - left)
    if torn.saves:
        others = np.delete(np.arange(len(left)), torn.freed)
        with_rivets = pulled.total(others) + pulled.total(torn.freed, still)
        yield _of_cuts(rivets, [torn], _cut_step(rivets, "B", torn, with_rivets), driving)


def _both_straps(
    rivets: Rivets, pulled: Pulled, pull: Point, straps: list[int], driving: float
) -> Iterator[Collapse]:
    """Each has its own cut, and its share η of each rivet. If no such cut saves anything, neither tears alone."""
    torn, steps = [], []
    for number, strap in enumerate(straps, 1):
        shares = np.array([kind.shares.get(strap, 0.0) for kind in pulled.kinds])[pulled.kind_of]
        torn.append(weakest_tear(rivets, pull, strap, pulled.holds * shares))

        def in_strap(kind: Kind, strap: int = strap) -> Term:
            return kind.way.load if kind.shares[strap] == 1 else Symbol("η", kind.shares[strap]) * kind.way.load

        steps.append(_cut_step(rivets, f"B_t{number}", torn[-1], pulled.total(torn[-1].held, in_strap)))
    if any(each.saves for each in torn):
        yield _of_cuts(rivets, torn, Step("B", total(steps), FORCE, tr("Both straps together"), FLOOR), driving)
    if not all(each.saves for each in torn):
        for each in torn:
            if each.saves:
                yield from _one_piece(rivets, pulled, pull, each.piece, driving)


def _cuts(rivets: Rivets, pulled: Pulled, pull: Point, driving: float) -> Iterator[Collapse]:
    loaded = rivets.load.piece
    others = [index for index in range(len(rivets.assembly.pieces)) if index != loaded]
    if len(rivets.edges[loaded]) and rivets.assembly.is_solid_between_holes(loaded):
        yield from _one_piece(rivets, pulled, pull, loaded, driving)
    if not (len(rivets.edges[others[0]]) and rivets.assembly.is_solid_between_holes(others[0])):
        return
    if len(others) == 1:
        yield from _one_piece(rivets, pulled, pull, others[0], driving)
    else:
        yield from _both_straps(rivets, pulled, pull, others, driving)


def _lines_near(pull: Point, pairs: Iterable[tuple[list[float], list[float]]]) -> list[Point]:
    """The directions from one point of each pair to the other that lie within 60° of the pull."""
    lines = []
    for a, b in pairs:
        x, y = (round((end - start) / math.dist(a, b), 12) for start, end in zip(a, b, strict=True))
        along = x * pull[0] + y * pull[1]
        if abs(along) > 0.5:
            lines.append((x, y) if along > 0 else (-x, -y))
    return lines


def _outer_lines(rivets: Rivets, pull: Point) -> list[Point]:
    """Of the field's longest sides. It may slide along these too."""
    if rivets.assembly.period:
        return []
    corners = shapely.get_coordinates(shapely.convex_hull(shapely.multipoints(rivets.centres))).tolist()
    longest = sorted(pairwise(corners), key=lambda ends: -math.dist(*ends))[:_MOST_SLIDES]
    return list(dict.fromkeys(_lines_near(pull, longest)))


def _inner_lines(rivets: Rivets, pull: Point) -> list[Point]:
    """Those in which most holes stand in line, such as the diagonals of a grid."""
    lines = Counter(_lines_near(pull, combinations(rivets.centres[:_MOST_COMPARED].tolist(), 2)))
    return [line for line, _ in lines.most_common(_MOST_SLIDES)]


def _halfway(one: Point, other: Point) -> Point:
    x, y = one[0] + other[0], one[1] + other[1]
    return x / math.hypot(x, y), y / math.hypot(x, y)


def searches_cuts(assembly: Assembly) -> bool:
    return can_be_searched(len(assembly.sound), endless=bool(assembly.period))


def _mechanisms(rivets: Rivets, forces: Floats | None) -> Iterator[Collapse]:
    (fx, fy), assembly, size = rivets.load.force, rivets.assembly, math.hypot(*rivets.load.force)
    if not size:
        yield _first_rivet(rivets, forces)
        return
    pull, are_loose = (fx / size, fy / size), assembly.has_loose_rivets
    lines = _outer_lines(rivets, pull)
    slides = [line for line in lines if math.dist(line, pull) > 1e-6]
    askew = are_loose and len(slides) == len(lines)
    if askew:
        slides = list(dict.fromkeys([*slides, *_inner_lines(rivets, pull)]))
    elif not are_loose:
        slides += [_halfway(pull, slide) for slide in slides]
    for slide in (pull, *slides):
        pulled, driving = rivets.pulled(slide), fx * slide[0] + fy * slide[1]
        yield _all_rivets(rivets, pulled, driving)
        if slide is pull and (askew or rivets.load.moment or not _is_balanced(rivets, pulled)):
            yield _first_rivet(rivets, forces)
        if (slide is pull or are_loose) and searches_cuts(assembly):
            yield from _cuts(rivets, pulled, slide, driving)


def collapse_of(assembly: Assembly, load: Load, strengths: Strengths, forces: Floats | None = None) -> Collapse:
    """The weakest mechanism under this load, which must not be nil. Of equals, the simplest is named.

    `forces` are those on the rivets of a field that turns, if they are not to be shared elastically.
    """
    return min(
        _mechanisms(Rivets(assembly, load, strengths), forces),
        key=lambda collapse: float(f"{collapse.multiple:.9g}"),
    )
