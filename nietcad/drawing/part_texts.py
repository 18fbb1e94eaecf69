"""What a part needs said, on its own view and in its cutting file."""

import math

from nietcad.drawing.dimensions import Pen
from nietcad.layout.assembly import Assembly, Part, Piece
from nietcad.model.items import GRADES, Material
from nietcad.model.text import Amount, Text, tr
from nietcad.model.units import STRESS

QUARTERS = tr("top"), tr("right"), tr("bottom"), tr("left")


def material_name(material: Material, tensile: float | None) -> Text:
    name = material.designation or GRADES[material.grade or "steel"]
    return tr("{name}, {strength}", name=name, strength=Amount(tensile, STRESS)) if tensile else name


def quarter_lines(piece: Piece) -> list[tuple[Text, float]]:
    """Of a developed plate: the x of the top centre line and the others, right and left as seen from the front."""
    if piece.seat is None or piece.seat.is_lengthwise:
        return []
    return [
        (name, (index * math.pi / 2 - piece.seat.angle) % math.tau * piece.radius)
        for index, name in enumerate(QUARTERS)
    ]


def _holes(part: Part, assembly: Assembly, pen: Pen) -> list[Text]:
    hole, rivet = pen.size(float(part.holes.diameters.max())), assembly.rivet
    texts: list[Text] = [tr("Holes Ø{hole}.", hole=hole)]
    if assembly.pilot:
        texts = [
            tr("Drill Ø{pilot}, and ream to Ø{hole} after assembly.", pilot=pen.size(assembly.pilot), hole=hole)
        ]
    for face, sunk in zip((tr("outside"), tr("inside")), part.sunk, strict=True):
        if sunk.any():
            texts.append(
                tr(
                    "Countersink the ringed holes on the {face}: Ø{diameter}, {depth} deep.",
                    face=face, diameter=pen.size(rivet.head_diameter), depth=pen.size(rivet.head_height),
                )
            )  # fmt: skip
    return texts


def _forming(piece: Piece, pen: Pen) -> list[Text]:
    radii = {"inside": pen.size(piece.bottom), "neutral": pen.size(piece.radius)}
    if piece.is_tube:
        return [tr("Seamless: there is no blank. The sizes are taped round its outside, from any line.")]
    if piece.is_strap:
        return [
            tr(
                "Seen from outside. Bend it across its width to R{inside} inside; it is developed on R{neutral}.",
                **radii,
            )
        ]
    texts: list[Text] = [
        tr("Seen from outside. Roll it to R{inside} inside; it is developed on R{neutral}.", **radii)
    ]
    if piece.is_welded:
        texts.append(tr("Butt-weld its ends through, and dress the weld flush in the ring seams."))
    if piece.scarfs:
        texts.append(tr("The right-hand end laps outside the left. Set it out by the plate's thickness."))
    return texts


def _scarfs(piece: Piece, pen: Pen) -> list[Text]:
    texts: dict[Text, None] = {}
    for scarf in piece.scarfs:
        length = pen.size(scarf.area.area / math.dist(*scarf.thin_edge))
        if piece.is_strap:
            text = tr(
                "Hatched ends: plane the {face} down to a lip, {length} long, from {thickness} to a feather edge.",
                face=tr("outside") if scarf.is_outside else tr("inside"), length=length, thickness=pen.size(scarf.thickness),
            )  # fmt: skip
        else:
            text = tr(
                "Scarf the {end} {side} corner, {width} wide: thin it from the {face} over {length}, to a feather edge at its end.",
                end=tr("front") if scarf.thin_edge[0][1] < 1e-6 else tr("rear"), side=tr("left") if scarf.is_outside else tr("right"),
                face=tr("outside") if scarf.is_outside else tr("inside"), length=length, width=pen.size(math.dist(*scarf.thin_edge)),
            )  # fmt: skip
        texts[text] = None
    return list(texts)


def part_texts(part: Part, assembly: Assembly, pen: Pen) -> list[Text]:
    piece = part.piece
    texts = _holes(part, assembly, pen) if len(part.holes.rows) else []
    if piece.seat:
        texts += _forming(piece, pen) + _scarfs(piece, pen)
    elif any(sunk.any() for sunk in part.sunk):
        texts.append(tr("Seen from outside."))
    return texts
