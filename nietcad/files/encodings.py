"""Bytes to text and back, so that a saved file keeps its encoding and its line ends."""

import codecs

from nietcad.model.errors import InputError
from nietcad.model.project import TextForm
from nietcad.model.text import tr

CODE_PAGE = "cp1252"
CODE_PAGE_NOTICE = tr(
    "The file is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8."
)
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"), (codecs.BOM_UTF32_BE, "utf-32-be"), (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"), (codecs.BOM_UTF16_BE, "utf-16-be"),
)  # fmt: skip
# Five bytes have no letter in Windows-1252, but have one in other code pages. They stand for themselves.
_LETTERS = "".join(bytes([byte]).decode(CODE_PAGE, "ignore") or chr(byte) for byte in range(256))
_BYTES = codecs.charmap_build(_LETTERS)


def _encodings(content: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return [encoding]
    even, odd = content[:400:2].count(0), content[1:400:2].count(0)
    if max(even, odd) > len(content[:400]) / 4:
        return ["utf-16-be" if even > odd else "utf-16-le"]
    return ["utf-8", CODE_PAGE]


def _line_end(text: str) -> str:
    """The commonest."""
    both = text.count("\r\n")
    counts = {"\n": text.count("\n") - both, "\r\n": both, "\r": text.count("\r") - both}
    return max(counts, key=counts.__getitem__)


def _decoded(content: bytes, encoding: str) -> str:
    if encoding == CODE_PAGE:
        return codecs.charmap_decode(content, "strict", _LETTERS)[0]
    return content.decode(encoding)


def decode(content: bytes) -> tuple[str, TextForm]:
    """The text with plain line ends, and the form that it had."""
    for encoding in _encodings(content):
        try:
            text = _decoded(content, encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            plain = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a").lstrip("\ufeff")
            return plain, TextForm(encoding, _line_end(text), text.startswith("\ufeff"))
    raise InputError(tr("This is no text file. Save it as UTF-8."))


def _escaped(letter: str) -> str:
    return letter if letter in _LETTERS else f"\\U{ord(letter):08X}"


def encode_toml(text: str, form: TextForm) -> bytes:
    """A code page was only guessed, so its bytes go back as they came. A new letter beyond it becomes TOML's escape."""
    text = text.replace("\n", form.line_end)
    if form.encoding != CODE_PAGE:
        return (f"\ufeff{text}" if form.has_mark else text).encode(form.encoding, errors="replace")
    narrow = "".join(map(_escaped, text.encode(errors="replace").decode()))
    content = codecs.charmap_encode(narrow, "strict", _BYTES)[0]
    # By chance, such bytes may be valid UTF-8, and would then read as other letters.
    return (
        content if decode(content)[1].encoding == CODE_PAGE or content.isascii() else text.encode(errors="replace")
    )
