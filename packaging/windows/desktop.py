"""What the trial needs of Windows: other programs' windows, the keyboard, and pictures of the screen."""

import ctypes
import time
from ctypes import wintypes

from PIL import ImageGrab

user32 = ctypes.WinDLL("user32")
CONTROL, SHIFT, ENTER, F1 = 0x11, 0x10, 0x0D, 0x70
_KEY_UP, _WM_CLOSE, _WM_CHAR, _EM_SETSEL = 2, 0x10, 0x102, 0xB1


def wait_for(condition, what, seconds=90):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"Waited in vain for {what}. Open are: {list(windows())}")
        time.sleep(0.2)
    return result


def windows():
    """The visible ones, by title."""
    found = {}

    @ctypes.WINFUNCTYPE(wintypes.BOOL, wintypes.HWND, wintypes.LPARAM)
    def note(window, _):
        title = ctypes.create_unicode_buffer(500)
        if user32.IsWindowVisible(window) and user32.GetWindowTextW(window, title, len(title)):
            found[title.value] = window
        return True

    user32.EnumWindows(note, 0)
    return found


def find_window(words):
    return next((window for title, window in windows().items() if words in title), None)


def window_with(words):
    window = wait_for(lambda: find_window(words), f"a window with “{words}” in its title")
    user32.SetForegroundWindow(window)
    time.sleep(2)  # for it to paint
    return window


def press(*keys):
    for key in keys:
        user32.keybd_event(key, 0, 0, 0)
    for key in reversed(keys):
        user32.keybd_event(key, 0, _KEY_UP, 0)


def type_into(window, text):
    """Over the field that has the focus there. Characters, unlike keys, do not depend on the keyboard's layout."""
    own, other = ctypes.windll.kernel32.GetCurrentThreadId(), user32.GetWindowThreadProcessId(window, None)
    user32.AttachThreadInput(own, other, True)
    field = user32.GetFocus()
    user32.AttachThreadInput(own, other, False)
    user32.SendMessageW(field, _EM_SETSEL, 0, -1)
    for letter in text:
        user32.SendMessageW(field, _WM_CHAR, ord(letter), 0)


def close(window):
    user32.PostMessageW(window, _WM_CLOSE, 0, 0)
    wait_for(lambda: not user32.IsWindow(window) or not user32.IsWindowVisible(window), "the window to close")


def photograph(path):
    ImageGrab.grab().save(path)
