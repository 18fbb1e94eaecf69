"""Sets NietCAD up in `.venv` and runs it, with nothing but Python 3.11 or later.

python packaging/bootstrap.py [ARGUMENTS]   the program; without arguments, its window
python packaging/bootstrap.py test          the tests; further arguments go to pytest
python packaging/bootstrap.py lint          ruff, mypy and the import contract
python packaging/bootstrap.py benchmark     every speed target beside its floor
python packaging/bootstrap.py docs          the manual's pictures and generated pages
python packaging/bootstrap.py texts         the translators' catalogues, brought up to date and compiled
python packaging/bootstrap.py bundle        a folder that runs without Python
python packaging/bootstrap.py windows       on Debian: the installer for Windows
python packaging/bootstrap.py windows-test  on Debian: the tests and that installer, under Wine
"""

import compileall
import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(SCRIPTS / ("python.exe" if os.name == "nt" else "python"))

# For each task: the extra that it needs, and its commands.
TASKS = {
    "test": ("test", [[PYTHON, "-m", "pytest", "-n", "auto"]]),
    "benchmark": ("benchmark", [[PYTHON, "packaging/benchmark.py"]]),
    "docs": ("test", [[PYTHON, "packaging/make_docs.py"]]),
    "texts": ("test", [[PYTHON, "packaging/texts.py"]]),
    "bundle": ("bundle", [[PYTHON, "packaging/bundle.py"]]),
    "windows": ("", [[PYTHON, "packaging/windows/build.py"]]),
    "windows-test": ("", [[PYTHON, "packaging/windows/under_wine.py"]]),
    "lint": (
        "lint",
        [
            [PYTHON, "-m", "ruff", "check"],
            [PYTHON, "-m", "ruff", "format", "--check"],
            [PYTHON, "-m", "mypy"],
            [str(SCRIPTS / "lint-imports")],
        ],
    ),
}


def install(extra: str) -> None:
    """Again only when `pyproject.toml` has changed or the checkout has moved."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed-{extra or 'program'}"
    if stamp.exists() and stamp.read_text() == wanted and Path(PYTHON).exists():
        return
    print(f"Installing into {ENVIRONMENT} ...", file=sys.stderr, flush=True)
    if not list(SCRIPTS.glob("pip*")):
        try:
            venv.create(ENVIRONMENT, with_pip=True)
        except subprocess.CalledProcessError:
            sys.exit("Python cannot make an environment. On Debian or Ubuntu: sudo apt install python3-venv")
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "--editable", f".[{extra}]" if extra else "."], cwd=ROOT, stdout=sys.stderr):
        sys.exit("The installation failed; pip's reason is above.")
    compileall.compile_dir(ROOT / "nietcad", quiet=1)
    stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is what an old Python meets first
        sys.exit("NietCAD needs Python 3.11 or later.")
    if not arguments or arguments[0] not in TASKS:
        install("")
        return subprocess.call([PYTHON, "-m", "nietcad", *arguments])
    extra, commands = TASKS[arguments[0]]
    install(extra)
    return max(abs(subprocess.call(command + arguments[1:], cwd=ROOT)) for command in commands)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
