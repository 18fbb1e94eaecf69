"""What the benchmark times. Each probe runs in a process of its own, and prints its median in ms."""

import gc
import io
import math
import os
import statistics
import sys
import time

ORDINARY = {
    "kind": "seam",
    "rules": "german-1908",
    "pattern": "butt-3row-unequal",
    "thickness": "18.5 mm",
    "hole": "25 mm",
    "pitch": "168 mm",
    "load": {"diameter": "2000 mm", "pressure": "13 at"},
}
RIVETS_A_PITCH = 10
VIEW = 1000, 700
KEPT = []  # windows, until the process ends


def seam(rivets):
    return {**ORDINARY, "length": f"{168 * rivets // RIVETS_A_PITCH} mm"}


def grid(rivets):
    side = math.ceil(math.sqrt(rivets))
    return [[80.0 * (index % side), 80.0 * (index // side)] for index in range(rivets)]


def group(rivets):
    load = {"fx": "30 kN", "fy": "-50 kN", "moment": "12 kN*m"}
    sizes = {"hole": "21 mm", "thickness": "12 mm", "points": grid(rivets)}
    return {"kind": "group", "rules": "german-1908", **sizes, "load": load}


def median(work, repeats):
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


def window_with(item):
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    import nietcad
    from nietcad.gui.application import Application
    from nietcad.gui.state.settings import Settings

    qt = QApplication([])
    application = Application(Settings())
    KEPT.append(application)
    application.document.load(nietcad.build(item), None)
    application.window.resize(1366, 740)
    QTest.qWaitForWindowExposed(application.window)
    gc.freeze()  # as the program does once it has started
    return qt, application


def edit(key, whole, rivets):
    """One key in a field. No value comes twice."""
    from PySide6.QtTest import QTest

    qt, application = window_with(seam(rivets))
    field, hundredths = application.window.parameters.form.editors[key], iter(range(10, 100))
    field.setFocus()

    def work():
        text = f"{whole}.{next(hundredths)}"
        field.setText(text[:-1])
        QTest.keyClick(field, text[-1])
        qt.processEvents()
        assert getattr(application.document.item, key) == float(text)

    return median(work, 60)


def _repaint(item):
    qt, application = window_with(item)
    canvas = application.window.tabs.canvas
    canvas.setFixedSize(*VIEW)
    qt.processEvents()
    canvas.fit_all()
    return median(canvas.repaint, 15)


def _repaint_items(item):
    from PySide6.QtCore import Qt
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication, QGraphicsScene, QGraphicsView

    import nietcad

    qt, scene = QApplication([]), QGraphicsScene()
    for x, y, diameter in nietcad.check(nietcad.build(item))["items"][0]["holes"]:
        scene.addEllipse(x - diameter / 2, y - diameter / 2, diameter, diameter)
    view = QGraphicsView(scene)
    view.setFixedSize(*VIEW)
    view.show()
    QTest.qWaitForWindowExposed(view)
    view.fitInView(scene.itemsBoundingRect(), Qt.AspectRatioMode.KeepAspectRatio)
    qt.processEvents()
    return median(view.viewport().repaint, 15)


def _export(rivets):
    import nietcad
    from nietcad.files.export import Export, Options

    return Export(nietcad.build(seam(rivets)), Options())


def dxf(rivets):
    return median(lambda: _export(rivets).dxf(), 3)


def dxf_bare(rivets):
    """The entities of NietCAD's file with their attributes, dimensions as their parts, written straight out."""
    import ezdxf

    ours = ezdxf.read(io.StringIO(_export(rivets).dxf().decode(), newline=None)).modelspace()
    parts = (each.virtual_entities() if each.dxftype() == "DIMENSION" else [each] for each in ours)
    entities = [
        (
            each.dxftype(),
            each.dxfattribs({"handle", "owner"}),
            each.get_points() if each.dxftype() == "LWPOLYLINE" else None,
        )
        for part in parts
        for each in part
    ]
    del ours

    def work():
        document = ezdxf.new("R2010")
        for kind, attributes, points in entities:
            entity = document.modelspace().new_entity(kind, attributes)
            if points:
                entity.set_points(points)
        document.write(io.StringIO())

    return median(work, 3)


def sheet(rivets):
    return median(lambda: _export(rivets).sheet_pdf(), 3)


def design(_):
    """No pressure comes twice."""
    import nietcad

    tenths = iter(range(125, 135))
    return median(lambda: nietcad.design(diameter="2000 mm", pressure=f"{next(tenths) / 10} at"), 7)


def group_forces(rivets):
    import nietcad
    from nietcad.rules.registry import assess

    (item,) = nietcad.build(group(rivets)).items
    return median(lambda: assess(item, thorough=False), 100)


def group_ezbolt(rivets):
    import ezbolt

    def work():
        bolts = ezbolt.BoltGroup()
        for x, y in grid(rivets):
            bolts.add_bolt_single(x, y)
        bolts.Vx, bolts.Vy, bolts.torsion, bolts.bolt_capacity = 30e3, -50e3, 12e6, 24e3
        bolts.solve_elastic()

    return median(work, 30)


PROBES = {
    **{probe.__name__: probe for probe in (dxf, dxf_bare, sheet, design, group_forces, group_ezbolt)},
    "edit_pitch": lambda rivets: edit("pitch", 167, rivets),
    "edit_hole": lambda rivets: edit("hole", 25, rivets),
    "repaint_seam": lambda rivets: _repaint(seam(rivets)),
    "repaint_seam_items": lambda rivets: _repaint_items(seam(rivets)),
    "repaint_field": lambda rivets: _repaint(group(rivets)),
    "repaint_field_items": lambda rivets: _repaint_items(group(rivets)),
}

if __name__ == "__main__":
    print(PROBES[sys.argv[1]](int(sys.argv[2])), flush=True)
    # A window that is still open must not be taken apart piecemeal.
    os._exit(0)
