"""Work that runs behind the window, so that typing never waits for it."""

import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from nietcad.model.errors import NietcadError

Checkpoint = Callable[[], None]


class Cancelled(Exception):
    """Raised at a checkpoint of work whose result nobody wants any more."""


class Job(QObject):
    """Runs one piece of work at a time. Starting another cancels the first, and drops its result."""

    done = Signal(object)
    failed = Signal(object)
    _ended = Signal(object, object)

    def __init__(self, parent: QObject, delay: int = 0) -> None:
        super().__init__(parent)
        self._stop = threading.Event()
        self._alive = threading.Lock()
        self._threads: list[threading.Thread] = []
        self._work: Callable[[Checkpoint], Any] | None = None
        self._timer = QTimer(self, singleShot=True, interval=delay)
        self._timer.timeout.connect(self._begin)
        self._ended.connect(self._deliver)

    @property
    def busy(self) -> bool:
        return self._work is not None

    def start(self, work: Callable[[Checkpoint], Any]) -> None:
        self.cancel()
        self._work = work
        self._timer.start()

    def cancel(self) -> None:
        with self._alive:
            self._stop.set()
        self._timer.stop()
        self._work = None

    def shut_down(self) -> None:
        self.cancel()
        for thread in self._threads:
            thread.join()

    def _begin(self) -> None:
        stop = self._stop = threading.Event()
        thread = threading.Thread(target=self._run, args=(self._work, stop), daemon=True)
        self._threads = [*filter(threading.Thread.is_alive, self._threads), thread]
        thread.start()

    def _run(self, work: Callable[[Checkpoint], Any], stop: threading.Event) -> None:
        def checkpoint() -> None:
            if stop.is_set():
                raise Cancelled

        try:
            result = work(checkpoint)
        except Cancelled:
            return
        except Exception as error:  # noqa: BLE001 - handed to the window's thread, which shows or raises it
            result = error
        # The job is gone if its window has closed, and nobody then wants the result.
        with self._alive, suppress(RuntimeError):
            if not stop.is_set():
                self._ended.emit(stop, [result])

    def _deliver(self, stop: threading.Event, boxed: list[Any]) -> None:
        if stop.is_set():
            return
        self._work, (result,) = None, boxed
        if isinstance(result, NietcadError):
            self.failed.emit(result)
        elif isinstance(result, Exception):
            self.failed.emit(NietcadError(repr(result)))
            raise result
        else:
            self.done.emit(result)


def shut_down_jobs(owner: QObject) -> None:
    for job in owner.findChildren(Job):
        job.shut_down()


def cancel_jobs(owner: QObject) -> None:
    """Returns at once. Work that only reads may run on to its next checkpoint."""
    for job in owner.findChildren(Job):
        job.cancel()
