"""Views, parts list and notes of a seam or a splice."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from nietcad.drawing import joint_plan as plan
from nietcad.drawing.block import Block
from nietcad.drawing.dimensions import Pen, dimension_side
from nietcad.drawing.geometry import placed
from nietcad.drawing.joint_failure import failure_marks
from nietcad.drawing.joint_section import draw_section
from nietcad.drawing.rivet_marks import rivet_legend, rivet_marks
from nietcad.drawing.schedule import part_numbers, rivet_schedule
from nietcad.drawing.shapes import Box, Fill, Label, Layer, Shape, rectangle
from nietcad.drawing.survey_marks import lost_rivets, survey_marks
from nietcad.drawing.views import Views
from nietcad.formula.checks import Mark
from nietcad.layout.assembly import Assembly, Part
from nietcad.layout.holes import Holes, Point
from nietcad.layout.joint_layout import JointLayout
from nietcad.model.joint import Joint
from nietcad.model.records import leaf_fields
from nietcad.model.rivets import HEADS, OUTSIDE
from nietcad.model.seams import JointItem, Seam
from nietcad.model.text import Text, tr
from nietcad.rules.calculation import Assessment


def making_notes(joint: Joint, holes: str, riveting: str, pen: Pen) -> list[Text]:
    fields, rivet = leaf_fields(Seam), joint.rivet
    ways = {"holes": fields["holes"].kind.options[holes], "riveting": fields["riveting"].kind.options[riveting]}  # type: ignore[attr-defined]
    notes: list[Text] = [tr("Holes {holes}, through all plies together. Riveted {riveting}.", **ways)]
    if holes == "drilled":
        notes = [
            tr(
                "Mark out each part, and drill a few tack holes small. Bolt up, drill through all plies together, and deburr. "
                "Riveted {riveting}.",
                riveting=ways["riveting"],
            )
        ]
    if joint.pilot:
        sizes = {"pilot": pen.size(joint.pilot), "hole": pen.size(joint.hole)}
        notes = [
            tr(
                "Drill each part Ø{pilot}. Assemble, and ream to Ø{hole} through all plies. Riveted {riveting}.",
                **sizes,
                riveting=ways["riveting"],
            )
        ]
    head = {"diameter": pen.size(rivet.head_diameter), "height": pen.size(rivet.head_height)}
    if standard := HEADS[rivet.head].standard:
        notes.append(tr("Rivet heads Ø{diameter} × {height}, after {standard}.", **head, standard=standard))
    else:
        notes.append(
            tr("Rivet heads Ø{diameter} × {height}, to no standard: confirm with the rivet maker.", **head)
        )
    if joint.caulked:
        notes.append(
            tr("Bevel 1:3 and caulk the edges that have a heavy dashed line beside them in the parts' views.")
        )
    return notes


def scallop_notes(joint: Joint, pen: Pen) -> list[Text]:
    return [
        tr(
            "Scallops: a tooth at each outer rivet, {top} wide at its top, {depth} deep, flanks 45°.",
            top=pen.size(2 * half_top),
            depth=pen.size(depth),
        )
        for half_top, depth in plan.scallop_sizes(joint)
    ]


def _balloon_targets(layout: JointLayout, assembly: Assembly) -> list[tuple[int, Point]]:
    """In the section, where every piece and every kind of rivet can be seen."""
    joint, numbers = layout.joint, part_numbers(assembly)
    targets = {}
    for piece in reversed(layout.pieces):
        _, low, _, high = piece.outline.bounds
        at_bottom = piece.id in ("inner-strap", "second-plate")
        y = low + 0.3 * joint.edge if at_bottom else high - 0.3 * joint.edge
        targets[numbers[piece.id]] = (-(piece.bottom + piece.top) / 2, y)
    for line in rivet_schedule(assembly):
        y = float(layout.holes.centres[line.rivets, 1].max())
        targets[line.number] = (-joint.thickness / 2, y + joint.hole / 4)
    return list(targets.items())


def marked_out(
    layout: JointLayout,
    pen: Pen,
    count: int | None,
    *,
    whole: bool = False,
    assembly: Assembly | None = None,
    letter: str = "A",
    pitched: bool = True,
) -> Block:
    """Plan and section with every size. Unless it is the `whole` item, it is a detail of one with `count` holes.

    With its `assembly`, it has balloons. One that is not `pitched` has no sizes along the seam.
    """
    joint, block, for_shop = layout.joint, Block(pen), pen.for_shop
    box = plan.plan_box(joint)
    plan.draw_edges(layout, block)
    plan.draw_centre_lines(joint, block)
    block.holes(layout.holes, Layer.HOLES if whole else Layer.VIEW_HOLES)
    if for_shop or joint.rivet.on_face(OUTSIDE).is_countersunk:
        block.shapes += rivet_marks(
            layout.holes.centres, joint.rivet, assembly.on_site if assembly else None, pen.rivets_as
        )
    if for_shop:
        plan.draw_cutting_plane(joint, block, letter)
    if pitched:
        overall = plan.overall_spans(joint, for_shop=for_shop) if whole else []
        block.dimension("top", box, plan.row_spans(joint, below=False, for_shop=for_shop) + overall)
        block.dimension("bottom", box, plan.row_spans(joint, below=True, for_shop=for_shop))
    chain_has_room = dimension_side(plan.across_spans(layout), "left", box, pen)[1]
    block.dimension("left", box, plan.across_spans(layout, running=for_shop and not chain_has_room))
    centres = layout.holes.centres
    corner = centres[np.argmin(centres[:, 0] + 2 * centres[:, 1])]
    text = f"{count} × Ø{pen.size(joint.hole)}" if count else f"Ø{pen.size(joint.hole)}"
    knee = (-3 * pen.scale, box.bottom - 5 * pen.scale)
    if for_shop:
        corner = centres[np.argmax(centres[:, 0] - 2 * centres[:, 1])]
        knee = (box.right + 3 * pen.scale, box.bottom - 5 * pen.scale)
    block.call_out((corner[0], corner[1]), joint.hole, knee, text, "hole")

    section = Block(pen)
    draw_section(layout, section)
    if assembly:
        section.balloons(_balloon_targets(layout, assembly), "left")
    section.caption(f"{letter}-{letter}" if for_shop else tr("Section"), -joint.thickness / 2)
    block.shapes += placed(section.shapes, block.box.left - 6 * pen.scale - section.box.right, 0)
    return block


class JointViews(Views):
    def __init__(self, assessment: Assessment, item: JointItem, layout: JointLayout) -> None:
        super().__init__(assessment)
        self.item, self.layout, self.joint = item, layout, layout.joint

    def extent(self) -> Box:
        return plan.plan_box(self.joint)

    def close_up(self) -> Box:
        box, length = self.extent(), self._whole_pitches(1.1)
        # What a survey found may lie anywhere along the seam.
        return box if box.width <= 1.4 * length or self.layout.survey else box._replace(right=length)

    def _detail_length(self) -> float:
        return self._whole_pitches(0.6)

    def _whole_pitches(self, heights: float) -> float:
        """About so many times the plan's height, with a pitch for each kind of row to be dimensioned in."""
        kinds = len(set(self.joint.arrangement.rows))
        return max(kinds, 2, round(heights * self.extent().height / self.joint.pitch)) * self.joint.pitch

    def holes(self) -> Holes:
        return self.layout.holes

    def main(self, pen: Pen) -> Block:
        return marked_out(
            self.layout,
            pen,
            len(self.layout.holes.rows),
            whole=True,
            assembly=self.assembly() if pen.for_shop else None,
        )

    @cached_property
    def _shortened(self) -> JointLayout:
        return (
            JointLayout(replace(self.joint, length=self._detail_length())) if self.joint.endless else self.layout
        )

    def _with_site_rivets(self, layout: JointLayout) -> Assembly:
        ys = layout.holes.centres[:, 1]
        on_site = {"none": None, "one-side": ys < 0, "all": np.ones(len(ys), bool)}[self.item.site_rivets]
        return layout.assembly._replace(on_site=on_site if on_site is not None and on_site.any() else None)

    def detail(self, pen: Pen) -> Block:
        assembly = self._with_site_rivets(self._shortened) if pen.for_shop else None
        return marked_out(self._shortened, pen, len(self.layout.holes.rows), assembly=assembly)

    def parts_shown(self) -> list[Part]:
        """Two pitches say all of a part that goes on beyond its breaks."""
        return (
            JointLayout(replace(self.joint, length=2.2 * self.joint.pitch)).assembly.parts()
            if self.joint.endless
            else self.parts()
        )

    def for_sheet(self, pen: Pen) -> Block:
        long_survey = self.layout.survey and self.joint.length > 1.4 * self._whole_pitches(1.1)
        return self._overall(pen) if long_survey else super().for_sheet(pen)

    def showing(self, mark: Mark, pen: Pen) -> Block:
        block, layout = self.for_sheet(pen), self.layout
        if self.close_up() != self.extent():
            layout = self._shortened
        block.shapes += failure_marks(layout, mark) + (lost_rivets(layout.survey) if layout.survey else [])
        return block

    def _overall(self, pen: Pen) -> Block:
        block = Block(pen)
        plan.draw_edges(self.layout, block)
        block.holes(self.layout.holes, Layer.HOLES)
        block.legible = True
        block.dimension("top", self.extent(), plan.overall_spans(self.joint, for_shop=pen.for_shop))
        return block

    def overview(self, pen: Pen) -> Block | None:
        if self.joint.length < 2 * self._detail_length():
            return None
        block, box = self._overall(pen), self.extent()
        window = box._replace(right=self._detail_length()).grown(pen.scale)
        letter = Label(
            (window.left - pen.scale, window.centre[1] - 1.75 * pen.scale), "X", 3.5 * pen.scale, "right"
        )
        block.shapes += [rectangle(window, Layer.THIN), letter]
        return block

    def assembly(self) -> Assembly:
        return self._with_site_rivets(self.layout)

    def notes(self, pen: Pen) -> list[Text]:
        item, joint = self.item, self.joint
        notes = making_notes(joint, item.holes, item.riveting, pen) + rivet_legend(
            joint.rivet, self.assembly().on_site, pen.rivets_as
        )
        if joint.arrangement.sides == 2:
            notes.append(tr("The holes are symmetric about the butt."))
        if item.load.diameter and not item.load.is_ring:
            size = pen.size(item.load.diameter)
            notes.append(
                tr(
                    "The seam is drawn flat. In the shell of Ø{diameter}, mark out one ply only, and drill the others "
                    "from it once they are bent.",
                    diameter=size,
                )
            )
        if joint.endless:
            notes.append(tr("The seam goes on beyond the break lines. Masses are for the metal shown."))
        else:
            notes.append(tr("All rows have the same gauge and are symmetric about the bar's axis."))
        return notes + scallop_notes(joint, pen)

    def overlay(self, pen: Pen, view: Box) -> list[Shape]:
        return self._share_bars(pen, view) + (
            survey_marks(self.layout.survey, pen, view) if self.layout.survey else []
        )

    def _share_bars(self, pen: Pen, view: Box) -> list[Shape]:
        """Each row's share of the load, as a bar on its rivet in the section."""
        shares, shapes = self.assessment.calculation.series.get("load_share_by_row", []), list[Shape]()
        if not shares:
            return shapes
        right, half = view.left, min(1.4 * pen.scale, min(self.joint.row_gaps) / 3)
        for y, share in zip(self.joint.row_positions, shares, strict=True):
            left = right - 12 * pen.scale * share / max(shares)
            shapes.append(Fill(Box(left, y - half, right, y + half).corners, Layer.FORCES))
            shapes.append(
                Label(
                    (left - pen.scale, y - 0.7 * half), f"{100 * share:.0f} %", 1.4 * half, "right", Layer.FORCES
                )
            )
        heading = (right, self.joint.row_positions[0] + half + 2 * pen.scale)
        return [*shapes, Label(heading, pen.style.text(tr("Load share")), 1.4 * half, "right", Layer.FORCES)]

    def failure(self, mark: Mark, pen: Pen) -> list[Shape]:
        return failure_marks(self.layout, mark)
