"""A joint as it was found, and the stretches of it that may be the weakest."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from nietcad.layout.clearances import least_distance, overlapping
from nietcad.layout.holes import Floats, Holes, first_holes, holes_per_row, plan_holes
from nietcad.model.condition import Condition, JointCondition, Points
from nietcad.model.errors import InputError
from nietcad.model.items import HOLE, THICKNESS
from nietcad.model.joint import Joint
from nietcad.model.text import Amount, tr
from nietcad.model.units import LENGTH

Lost = tuple[tuple[int, int], ...]
_OFF_ON_AVERAGE = 0.15  # spacings; holes of quite another pitch are 0.25 off
_GAUGING = 0.2  # mm by which a hole may have been measured too small


class Stretch(NamedTuple):
    """One pitch of a seam, or one side of a splice, with the sizes and rivets that it has today."""

    joint: Joint
    start: float
    side: int


def grid_of(points: Points, key: str) -> Floats:
    grid = np.array(points, float).reshape(-1, 3)
    limits = (HOLE if key == "measured_holes" else THICKNESS).range
    if len(wrong := grid[(grid[:, 2] < limits.least) | (grid[:, 2] > limits.most)]):
        x, y, size = wrong[0].tolist()
        raise InputError(
            tr("The size {size} at {x} and {y} cannot be right.", size=size, x=x, y=y), f"condition.{key}"
        )
    return grid


def plate_readings(condition: Condition) -> list[float]:
    return [*condition.plate_thickness, *grid_of(condition.plate_grid, "plate_grid")[:, 2].tolist()]


class Survey:
    def __init__(self, joint: Joint, condition: JointCondition) -> None:
        self.joint, self.condition = joint, condition
        self.built = plan_holes(joint)
        self._counts = holes_per_row(joint)
        self._starts = np.cumsum([0, *self._counts])
        self.sides = np.where(self.built.centres[:, 1] > 0, 1, -1)
        self.missing, self.loose = self._marked("missing"), self._marked("loose")
        self.holes = self.built
        if condition.measured_holes:
            self._take_measured(grid_of(condition.measured_holes, "measured_holes"))
        self.lost = self.missing | self.loose
        self.readings = grid_of(condition.seam_grid, "seam_grid")

    def site(self, index: int) -> tuple[float, float]:
        """The row, negative below the butt, and the number from the left, of the hole with this index."""
        row = int(self.built.rows[index])
        return float(self.sides[index] * (row + 1)), float(index % self._starts[-1] - self._starts[row] + 1)

    def _marked(self, key: str) -> NDArray[np.bool_]:
        marked = np.zeros(len(self.sides), bool)
        for row, number in getattr(self.condition, key):
            index, below = int(abs(row)) - 1, row < 0
            exists = (
                row == int(row)
                and number == int(number)
                and 0 <= index < len(self._counts)
                and below < self.joint.arrangement.sides
            )
            if not (exists and 1 <= number <= self._counts[index]):
                raise InputError(
                    tr("There is no rivet {number} in row {row}.", number=number, row=row), f"condition.{key}"
                )
            marked[below * self._starts[-1] + self._starts[index] + int(number) - 1] = True
        return marked

    def _take_measured(self, measured: Floats) -> None:
        """Each takes the place of its nearest hole as built. A gap in a bar, or inside a seam's surveyed length, has no rivet."""
        joint, key = self.joint, "condition.measured_holes"
        rows = np.abs(np.abs(measured[:, 1:2]) - np.array(joint.row_positions)).argmin(axis=1)
        spacings = np.array([joint.spacing(row) for row in range(len(joint.rows))])[rows]
        places = (measured[:, 0] - np.array(first_holes(joint))[rows]) / spacings
        numbers = np.rint(places).astype(int)
        below = measured[:, 1] < 0
        sites = below * self._starts[-1] + self._starts[rows] + numbers
        stray = (
            (numbers < 0) | (numbers >= np.array(self._counts)[rows]) | (below & (joint.arrangement.sides == 1))
        )
        other_pitch = joint.endless and np.abs(places - numbers).mean() > _OFF_ON_AVERAGE
        if stray.any() or other_pitch or len(set(sites.tolist())) < len(sites):
            raise InputError(
                tr("The measured holes do not fit this pattern. Import them again, or clear them."), key
            )
        if joint.hole > (largest := float(measured[:, 2].max())) + _GAUGING:
            reason = tr(
                "No hole was measured larger than {size}. To ream them out, clear the measured holes.",
                size=Amount(largest, LENGTH),
            )
            raise InputError(reason, "hole")
        centres, diameters = self.built.centres.copy(), self.built.diameters.copy()
        centres[sites], diameters[sites] = measured[:, :2], measured[:, 2]
        self.holes = Holes(centres, diameters, self.built.rows)
        if (nearest := least_distance(centres)) <= diameters.max():
            raise overlapping(float(diameters.max()), nearest, key)
        xs = self.built.centres[:, 0]
        unseen = (xs > xs[sites].min()) & (xs < xs[sites].max()) if joint.endless else np.ones(len(xs), bool)
        unseen[sites] = False
        self.missing = self.missing | unseen

    def _everywhere(self) -> Joint:
        """The sizes that are taken at their least for the whole joint."""
        joint, condition = self.joint, self.condition
        straps = tuple(min((strap, *condition.strap_thickness)) for strap in joint.straps)
        joint = replace(
            joint, thickness=min((joint.thickness, *condition.seam_thickness)), straps=straps, length=joint.pitch
        )
        # A reading may be of either plate of a lap, so neither counts as the thicker.
        joint = replace(joint, unequal_plates=None)
        if not condition.measured_holes:
            return joint
        off = np.abs(self.holes.centres[:, 1]) - np.abs(self.built.centres[:, 1])
        inward, outward = (
            [float(pick(off[self.built.rows == row], initial=0)) for row in range(len(joint.rows))]
            for pick in (np.min, np.max)
        )
        gaps = tuple(gap + inward[index] - outward[index + 1] for index, gap in enumerate(joint.row_gaps))
        edges = joint.unequal_edges and (joint.edges[0] + inward[-1], joint.edges[1] - outward[0])
        edge = min(edges) if edges else joint.edge + min(inward[-1], -outward[0])
        joint = replace(joint, edge=edge, unequal_edges=edges, row_gaps=gaps)
        return joint if joint.gauge is None else self._narrowed(joint, joint.gauge)

    def _narrowed(self, bar: Joint, gauge: float) -> Joint:
        """A regular bar with the least side distance and the least gauge that were measured."""
        xs, rows = self.holes.centres[:, 0], self.built.rows
        neighbours = (np.diff(rows) == 0) & (np.diff(self.sides) == 0)
        gauge = float(np.diff(xs)[neighbours].min(initial=gauge))
        side = min(xs.min(), bar.pitch - xs.max())
        width = float(min(bar.pitch, 2 * side + (max(bar.arrangement.rows) - 1) * gauge))
        return replace(bar, gauge=gauge, pitch=width, length=width)

    def _thickness_near(self, starts: Floats) -> Floats:
        """The least reading in each stretch and in the nearest column of readings on either side."""
        # A reading beyond the length that is drawn counts at the nearer end.
        xs, column = np.unique(np.clip(self.readings[:, 0], 0, self.joint.length), return_inverse=True)
        thinnest = np.full(len(xs), np.inf)
        np.minimum.at(thinnest, column, self.readings[:, 2])
        lows = np.maximum(np.searchsorted(xs, starts, "right") - 1, 0)
        highs = np.searchsorted(xs, starts + self.joint.pitch) + 1
        return np.array([thinnest[low:high].min(initial=np.inf) for low, high in zip(lows, highs, strict=True)])

    def _windows(self, joint: Joint, side: int, starts: Floats) -> tuple[Floats, list[Lost]]:
        """For each stretch: least and greatest pitch and hole; and its lost rivets as (row, place in the pitch)."""
        pitches, holes, lost = [], [], [list[tuple[int, int]]() for _ in starts]
        for index, row in enumerate(joint.rows):
            sites = np.flatnonzero((self.built.rows == index) & (self.sides == side))
            if not len(sites):
                continue
            first = np.searchsorted(self.built.centres[sites, 0], starts - 1e-6)
            within = np.minimum(first[:, None] + np.arange(row.holes + 1), len(sites) - 1)
            xs = self.holes.centres[sites, 0] - self.built.centres[sites, 0]
            pitches.append(joint.pitch + (xs[within[:, -1]] - xs[within[:, 0]]) * joint.endless)
            holes += list(self.holes.diameters[sites][within[:, :-1]].T)
            inside = first[:, None] + np.arange(row.holes) < len(sites)
            for window, step in zip(*np.nonzero(self.lost[sites][within[:, :-1]] & inside), strict=True):
                lost[window].append((index, int(within[window, step]) % row.holes))
        extremes = [pick(sizes, axis=0) for sizes in (pitches, holes) for pick in (np.min, np.max)]
        return np.column_stack(extremes), [tuple(sorted(each)) for each in lost]

    def stretches(self) -> list[Stretch]:
        """Those that no other is worse than in every respect, once for the net section and once for the rivets."""
        base, found = self._everywhere(), dict[tuple[Lost, int], list[tuple[float, ...]]]()
        for side in (1, -1)[: base.arrangement.sides]:
            on_side = self.sides == side
            anchors = on_side if self.condition.measured_holes else on_side & self.lost
            at_readings = np.clip(self.readings[:, 0] - base.pitch / 2, 0, self.joint.length - base.pitch)
            starts = (
                np.unique(np.concatenate([self.built.centres[anchors, 0], at_readings, [0]]))
                if base.endless
                else np.zeros(1)
            )
            thicknesses = np.minimum(self._thickness_near(starts), base.thickness)
            if not base.endless:
                thicknesses = np.minimum(thicknesses, self.readings[:, 2].min(initial=np.inf))
            sizes, lost = self._windows(base, side, starts)
            for start, s, (t_min, t_max, d_min, d_max), gone in zip(
                starts.tolist(), thicknesses.tolist(), sizes.tolist(), lost, strict=True
            ):
                found.setdefault((gone, 1), []).append((s, t_min, -d_max, start, side))
                found.setdefault((gone, -1), []).append((s, -t_max, d_min, start, side))
        stretches: dict[Joint, Stretch] = {}
        for (gone, _), entries in found.items():
            for s, t, d, start, where in _undominated(entries):
                joint = replace(base, thickness=s, pitch=abs(t), length=abs(t), hole=abs(d), lost=gone)
                stretches.setdefault(joint, Stretch(joint, start, int(where)))
        return list(stretches.values())


def _undominated(entries: list[tuple[float, ...]]) -> list[tuple[float, ...]]:
    """In the first three places, smaller is worse."""
    front: list[tuple[float, ...]] = []
    for entry in sorted(entries):
        if not any(other[1] <= entry[1] and other[2] <= entry[2] for other in front):
            front.append(entry)
    return front
