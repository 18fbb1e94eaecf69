"""Against the boiler handbook on the rules of 1908, ch. XV: examples 25 to 31 and tables 62, 63, 81 and 82.

Where the book's own figures contradict its printed result, the test says so and takes the recomputed one.
"""

import math
import re

import pytest

from nietcad.drawing.pictures import views_of
from nietcad.model.errors import InputError
from tests.support import (
    COPPER,
    EXAMPLE_24,
    KG_CM2,
    WALLS,
    assessed,
    checks,
    joint_of,
    mm,
    seam,
    shell_load,
    sound,
    status,
    table,
    wall,
)

MARINE = "german-1908-marine"


def thickness(item, **changes):
    return assessed(item, **changes).values["required_thickness"]


EXAMPLES = [
    pytest.param(
        wall("stayed-plate", 17.5, 13, stay_pitch=mm(200, 180), stays="riveted", fired=True), 16.5, id="25"
    ),
    pytest.param(
        wall("stayed-plate", 26, 13, stay_pitch=mm(420), stays="medium-washers", fired=False),
        25.7,
        id="26, printed 25.8",
    ),
    pytest.param(
        wall("stayed-plate", 26, 13, diagonals=mm(500, 380), stays="nuts", fired=True),
        24.6,
        id="27, printed 23.6",
    ),
    pytest.param(wall("stayed-plate", 17, 14, stay_pitch=mm(110), material=COPPER), 13.6, id="28, printed 13.7"),
    pytest.param(wall("flat-head", 18, 10, 600, knuckle="50 mm"), 17.5, id="29"),
    pytest.param(wall("flat-head", 18, 10, 600, MARINE), 17.5, id="29 at sea"),
    pytest.param(
        wall("flat-head", 18, 10, 600, MARINE, fired=False, material={"tensile": "42 kg/mm2"}),
        16.2,
        id="29, printed 15.8",
    ),
    pytest.param(
        wall("tube-plate", 29, 13, tube="98 mm", tube_pitch=mm(130), diagonals=mm(520, 520)),
        26.25,
        id="30 a, printed 26.3",
    ),
    pytest.param(
        wall("tube-plate", 29, 13, tube="98 mm", tube_pitch=mm(130), stay_pitch=mm(390, 420)), 28.9, id="30 b"
    ),
]


@pytest.mark.parametrize(("item", "printed"), EXAMPLES)
def test_the_examples(item, printed):
    assert thickness(item) == pytest.approx(printed, abs=0.05)
    assert assessed(item).passes


def test_example_26_washers():
    values = assessed(wall("stayed-plate", 26, 13, stay_pitch=mm(420), stays="medium-washers", fired=False)).values
    assert (values["washer_diameter"], values["washer_thickness"]) == pytest.approx((3 / 5 * 420, 5 / 6 * 26))


def test_example_30_ligament():
    """The book takes the full 2.5 times, which the rule gives at 100 mm."""
    assert (
        checks(assessed(wall("tube-plate", 28, 13, tube="98 mm", tube_pitch=mm(130))))["ligament"].limit.value
        == 896
    )
    assert (
        checks(assessed(wall("tube-plate", 28, 13, tube="100 mm", tube_pitch=mm(130))))["ligament"].demand.value
        == 450
    )


def test_example_31_copper_ligament():
    found = checks(assessed(wall("tube-plate", 28, 14, tube="52 mm", tube_pitch=mm(72), material=COPPER)))
    assert found["ligament"].demand.value == pytest.approx(533, abs=0.5)
    assert found["seat"].demand.value == pytest.approx(10 + 52 / 5)


def flue_of(row):
    plain = {"seam": "lap" if row["kind"] == "plain_riveted" else "welded", "length": f"{row['length_mm']} mm"}
    keys = plain if row["length_mm"] else {"shape": "corrugated"}
    return wall("flue", row["s_mm"], row["pressure_at"], row["inner_diameter_mm"], **keys)


def test_every_sound_cell_of_table_81():
    """The table rounds up to 0.5 mm, and to at least 9 mm if welded and 10 mm if corrugated."""
    rows = [row for row in table("flue_tubes.csv") if sound(row, "s_mm")]
    assert len(rows) > 190
    for row in rows:
        needed = max(thickness(flue_of(row)), 9 if row["length_mm"] else 10)
        if recomputed := re.search(r"recomputed ([0-9.]+),", row["note"]):
            # Eight cells lie so near a step that the book rounded the other way. The data notes their true value.
            assert needed == pytest.approx(float(recomputed[1]), abs=0.0051), row
        else:
            assert math.ceil(2 * needed - 1e-9) / 2 == float(row["s_mm"]), row


def test_table_81s_riveted_flues_come_as_advice():
    for row in (row for row in table("flue_tubes.csv") if row["kind"] == "plain_riveted"):
        assert checks(assessed(flue_of(row)))["riveted-flue"].demand.value == pytest.approx(float(row["s_mm"]))
        thinner = assessed(flue_of(row), thickness=f"{float(row['s_mm']) - 1} mm")
        assert (status(thinner, "riveted-flue"), thinner.passes) == ("advice", True)


@pytest.mark.parametrize(("bore", "wall_mm", "printed"), [(700, 10, 210), (1000, 10.5, 310), (1300, 11.5, 435)])
def test_table_82_masses(bore, wall_mm, printed):
    """The table's masses are the maker's, rounded to 5 kg."""
    (entry,) = views_of(assessed(wall("flue", wall_mm, 8, bore, shape="corrugated", length="1 m"))).entries()
    assert entry.mass == pytest.approx(printed, abs=7.5)


@pytest.mark.parametrize(
    ("keys", "a"),
    [({"seam": "strap"}, 80), ({"position": "vertical"}, 70), ({"position": "vertical", "seam": "welded"}, 50)],
)
def test_eq_90_by_hand(keys, a):
    assert thickness(wall("flue", 14, 10, 800, length="1200 mm", **keys)) == pytest.approx(
        8000 / 2400 * (1 + math.sqrt(1 + a / 10 * 0.6)) + 2
    )


@pytest.mark.parametrize(
    ("keys", "free"),
    [
        ({"stiffeners": mm(1000, 2200)}, 1200),
        ({"cross_tubes": mm(1000)}, 2000 + 500),
        ({"cross_tubes": mm(800, 2000)}, 1200 + 1000),
    ],
)
def test_stiffeners_and_cross_tubes_shorten_the_length(keys, free):
    assert thickness(wall("flue", 14, 10, 800, length="3000 mm", **keys)) == pytest.approx(
        thickness(wall("flue", 14, 10, 800, length=f"{free} mm"))
    )


@pytest.mark.parametrize(
    ("item", "by_hand"),
    [
        (wall("flue", 14, 8, 600, MARINE, length="1200 mm"), 0.00375 * math.sqrt(8 * 600 * 1200)),
        (wall("flue", 14, 13, 900, MARINE, length="900 mm"), 11.7 + 3),
        (wall("flue", 14, 13, 900, MARINE, shape="holmes"), 11700 / 1010 + 2),
        (wall("flat-plate", 20, 9, sides=mm(400, 800)), 0.053 * 400 * math.sqrt(9 / (9 * 1.25))),
        (wall("flat-plate", 20, 9, circle="400 mm"), 0.017 * 400 * 3),
        (wall("stayed-plate", 20, 9, stay_pitch=mm(300, 400), stays="riveted", fired=False), 0.015 * 1500),
        (wall("stayed-plate", 20, 9, stay_pitch=mm(300, 400), stays="nuts", fired=False), 0.0135 * 1500),
        (wall("stayed-plate", 20, 9, stay_pitch=mm(300, 400), stays="small-washers"), 1.1 * 0.013 * 1500),
        (wall("stayed-plate", 20, 9, stay_pitch=mm(300, 400), stays="large-washers", fired=False), 0.011 * 1500),
        (
            wall("stayed-plate", 20, 9, rules=MARINE, stay_pitch=mm(300, 400), stays="gussets", fired=False),
            0.013 * 1500,
        ),
        (wall("stayed-plate", 20, 9, stay_pitch=mm(300, 400), fired=False, doubling="15 mm"), 0.875 * 22.5),
        (wall("stayed-plate", 20, 9, stay_pitch=mm(300, 400), fired=False, doubling="14 mm"), 22.5),
        (wall("stayed-plate", 20, 9, stay_pitch=mm(300, 400), doubling="25 mm"), 0.017 * 1500),
        (
            # Steam at 9 at has 179 °C, whatever is typed: three steps of 20 °C above 120 °C.
            wall("stayed-plate", 20, 9, diagonals=mm(200, 160), material=COPPER, temperature="120 °C"),
            5.83 * 0.017 * 180 * math.sqrt(9 / 19),
        ),
        (wall("water-tube", 4, 13, tube="95 mm"), 3.25),
        (wall("water-tube", 4, 13, tube="30 mm", seamless=True), 1.8),
        (wall("water-tube", 4, 13, tube="30 mm"), 3.0),
        (
            wall("shell", 15, 10, 1400, long_seam="welded", courses=mm(2000)),
            1400 * 10 * 4.5 / (2 * 0.7 * 3600) + 1,
        ),
        (wall("shell", 15, 10, 1400, long_seam="seamless", courses=mm(2000)), 1400 * 10 * 4.5 / (2 * 3600) + 1),
    ],
)
def test_the_other_equations_by_hand(item, by_hand):
    result = assessed(item)
    assert result.values["required_thickness"] == pytest.approx(by_hand)
    assert result.passes == (by_hand <= result.item.thickness)


def test_tube_plates_by_hand():
    plate = wall(
        "tube-plate",
        20,
        8,
        tube="76 mm",
        tube_pitch=mm(100),
        firebox_width="900 mm",
        tube_bore="70 mm",
        bundle_gap="300 mm",
        stay_tube_every=2,
    )
    found = checks(assessed(plate))
    pull = 8 * (100 - math.pi * 7.6**2 / 4) / (math.pi * 7.6)
    assert found["pull-out"].utilisation == pytest.approx(pull / 15)
    assert checks(assessed(plate, tube_ends="beaded"))["pull-out"].utilisation == pytest.approx(pull / 25)
    assert checks(assessed(plate, load={"pressure": "7 at"}))["pull-out"].utilisation == pytest.approx(
        pull * 7 / 8 / 25
    )
    assert found["plate"].limit.value / KG_CM2 == pytest.approx(360 * (1 - 0.7 * 0.76) * 0.04 * 8)
    assert found["girders"].demand.value == pytest.approx(8 * 900 * 100 / (1900 * 30))
    assert found["between-bundles"].demand.value == pytest.approx(0.020 * 300 * math.sqrt(8))


@pytest.mark.parametrize(
    "item",
    [*WALLS, wall("tube-plate", 20, 8, tube="76 mm", tube_pitch=mm(100)), wall("water-tube", 4, 13, tube="95 mm")],
)
def test_the_highest_pressure_passes_and_a_little_more_fails(item):
    fixed = {"ring_seam": "triple"} if item["kind"] == "shell" else {}
    highest = assessed(item, **fixed).values["max_pressure"]
    for factor, holds in ((1 - 1e-9, True), (1.002, False)):
        result = assessed(item, load={**item["load"], "pressure": f"{highest * factor:.12f} MPa"}, **fixed)
        assert all(check.status != "fail" for check in result.checks if check.of_load) == holds


@pytest.mark.parametrize(
    ("material", "rules", "fired", "expected"),
    [
        ({"grade": "steel-1"}, "german-1908", True, "pass"),
        ({"grade": "steel-2"}, "german-1908", False, "fail"),
        ({"grade": "steel-2"}, MARINE, True, "advice"),
        ({"grade": "steel-3"}, MARINE, True, "fail"),
        ({"grade": "steel-3"}, MARINE, False, "advice"),
        ({"grade": "wrought-iron"}, "german-1908", True, "advice"),
    ],
)
def test_which_grade_may_be_flanged_or_fired(material, rules, fired, expected):
    assert (
        status(assessed(wall("flat-head", 18, 10, 600, rules, material=material, fired=fired)), "grade")
        == expected
    )


@pytest.mark.parametrize(
    ("tested", "elongation", "passes"), [(36, 26, True), (36, 25.5, False), (41, 25, True), (42, 30, False)]
)
def test_a_certificate_against_grade_i_and_table_62(tested, elongation, passes):
    assert assessed(EXAMPLE_24, material={"tested": f"{tested} kg/mm2", "elongation": elongation}).passes == passes


def test_hot_copper_is_weaker_and_too_hot_copper_fails():
    plate = wall("stayed-plate", 30, 14, stay_pitch=mm(110), material=COPPER)
    assert thickness(plate, temperature="240 °C") == pytest.approx(13.6 * math.sqrt(18 / 16), abs=0.05)
    assert not assessed(plate, temperature="260 °C").passes


@pytest.mark.parametrize(
    ("item", "check"),
    [
        ({**EXAMPLE_24, "straps": mm(13.5, 15)}, "strap-thickness"),
        (seam("strap-1row", 16, straps=mm(18)), "strap-thickness"),
        (seam("lap-1row", 18, hole="17 mm"), "least-hole"),
        (seam("lap-1row", 8, hole="17 mm"), "largest-hole"),
        ({**EXAMPLE_24, "strap_outline": "straight"}, "scallops"),
        (seam("lap-1row", 13, load={**shell_load(900, 5), "direction": "ring"}), "ring-rows"),
        (seam("lap-2row", 25, load={**shell_load(900, 5), "direction": "ring"}), "ring-rows"),
    ],
)
def test_what_passes_on_land_and_fails_at_sea(item, check):
    assert assessed(item).passes
    assert status(assessed(item, rules=MARINE), check) == "fail"


def test_auto_meets_the_marine_rules():
    assert joint_of(EXAMPLE_24, rules=MARINE).strap_outline == "scalloped"
    assert all(
        assessed(seam(pattern, s, MARINE)).passes
        for pattern in ("strap-2row", "butt-2row")
        for s in (7, 20, 40)
        if (pattern, s) != ("butt-2row", 7)
    )


@pytest.mark.parametrize(
    ("item", "key"),
    [
        (wall("flue", 12, 8, 700), "length"),
        (wall("flue", 12, 8, length="1 m"), "load.diameter"),
        (wall("flue", 12, 8, 700, length="1 m", stiffeners=mm(1200)), "stiffeners"),
        (wall("flue", 12, 8, 700, length="1 m", material=COPPER), "material.grade"),
        (wall("stayed-plate", 12, 8), "stay_pitch"),
        (wall("flat-head", 12, 8, 600, knuckle="280 mm"), "knuckle"),
        (wall("tube-plate", 12, 8, tube="76 mm", tube_pitch=mm(76)), "tube_pitch"),
        (wall("water-tube", 6, 8, tube="300 mm"), "tube"),
        (wall("flue", 12, 8, 700, "reuleaux", length="1 m"), "rules"),
    ],
)
def test_bad_input_names_its_key(item, key):
    with pytest.raises(InputError) as raised:
        assessed(item)
    assert raised.value.key == key
