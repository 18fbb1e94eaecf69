"""The parts list and the rivet schedule. Parts and rivets are numbered through, as their balloons are."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from nietcad.layout.assembly import Assembly, Indices, Part
from nietcad.model.rivets import HEADS, INSIDE, OUTSIDE, Rivet
from nietcad.model.text import Text, joined, tr


class Entry(NamedTuple):
    """A line of the parts list. The mass is that of all of them."""

    quantity: int
    name: Text
    sizes: tuple[float | None, ...]  # None for a length that runs to a break line
    mass: float
    round: bool = False  # the first size is a diameter


class RivetLine(NamedTuple):
    """The rivets of one stock length."""

    number: int
    length: float
    on_site: bool
    rivets: Indices
    stacks: list[tuple[Text, float]]  # the parts that they pass, and the grip


def part_numbers(assembly: Assembly) -> dict[str, int]:
    """By the pieces' ids. Both plates of a butt are one part."""
    return {piece.id: number for number, part in enumerate(assembly.parts(), 1) for piece in part.pieces}


def rivet_schedule(assembly: Assembly) -> list[RivetLine]:
    numbers, pieces = part_numbers(assembly), assembly.pieces
    on_site = np.zeros(len(assembly.sound), bool) if assembly.on_site is None else assembly.on_site
    by_stack = defaultdict(list)
    for rivet, key in enumerate(
        zip(assembly.stacks(), on_site.tolist(), assembly.grips().round(4).tolist(), strict=True)
    ):
        by_stack[key].append(rivet)
    lines: dict[tuple[bool, float], tuple[list[int], dict[tuple[Text, float], None]]] = defaultdict(
        lambda: ([], {})
    )
    for (stack, is_on_site, grip), rivets in by_stack.items():
        held = sorted((pieces[index] for index in stack), key=lambda piece: -piece.bottom)
        members, stacks = lines[is_on_site, assembly.rivet.length_to_order(grip)]
        members += rivets
        stacks[
            joined(
                *(str(numbers[piece.id]) if piece.id in numbers else piece.name for piece in held), separator=" + "
            ),
            grip,
        ] = None
    return [
        RivetLine(number, length, is_on_site, np.array(members), list(stacks))
        for number, ((is_on_site, length), (members, stacks)) in enumerate(
            sorted(lines.items(), key=lambda line: line[0]), len(assembly.parts()) + 1
        )
    ]


def heads_name(rivet: Rivet) -> Text:
    outside, inside = (HEADS[rivet.on_face(face).head].title for face in (OUTSIDE, INSIDE))
    return (
        outside if outside == inside else tr("{outside} outside, {inside} inside", outside=outside, inside=inside)
    )


def _part_entry(part: Part) -> Entry:
    piece, mass = part.piece, part.quantity * part.mass
    left, bottom, right, top = piece.outline.bounds
    if piece.is_tube:
        return Entry(
            part.quantity,
            tr("{name}, seamless", name=piece.name),
            (2 * piece.top, piece.thickness, top - bottom),
            mass,
            True,
        )
    width = None if any(a[0] == b[0] for a, b in piece.breaks) else right - left
    height = None if any(a[1] == b[1] for a, b in piece.breaks) else top - bottom
    sizes = sorted((width, height), key=lambda size: size or np.inf)
    return Entry(part.quantity, piece.name, (piece.thickness, *sizes), mass)


def parts_list(assembly: Assembly) -> list[Entry]:
    """The parts, then the rivets by their length."""
    entries, rivet, grips = list(map(_part_entry, assembly.parts())), assembly.rivet, assembly.grips()
    for line in rivet_schedule(assembly):
        name = (
            tr("Site rivet, {head}", head=heads_name(rivet))
            if line.on_site
            else tr("Rivet, {head}", head=heads_name(rivet))
        )
        sizes, counts = np.unique(grips[line.rivets].round(6), return_counts=True)
        mass = sum(
            count * rivet.mass(grip, assembly.pieces[0].density)
            for grip, count in zip(sizes.tolist(), counts.tolist(), strict=True)
        )
        entries.append(Entry(len(line.rivets), name, (rivet.shank, line.length), mass, True))
    return entries
