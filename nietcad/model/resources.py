"""Finds `resources/`, which a wheel carries inside the package and a checkout beside it."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent


def resource(*parts: str) -> Path:
    installed = _PACKAGE / "_resources"
    root = installed if installed.is_dir() else _PACKAGE.parent / "resources"
    return root.joinpath(*parts)


def manual_folder() -> Path:
    """`docs/`, which a wheel carries among the resources."""
    installed = resource("docs")
    return installed if installed.is_dir() else _PACKAGE.parent / "docs"
