"""A Debian 13 in `build/wine` with Wine 10 and Windows Python in it. Qt's window dies in Debian 12's Wine 8."""

import hashlib
import io
import os
import shutil
import subprocess
import sys
import urllib.request
import zipfile
from pathlib import Path, PurePosixPath, PureWindowsPath

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent.parent
ROOT = CHECKOUT / "build" / "wine"
DRIVE = PurePosixPath("/wine/drive_c")  # drive C, as the programs in ROOT see it
PACKAGES = (
    "wine", "wine64", "nsis=3.11-1", "qt6-base-doc-html", "xvfb", "xauth", "fonts-wine", "fonts-dejavu-core", "fonts-liberation",
    "libxi6", "libxcursor1", "libxrandr2", "libxrender1", "libxcomposite1", "libxinerama1",
)  # fmt: skip
ENVIRONMENT = {
    "PATH": "/usr/sbin:/usr/bin:/sbin:/bin",
    "HOME": "/root",
    "LANG": "C.UTF-8",
    "WINEPREFIX": str(DRIVE.parent),
    "WINEPATH": r"C:\python;C:\python\Library\bin",
    "WINEDEBUG": "-all",
    "WINEDLLOVERRIDES": "mscoree,mshtml=;winedbg.exe,winemenubuilder.exe=d",
}
# The mounts end with their namespace, so that deleting ROOT can never reach the machine's own /dev.
_ENTER = 'mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" && exec chroot "$0" "$@"'
_ON_A_SCREEN = 'cd "$0" && wine "$@"; status=$?; wineserver -k; exit $status'


def outside(path):
    return ROOT / PurePosixPath(path).relative_to("/")


def on_drive(path):
    """As Windows programs name it."""
    return PureWindowsPath("C:/", path.relative_to(DRIVE))


def run(*command):
    """Inside ROOT. Windows Python takes neither a terminal nor a file for its streams, so they are pipes."""
    entered = ["unshare", "--mount", "sh", "-c", _ENTER, ROOT, *command]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(entered, env=ENVIRONMENT, **pipes) as process:
        for line in process.stdout:
            print(line.decode(errors="replace").rstrip(), flush=True)
    if process.returncode:
        sys.exit(f"This failed with status {process.returncode}: {' '.join(map(str, command))}")


def run_windows(*command, folder="/"):
    run(
        "xvfb-run",
        "--auto-servernum",
        "--server-args=-screen 0 1920x1080x24",
        "sh",
        "-c",
        _ON_A_SCREEN,
        folder,
        *command,
    )


def _once(name, recipe, make):
    """Again only when the recipe has changed."""
    stamp = ROOT / f"{name}.done"
    if not (stamp.exists() and stamp.read_text() == recipe):
        make()
        stamp.write_text(recipe)


def _make_root():
    if ROOT.exists():
        shutil.rmtree(ROOT)
    ROOT.parent.mkdir(exist_ok=True)
    subprocess.run(["mmdebstrap", "--variant=apt", f"--include={','.join(PACKAGES)}", "trixie", ROOT], check=True)
    run_windows("wineboot", "--init")


def _unpack_conda(digest, address, python):
    with urllib.request.urlopen(address, timeout=180) as response:
        content = response.read()
    if hashlib.sha256(content).hexdigest() != digest:
        sys.exit(f"{address} is not the file that python.lock names.")
    # A package is a zip of two archives: its files, and its description with the licence.
    described = python / "conda-info" / PurePosixPath(address).stem
    described.mkdir(parents=True)
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        for prefix, folder in (("pkg-", python), ("info-", described)):
            (name,) = (name for name in package.namelist() if name.startswith(prefix))
            subprocess.run(["tar", "--zstd", "-x", "-C", folder], input=package.read(name), check=True)


def _make_python():
    python = outside(DRIVE / "python")
    if python.exists():
        shutil.rmtree(python)
    for line in (HERE / "python.lock").read_text().splitlines():
        if not line.startswith("#"):
            _unpack_conda(*line.split(), python)
    wheels = ["--platform", "win_amd64", "--python-version", "3.11", "--only-binary", ":all:", "--no-deps"]
    pinned = ["--require-hashes", "--requirement", HERE / "requirements.lock"]
    target = ["--no-compile", "--target", python / "Lib" / "site-packages"]
    subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", *wheels, *pinned, *target], check=True)


def _copy_checkout():
    source = outside(DRIVE / "source")
    if source.exists():
        shutil.rmtree(source)
    shutil.copytree(CHECKOUT, source, ignore=shutil.ignore_patterns(".*", "build", "dist", "__pycache__"))


def prepare():
    """Returns the folder of a fresh copy of the checkout, as the programs in ROOT see it."""
    missing = [program for program in ("mmdebstrap", "zstd", "unshare") if not shutil.which(program)]
    if sys.platform != "linux" or os.geteuid() != 0 or missing:
        sys.exit("Run this as root on Debian, after: apt install mmdebstrap zstd")
    _once("root", " ".join(PACKAGES), _make_root)
    _once("python", "".join(path.read_text() for path in sorted(HERE.glob("*.lock"))), _make_python)
    _copy_checkout()
    return DRIVE / "source"
