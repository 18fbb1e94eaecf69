"""A boiler has one pressure and one verdict."""

import json
import shutil
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import nietcad
from nietcad.cli.main import main
from nietcad.model.project import write_item
from nietcad.model.resources import resource
from nietcad.rules.registry import RULE_SETS
from tests.support import DATA, PSI, SAMPLES, exporter, mm, pdf_pages, saved, wall

SHEET = {
    "kind": "stayed-plate",
    "thickness": "1/2 in",
    "stay_pitch": ["4 in"],
    "stay_diameter": "1 in",
    "stay_field": [20, 12],
}
SEAM = {
    "kind": "seam",
    "pattern": "lap-2row",
    "thickness": "12 mm",
    "hole": "21 mm",
    "pitch": "72 mm",
    "edge": "36 mm",
}
PARTS = [
    SEAM,
    {**SEAM, "load": {"direction": "ring"}},
    {**SEAM, "condition": {"plate_thickness": mm(7)}},
    {**SEAM, "pitch": "30 mm"},
    SHEET,
    {**SHEET, "condition": {"broken_stays": [[2, 2]]}},
    {"kind": "brace", "section": "600 mm2", "held_area": "40000 mm2"},
    {
        "kind": "patch",
        "length": "300 mm",
        "width": "640 mm",
        "thickness": "12 mm",
        "hole": "21 mm",
        "pitch": "54 mm",
        "edge": "32 mm",
    },
    wall("flue", 11, None, 600, length="900 mm"),
]


def boiler(*items, **keys):
    return nietcad.build(*items, boiler={"rules": "fra", "diameter": "1200 mm", **keys})


def test_the_girth_seam_takes_the_factor_of_the_longitudinal_one():
    """13 NCAC 13 .0504: 5 for a butt seam. By hand, 44,000·0.5185/2.25 · 4/36/5 and 55,000·0.375·0.875/18/5."""
    items = [write_item(item) for item in nietcad.load(DATA / "boilers" / "girth-factor.niet").items]
    result = nietcad.check(nietcad.build(*items, boiler={"pressure": "200 psi", "rules": "asme"}))
    assert result["items"][1]["values"]["max_pressure"] / PSI == approx(225.3, abs=0.05)
    assert (result["max_pressure"] / PSI, result["verdict"]) == (approx(200.5, abs=0.05), "passes")
    assert nietcad.check(nietcad.build(*items))["verdict"] == "fails"


@settings(max_examples=40)
@given(
    st.lists(st.sampled_from(PARTS), min_size=1, max_size=4),
    st.sampled_from(["fra", "asme", "ibr"]),
    st.floats(0.2, 2.0),
)
def test_a_boiler_never_passes_above_any_parts_rating(parts, rules, pressure):
    result = nietcad.check(boiler(*parts, rules=rules, pressure=f"{pressure:.4f} MPa"))
    least = min(item["values"]["max_pressure"] for item in result["items"])
    assert result["max_pressure"] <= least
    assert result["passes"] == (round(pressure, 4) <= result["max_pressure"])


def test_a_new_pressure_reaches_every_part():
    project = SAMPLES["two-flue-boiler"]
    raised = project.with_boiler(replace(project.boiler, pressure=15 * 0.0980665))
    result = nietcad.check(raised.with_item(0, replace(raised.items[0], thickness=22)))
    assert (result["verdict"], result["limited_by"], result["boiler"]["test_pressure"]) == (
        "fails",
        "End plates",
        None,
    )


def test_a_part_may_not_have_a_pressure_of_its_own():
    with pytest.raises(nietcad.InputError, match="one pressure"):
        boiler({**SHEET, "load": {"pressure": "100 psi"}}, pressure="150 psi")


def test_a_collection_with_two_pressures_rates_no_whole(tmp_path, capsys):
    path = saved(tmp_path, wall("flat-head", 24, 13, 650, name="A"), wall("flat-head", 30, 15, 650, name="B"))
    main(["check", str(path)])
    for text in (capsys.readouterr().out, pdf_pages(exporter(nietcad.load(path)).sheet_pdf())[0]):
        assert "different pressures" in text
        assert "of the whole" not in text
    assert "max_pressure" in nietcad.check(nietcad.load(path))


def test_what_is_missing_is_named_and_lowers_the_verdict(tmp_path):
    keys = {
        "rules": "fra",
        "pressure": "60 psi",
        "diameter": "1200 mm",
        "type": "vertical",
        "unchecked": ["Dished crown"],
    }
    path = saved(tmp_path, SEAM, {**SHEET, "part": "firebox"}, boiler=keys)
    result = nietcad.check(nietcad.load(path))
    assert {item["verdict"] for item in result["items"]} == {"passes"}
    assert result["verdict"] == "incomplete"
    assert result["boiler"]["not_checked"] == [
        "Ring seams", "Firebox tube plate", "Tubes", "Smokebox tube plate", "Openings", "Dished crown",
    ]  # fmt: skip
    assert result["boiler"]["test_pressure"] == approx(1.25 * 60 * PSI)  # 49 CFR 230.36
    assert (main(["check", str(path)]), main(["check", str(path), "--strict"])) == (0, 3)


def test_broken_stays_count_over_all_sheets(tmp_path):
    sheet = {**SHEET, "condition": {"broken_stays": [[1, 1], [10, 1], [19, 1]]}}
    path = saved(tmp_path, sheet, sheet, boiler={"rules": "fra", "pressure": "50 psi"})
    result = nietcad.check(nietcad.load(path))
    assert [item["passes"] for item in result["items"]] == [True, True]
    assert (result["passes"], result["max_pressure"], main(["check", str(path)])) == (False, 0, 1)
    assert "FAILS" in pdf_pages(exporter(nietcad.load(path)).drawing_pdf())[0]


@pytest.mark.parametrize("rules", ["asme", "german-1908"])
def test_two_broken_stays_close_together_stop_a_locomotive_whatever_rates_their_sheet(rules):
    """49 CFR 230.39."""
    close, apart = (
        nietcad.check(boiler({**SHEET, "rules": rules, "condition": {"broken_stays": [[2, 2], [column, 2]]}}))
        for column in (4, 12)
    )
    assert (close["passes"], close["max_pressure"], apart["passes"]) == (False, 0, True)


TUBE = {"kind": "shell", "long_seam": "seamless", "thickness": "1/2 in", "courses": ["60 in"], "name": "Tube"}
WEAK = {"tensile": "30000 psi"}
RING = {**SEAM, "name": "Ring", "load": {"direction": "ring"}}
STEPPED = {**TUBE, "thickness": "14 mm", "narrow_thickness": "12 mm", "hole": "21 mm", "courses": ["60 in"] * 2}
BY_STRENGTH = {
    **SEAM,
    "rules": "strength",
    "material": {"tensile": "360 MPa", "shear": "300 MPa", "crushing": "600 MPa"},
}


@pytest.mark.parametrize(
    ("items", "header", "named"),
    [
        ([{**SEAM, "name": "Lap", "load": {"force": "1 kN"}}], {}, "Lap under pressure"),
        ([{**TUBE, "material": {"grade": "wrought-iron"}}], {"material": WEAK}, "The material of Tube"),
        ([{**SEAM, "thickness": "9 mm"}, {**PARTS[7], "name": "Belly"}], {}, "The plate under Belly"),
        ([SEAM, {**RING, "material": {"tested": "40000 psi"}}], {}, "The shell beside Ring"),
        (
            [SEAM, {**RING, "condition": {"plate_thickness": mm(9), "seam_thickness": mm(12)}}],
            {},
            "The shell beside Ring",
        ),
        ([{**TUBE, "thickness": "12 mm", "condition": {"plate_thickness": mm(9)}}, RING], {}, "The plate at Ring"),
        ([{**SEAM, "load": {"diameter": "1500 mm"}}, RING], {}, "Ring at the widest course"),
        ([{**BY_STRENGTH, "safety_factor": 5}, {**BY_STRENGTH, **RING}], {}, "The safety factor of Ring"),
        ([{**SEAM, "thickness": "9 mm"}, RING, {**PARTS[7], "name": "Belly"}], {}, "The plate under Belly"),
        ([{**TUBE, "material": WEAK}, {**RING, "condition": {"seam_thickness": mm(12)}}], {}, "The plate at Ring"),
        (
            [STEPPED, {**RING, "condition": {"plate_thickness": mm(9), "seam_thickness": mm(12)}}],
            {},
            "The shell beside Ring",
        ),
        ([SEAM], {"test": "100 bar"}, "The boiler under its test pressure"),
        ([SEAM], {"test": "3.5 bar"}, "Whether the test pressure suffices"),
    ],
)
def test_a_part_that_is_not_judged_as_the_boiler_is_described_is_no_plain_pass(items, header, named):
    keys = {"rules": "fra", "diameter": "1200 mm", "pressure": "3 bar", "material": header.get("material", {})}
    result = nietcad.check(nietcad.build(*items, boiler=keys, title_block={"test_pressure": header.get("test")}))
    assert (result["verdict"], result["boiler"]["not_checked"]) == ("incomplete", [named])


@pytest.mark.parametrize("own", [{"rules": "asme"}, {"rules": "german-1908"}, {"material": {"grade": "steel"}}])
def test_a_part_takes_the_boilers_weak_plate_and_iron_rivets(own):
    (part,) = boiler({**SEAM, **own}, material={**WEAK, "rivets": "iron"}).items
    assert (part.material.tensile, part.material.rivets) == (approx(30_000 * PSI), "iron")


def test_no_breaking_strength_is_handed_to_rules_that_would_take_it_as_allowable():
    for rules in (name for name, rule_set in RULE_SETS.items() if rule_set.takes_allowable_stresses):
        assert boiler({**SEAM, "rules": rules}, material=WEAK).items[0].material.tensile is None


def test_a_factor_that_is_typed_for_the_longitudinal_seam_reaches_rings_and_patches():
    result = nietcad.check(boiler({**SEAM, "safety_factor": 8}, PARTS[1], PARTS[7], rules="asme"))
    assert [item["values"]["safety_factor"] for item in result["items"]] == [8, 8, 8]


@pytest.mark.parametrize(
    "item",
    [
        {**PARTS[7], "pitch": "70 mm"},
        {**SEAM, "kind": "shell", "pattern": "lap-1row", "pitch": "54 mm", "courses": mm(1500)},
    ],
)
def test_half_the_plate_permits_no_more_than_half_the_pressure(item):
    """The states' formula: the least thickness, times the efficiency of the seam as built."""
    built, worn = (nietcad.check(boiler({**item, "condition": {"plate_thickness": mm(size)}})) for size in (12, 6))
    seam_permits = min(
        check["permits"]
        for check in built["items"][0]["checks"]
        if check["id"].endswith("rivet-shear") and "ring" not in check["id"]
    )
    assert worn["max_pressure"] == approx(seam_permits / 2)


def test_the_file_says_once_what_the_parts_share(tmp_path):
    project, path = boiler(SEAM, SHEET, pressure="5 bar", material={"grade": "wrought-iron"}), tmp_path / "b.niet"
    nietcad.save(project, path)
    assert [path.read_text().count(word) for word in ("5 bar", "fra", "1200 mm", "wrought-iron")] == [1, 1, 1, 1]
    assert nietcad.load(path).items == project.items


def test_a_sheet_takes_a_grid(tmp_path, capsys):
    path = shutil.copy(DATA / "boilers" / "firebox-grid.niet", tmp_path)
    assert (
        main(["import", str(DATA / "boilers" / "firebox-grid.csv"), "--readings", "plate", "--into", str(path)])
        == 0
    )
    capsys.readouterr()
    main(["check", str(path), "--json"])
    assert json.loads(capsys.readouterr().out)["max_pressure"] / PSI == approx(0.31**2 * 13_800 * 2.1 / 25)


@pytest.mark.parametrize("text", ["t (mm),A,B,D\n1,9,9,9\n2,9,9,7.5\n", "t (mm),1,2\nA,9,9\nB,9,9\nD,9,7.5\n"])
def test_the_least_reading_is_named_as_the_surveyor_names_it(tmp_path, text):
    path, grid = saved(tmp_path, {**SHEET, "rules": "fra"}), tmp_path / "grid.csv"
    grid.write_text(text)
    assert main(["import", str(grid), "--readings", "plate", "--into", str(path)]) == 0
    assert "the least is 7.5 mm, at D2" in pdf_pages(exporter(nietcad.load(path)).sheet_pdf())[0]


def test_the_locomotive_goes_from_its_reading_files_to_its_rating(tmp_path):
    folder = resource("examples", "survey")
    path = shutil.copy(folder / "locomotive-as-built.niet", tmp_path)
    for name, item in (("barrel", "Barrel"), ("firebox", "Firebox sides"), ("crown", "Crown sheet")):
        main(
            [
                "import",
                str(folder / f"locomotive-{name}.csv"),
                "--readings",
                "plate",
                "--into",
                str(path),
                "--item",
                item,
            ]
        )
    project = nietcad.load(path)
    assert project.items == SAMPLES["surveyed-locomotive"].items
    result = nietcad.check(project)
    assert (result["limited_by"], result["max_pressure"] / PSI) == (
        "Firebox sides",
        approx(0.31**2 * 12_500 * 2.1 / 16),
    )
    pages = pdf_pages(exporter(project, short=True).sheet_pdf())
    assert "Part 3, Firebox sides, limits the boiler to 157.6 psi" in pages[0]
    form = next(page for page in pages if "Form 4" in page)
    stay = 150 * 16 / (3.14159265 / 4 * ((20.6 / 25.4) ** 2 - (3 / 16) ** 2))
    assert f"Staybolts, on the net section {stay:.0f} psi Firebox sides" in form


def test_only_what_can_be_built_from_is_titled_a_shop_drawing():
    first, *others = pdf_pages(exporter(SAMPLES["vertical-boiler"]).drawing_pdf())
    assert "General arrangement" in first
    assert "Shop drawing Shell" in others[0]
    assert "not a shop drawing Upper tube plate" in others[-1]


@pytest.mark.parametrize(("bore", "fits"), [("1178 mm", True), ("1179 mm", False)])
def test_a_flue_or_a_dome_must_fit_the_shell(bore, fits):
    """With two walls of 11 mm, in a shell of 1200 mm."""
    flue = {**wall("flue", 11, None, 600, length="900 mm"), "load": {"diameter": bore}}
    dome = {**SEAM, "part": "dome", "thickness": "11 mm", "load": {"diameter": bore}}
    for part in (flue, dome):
        result = nietcad.check(boiler(SEAM, part, pressure="1 bar"))
        assert (result["passes"], result["max_pressure"] > 0) == (fits, fits)


def test_a_broken_stay_leaves_the_sheet_at_its_other_end_unchecked():
    broken = {**SHEET, "name": "Crown", "condition": {"broken_stays": [[2, 2]]}}
    project = boiler(broken, SHEET, pressure="50 psi")
    assert nietcad.check(boiler(SHEET, SHEET, pressure="50 psi"))["verdict"] == "passes"
    assert nietcad.check(project)["verdict"] == "incomplete"
    first_page = " ".join(pdf_pages(exporter(project).sheet_pdf())[0].split())
    for words in (
        "The sheet opposite Crown",
        "1 stay is broken",
        "Rules: US locomotives",
        "Inside diameter: 1200 mm",
    ):
        assert words in first_page
