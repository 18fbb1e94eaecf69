"""Builds `dist/NietCAD-VERSION-setup.exe` on Debian: the bundle under Wine, its licence texts, and the installer."""

import shutil
from pathlib import PurePosixPath, PureWindowsPath

import wine
from PIL import Image

from nietcad.model.version import __version__

SETUP = f"NietCAD-{__version__}-setup.exe"
NOTICE = """NietCAD is built on other people's works. Each folder here holds the licence of one.

Qt, PySide6 and Shiboken are used under the LGPL 3.0, and GEOS under the LGPL 2.1. None was changed. They are separate
libraries in _internal, which you may replace with others of the same interface. Their makers publish their sources:
The Qt Company, and the GEOS project. The versions are in the folders' names.

python-calamine holds Rust libraries. Its .cyclonedx.json file lists each with its author and licence.
"""


def add_licences(licences):
    """Those that no Python package brings along."""
    for described in sorted(wine.outside(wine.DRIVE / "python" / "conda-info").iterdir()):
        name = described.name.rpartition("-")[0]
        if not name.startswith(("libsqlite", "openssl")):  # nietcad.spec leaves them out
            shutil.copytree(described / "info" / "licenses", licences / name)
    (pyside,) = wine.outside(wine.DRIVE / "python" / "Lib" / "site-packages").glob(
        "PySide6_Essentials-*.dist-info"
    )
    qt = licences / pyside.stem.replace("PySide6_Essentials", "Qt-PySide6-Shiboken")
    (qt / "third-party").mkdir(parents=True)
    common = wine.outside("/usr/share/common-licenses")
    for name in ("LGPL-3", "GPL-3"):
        shutil.copy(common / name, qt / f"{name}.txt")
    for module in ("qtcore", "qtgui"):
        for page in wine.outside(f"/usr/share/qt6/doc/{module}").glob("*-attribution-*.html"):
            shutil.copy(page, qt / "third-party")
    (calamine,) = licences.glob("python-calamine-*")
    shutil.copy(common / "Apache-2.0", calamine / "Apache-2.0.txt")
    (licences / "NSIS").mkdir()
    shutil.copy(wine.outside("/usr/share/doc/nsis/copyright"), licences / "NSIS" / "copyright.txt")
    (licences / "README.txt").write_text(NOTICE, newline="\r\n")


def removal_script(bundle):
    """Each file by name, so that nothing that a user has put among them is ever removed."""

    def installed(path):
        return "$INSTDIR\\" + str(PureWindowsPath(path.relative_to(bundle))).replace("$", "$$")

    deepest_first = sorted(bundle.rglob("*"), reverse=True)
    return "".join(f'{"RMDir" if path.is_dir() else "Delete"} "{installed(path)}"\n' for path in deepest_first)


def build():
    """Returns the installer's path, as the programs under Wine see it."""
    source = wine.prepare()
    wine.run_windows("python", "packaging/bundle.py", folder=source)
    dist = wine.outside(source / "dist")
    add_licences(dist / "nietcad" / "licences")
    Image.open(wine.CHECKOUT / "resources" / "icon.png").save(dist / "icon.ico")
    (dist / "remove.nsh").write_text(removal_script(dist / "nietcad"), encoding="utf-8")
    size = sum(path.stat().st_size for path in (dist / "nietcad").rglob("*") if path.is_file())
    defined = {"VERSION": __version__, "DIST": source / "dist", "SETUP": SETUP, "KILOBYTES": size // 1024}
    flags = [f"-D{name}={value}" for name, value in defined.items()]
    wine.run("makensis", "-V2", "-WX", "-INPUTCHARSET", "UTF8", *flags, source / "packaging/windows/installer.nsi")
    (wine.CHECKOUT / "dist").mkdir(exist_ok=True)
    shutil.copy(dist / SETUP, wine.CHECKOUT / "dist")
    print(f"Ready: dist/{SETUP}, {(dist / SETUP).stat().st_size / 1e6:.0f} MB; installed, {size / 1e6:.0f} MB")
    return PurePosixPath(source, "dist", SETUP)


if __name__ == "__main__":
    build()
