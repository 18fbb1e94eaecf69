# PyInstaller's recipe for the folder that runs without Python. packaging/bundle.py calls it.
import re
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

sys.path[:0] = [SPECPATH, str(Path(SPECPATH).parent)]
from licences import licence_files

ROOT = Path(SPECPATH).parent
FONTS = [f"files/*-{face}.ttf" for face in ("Regular", "Bold", "It")]
UNUSED_MODULES = [
    # What the libraries would use if it happened to be installed.
    "matplotlib", "pandas", "scipy", "pytest", "hypothesis", "mypy", "setuptools", "pkg_resources", "tkinter", "babel",
    "pydoc_data", "unittest.mock", "numpy.f2py", "numpy.distutils", "numpy.testing",
    "PIL._avif", "PIL._webp", "PIL._imagingft", "PIL._imagingcms", "PIL._imagingtk", "PIL.ImageQt",
    # NietCAD uses no network and no database.
    "PySide6.QtNetwork", "ssl", "_ssl", "_hashlib", "sqlite3",
    # It is under the GPL.
    "readline",
]  # fmt: skip
UNUSED_FILES = [
    r"gtk|gdk",  # Qt's GTK theme would tie the file dialogs to the builder's own GTK
    r"opengl32sw|Qt6(Network|OpenGL|Svg|Pdf|Qml|Quick|VirtualKeyboard)",
    r"plugins/(imageformats|iconengines|generic|tls|networkinformation)/",  # PNG is built in
    r"plugins/platforms/q(direct2d|minimal)",
    r"translations/(?!qtbase_de\.)",
]
if sys.platform != "win32":
    UNUSED_FILES[1] = r"Qt6(Svg|Pdf|Qml|Quick|VirtualKeyboard)"  # Wayland's and X11's plugins link the others

analysis = Analysis(
    [str(ROOT / "nietcad" / "__main__.py")],
    pathex=[str(ROOT)],
    datas=[
        (str(ROOT / "resources"), "nietcad/_resources"),
        (str(ROOT / "docs"), "nietcad/_resources/docs"),
        *collect_data_files("font_source_sans_pro", includes=FONTS),
    ],
    hiddenimports=collect_submodules("nietcad.cli"),
    excludes=UNUSED_MODULES,
)


def used(entries):
    return [entry for entry in entries if not re.search("|".join(UNUSED_FILES), Path(entry[0]).as_posix())]


licences = [
    (f"{folder}/{Path(file).name}", file, "DATA") for file, folder in licence_files(name for name, *_ in analysis.pure)
]
modules = PYZ(analysis.pure)
# On Windows, a program either has a console or has none.
programs = {"nietcad": True, **({"nietcad-window": False} if sys.platform == "win32" else {})}
icon = str(ROOT / "resources" / "icon.png") if sys.platform == "win32" else None
COLLECT(
    *(
        EXE(modules, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon, upx=False)
        for name, console in programs.items()
    ),
    used(analysis.binaries),
    used(analysis.datas),
    licences,
    name="nietcad",
    upx=False,
)
