"""Runs the tests on Windows Python under Wine, then builds the installer and tries it. Arguments go to pytest."""

import os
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
    workers = str(os.cpu_count())  # Windows Python in the Wine folder counts only one
    wine.run_windows("python", "-m", "pytest", "-q", "-n", workers, *sys.argv[1:], folder=wine.prepare())
    try_installer(build())
