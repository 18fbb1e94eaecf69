"""Measures every speed target beside its floor, in one run, and prints the table of docs/speed.md.

`--quick` takes under a minute: fewer rounds, and none of the large sizes. Other words pick the rows whose titles contain
them. It needs Linux or macOS, for `os.wait4`.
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
import workloads

FRAME = 1000 / 60
GROWTH = 12  # in time and in memory, for ten times the size
LARGE_EXPORT_MB = 500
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
    from nietcad.gui.canvas.canvas import Canvas
    paint = Canvas.paintEvent
    Canvas.paintEvent = lambda *given: (paint(*given), os._exit(0))
sys.setswitchinterval = watch  # called once, between the imports and the window
main(sys.argv[1:])
"""


class Figure(NamedTuple):
    ms: float
    megabytes: float


class Size(NamedTuple):
    count: int
    target: float | None  # times the floor
    ours: tuple
    floor: tuple | None  # None for one frame


class Row(NamedTuple):
    title: str
    counted: str
    floor: str
    rounds: int
    sizes: list[Size]  # the quick form measures only the first
    most_megabytes: int | None = None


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


def probed(ours, floor, targets):
    """`targets` are by size."""
    return [
        Size(count, target, (probes.__file__, ours, count), floor and (probes.__file__, floor, count))
        for count, target in targets.items()
    ]


def rows_of_the_window(folder):
    ours, bare, items = ("-c", OUR_WINDOW), ("-c", BARE_WINDOW), "`QGraphicsEllipseItem`s"
    starts = [Size(120, 3, ours, bare), Size(1200, None, (*ours, workloads.seam_file(folder, 1200)), bare)]
    far_out = {5000: 0.25, 50_000: 0.15}
    return [
        Row("Start to the first picture", "rivets", "bare `QMainWindow`", 21, starts),
        Row("Key to repaint, a seam", "rivets", "one frame", 5, probed("key_in_seam", None, {120: 1, 1200: None})),
        Row("Drag to repaint, a seam", "rivets", "one frame", 5, probed("drag_in_seam", None, {120: 1})),
        Row("Key to repaint, a bracket", "rivets", "one frame", 5, probed("key_in_bracket", None, {30: 1})),
        Row("Drag to repaint, a bracket", "rivets", "one frame", 5, probed("drag_in_bracket", None, {30: 1})),
        Row("New pressure to repaint", "parts", "one frame", 5, probed("key_in_boiler", None, {15: 3})),
        Row("Repaint, a whole seam", "rivets", items, 3, probed("repaint_seam", "repaint_seam_items", far_out)),
        Row(
            "Repaint, a square field", "rivets", items, 3, probed("repaint_field", "repaint_field_items", far_out)
        ),
    ]


def rows_of_the_commands(folder):
    program, shapely = ("-m", "nietcad"), ("-c", "import shapely")
    checks = [
        Size(count, target, (*program, "check", workloads.seam_file(folder, count)), shapely)
        for count, target in {120: 1.8, 1200: None}.items()
    ]
    imports = []
    for count, target in {20_000: 2, 200_000: None}.items():
        table, surveyed = workloads.readings_file(folder, count), folder / f"surveyed-{count}.niet"
        into = ("--readings", "seam", "--into", workloads.seam_file(folder, 1200), "-o", surveyed)
        imports.append(Size(count, target, (*program, "import", table, *into), (*program, "check", surveyed)))
    groups = {12: 0.25, 100: 0.25}
    return [
        Row("`nietcad check`", "rivets", "`import shapely`", 21, checks),
        Row("`nietcad import`", "readings", "`nietcad check`", 5, imports),
        Row("DXF", "rivets", "bare ezdxf", 3, probed("dxf", "dxf_bare", {5000: 0.8, 50_000: None})),
        Row("Design search", "patterns", "one frame", 3, probed("design", None, {11: 6})),
        Row("Group, elastic", "rivets", "ezbolt", 3, probed("group_elastic", "ezbolt_elastic", groups)),
        Row("Group, instantaneous centre", "rivets", "ezbolt", 3, probed("group_centre", "ezbolt_centre", groups)),
    ]


def rows_of_large_exports(folder):
    def exports(flag, name):
        files = {count: workloads.items_file(folder, count) for count in (100, 1000)}
        return [
            Size(count, None, ("-m", "nietcad", "export", file, flag, folder / name), None)
            for count, file in files.items()
        ]

    outputs = {
        "sheet": ("--pdf", "a.pdf"),
        "drawing as PDF": ("--drawing-pdf", "b.pdf"),
        "drawing as DXF": ("--dxf", "c.dxf"),
    }
    return [
        Row(f"Export, {title}", "items", "", 1, exports(*output), LARGE_EXPORT_MB)
        for title, output in outputs.items()
    ]


def against(figure, target, unit="×", places=2):
    shown = f"{figure:.{places}f}{unit}"
    if target is None:
        return shown
    return f"{shown} {'≤' if figure <= target else '**MISSES**'} {target}{unit}"


def report(row, *, quick):
    before = None
    for size in row.sizes[:1] if quick else row.sizes:
        ours, floor = in_turn(size.ours, size.floor, max(row.rounds // 7, 1) if quick else row.rounds)
        cells = [
            row.title,
            f"{size.count:,} {row.counted}",
            f"{ours.ms:.1f}",
            against(ours.megabytes, row.most_megabytes, "", 0),
        ]
        cells += (
            [f"{row.floor}, {floor.ms:.1f}", against(ours.ms / floor.ms, size.target)] if row.floor else ["", ""]
        )
        cells.append(
            ", ".join(against(now / then, GROWTH, places=1) for now, then in zip(ours, before or (), strict=False))
        )
        print("|", " | ".join(cells), "|", flush=True)
        before = ours


def main(arguments):
    quick, words = "--quick" in arguments, [word for word in arguments if word != "--quick"]
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ["QT_LOGGING_RULES"] = "default.warning=false"
    compileall.compile_dir(Path(__file__).parent.parent / "nietcad", quiet=1)  # as pip does when it installs
    print(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n"
    )
    print("| What | Size | ms | Peak MB | Floor, ms | Ratio and target | Growth: time, memory |")
    print("|---|---|--:|--:|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        folder, os.environ["NIETCAD_HOME"] = Path(name), name
        rows = [*rows_of_the_window(folder), *rows_of_the_commands(folder)]
        for row in rows if quick else [*rows, *rows_of_large_exports(folder)]:
            if all(word in row.title for word in words):
                report(row, quick=quick)


if __name__ == "__main__":
    main(sys.argv[1:])
