"""NietCAD lays out, checks and draws riveted joints.

The names in `__all__` are the public API and keep working from release to release. All else is internal.
"""

from typing import TYPE_CHECKING, Any

from nietcad.model.version import __version__

if TYPE_CHECKING:
    from nietcad.api import (
        InputError,
        NietcadError,
        OutputError,
        Project,
        build,
        check,
        design,
        export,
        load,
        save,
    )

__all__ = [
    "InputError",
    "NietcadError",
    "OutputError",
    "Project",
    "__version__",
    "build",
    "check",
    "design",
    "export",
    "load",
    "save",
]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that `nietcad --version` and the window do not pay for each other.
    if name not in __all__:
        raise AttributeError(f"module 'nietcad' has no attribute {name!r}")
    from nietcad import api

    return getattr(api, name)
