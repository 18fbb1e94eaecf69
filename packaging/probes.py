"""What the benchmark times. Each probe runs in a process of its own, and prints its median in ms."""

import gc
import io
import os
import statistics
import sys
import time

from workloads import bracket, grid, group, seam

VIEW = 1000, 700
KEPT = []  # windows, until the process ends


def median(work, repeats):
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


def window_with(*items, **project):
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    import nietcad
    from nietcad.gui.application import Application
    from nietcad.gui.state.settings import Settings

    qt = QApplication([])
    application = Application(Settings())
    KEPT.append(application)
    application.document.load(nietcad.build(*items, **project), None)
    application.window.resize(1366, 740)
    QTest.qWaitForWindowExposed(application.window)
    gc.freeze()  # as the program does once it has started
    return qt, application


def _typing(qt, application, key, whole):
    """One key in a field. No value comes twice."""
    from PySide6.QtTest import QTest

    field, hundredths = application.window.parameters.form.editors[key], iter(range(10, 100))
    field.setFocus()

    def work():
        text, before = f"{whole}.{next(hundredths)}", application.document.project
        field.setText(text[:-1])
        QTest.keyClick(field, text[-1])
        qt.processEvents()
        assert application.document.project != before

    return median(work, 40)


def _dragging(qt, application, start, pixels):
    """To and fro, with the snaps off, so that every move changes the item."""
    from PySide6.QtCore import QEvent, QPointF, Qt
    from PySide6.QtGui import QMouseEvent

    canvas = application.window.tabs.canvas
    grabbed, steps = canvas.camera.to_device(start), iter(range(100))

    def send(kind, at):
        left, free = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ControlModifier
        qt.sendEvent(canvas, QMouseEvent(kind, at, canvas.mapToGlobal(at), left, left, free))
        qt.processEvents()

    def work():
        before, step = application.document.project, next(steps)
        send(QEvent.Type.MouseMove, grabbed + QPointF(*pixels) * (1 + step % 2 + step / 50))
        assert application.document.project != before

    send(QEvent.Type.MouseButtonPress, grabbed)
    return median(work, 40)


def key_in_seam(rivets):
    return _typing(*window_with(seam(rivets)), "pitch", 167)


def key_in_bracket(rivets):
    return _typing(*window_with(bracket(rivets)), "thickness", 15)


def drag_in_seam(rivets):
    """A rivet of the outer row pulls that outward."""
    import nietcad

    holes = nietcad.check(nietcad.build(seam(rivets)))["items"][0]["holes"]
    x, y, _ = min(holes, key=lambda hole: (-hole[1], hole[0]))
    return _dragging(*window_with(seam(rivets)), (x, y), (0, -6))


def drag_in_bracket(rivets):
    """The load."""
    return _dragging(*window_with(bracket(rivets)), bracket(rivets)["load"]["at"], (-8, 0))


def key_in_boiler(parts):
    """The surveyed locomotive, with its parts over again until there are enough. Its picture is on show."""
    import tomllib
    from itertools import cycle, islice

    from nietcad.model.resources import resource

    example = tomllib.loads(resource("examples", "surveyed-locomotive.niet").read_text(encoding="utf-8"))
    items = [{**item, "name": f"Part {index}"} for index, item in enumerate(islice(cycle(example["item"]), parts))]
    return _typing(*window_with(*items, boiler=example["boiler"], units="imperial"), "load.pressure", 150)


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


def design(_):
    """No pressure comes twice."""
    import nietcad

    tenths = iter(range(125, 135))
    return median(lambda: nietcad.design(diameter="2000 mm", pressure=f"{next(tenths) / 10} at"), 7)


def _group(rivets, method):
    """With every check and the collapse floor."""
    import nietcad
    from nietcad.rules.registry import assess

    (item,) = nietcad.build(group(rivets, method)).items
    return median(lambda: assess(item, thorough=False), 30)


def _ezbolt(rivets, *, by_the_centre):
    import ezbolt

    def work():
        bolts = ezbolt.BoltGroup()
        for x, y in grid(rivets):
            bolts.add_bolt_single(x, y)
        if by_the_centre:
            bolts.solve(30e3, -50e3, 12e6, 24e3, verbose=False)
        else:
            bolts.Vx, bolts.Vy, bolts.torsion, bolts.bolt_capacity = 30e3, -50e3, 12e6, 24e3
            bolts.solve_elastic()

    return median(work, 15)


_BY_NAME = (key_in_seam, key_in_bracket, key_in_boiler, drag_in_seam, drag_in_bracket, dxf, dxf_bare, design)
PROBES = {
    **{probe.__name__: probe for probe in _BY_NAME},
    "group_elastic": lambda rivets: _group(rivets, "elastic"),
    "group_centre": lambda rivets: _group(rivets, "instantaneous-centre"),
    "ezbolt_elastic": lambda rivets: _ezbolt(rivets, by_the_centre=False),
    "ezbolt_centre": lambda rivets: _ezbolt(rivets, by_the_centre=True),
    "repaint_seam": lambda rivets: _repaint(seam(rivets)),
    "repaint_seam_items": lambda rivets: _repaint_items(seam(rivets)),
    "repaint_field": lambda rivets: _repaint(group(rivets)),
    "repaint_field_items": lambda rivets: _repaint_items(group(rivets)),
}

if __name__ == "__main__":
    print(PROBES[sys.argv[1]](int(sys.argv[2])), flush=True)
    # A window that is still open must not be taken apart piecemeal.
    os._exit(0)
