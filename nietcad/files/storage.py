"""The one place that reads users' bytes and the one that writes them."""

import codecs
import errno
import os
import re
import shutil
import stat
from pathlib import Path

from nietcad.model.errors import InputError, OutputError
from nietcad.model.text import tr

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip
CODE_PAGE_NOTICE = tr(
    "The file is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8."
)
_RESERVED_NAMES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)", re.IGNORECASE)


def cause(error: OSError) -> str:
    return error.strerror or str(error)


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            too_large = os.fstat(file.fileno()).st_size > limit
            content = b"" if too_large else file.read(limit + 1)
    except OSError as error:
        raise InputError(tr("The file cannot be read: {cause}.", cause=cause(error))) from error
    if too_large or len(content) > limit:
        raise InputError(tr("The file is larger than the limit of {limit} MB.", limit=limit // 1_000_000))
    return content


def _encodings(content: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return [encoding]
    even, odd = content[:400:2].count(0), content[1:400:2].count(0)
    if max(even, odd) > len(content[:400]) / 4:
        return ["utf-16-be" if even > odd else "utf-16-le"]
    return ["utf-8", "cp1252"]


def decode(content: bytes) -> tuple[str, bool]:
    """The text with plain line ends, and whether its code page had to be assumed."""
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a").lstrip(
                "\ufeff"
            ), encoding == "cp1252"
    raise InputError(tr("This is no text file. Save it as UTF-8."))


def write_atomically(path: Path, content: bytes) -> None:
    """Whatever goes wrong, the file holds either all of its old content or all of the new."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".nietcad-{os.urandom(6).hex()}.tmp")
    try:
        if target.exists() and not (target.is_file() or target.is_dir()):
            # A device or a pipe must not be replaced by a file.
            target.write_bytes(content)
            return
        if target.exists() and not target.stat().st_mode & stat.S_IWUSR:
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        try:
            with draft.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            if target.is_file():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise unwritable(path, error) from error


def unwritable(path: Path, error: OSError) -> OutputError:
    failure = OutputError(tr("The file cannot be written: {cause}. Nothing was changed.", cause=cause(error)))
    failure.file = str(path)
    return failure


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise unwritable(path, error) from error


def safe_name(text: str) -> str:
    """A user's text as part of a file name that stays in its folder on every system."""
    name = re.sub(r"[^\w]+", "-", text).strip("-")[:50] or "unnamed"
    return f"{name}-" if _RESERVED_NAMES.fullmatch(name) else name
