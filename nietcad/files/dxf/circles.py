"""Writes many circles at once. Making an ezdxf entity of each hole takes most of a large drawing's time."""

from typing import Any

from ezdxf.entities.circle import Circle
from ezdxf.lldxf.tagwriter import AbstractTagWriter

from nietcad.drawing.shapes import Circles

# The tags that ezdxf writes for a circle: each group code, then its value.
_CIRCLE = (
    "  0\nCIRCLE\n  5\n{handle}\n330\n{owner}\n100\nAcDbEntity\n{on_paper}  8\n{layer}\n"
    "100\nAcDbCircle\n 10\n{x}\n 20\n{y}\n 30\n0.0\n 40\n{radius}\n"
)


class _Batch(Circle):
    """It takes one entity's place in the document, and is written as all of its circles."""

    circles: list[tuple[str, list[float], float]]  # handle, centre and diameter

    def export_dxf(self, tagwriter: AbstractTagWriter) -> None:
        owner, layer, on_paper = self.dxf.owner, self.dxf.layer, " 67\n1\n" if self.dxf.paperspace else ""
        for handle, (x, y), diameter in self.circles:
            tagwriter.write_str(
                _CIRCLE.format(
                    handle=handle, owner=owner, on_paper=on_paper, layer=layer, x=x, y=y, radius=diameter / 2
                )
            )


def add_circles(space: Any, circles: Circles, layer: str) -> None:
    """`space` is a layout or a block."""
    batch = _Batch.new(dxfattribs={"layer": layer}, doc=space.doc)
    assert isinstance(batch, _Batch)
    space.add_entity(batch)
    handles = [space.doc.entitydb.next_handle() for _ in circles.diameters]
    batch.circles = list(zip(handles, circles.centres.tolist(), circles.diameters.tolist(), strict=True))
