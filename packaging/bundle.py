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
    [
        "export",
        "examples/surveyed-locomotive.niet",
        "--pdf",
        "b.pdf",
        "--drawing-pdf",
        "c.pdf",
        "--svg",
        "b.svg",
        "--cutting",
        "b",
    ],
    ["export", "examples/tie-on-a-gusset.niet", "--dxf", "d.dxf", "--template", "d.pdf", "--csv", "d.csv"],
    ["design", "--diameter", "1 m", "--pressure", "8 at"],
    ["table", "--pattern", "lap-2row"],
]


def build():
    places = ["--distpath", str(BUNDLE.parent), "--workpath", str(ROOT / "build")]
    PyInstaller.__main__.run([str(PACKAGING / "nietcad.spec"), "--noconfirm", "--log-level", "WARN", *places])
    shutil.copytree(ROOT / "resources" / "examples", BUNDLE / "examples")
    (BUNDLE / "_internal" / "licences").rename(BUNDLE / "licences")
    if sys.platform == "linux":
        shutil.copytree(PACKAGING / "linux", BUNDLE / "desktop")
        shutil.copy(ROOT / "resources" / "icon.svg", BUNDLE / "desktop")


def try_elsewhere():
    """Outside the checkout, with an empty PATH."""
    kept = {name: os.environ[name] for name in ("SYSTEMROOT", "TEMP", "USERPROFILE", "LANG") if name in os.environ}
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
