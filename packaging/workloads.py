"""The items and files that the benchmark works on."""

import math

import tomlkit

RIVETS_A_PITCH, PITCH = 10, 168


def seam(rivets):
    """The handbook's example 24."""
    return {
        "kind": "seam",
        "rules": "german-1908",
        "pattern": "butt-3row-unequal",
        "thickness": "18.5 mm",
        "hole": "25 mm",
        "pitch": f"{PITCH} mm",
        "length": f"{PITCH * rivets // RIVETS_A_PITCH} mm",
        "load": {"diameter": "2000 mm", "pressure": "13 at"},
    }


def grid(rivets):
    side = math.ceil(math.sqrt(rivets))
    return [[80.0 * (index % side), 80.0 * (index // side)] for index in range(rivets)]


def group(rivets, method="elastic"):
    return {
        "kind": "group",
        "rules": "strength",
        "method": method,
        "hole": "21 mm",
        "thickness": "12 mm",
        "points": grid(rivets),
        "material": {"tensile": "120 MPa", "shear": "80 MPa", "crushing": "200 MPa"},
        "load": {"fx": "30 kN", "fy": "-50 kN", "moment": "12 kN*m"},
    }


def bracket(rivets):
    """With its plate, so that the sections and the floor are searched too."""
    return {
        "kind": "group",
        "rules": "en1993",
        "hole": "21 mm",
        "thickness": "15 mm",
        "patterns": [
            {"shape": "chain", "at": [0, 0], "count": 5, "pitch": "75 mm", "rows": rivets // 5, "row_gap": "75 mm"}
        ],
        "outline": [[-40, -40], [340, -40], [650, 300], [650, 415], [-40, 415]],
        "load": {"fy": "-150 kN", "at": [600, 375]},
    }


def _saved(path, items):
    """Without NietCAD, so that the benchmark's own process stays small: a child starts with its parent's peak of memory."""
    path.write_text(tomlkit.dumps({"format": 1, "item": items}))
    return path


def seam_file(folder, rivets):
    return _saved(folder / f"seam-{rivets}.niet", [seam(rivets)])


def items_file(folder, count):
    """No two are alike."""
    items = [
        {**seam(120), "name": f"Seam {index}", "thickness": f"{18.5 + index / 1000:.4f} mm"}
        for index in range(count)
    ]
    return _saved(folder / f"items-{count}.niet", items)


def readings_file(folder, count):
    """Twenty lines along the seam of 1,200 rivets."""
    path, step = folder / f"readings-{count}.csv", PITCH * 120 * 20 / count
    with path.open("w") as file:
        file.write("x [mm],y [mm],thickness [mm]\n")
        for index in range(count):
            file.write(f"{index // 20 * step:.2f},{index % 20 * 10 - 95},{18.45 + index * 7919 % 50 / 100:.2f}\n")
    return path
