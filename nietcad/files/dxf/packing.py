"""Keeps the finished part of a drawing as packed text. As ezdxf's entities, it takes many times the memory."""

import io
import zlib
from typing import Any

from ezdxf.entities.point import Point
from ezdxf.lldxf.tagwriter import AbstractTagWriter, TagWriter


class _Packed(Point):
    """It takes one entity's place in the document, and is written as all those that it holds."""

    text: bytes

    def export_dxf(self, tagwriter: AbstractTagWriter) -> None:
        tagwriter.write_str(zlib.decompress(self.text).decode())


def _pack(space: Any) -> None:
    entities, text = [entity for entity in space if not isinstance(entity, _Packed)], io.StringIO()
    writer = TagWriter(text, dxfversion=space.doc.dxfversion)
    for entity in entities:
        entity.export_dxf(writer)
    for entity in entities:
        if entity.dxftype() == "DIMENSION":
            _pack(entity.get_geometry_block())
        space.doc.entitydb.discard(entity)
    space.entity_space.entities = [entity for entity in space if isinstance(entity, _Packed)]
    packed = _Packed.new(doc=space.doc)
    assert isinstance(packed, _Packed)
    packed.text = zlib.compress(text.getvalue().encode(errors="replace"), 1)
    space.add_entity(packed)


def pack_model_space(document: Any) -> None:
    """What has been drawn so far can no longer be changed or queried."""
    _pack(document.modelspace())
