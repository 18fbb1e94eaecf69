"""Starts the window, or says what is missing for it. Imports Qt only once that is known to work."""

import ctypes
import gc
import os
import sys
from pathlib import Path

from nietcad.model.errors import InputError, NietcadError
from nietcad.model.text import tr

# The system libraries that Qt's wheels do not bring, with their packages in Debian and Ubuntu.
ALWAYS_NEEDED = {
    "libEGL.so.1": "libegl1", "libGL.so.1": "libgl1", "libfontconfig.so.1": "libfontconfig1",
    "libdbus-1.so.3": "libdbus-1-3", "libxkbcommon.so.0": "libxkbcommon0", "libglib-2.0.so.0": "libglib2.0-0",
}  # fmt: skip
NEEDED_FOR_X11 = {
    "libxcb-cursor.so.0": "libxcb-cursor0", "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1", "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-image.so.0": "libxcb-image0", "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-randr.so.0": "libxcb-randr0", "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}  # fmt: skip


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def refuse_unfit_linux() -> None:
    """Qt would abort the process, and blame the wrong library."""
    platform = os.environ.get("QT_QPA_PLATFORM") or ("wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb")
    needed = ALWAYS_NEEDED | (NEEDED_FOR_X11 if platform == "xcb" else {})
    if missing := [package for library, package in needed.items() if not _loads(library)]:
        raise NietcadError(
            tr("The window needs system libraries that are missing. On Debian or Ubuntu: sudo apt install {packages}",
               packages=" ".join(missing))
        )  # fmt: skip
    if platform == "xcb" and not os.environ.get("DISPLAY"):
        raise NietcadError(tr("There is no display for the window. The commands need none: see nietcad --help."))


def launch(file: str | None, language: str | None) -> int:
    if file and not Path(file).exists():
        raise InputError(tr("“{name}” is neither a file nor a command. See nietcad --help.", name=file))
    if sys.platform == "linux":
        refuse_unfit_linux()
    # Starting makes many objects and no garbage. `run` lets the collector work again.
    gc.disable()
    from nietcad.gui.application import run

    return run(Path(file) if file else None, language)
