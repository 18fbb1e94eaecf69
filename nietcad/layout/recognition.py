"""Finds the rows, the pitch and the pattern in measured holes that lie at any angle."""

import math
from typing import NamedTuple

import numpy as np

from nietcad.layout.holes import Floats
from nietcad.model import limits
from nietcad.model.patterns import CHAIN, DOUBLE_STRAP, LAP, ZIGZAG, Arrangement, arrange, row_phases

# How far a hole may lie from its place, in hole diameters, for the holes still to count as a seam.
TOLERANCE = 0.4
_SAMPLE, _MOST_ANGLES, _FEWEST_IN_A_ROW = 300, 3600, 2


class Recognised(NamedTuple):
    arrangement: Arrangement
    hole: float
    pitch: float
    edge: float
    edge_is_known: bool
    row_gaps: tuple[float, ...]
    angle: float  # of the rows, in degrees
    centres: Floats  # the holes in the seam's own coordinates
    deviations: Floats  # of each from its place
    sites: list[tuple[int, int]]  # of each: its row, negative below the butt, and its number

    @property
    def length(self) -> float:
        return max(math.ceil(self.centres[:, 0].max() + 2 * self.hole), math.ceil(self.pitch))


def _turned(points: Floats, angle: float) -> Floats:
    cos, sin = math.cos(angle), math.sin(angle)
    return np.asarray(points @ np.array([[cos, -sin], [sin, cos]]), float)


def _row_labels(ys: Floats, tolerance: float) -> np.ndarray:
    """0 for the topmost row."""
    order = np.argsort(-ys)
    labels = np.empty(len(ys), int)
    labels[order] = np.cumsum(np.concatenate([[0], -np.diff(ys[order]) > tolerance]))
    return labels


def _direction(centres: Floats, tolerance: float) -> float:
    """The one in which the holes line up best, seen end on."""
    sample = centres[np.random.default_rng(0).permutation(len(centres))[:_SAMPLE]] - centres.mean(axis=0)
    along = np.linalg.eigh(np.cov(centres.T))[1][:, 1]
    fine = tolerance / 2 / max(float(np.ptp(centres, axis=0).max()), tolerance)
    near_axis = math.atan2(along[1], along[0]) + fine * np.arange(-300, 301)
    angles = np.concatenate([near_axis, np.linspace(0, math.pi, _MOST_ANGLES, endpoint=False)])
    across = np.sort(np.outer(np.cos(angles), sample[:, 1]) - np.outer(np.sin(angles), sample[:, 0]), axis=1)
    angle = float(angles[np.minimum(np.diff(across, axis=1), tolerance).sum(axis=1).argmin()])
    for _ in range(2):
        x, y = _turned(centres, angle).T
        labels = _row_labels(y, tolerance)
        dx, dy = (values - (np.bincount(labels, values) / np.bincount(labels))[labels] for values in (x, y))
        angle += math.atan2(dx @ dy, dx @ dx)
    return (angle + math.pi / 2) % math.pi - math.pi / 2


def _spacing(xs: Floats) -> float:
    """Missing holes leave gaps of several spacings."""
    gaps = np.diff(np.sort(xs))
    usual = float(np.median(gaps[gaps < 1.5 * gaps.min() + 1e-9]))
    return float(gaps.sum() / np.rint(gaps / usual).sum()) if usual > 0 else 0.0


def _counts(spacings: list[float]) -> tuple[tuple[int, ...], float] | None:
    for repeats in range(1, 6):
        pitch = repeats * max(spacings)
        counts = tuple(round(pitch / spacing) for spacing in spacings)
        if all(abs(count * spacing / pitch - 1) < 0.04 for count, spacing in zip(counts, spacings, strict=True)):
            return counts, pitch
    return None


def _fit(xs: Floats, counts: Floats, phases: Floats, pitch: float) -> tuple[float, float, Floats]:
    """The origin and the pitch that fit best, and each hole's number along its row."""
    origins = xs.min() - pitch * np.linspace(0, 1, 240, endpoint=False)
    near = np.argsort(xs)[:60]
    turns = (xs[near] - origins[:, None]) / pitch * counts[near] - phases[near]
    origin = float(origins[(np.abs(turns - np.rint(turns)) / counts[near]).sum(axis=1).argmin()])
    order = np.argsort(xs)
    # The fit reaches out step by step, so that a slightly wrong pitch never miscounts the far holes.
    for reach in (*(30 * 2**step for step in range(math.ceil(math.log2(len(xs) / 30 + 1)))), len(xs), len(xs)):
        numbers = np.rint((xs - origin) / pitch * counts - phases)
        places = ((numbers + phases) / counts)[order[:reach]]
        if np.ptp(places) > 0:
            pitch, origin = np.polyfit(places, xs[order[:reach]], 1).tolist()
    return origin, pitch, numbers


def _as(
    joint: str,
    stagger: str,
    turned: Floats,
    labels: np.ndarray,
    counts: tuple[int, ...],
    pitch: float,
    hole: float,
    outline: Floats | None,
) -> Recognised:
    heights = np.bincount(labels, turned[:, 1]) / np.bincount(labels)
    rows, middle = labels, float(heights.min())
    if joint != LAP:
        half, middle = len(counts) // 2, float(heights.mean())
        rows, counts = np.minimum(labels, len(counts) - 1 - labels), counts[:half]
        heights = (heights[:half] - heights[::-1][:half]) / 2
        edge, known = float(heights[-1]), True
    else:
        margins = () if outline is None else (outline[:, 1].max() - heights[0], heights[-1] - outline[:, 1].min())
        edge, known = float(min(margins, default=1.5 * hole)), bool(margins)
        heights, middle = heights - middle + edge, middle - edge
    gaps = tuple((-np.diff(heights)).tolist())
    # A sparse outer row, far enough out to clear a strap's edge, is taken to hold one strap only: the weaker reading.
    outer = [
        index + 1 for index, gap in enumerate(gaps) if counts[index] < counts[-1] and gap > 2 * edge - 0.2 * hole
    ]
    arrangement = arrange(joint, counts, stagger, max(outer, default=0) if joint == DOUBLE_STRAP else 0)
    per_hole, phases = np.array(counts, float)[rows], np.array(row_phases(arrangement))[rows]
    origin, pitch, numbers = _fit(turned[:, 0], per_hole, phases, pitch)
    back = math.floor((numbers / per_hole).min())
    numbers -= back * per_hole
    centres = turned - (origin + back * pitch, middle)
    sides = np.where(centres[:, 1] < 0, -1, 1)
    deviations = np.hypot(
        centres[:, 0] - (numbers + phases) / per_hole * pitch, centres[:, 1] - sides * heights[rows]
    )
    sites = list(zip((sides * (rows + 1)).tolist(), (numbers + 1).astype(int).tolist(), strict=True))
    return Recognised(arrangement, hole, pitch, edge, known, gaps, 0.0, centres, deviations, sites)


def recognise(
    centres: Floats, diameters: Floats, outline: Floats | None = None, joint: str | None = None
) -> Recognised | None:
    """None if the holes are no regular seam. Without a `joint`, rows that mirror each other are taken for a butt."""
    hole = float(np.median(diameters))
    if len(centres) < 3 or np.ptp(diameters) > TOLERANCE * hole:
        return None
    angle = _direction(centres, TOLERANCE * hole)
    turned = _turned(centres, angle)
    labels = _row_labels(turned[:, 1], TOLERANCE * hole)
    if labels.max() >= 2 * limits.ROWS or np.bincount(labels).min() < _FEWEST_IN_A_ROW:
        return None
    spacings = [_spacing(turned[labels == row, 0]) for row in range(labels.max() + 1)]
    if min(spacings) <= hole or not (found := _counts(spacings)):
        return None
    counts, pitch = found
    mirrored = len(counts) % 2 == 0 and counts == counts[::-1]
    # Two rows in line are a chain lap unless there is room for two edges between them.
    usual = [DOUBLE_STRAP, LAP] if len(counts) > 2 or np.ptp(turned[:, 1]) > 2.8 * hole else [LAP]
    for kind in (
        each for each in ([joint] if joint else usual) if (mirrored if each != LAP else len(counts) <= limits.ROWS)
    ):
        for stagger in (ZIGZAG, CHAIN):
            seam = _as(
                kind,
                stagger,
                turned,
                labels,
                counts,
                pitch,
                hole,
                None if outline is None else _turned(outline, angle),
            )
            if seam.deviations.max() <= TOLERANCE * hole and len(set(seam.sites)) == len(centres):
                return seam._replace(angle=math.degrees(angle))
    return None
