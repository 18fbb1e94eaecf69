"""Runs under Wine: installs, uses and removes NietCAD as an office would. Arguments: the installer, a folder for pictures."""

import os
import shutil
import subprocess
import sys
import winreg
from contextlib import contextmanager
from pathlib import Path

import desktop

SETUP, PICTURES = map(Path, sys.argv[1:])
LOCAL = Path(os.environ["LOCALAPPDATA"])
OWN_FOLDER, SHARED_FOLDER = LOCAL / "Programs" / "NietCAD", Path(os.environ["PROGRAMFILES"], "NietCAD")
SETTINGS, OFFICE = LOCAL / "NietCAD", Path.home() / "Documents" / "Kesselbüro Süd"
PROJECT = OFFICE / "Übergabe größer.niet"
SHORTCUT = Path("Microsoft", "Windows", "Start Menu", "Programs", "NietCAD.lnk")
ENTRY = r"Software\Microsoft\Windows\CurrentVersion\Uninstall\NietCAD"
USER, MACHINE = winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE


def registered(hive, key, name=""):
    try:
        with winreg.OpenKey(hive, key) as opened:
            return winreg.QueryValueEx(opened, name)[0]
    except FileNotFoundError:
        return None


def nietcad(*arguments, folder=OWN_FOLDER):
    return subprocess.run([folder / "nietcad.exe", *arguments], cwd=OFFICE, capture_output=True, text=True)


def succeeds(*arguments, folder=OWN_FOLDER):
    result = nietcad(*arguments, folder=folder)
    assert result.returncode == 0, result.stderr


def uninstall(hive):
    """It goes on in a copy of itself, and takes its entry away last."""
    subprocess.run(registered(hive, ENTRY, "QuietUninstallString"), check=True)
    desktop.wait_for(lambda: registered(hive, ENTRY, "DisplayName") is None, "the uninstaller")


@contextmanager
def project_open(hive=USER):
    """As by a double click. Wine's shell knows only the machine's file types, so a user's command is run as it stands."""
    if hive == MACHINE:
        os.startfile(PROJECT)
    else:
        file_type = registered(USER, r"Software\Classes\.niet")
        command = registered(USER, rf"Software\Classes\{file_type}\shell\open\command")
        subprocess.Popen(command.replace("%1", str(PROJECT)))
    window = desktop.window_with(PROJECT.name)
    yield window
    desktop.close(window)
    desktop.wait_for(has_ended, "the program to end")


def has_ended():
    return "nietcad-window" not in subprocess.run(["tasklist"], capture_output=True, text=True).stdout


def installs_for_one_user():
    assert b'level="asInvoker"' in SETUP.read_bytes()[:1_000_000]
    subprocess.run([SETUP, "/S"], check=True)
    assert registered(USER, ENTRY, "InstallLocation") == str(OWN_FOLDER)
    assert (os.environ["APPDATA"] / SHORTCUT).is_file()
    assert "nietcad-window.exe" in registered(USER, r"Software\Classes\NietCAD.Project\DefaultIcon")
    assert registered(MACHINE, ENTRY, "DisplayName") is None
    assert not SHARED_FOLDER.exists()
    assert "LESSER GENERAL PUBLIC LICENSE" in next(OWN_FOLDER.glob("licences/Qt-*/LGPL-3.txt")).read_text()
    shutil.copyfile(OWN_FOLDER / "examples" / "surveyed-locomotive.niet", PROJECT)


def exports_under_a_path_with_umlauts():
    succeeds("export", PROJECT, "--dxf", "Maße.dxf", "--pdf", "Prüfung.pdf", "--xlsx", "Löcher.xlsx")
    assert (OFFICE / "Prüfung.pdf").read_bytes().startswith(b"%PDF")


def takes_reserved_names_for_items():
    item = (
        '[[item]]\nkind = "seam"\nrules = "german-1908"\nname = "{}"\npattern = "lap-1row"\nthickness = "10 mm"\n'
    )
    names = ("CON", "AUX", "nul.txt", "COM1")
    (OFFICE / "reserved.niet").write_text('format = 1\ntitle = "PRN"\n' + "".join(map(item.format, names)))
    succeeds("export", "reserved.niet", "--cutting", "parts", "--svg", "reserved.svg")
    files = list((OFFICE / "parts").iterdir())
    assert len(files) == 2 * len(names) and all(file.stat().st_size for file in files), files
    assert [file for file in files if file.is_reserved()] == []


def leaves_a_file_that_is_held_open():
    before = {file: file.read_bytes() for file in OFFICE.iterdir() if file.is_file()}
    for held in ("Maße.dxf", "Prüfung.pdf"):
        with (OFFICE / held).open("rb"):
            result = nietcad("export", "reserved.niet", "--dxf", "Maße.dxf", "--pdf", "Prüfung.pdf")
        assert (result.returncode, "another program" in result.stderr) == (2, True), result.stderr
        assert {file: file.read_bytes() for file in OFFICE.iterdir() if file.is_file()} == before


def opens_a_project_and_exports_from_the_window():
    with project_open():
        desktop.photograph(PICTURES / "window.png")
        desktop.press(desktop.CONTROL, desktop.SHIFT, ord("E"))
        dialog = desktop.window_with("Calculation sheet")
        desktop.type_into(dialog, str(OFFICE / "Aus dem Fenster ß.pdf"))
        desktop.photograph(PICTURES / "export.png")
        desktop.press(desktop.ENTER)
        desktop.wait_for((OFFICE / "Aus dem Fenster ß.pdf").exists, "the sheet")
        desktop.window_with(PROJECT.name)
        desktop.press(desktop.F1)
        manual = desktop.window_with("NietCAD manual")
        desktop.photograph(PICTURES / "manual.png")
        desktop.close(manual)


def shows_the_native_style():
    os.environ["QT_STYLE_OVERRIDE"] = "windowsvista"
    with project_open():
        desktop.photograph(PICTURES / "native-style.png")
    del os.environ["QT_STYLE_OVERRIDE"]


def shows_at_150_percent():
    os.environ["QT_SCALE_FACTOR"] = "1.5"
    with project_open():
        desktop.photograph(PICTURES / "150-percent.png")
    del os.environ["QT_SCALE_FACTOR"]


def refuses_to_replace_a_running_program():
    with project_open():
        assert subprocess.run([SETUP, "/S"]).returncode == 2
    succeeds("--version")


def upgrades_in_place():
    (OWN_FOLDER / "nietcad.exe").write_bytes(b"an earlier version")
    shutil.copyfile(PROJECT, OWN_FOLDER / "examples" / "mine.niet")
    subprocess.run([SETUP, "/S"], check=True)
    succeeds("check", OWN_FOLDER / "examples" / "mine.niet")


def uninstalls_and_leaves_projects_and_settings():
    settings = {file: file.read_bytes() for file in SETTINGS.rglob("*") if file.is_file()}
    uninstall(USER)
    assert [file.name for file in OWN_FOLDER.rglob("*") if file.is_file()] == ["mine.niet"]
    assert settings and all(file.read_bytes() == content for file, content in settings.items())
    assert PROJECT.is_file()
    assert not (os.environ["APPDATA"] / SHORTCUT).exists()
    assert registered(USER, r"Software\Classes\.niet") is None


def installs_and_uninstalls_for_all_users():
    subprocess.run([SETUP, "/S", "/ALLUSERS"], check=True)
    succeeds("check", PROJECT, folder=SHARED_FOLDER)
    assert (os.environ["PROGRAMDATA"] / SHORTCUT).is_file()
    with project_open(MACHINE):
        assert not has_ended()
    uninstall(MACHINE)
    assert not SHARED_FOLDER.exists()


def shows_its_own_window():
    with subprocess.Popen([SETUP]) as setup:
        desktop.window_with("NietCAD")
        desktop.photograph(PICTURES / "setup.png")
        setup.terminate()


def clear_earlier_trial():
    for hive in (USER, MACHINE):
        if registered(hive, ENTRY, "DisplayName"):
            uninstall(hive)
    for folder in (OWN_FOLDER, SETTINGS, OFFICE, PICTURES):
        if folder.exists():
            shutil.rmtree(folder)
    OFFICE.mkdir(parents=True)
    PICTURES.mkdir()


STEPS = (
    installs_for_one_user,
    exports_under_a_path_with_umlauts,
    takes_reserved_names_for_items,
    leaves_a_file_that_is_held_open,
    opens_a_project_and_exports_from_the_window,
    shows_the_native_style,
    shows_at_150_percent,
    refuses_to_replace_a_running_program,
    upgrades_in_place,
    uninstalls_and_leaves_projects_and_settings,
    installs_and_uninstalls_for_all_users,
    shows_its_own_window,
)

if __name__ == "__main__":
    if "WINEPREFIX" not in os.environ:
        sys.exit("This removes NietCAD and its settings, so it runs only in the Wine that wine.py makes.")
    # The installed program must not find this Python's libraries.
    os.environ["PATH"] = os.path.expandvars(r"%SYSTEMROOT%\system32")
    clear_earlier_trial()
    for step in STEPS:
        step()
        print("ok:", step.__name__.replace("_", " "), flush=True)
