"""Makes the manual's generated pages, and its pictures."""

import os
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DOCS = ROOT / "docs"


def pages():
    """By file name."""
    from reference_pages import flags_page, keys_page
    from validation_page import validation_page

    made = {"keys.md": keys_page, "flags.md": flags_page, "validation.md": validation_page}
    return {name: "\n\n".join(blocks()) + "\n" for name, blocks in made.items()}


if __name__ == "__main__":
    sys.path.append(str(ROOT))
    for name, content in pages().items():
        (DOCS / name).write_text(content, encoding="utf-8", newline="\n")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["NIETCAD_HOME"] = folder
        if sys.platform == "linux" and not os.environ.get("DISPLAY"):
            os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        from manual_pictures import make_pictures

        make_pictures()
