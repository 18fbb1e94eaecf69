"""The licence texts of the Python packages that a bundle holds, found from the modules that went into it."""

import sys
from importlib import metadata

_WORDS = ("licen", "copying", "notice", "cyclonedx")
# Qt's packages name only their commercial terms, which are not the ones used. windows/build.py adds the LGPL.
_WITHOUT_A_TEXT = {"PySide6_Essentials", "shiboken6"}


def _is_a_licence(file):
    is_of_unused_fonts = file.parts[:2] == ("reportlab", "fonts")
    return (
        any(word in file.name.lower() for word in _WORDS)
        and file.suffix not in (".py", ".pyc")
        and not is_of_unused_fonts
    )


def licence_files(modules):
    """As PyInstaller takes data: each file, and its folder in the bundle. A package without a text stops the build."""
    owners = metadata.packages_distributions()
    packages = {module.partition(".")[0] for module in modules} - set(sys.stdlib_module_names) - {"nietcad"}
    # PyInstaller's starter and hooks are in every bundle.
    names = {
        "pyinstaller",
        "pyinstaller_hooks_contrib",
        *(name for each in packages for name in owners.get(each, ())),
    }
    found = []
    for name in sorted(names - _WITHOUT_A_TEXT):
        distribution = metadata.distribution(name)
        texts = list(filter(_is_a_licence, distribution.files))
        if not texts:
            sys.exit(f"{name} is bundled, but ships no licence text.")
        for number, file in enumerate(texts):
            is_repeated = any(earlier.name == file.name for earlier in texts[:number])
            folder = f"licences/{name}-{distribution.version}"
            found.append((str(file.locate()), f"{folder}/{file.parent.name}" if is_repeated else folder))
    return found
