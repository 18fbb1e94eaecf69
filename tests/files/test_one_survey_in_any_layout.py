"""However a survey is written down, NietCAD reads the same readings or refuses. It never reads others."""

import csv
import io
import random

import numpy as np
import pytest

from nietcad.files.imports.choices import Choices
from nietcad.files.imports.reading import read_thicknesses
from nietcad.model.errors import InputError
from tests.files.test_imports import workbook

MM_PER = {"mm": 1, "cm": 10, "m": 1000, "in": 25.4}
TITLES = [
    "Boiler 12 (M. 1:10)",
    "Survey (in situ)",
    "Built in 1925 in Ulm",
    "Plate 14 mm",
    "Aufmaß vom 17.12.2025",
]
NAMES = [
    ("x", "y"),
    ("X LOC", "Y LOC"),
    ("Easting", "Northing"),
    ("x-Koordinate", "y-Koordinate"),
    ("Pos. X", "Pos. Y"),
]
READINGS = [
    "s",
    "Thickness",
    "Wanddicke",
    "Measured",
    "Reading",
    "Restwanddicke",
    "Dicke ist",
    "Measured thickness",
    "UT",
]
OTHERS = {
    "Nominal": lambda _: 14, "Solldicke": lambda _: 14, "Thickness (as built)": lambda _: 14, "No": lambda n: n + 1,
    "Remarks": lambda n: ["good", "average", "mittel", "total", "min"][n % 5], "Surveyor": lambda _: "AB", "Temp": lambda _: 12,
}  # fmt: skip


def labelled(chance, name, unit):
    return chance.choice(["{} ({})", "{} [{}]", "{} in {}", "{}/{}"]).format(name, unit) if unit else name


def as_list(chance, survey, along, thick):
    """`along` and `thick` are the units that the headings name."""
    (x, y), reading = chance.choice(NAMES), chance.choice(READINGS)
    columns = [
        [labelled(chance, name, unit), *(each[index] for each in survey)]
        for index, (name, unit) in enumerate(((x, along), (y, along), (reading, thick)))
    ]
    columns += [
        [name, *map(OTHERS[name], range(len(survey)))]
        for name in chance.sample(list(OTHERS), chance.randint(0, 2))
    ]
    chance.shuffle(columns)
    return [list(row) for row in zip(*columns, strict=True)]


def as_grid(chance, survey, along, thick):
    down = chance.choice([0, 1])
    tops, sides = (list(dict.fromkeys(each[axis] for each in survey)) for axis in (1 - down, down))
    sizes = {(each[down], each[1 - down]): each[2] for each in survey}
    corner = chance.choice(["{}\\{}", "{} \\ {}", "{}/{}", "{} ↓ {} →"]).format("xy"[down], "xy"[1 - down])
    rows = [[side, *(sizes.get((side, top), chance.choice(["", "-", "n/a"])) for top in tops)] for side in sides]
    heading = [f"{corner} ({along})" if along else corner, *tops]
    if chance.random() < 0.3:
        heading.append("Min")
        rows = [[*row, min((cell for cell in row[1:] if not isinstance(cell, str)), default="")] for row in rows]
    return [*([[f"Thickness in {thick}"]] if thick else []), heading, *rows]


def as_bytes(chance, rows):
    if chance.random() < 0.15:
        return workbook(*rows)
    delimiter = chance.choice(",;\t")
    sign = chance.choice(".,") if delimiter != "," else "."
    texts = [[cell if isinstance(cell, str) else f"{cell:.8g}".replace(".", sign) for cell in row] for row in rows]
    csv.writer(output := io.StringIO(), delimiter=delimiter).writerows(texts)
    return output.getvalue().encode(chance.choice(["utf-8", "utf-8-sig", "utf-16"]))


def written(seed):
    """The survey in mm, and a file of it. A unit other than mm is named somewhere, as a careful surveyor would."""
    chance = random.Random(seed)
    step, along, thick = (
        chance.choice([50, 100, 127]),
        chance.choice(list(MM_PER)),
        chance.choice(["mm", "mm", "cm", "in"]),
    )
    survey = [
        (step * column, step * row, chance.randint(80, 140) / 10)
        for row in range(-1, chance.randint(0, 3))
        for column in range(1, chance.randint(3, 6))
        if column < 3 or chance.random() < 0.9
    ]
    given = [(x / MM_PER[along], y / MM_PER[along], size / MM_PER[thick]) for x, y, size in survey]
    titles = [[title] for title in chance.sample(TITLES, chance.randint(0, 2))]
    says_thick = thick if thick not in ("mm", along) or chance.random() < 0.5 else ""
    says_along = along if along != "mm" or chance.random() < 0.5 else ""
    if says_along and chance.random() < 0.3:
        titles.append(
            [
                chance.choice(["Raster in {}", "Positions ({})", "Coordinates: {}"]).format(
                    along.replace("in", "inches")
                )
            ]
        )
        says_along = ""
    if chance.random() < 0.5:
        rows = as_list(chance, given, says_along, says_thick)
    else:
        rows = as_grid(chance, given, says_along, says_thick.replace("in", "inches"))
    return survey, as_bytes(chance, [*titles, *rows, *chance.choice([[], [["End of survey"]]])])


def test_the_same_readings_or_a_refusal():
    read = 0
    for seed in range(1500):
        survey, content = written(seed)
        try:
            table = read_thicknesses(content, Choices()).table
        except InputError:
            continue
        read += 1
        assert np.array(sorted(table.round(3).tolist())) == pytest.approx(np.array(sorted(survey)), abs=2e-3), (
            seed,
            content,
        )
    assert read > 1200
