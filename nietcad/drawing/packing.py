"""Finds room for views on a sheet."""

from nietcad.drawing import frame
from nietcad.drawing.geometry import bounds
from nietcad.drawing.shapes import Box, Shape, union

_GAP = 4.0


class Sheet:
    """Packs blocks from the top left, in mm on paper."""

    def __init__(self, paper: str, furniture: list[Shape], taken: list[Box], scale: float) -> None:
        self.paper, self.scale = paper, scale
        self.area = frame.drawing_area(paper).grown(-1)
        self.furniture = furniture
        self.fixed = taken
        self.boxes: list[Box] = []
        self.views: list[list[Shape]] = []

    def _free(self, box: Box, others: list[Box]) -> bool:
        return self.area.holds(box) and not any(map(box.overlaps, others))

    def add(self, shapes: list[Shape]) -> bool:
        size = bounds(shapes).grown(_GAP)
        taken = self.fixed + self.boxes
        for top in sorted({self.area.top, *(box.bottom for box in taken)}, reverse=True):
            for left in sorted({self.area.left, *(box.right for box in taken)}):
                if self._free(box := size.moved(left - size.left, top - size.top), taken):
                    self.boxes.append(box)
                    self.views.append(shapes)
                    return True
        return False

    def shifts(self) -> list[tuple[float, float]]:
        """How far each view moves, with the group as near the middle of the free space as it can go."""
        group = union(self.boxes)
        dx = (self.area.right - group.right) / 2
        above = self.fixed[0].top
        tries = [(dx, min(above - group.bottom, 0) / 2), (dx, 0.0), (0.0, 0.0)]
        dx, dy = next(
            move for move in tries if all(self._free(box.moved(*move), self.fixed) for box in self.boxes)
        )
        sizes = (bounds(view).grown(_GAP) for view in self.views)
        return [
            (box.left - size.left + dx, box.top - size.top + dy)
            for box, size in zip(self.boxes, sizes, strict=True)
        ]
