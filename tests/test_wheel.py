"""The wheel must work outside the checkout, with its resources. The other tests cover the editable install."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

SCRIPT = """
import nietcad
from nietcad.files.examples import example_paths
path = example_paths()[0]
nietcad.export(nietcad.load(path), pdf="a.pdf", dxf="a.dxf", language="de")
print(path)
"""


def test_the_wheel_carries_its_resources(tmp_path):
    (wheel,) = WheelBuilder(str(Path(__file__).parent.parent)).build(
        directory=str(tmp_path), versions=["standard"]
    )
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    result = subprocess.run(
        [sys.executable, "-c", SCRIPT], cwd=tmp_path, env=environment, capture_output=True, text=True, check=True
    )
    assert Path(result.stdout.strip()).is_relative_to((tmp_path / "site" / "nietcad").resolve())
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
