"""Runs the tests on Windows Python under Wine, then builds the installer and tries it. Arguments go to pytest."""

import shutil
import sys

import wine
from build import build


def try_installer(setup):
    source = wine.DRIVE / "source"
    wine.run_windows("python", "packaging/windows/trial.py", wine.on_drive(setup), r"C:\pictures", folder=source)
    shutil.copytree(wine.outside(wine.DRIVE / "pictures"), wine.CHECKOUT / "dist" / "pictures", dirs_exist_ok=True)
    print("Look at the pictures in dist/pictures.")


if __name__ == "__main__":
    wine.run_windows("python", "-m", "pytest", "-q", "-n", "auto", *sys.argv[1:], folder=wine.prepare())
    try_installer(build())
