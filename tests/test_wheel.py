"""The wheel must work outside the checkout, with its resources. The other tests cover the editable install."""

import subprocess
import sys
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

SCRIPT = """
import sys
sys.path.insert(0, "site")
import nietcad
from nietcad.model.resources import manual_folder
from nietcad.files.examples import example_paths
path = example_paths()[0]
nietcad.export(nietcad.load(path), pdf="a.pdf", dxf="a.dxf", language="de")
assert (manual_folder() / "pictures" / "boiler.png").is_file()
print(path.resolve())
"""


def test_the_wheel_carries_its_resources(tmp_path):
    (wheel,) = WheelBuilder(str(Path(__file__).parent.parent)).build(
        directory=str(tmp_path), versions=["standard"]
    )
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    result = subprocess.run(
        [sys.executable, "-c", SCRIPT], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert Path(result.stdout.strip()).is_relative_to((tmp_path / "site" / "nietcad").resolve())
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
