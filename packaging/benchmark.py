"""Measures every speed target beside its floor, in one run, and prints the table of docs/speed.md.

Words on the command line pick the rows whose titles contain them. It needs Linux or macOS, for `os.wait4`.
"""

import compileall
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import probes

FRAME = 1000 / 60
STARTS = 21
BARE_WINDOW = """
import os
from PySide6.QtWidgets import QApplication, QMainWindow
QMainWindow.paintEvent = lambda *_: os._exit(0)
qt = QApplication([]); window = QMainWindow(); window.show(); qt.exec()
"""
# The program as it starts, left as soon as the canvas has been painted.
OUR_WINDOW = """
import os, sys
from nietcad.cli.main import main
def watch(interval, set_interval=sys.setswitchinterval):
    set_interval(interval)
    from nietcad.gui.tabs.canvas import Canvas
    paint = Canvas.paintEvent
    Canvas.paintEvent = lambda *given: (paint(*given), os._exit(0))
sys.setswitchinterval = watch  # called once, between the imports and the window
main(sys.argv[1:])
"""


class Figure(NamedTuple):
    ms: float
    megabytes: float


def run(*arguments):
    """The process's time, or the time that it prints; and its peak of resident memory."""
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.PIPE) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    elapsed = 1000 * (time.perf_counter() - start)
    if os.waitstatus_to_exitcode(status):
        sys.exit(f"This failed: {arguments}")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return Figure(float(output) if arguments[0] == probes.__file__ else elapsed, megabytes)


def in_turn(ours, floor, rounds):
    """Taking turns shares the machine's changing speed between the two."""
    pairs = [(run(*ours), run(*floor) if floor else Figure(FRAME, 0)) for _ in range(rounds)]
    return [Figure(*map(statistics.median, zip(*figures, strict=True))) for figures in zip(*pairs, strict=True)]


def rows(folder):
    """Title; floor's title; rounds; and for the usual size and ten times it: rivets, target and both commands."""

    def project(rivets):
        path = folder / f"{rivets}.niet"
        run("-c", f"import nietcad; nietcad.save(nietcad.build({probes.seam(rivets)}), {str(path)!r})")
        return path

    def probed(ours, floor, *sizes):
        return [
            (rivets, target, (probes.__file__, ours, rivets), floor and (probes.__file__, floor, rivets))
            for rivets, target in sizes
        ]

    window, check, shapely = ("-c", OUR_WINDOW), ("-m", "nietcad", "check"), ("-c", "import shapely")
    bare, items, large = ("-c", BARE_WINDOW), "`QGraphicsEllipseItem`s", ((5000, 1), (50_000, 0.25))
    return [
        ("Start to the first picture", "bare `QMainWindow`", STARTS,
         [(120, 3, window, bare), (1200, None, (*window, project(1200)), bare)]),
        ("Key to repaint, a new pitch", "one frame", 7, probed("edit_pitch", None, (120, 1), (1200, None))),
        ("Key to repaint, a new hole", "one frame", 7, probed("edit_hole", None, (120, 1), (1200, None))),
        ("Repaint, a whole seam", items, 1, probed("repaint_seam", "repaint_seam_items", *large)),
        ("Repaint, a square field", items, 1, probed("repaint_field", "repaint_field_items", *large)),
        ("DXF", "bare ezdxf", 1, probed("dxf", "dxf_bare", (5000, 1.5), (50_000, None))),
        ("Calculation sheet", "one frame", 1, probed("sheet", None, (120, None), (1200, None))),
        ("`nietcad check`", "`import shapely`", STARTS,
         [(120, 3, (*check, project(120)), shapely), (1200, None, (*check, project(1200)), shapely)]),
        ("Design search, all patterns", "one frame", 3, probed("design", None, (0, 10))),
        ("Rivet group", "ezbolt 0.3.0", 3, probed("group_forces", "group_ezbolt", (12, 0.5), (100, 0.5), (1000, None))),
    ]  # fmt: skip


def against(ratio, target):
    return f"{ratio:.2f}×" + ("" if target is None else f" {'≤' if ratio <= target else '**MISSES**'} {target}×")


def main(words):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ["QT_LOGGING_RULES"] = "default.warning=false"
    compileall.compile_dir(Path(__file__).parent.parent / "nietcad", quiet=1)  # as pip does when it installs
    print(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n"
    )
    print("| What | Rivets | ms | Peak MB | Floor | Floor, ms | Ratio and target | Growth: time, memory |")
    print("|---|--:|--:|--:|---|--:|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["NIETCAD_HOME"] = folder
        for title, floor_title, rounds, sizes in rows(Path(folder)):
            before = None
            for rivets, target, *commands in sizes if all(word in title for word in words) else ():
                ours, floor = in_turn(*commands, rounds)
                growth = ", ".join(against(now / then, 12) for now, then in zip(ours, before or (), strict=False))
                cells = (
                    title,
                    f"{rivets:,}" * bool(rivets),
                    f"{ours.ms:.{1 + (ours.ms < 1)}f}",
                    f"{ours.megabytes:.0f}",
                )
                floors = floor_title, f"{floor.ms:.1f}", against(ours.ms / floor.ms, target)
                print("|", " | ".join((*cells, *floors, growth)), "|", flush=True)
                before = ours


if __name__ == "__main__":
    main(sys.argv[1:])
