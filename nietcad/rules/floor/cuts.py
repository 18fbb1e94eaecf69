"""A cut through one piece, with the rivets that must give way too."""

from typing import NamedTuple

import numpy as np

from nietcad.formula.terms import ZERO, Step, Symbol, Term, greatest
from nietcad.layout.assembly import Indices
from nietcad.layout.holes import Floats, Point
from nietcad.layout.reach import distances_to_edge, ways_to_side
from nietcad.layout.tear import Cut, Field, in_columns, weakest_cut
from nietcad.model.text import tr
from nietcad.model.units import LENGTH
from nietcad.rules.floor.rivets import Rivets
from nietcad.rules.floor.strengths import FLOOR, cone_section
from nietcad.rules.net_width import net_width_along


class Torn(NamedTuple):
    piece: int
    cut: Cut  # in the piece's own coordinates
    metal: Term  # the force that parts it
    held: Indices  # the rivets that the cut does not free, by their place among those of the load
    freed: Indices
    saves: bool  # whether the cut takes less than the rivets that it frees


def _widths_of_holes(rivets: Rivets, piece: int) -> Floats:
    """A countersink's cone counts as so much more hole."""
    rivet, diameters = rivets.assembly.rivet, rivets.assembly.drillings[piece].holes.diameters
    cone = cone_section(
        Symbol("d_k", rivet.head_diameter, LENGTH), Symbol("d_r", rivet.shank, LENGTH), rivets.depth(piece)
    )
    return np.asarray(diameters + rivets.sunk[piece] * cone.value / rivets.metals[piece].s.value, float)


def weakest_tear(rivets: Rivets, pull: Point, piece: int, holds: Floats) -> Torn:
    """`holds` is, for each rivet of the load, what it adds if this piece's cut does not free it."""
    assembly, metal, edges = rivets.assembly, rivets.metals[piece], rivets.edges[piece]
    places, centres = rivets.places(assembly.drillings[piece]), assembly.drillings[piece].holes.centres
    px, py = push = rivets.push_on(piece, pull)
    turn = np.array([[-py, -px], [px, -py]])  # so that the rivets push the piece towards −y
    turned, sides, slants = centres @ turn, np.full((len(centres), 2), np.inf), None
    readings = [turned]
    if assembly.has_loose_rivets:
        aligned = np.column_stack([in_columns(turned[:, 0], rivets.hole / 4), turned[:, 1]])
        readings += [] if np.allclose(aligned, turned) else [aligned]
    if not (assembly.period or assembly.pieces[piece].is_assumed):
        left, right = (ways_to_side(centres, across, push, edges) for across in ((py, -px), (-py, px)))
        sides, slants = np.column_stack([left[0], right[0]]), np.column_stack([left[1], right[1]])
    as_widths, shear = holds[places] / (metal.s.value * metal.K.value), metal.K_v.value / metal.K.value
    ends, period = distances_to_edge(centres, push, edges), assembly.period or 0.0
    field = Field(
        turned, _widths_of_holes(rivets, piece), as_widths, period, bool(period), sides, slants, ends, shear
    )
    cuts = (weakest_cut(field._replace(centres=centres)) for centres in readings)
    cut = min(cuts, key=lambda each: each.net + shear * each.sheared - each.share)

    parts: Term = net_width_along(cut, "b_n", FLOOR) * metal.s * metal.K if cut.gross else ZERO
    if cut.sheared:
        length = Step("l_v", cut.sheared, LENGTH, tr("Net length that shears, from the holes to the end"), FLOOR)
        parts += length * metal.s * metal.K_v
    if parts.value < 0:
        parts = greatest(parts, 0)
    lines = tuple(tuple((x, y) for x, y in (np.array(line) @ turn.T).tolist()) for line in cut.lines)
    held, freed = places[list(cut.held)], np.delete(places, list(cut.held))
    return Torn(
        piece, cut._replace(lines=lines), parts, held, freed, parts.value < holds[freed].sum() * (1 - 1e-9)
    )
