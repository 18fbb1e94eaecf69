"""The one place that reads users' bytes and the one that writes them."""

import errno
import os
import re
import shutil
import stat
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from nietcad.model.errors import InputError, OutputError
from nietcad.model.text import joined, tr

_HELD_OPEN = (5, 32)  # what Windows may say of such a file: access denied, or a sharing violation
_RESERVED_NAMES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)", re.IGNORECASE)


def cause(error: OSError) -> str:
    return (error.strerror or str(error)).rstrip(".")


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


def identity(path: Path) -> object:
    """The same for all names of one file, whether or not it exists yet."""
    with suppress(OSError):
        status = path.stat()
        if status.st_ino:
            return status.st_dev, status.st_ino
    name = os.path.realpath(path)
    return name.casefold() if sys.platform in ("win32", "darwin") else name


def _spare_name(target: Path) -> Path:
    return target.with_name(f".nietcad-{os.urandom(6).hex()}.tmp")


def _inherit(target: Path, draft: Path) -> None:
    """The owner and the rights. Only an administrator may give a file away, but a member may keep its group."""
    if sys.platform != "win32":
        status = target.stat()
        for owner in (status.st_uid, -1):
            with suppress(OSError):
                os.chown(draft, owner, status.st_gid)
                break
    # Some shares know no rights, and refuse to set any.
    with suppress(PermissionError):
        shutil.copystat(target, draft)
        os.utime(draft)


def _draft(target: Path, content: bytes, tidy_up: ExitStack) -> Path:
    if target.is_dir():
        raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
    if target.exists() and not (target.stat().st_mode & stat.S_IWUSR and os.access(target, os.W_OK)):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    draft = _spare_name(target)
    with draft.open("xb") as file:
        tidy_up.callback(draft.unlink, missing_ok=True)
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    if target.exists():
        _inherit(target, draft)
    return draft


def _put_in_place(draft: Path | None, target: Path, undo: ExitStack, tidy_up: ExitStack) -> None:
    """With no draft, the target is removed."""
    if target.exists():
        old = target.rename(_spare_name(target))
        undo.callback(old.replace, target)
        tidy_up.callback(old.unlink, missing_ok=True)
    elif draft:
        undo.callback(target.unlink, missing_ok=True)
    if draft:
        draft.replace(target)


def write_all(files: Mapping[Path, bytes], remove: Iterable[Path] = ()) -> None:
    """Whatever goes wrong, either every file has all of its new content, or nothing has changed."""
    path = Path()
    try:
        with ExitStack() as tidy_up, ExitStack() as undo:
            drafts, devices = {}, []
            for path, content in files.items():
                target = Path(os.path.realpath(path))
                if path.exists() and not (path.is_file() or path.is_dir()):
                    devices.append(path)  # a device or a pipe must not be replaced by a file
                else:
                    drafts[path] = _draft(target, content, tidy_up), target
            for path in devices:
                path.write_bytes(files[path])
            for path in remove:
                _put_in_place(None, path, undo, tidy_up)
            for number, path in enumerate(drafts, 1):
                if number < len(drafts):
                    _put_in_place(*drafts[path], undo, tidy_up)
                else:
                    # Nothing can fail after the last, so it is replaced in one step and is never absent.
                    Path.replace(*drafts[path])
            undo.pop_all()
    except OSError as error:
        raise unwritable(path, error) from error


def write_atomically(path: Path, content: bytes) -> None:
    write_all({path: content})


def unwritable(path: Path, error: OSError) -> OutputError:
    reason = tr("The file cannot be written: {cause}. Nothing was changed.", cause=cause(error))
    if getattr(error, "winerror", None) in _HELD_OPEN:
        reason = joined(reason, tr("If another program has it open, close it there."))
    failure = OutputError(reason)
    failure.file = str(path)
    return failure


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise unwritable(path, error) from error


@contextmanager
def new_folders(paths: Iterable[Path]) -> Iterator[None]:
    """They are made, and taken away again if what was to go into them cannot be written."""
    with ExitStack() as undo:
        for path in paths:
            for folder in reversed((path, *path.parents)):
                if not folder.is_dir():
                    make_folder(folder)
                    undo.callback(folder.rmdir)
        yield
        undo.pop_all()


def safe_name(text: str, longest: int = 50) -> str:
    """A user's text as part of a file name that stays in its folder on every system."""
    name = re.sub(r"[^\w]+", "-", text).strip("-")[:longest].rstrip("-") or "unnamed"
    return f"{name}-" if _RESERVED_NAMES.fullmatch(name) else name
