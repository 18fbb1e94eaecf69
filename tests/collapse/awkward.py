"""Seeded awkward items, each as a project's item and as the collapse model sees it.

The strengths and factors are written out here from the rule sets' sources, and every size is typed.
"""

import math
import random
from typing import NamedTuple

from tests.collapse import model
from tests.support import KG_CM2, PSI, mm

TON_IN2 = 2240 * PSI
CODES = ("german-1908", "german-1908-marine", "reuleaux", "strength", "asme", "ibr", "en1993", "aisc")


class Rules(NamedTuple):
    keys: dict
    metal: model.Metal
    least_margin: float


class Sample(NamedTuple):
    item: dict
    least_margin: float
    collapse: dict  # by mechanism: a force or a pressure, or for a group the multiple of its load


def rules_for(name, joint, chance, punched=False):
    """The factor of the German rules is their least for this kind of joint."""
    double = joint == "double-strap"
    keys, m, binds_at, iron = {}, 2.0, 0.75, False
    if name.startswith("german"):
        K, shear, S = 3600 * KG_CM2, 0.8 * 3800 * KG_CM2, 4.0 if double else 4.5
    elif name in ("reuleaux", "unwin"):
        K, shear, S, iron = 3300 * KG_CM2, 0.8 * 3300 * KG_CM2, 33 / 6, True
        if name == "unwin":
            keys, S = {"material": {"tensile": "3300 kg/cm2", "shear": "2640 kg/cm2"}}, 1
    elif name == "strength":
        K, shear, S, binds_at = chance.choice([220, 360]), chance.choice([200, 400]), chance.choice([1, 4]), 1
        stresses = {"tensile": K, "shear": shear, "crushing": chance.choice([500, 1400])}
        keys = {"material": {key: f"{stress} MPa" for key, stress in stresses.items()}, "safety_factor": S}
    elif name == "aisc":
        basis = chance.choice(["lrfd", "asd"])
        K, shear, S = 60_000 * PSI, 25_000 * PSI, 2 if basis == "asd" else 1 / 0.75
        keys = {"material": {"tensile": "60 ksi", "yield_strength": "33 ksi"}, "basis": basis}
    elif name == "en1993":
        K, shear, S = 360, 0.6 * 400, 1.25
    else:
        K, S = 55_000 * PSI, 5 if double else 6
        shear, m = (44_000 * PSI, 2.0) if name == "asme" else (23 * TON_IN2, 1.875)
    metal = model.Metal(
        tensile=K, rivet_shear=shear, double_shear=m, punched=("iron" if iron else "steel") if punched else None
    )
    return Rules({"rules": name, **keys}, metal, max(binds_at * S, 1))


def half_mm(size):
    return math.ceil(2 * size) / 2


def some(chance, usual, awkward):
    """Mostly within the usual range, so that one awkward size at a time decides."""
    return chance.uniform(*(awkward if chance.random() < 0.45 else usual))


def joint(seed, rules):
    chance = random.Random(f"{seed} {rules}")
    kind, endless = chance.choice(["lap", "single-strap", "double-strap", "double-strap"]), chance.random() < 0.45
    rows = chance.choice(
        [[1], [2], [1, 1], [2, 2], [1, 2], [2, 1], [1, 1, 1], [1, 2, 2], [1, 2, 3], [2, 2, 2], [3, 3], [2, 3]]
    )
    single = chance.choice([0, 0, chance.randrange(len(rows))]) if kind == "double-strap" else len(rows)
    d, marine = chance.choice([13, 17, 21, 25, 31]), rules.endswith("marine")
    s = half_mm(d * (chance.uniform(0.5, 1) if marine else some(chance, (0.45, 0.9), (0.12, 0.4))))
    count = ["lap", "single-strap", "double-strap"].index(kind)
    straps = [s + 3 if marine else half_mm(s * some(chance, (0.7, 1.2), (0.2, 0.6))) for _ in range(count)]
    least = 1.2 if rules == "en1993" else 1.5 if rules == "ibr" else 1.0
    edge = half_mm(d * some(chance, (1.5, 2.5), (least, least + 0.3)))
    spacing = half_mm(d * some(chance, (3, 5), (2.4 if rules == "en1993" else 1.8, 2.8)))
    gaps = [half_mm(d * some(chance, (2.3, 3.5), (0.9, 2))) for _ in rows[1:]]
    if 0 < single < len(rows):
        gaps[single - 1] += edge
    side = half_mm(d * some(chance, (1.6, 6), (least, least + 0.4)))
    width = spacing * max(rows) if endless else 2 * side + spacing * (max(rows) - 1)
    punched, sunk = chance.random() < 0.15, chance.random() < 0.15
    shank = d - (4 if chance.random() < 0.08 else 1)
    countersink = (1.5 * d, half_mm(0.7 * min([s, *straps]))) if sunk else None
    diamond = bool(straps) and not endless and chance.random() < 0.4
    lost = []
    if sum(rows) > 2 and chance.random() < 0.2:
        row = chance.randrange(len(rows))
        lost = [(row, chance.randrange(rows[row]))]
    wasted = s - chance.choice([0.5, 1]) if chance.random() < 0.2 and s > 2 and not sunk else s
    stagger, planes = chance.choice(["zigzag", "chain"]), [1] * single + [2] * (len(rows) - single)
    chosen = rules_for(rules, kind, chance, punched)
    item = {
        "kind": "seam" if endless else "splice", "pitch" if endless else "width": f"{width} mm",
        "joint": kind, "rows": rows, "shear_planes": planes, "stagger": stagger, "thickness": f"{s} mm",
        "straps": mm(*straps), "hole": f"{d} mm", "shank": f"{shank} mm", "edge": f"{edge} mm", "row_gaps": mm(*gaps),
        "holes": "punched" if punched else "drilled", "head_diameter": f"{1.5 * d} mm", **chosen.keys,
    }  # fmt: skip
    if not endless:
        item["gauge"] = f"{spacing} mm"
    if straps:
        item["strap_outline"] = "diamond" if diamond else "straight"
    if countersink:
        item |= {"head": "countersunk", "head_height": f"{countersink[1]} mm"}
    if lost or wasted < s:
        # In a seam the rivet of the second pitch is lost, so that whole pitches lie on either side.
        missing = [[row + 1, place + 1 + endless * rows[row]] for row, place in lost]
        item["condition"] = {"missing": missing, "seam_thickness": mm(wasted)}
    described = model.Joint(
        joint=kind, rows=rows, shear_planes=planes, stagger=stagger, thickness=wasted, straps=straps, hole=d, shank=shank,
        width=width, gauge=None if endless else spacing, edge=edge, row_gaps=gaps, countersink=countersink,
        diamond=diamond, lost=lost,
    )  # fmt: skip
    return Sample(item, chosen.least_margin, model.joint_collapse(described, chosen.metal))


def ring_seam(seed, rules):
    """A ring seam so good that the plate beside it may be the weaker."""
    chance = random.Random(f"ring {seed} {rules}")
    s, diameter, chosen = (
        chance.choice([14, 16, 20]),
        chance.choice([900, 1800]),
        rules_for(rules, "double-strap", chance),
    )
    item = {
        "kind": "seam", "pattern": "butt-2row", "thickness": f"{s} mm", "straps": mm(s), "hole": "21 mm", "pitch": "80 mm",
        "edge": "42 mm", "row_gaps": mm(60), "load": {"diameter": f"{diameter} mm", "direction": "ring"}, **chosen.keys,
    }  # fmt: skip
    return Sample(
        item, chosen.least_margin, {"solid": model.solid_plate_pressure(s, diameter, chosen.metal.tensile)}
    )


def group(seed, rules):
    chance = random.Random(f"group {seed} {rules}")
    d, kind = chance.choice([17, 21, 25]), chance.choice(["lap", "single-strap", "double-strap"])
    step = half_mm(d * some(chance, (2.8, 4), (2.4 if rules == "en1993" else 1.7, 2.6)))
    grid = [(x * step, y * step) for x in range(chance.randint(1, 3)) for y in range(chance.randint(2, 3))]
    points = chance.sample(grid, max(len(grid) - chance.choice([0, 0, 1, 2]), 2))
    s = half_mm(d * some(chance, (0.4, 0.8), (0.01, 0.3)))
    straps = [
        half_mm(s * chance.uniform(0.3, 1.1)) for _ in range(["lap", "single-strap", "double-strap"].index(kind))
    ]
    edge = chance.choice([None, half_mm(1.25 * d), half_mm(1.5 * d), 2 * d])
    fx, fy = chance.choice([(0, 10), (10, 0), (0, -10), (6, 8), (1, -10)])
    moment, chosen = chance.choice([0, 0, 0.3, -2]), rules_for(rules, kind, chance)
    item = {
        "kind": "group", "points": points, "joint": kind, "thickness": f"{s} mm", "straps": mm(*straps), "hole": f"{d} mm",
        "edge": edge and f"{edge} mm", "load": {"fx": f"{fx} kN", "fy": f"{fy} kN", "moment": f"{moment} kN*m"}, **chosen.keys,
    }  # fmt: skip
    described = model.Group(
        points=points,
        joint=kind,
        thickness=s,
        straps=straps,
        hole=d,
        edge=edge,
        fx=1e3 * fx,
        fy=1e3 * fy,
        moment=1e6 * moment,
    )
    return Sample(item, chosen.least_margin, model.group_collapse(described, chosen.metal))


def flue(seed, rules):
    chance = random.Random(f"flue {seed} {rules}")
    s, bore, length = chance.randint(4, 16), chance.randrange(500, 2500, 50), chance.randrange(1000, 14_000, 500)
    item = {
        "kind": "flue", "rules": rules, "seam": "welded", "thickness": f"{s} mm", "length": f"{length} mm",
        "load": {"diameter": f"{bore} mm"},
    }  # fmt: skip
    return Sample(item, 3, {"buckling": model.flue_buckling_pressure(s, bore, length)})


def stayed_plate(seed, rules):
    chance = random.Random(f"stays {seed} {rules}")
    a, b, stay = chance.randrange(90, 250, 10), chance.randrange(90, 250, 10), chance.randint(8, 40)
    item = {
        "kind": "stayed-plate", "rules": rules, "thickness": f"{chance.randint(8, 24)} mm", "stay_pitch": mm(a, b),
        "stay_diameter": f"{stay} mm",
    }  # fmt: skip
    K = 55_000 * PSI if rules == "asme" else 3600 * KG_CM2
    return Sample(item, 3, {"stay": model.stay_pressure(stay, a * b, K)})


def shell(seed, rules):
    """Its longitudinal seam, which may have a short edge, close rows and thin straps."""
    chance = random.Random(f"shell {seed} {rules}")
    pattern, kind, rows = chance.choice(
        [("lap-2row", "lap", [1, 1]), ("butt-1row", "double-strap", [1]), ("butt-3row", "double-strap", [1, 2, 2])]
    )
    d, bore, punched = chance.choice([17, 21, 25]), chance.choice([1200, 2000]), chance.random() < 0.3
    s = half_mm(d * chance.uniform(0.5, 0.9))
    pitch, edge = half_mm(d * max(rows) * chance.uniform(2.8, 3.6)), half_mm(d * chance.uniform(1.1, 1.6))
    gaps, straps = (
        [half_mm(d * chance.uniform(1.5, 2.2)) for _ in rows[1:]],
        [half_mm(0.8 * s)] * 2 * (kind != "lap"),
    )
    chosen = rules_for(rules, kind, chance, punched)
    item = {
        "kind": "shell", "pattern": pattern, "thickness": f"{s} mm", "hole": f"{d} mm", "pitch": f"{pitch} mm",
        "edge": f"{edge} mm", "row_gaps": mm(*gaps), "straps": mm(*straps), "courses": mm(1500, 1500), "ring_seam": "double",
        "holes": "punched" if punched else "drilled", "load": {"diameter": f"{bore} mm"}, **chosen.keys,
    }  # fmt: skip
    described = model.Joint(
        joint=kind, rows=rows, shear_planes=[1 if kind == "lap" else 2] * len(rows), stagger="zigzag", thickness=s,
        straps=straps, hole=d, shank=d - 1, width=pitch, gauge=None, edge=edge, row_gaps=gaps,
    )  # fmt: skip
    forces = model.joint_collapse(described, chosen.metal)
    return Sample(item, chosen.least_margin, {name: 2 * force / (bore * pitch) for name, force in forces.items()})
