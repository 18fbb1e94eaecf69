# PyInstaller's recipe for the folder that runs without Python. packaging/bundle.py calls it.
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

ROOT = Path(SPECPATH).parent
LIBRARIES = ["PySide6_Essentials", "shapely", "ezdxf", "reportlab", "python-calamine", "XlsxWriter", "tomlkit", "font-source-sans-pro"]
FONTS = ["files/LICENSE.txt", *(f"files/*-{face}.ttf" for face in ("Regular", "Bold", "It"))]

analysis = Analysis(
    [str(ROOT / "nietcad" / "__main__.py")],
    pathex=[str(ROOT)],
    datas=[
        (str(ROOT / "resources"), "nietcad/_resources"),
        *collect_data_files("font_source_sans_pro", includes=FONTS),
        # The metadata holds the libraries' licence texts.
        *(entry for library in LIBRARIES for entry in copy_metadata(library, recursive=True)),
    ],
    hiddenimports=collect_submodules("nietcad.cli"),
    # What the libraries would use if it happened to be installed, and readline, which is under the GPL.
    excludes=["matplotlib", "pandas", "scipy", "pytest", "hypothesis", "mypy", "setuptools", "tkinter", "readline"],
)
# Qt's GTK theme would tie the file dialogs to the builder's own GTK.
binaries = [entry for entry in analysis.binaries if not any(part in entry[0] for part in ("gtk", "gdk"))]
modules = PYZ(analysis.pure)
# On Windows, a program either has a console or has none.
programs = {"nietcad": True, **({"nietcad-window": False} if sys.platform == "win32" else {})}
icon = str(ROOT / "resources" / "icon.png") if sys.platform == "win32" else None
COLLECT(
    *(
        EXE(modules, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon, upx=False)
        for name, console in programs.items()
    ),
    binaries,
    analysis.datas,
    name="nietcad",
    upx=False,
)
