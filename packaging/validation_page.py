"""The manual's validation page. It takes the printed values from the tests, and calculates NietCAD's anew."""

import math
from statistics import fmean

from reference_pages import MADE, table

from nietcad.model.style import plain_number
from tests import support
from tests.rules import test_german_seams as seams
from tests.rules import test_german_walls as walls
from tests.rules import test_reuleaux as reuleaux
from tests.rules import test_unwin as unwin
from tests.rules import test_worked_examples as worked
from tests.sizing import test_design as designs
from tests.support import EXAMPLE_24, KG_CM2, assessed, checks, mm, seam, shell_load, sound, wall

HEADER = "Case", "Figure", "Printed", "NietCAD"
NAMES = {
    "tear_row1": "tearing, row 1", "shear_all": "all rivets sheared", "crush_all": "all holes crushed",
    "efficiency_pct": "efficiency, %", "P": "pressure", "centroid_y": "centroid, y", "sum_r2": "Σr²",
    "max_force": "greatest rivet force", "d_required": "rivet needed", "deduction_mm2": "area deducted",
    "shares": "load shares", **{f"tear_row{row}+shear_ahead": f"tearing, row {row}, and shear ahead" for row in (2, 3, 4)},
}  # fmt: skip


def figures(value, digits=4):
    if isinstance(value, int | float):
        return plain_number(float(value), digits)
    return ", ".join(figures(each, digits) for each in value)


def handbook_examples():
    first, second = assessed(seam("lap-1row", 9, load=shell_load(900, 8))).values, assessed(EXAMPLE_24).values
    tries = [assessed(seam("butt-2row", 20.5, hole=f"{d} mm", load=shell_load(2000, 13))).values for d in (25, 27)]
    copper = checks(assessed(wall("tube-plate", 28, 14, tube="52 mm", tube_pitch=mm(72), material=walls.COPPER)))
    yield 23, "efficiency", 0.595, first["efficiency"]
    yield 23, "thickness, mm", 8.6, first["required_thickness"]
    yield 23, "rivet load, kg/cm²", 666, first["rivet_stress"] / KG_CM2
    yield "24, first tries", "rivet loads, kg/cm²", (675, 615), [each["rivet_stress"] / KG_CM2 for each in tries]
    yield 24, "thickness, mm", 18.4, second["required_thickness"]
    yield 24, "efficiency", 0.832, second["efficiency"]
    yield 24, "plate stresses, kg/cm²", (826, 844), [each / KG_CM2 for each in second["plate_stress_by_row"][:2]]
    for case in walls.EXAMPLES:
        (item, right), (name, _, printed) = case.values, case.id.partition(", printed ")
        yield (
            f"{name}, K = 42" if printed == "15.8" else name,
            "thickness, mm",
            float(printed or right),
            walls.thickness(item),
        )
    yield 31, "least ligament, mm²", 533, copper["ligament"].demand.value


def _largest(pairs, *, relative=False):
    pairs = list(pairs)
    worst = max(abs(found - printed) / (printed / 100 if relative else 1) for printed, found in pairs)
    return len(pairs), f"{worst:.3f}".rstrip("0").rstrip(".") + " %" * relative


def tables():
    cells = list(seams.shell_cells())
    for title, part in (
        ("thicknesses, mm", "_mm"),
        ("plate stresses", "plate_stress"),
        ("rivet loads", "rivet_load"),
    ):
        pairs = [cell[1:] for cell in cells if part in cell[0]]
        yield "Handbook, tables 71, 73, 75, 77, 79", title, *_largest(pairs, relative=part != "_mm")
    flues = [row for row in support.table("flue_tubes.csv") if sound(row, "s_mm")]
    needed = (max(walls.thickness(walls.flue_of(row)), 9 if row["length_mm"] else 10) for row in flues)
    stock = [(float(row["s_mm"]), math.ceil(2 * s - 1e-9) / 2) for row, s in zip(flues, needed, strict=True)]
    equal = sum(printed == found for printed, found in stock)
    yield "Handbook, table 81", f"walls rounded up to 0.5 mm ({equal} are equal), mm", *_largest(stock)
    yield "Krause's table of φ", "efficiencies", *_largest(
        (printed, assessed(seam(pattern, hole=f"{hole} mm")).values["efficiency"])
        for pattern, row in seams.KRAUSE.items()
        for hole, printed in zip((10, 20, 30, 40, 50), row, strict=True)
        if printed
    )  # fmt: skip
    means = [
        (float(row[column]), fmean(unwin.strengths_behind(row, of, mode)))
        for column, of, mode in unwin.AVERAGED
        for row in unwin.MEANS
        if row["test_ids"] and sound(row, column)
    ]
    yield "Unwin, part IV", "means of his tests", *_largest(means, relative=True)


def reuleaux_table():
    for m, a_d, a_s, phi in reuleaux.TABLE:
        result = assessed(seam(f"tapered-{m}", 10, "reuleaux"))
        joint = result.calculation.geometry.joint
        found = joint.pitch / m / joint.hole, joint.pitch / m / 10, result.values["efficiency"]
        yield f"order {m}", "a/d, a/s, φ", figures((a_d, a_s, phi)), figures(found, 3)


def other_sources():
    for name, case in worked.CASES.items():
        found = worked.SOLVERS.get(name, worked.failure_modes)(case)
        yield f"### {name}"
        joint, units = case["joint"][0].upper() + case["joint"][1:], case["units"].partition(";")[0]
        yield f"{joint}. Units: {units}. Source: {case['source']} ({case.get('provenance', 'a program')})."
        yield table(
            HEADER[1:],
            [
                (NAMES.get(key, key), figures(printed, 6), figures(found[key], 4 if key == "shares" else 6))
                for key, printed in case["printed"].items()
                if key in found
            ],
        )


def validation_page():
    steps = designs.steps_beyond_table_80()
    thinner, thicker = sum(step < 0 for step in steps), sum(step > 0 for step in steps)
    return [
        "# Validation",
        MADE,
        "Each figure under *NietCAD* is calculated when this page is made, and a test holds it to the printed one.\n"
        "The printed tables are a model-made transcription of OCR text: see `tests/data/README.md` in the source.",
        "## The boiler handbook's examples",
        "In examples 24 (615), 26, 27, 28 and 29 (15.8), the book's result does not follow from its own figures.",
        table(HEADER, [(*names, figures(a), figures(b)) for *names, a, b in handbook_examples()]),
        "## Printed tables",
        "Cells that the data marks as suspect are left out. The tests also cover the proportions of tables 64 to 78,\n"
        "the ring pitches and overlaps, the masses of table 82 and Unwin's table of rivet diameters.",
        table(("Source", "Figures", "Cells", "Largest difference"), tables()),
        f"The design search, held to the patterns of table 80, finds a thinner plate in {thinner} of {len(steps)} cells.\n"
        f"It is thicker in {thicker}, by {figures(max(steps))} mm at most.",
        "## Reuleaux, *Der Konstrukteur*, § 57",
        table(HEADER, reuleaux_table()),
        "## Other books, codes and programs",
        "These cases come from a model-made collection. The brackets say how far each source can be trusted.",
        *other_sources(),
    ]
