"""The names of cutting files, and the finding of those that an item has left behind from an earlier export."""

import hashlib
import re
from collections.abc import Collection, Iterable
from pathlib import Path

from nietcad.files.storage import identity, safe_name

_NAME = re.compile(r"\d{2,}-.+-\d+x\.dxf")
_LONGEST_ITEM_NAME = 30


def file_name(number: int, warning: str, item: str, part: str, quantity: int) -> str:
    words = [safe_name(item, _LONGEST_ITEM_NAME), safe_name(part, 60)]
    if warning:
        words.insert(0, safe_name(warning))
    return f"{number:02}-{'-'.join(words)}-{quantity}x.dxf"


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]


def signature(item: str, project: str) -> bytes:
    """A DXF comment for the file's first lines. A CAD program that saves the file drops it, and so makes it the user's."""
    return f"999\nNietCAD cutting file of item {_digest(item)} in {_digest(project)}\n".encode()


def _start_of(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(len(signature("", "")))


def left_behind(
    folder: Path, project: str, items: Collection[str], written: Iterable[Path]
) -> tuple[list[Path], list[Path]]:
    """The files that NietCAD wrote for these items, and those of another project or with only such a name."""
    new, signatures = set(map(identity, written)), {signature(item, project) for item in items}
    stems = [f"-{safe_name(item, _LONGEST_ITEM_NAME)}-" for item in items]
    stale, doubtful = [], []
    for path in sorted(folder.iterdir()) if folder.is_dir() else ():
        if not (_NAME.fullmatch(path.name) and path.is_file()) or identity(path) in new:
            continue
        start = _start_of(path)
        if start in signatures:
            stale.append(path)
        elif any(_digest(item).encode() in start for item in items) or (
            not start.startswith(b"999\nNietCAD") and any(stem in path.name for stem in stems)
        ):
            doubtful.append(path)
    return stale, doubtful
