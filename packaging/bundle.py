"""Builds `dist/nietcad`, a folder that runs without Python, and tries each command in a copy of it."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import PyInstaller.__main__

PACKAGING = Path(__file__).resolve().parent
ROOT = PACKAGING.parent
BUNDLE = ROOT / "dist" / "nietcad"
EXAMPLE = "examples/handbook-example-24.niet"
TRIALS = [
    ["--version"],
    ["check", EXAMPLE],
    ["compare", EXAMPLE],
    ["export", EXAMPLE, "--dxf", "a.dxf", "--pdf", "a.pdf", "--xlsx", "a.xlsx", "--language", "de"],
    ["import", "a.dxf", "-o", "from-dxf.niet"],
    ["import", "a.xlsx", "-o", "from-xlsx.niet"],
    ["design", "--diameter", "1 m", "--pressure", "8 at"],
    ["table", "--pattern", "lap-2row"],
]


def build():
    places = ["--distpath", str(BUNDLE.parent), "--workpath", str(ROOT / "build")]
    PyInstaller.__main__.run([str(PACKAGING / "nietcad.spec"), "--noconfirm", "--log-level", "WARN", *places])
    shutil.copytree(ROOT / "resources" / "examples", BUNDLE / "examples")
    shutil.copytree(ROOT / "docs", BUNDLE / "docs")
    shutil.copy(ROOT / "README.md", BUNDLE)
    if sys.platform == "linux":
        shutil.copytree(PACKAGING / "linux", BUNDLE / "desktop")
        shutil.copy(ROOT / "resources" / "icon.svg", BUNDLE / "desktop")
    if sys.platform == "win32":
        shutil.copy(PACKAGING / "windows" / "register.cmd", BUNDLE)


def try_elsewhere():
    """Outside the checkout, with an empty PATH."""
    kept = {name: os.environ[name] for name in ("SYSTEMROOT", "TEMP", "LANG") if name in os.environ}
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copytree(BUNDLE, Path(folder) / "Kesselbüro 1", symlinks=True)
        for arguments in TRIALS:
            print("nietcad", *arguments, flush=True)
            command, environment = [copy / "nietcad", *arguments], {**kept, "PATH": ""}
            subprocess.run(command, cwd=copy, env=environment, check=True, stdout=subprocess.DEVNULL)


if __name__ == "__main__":
    build()
    try_elsewhere()
    print(f"Ready: {BUNDLE}")
