"""Random joints that can exist, with every size fixed."""

from hypothesis import strategies as st

RULES = {
    "german-1908": {},
    "german-1908-marine": {},
    "reuleaux": {},
    "strength": {
        "material": {"tensile": "120 MPa", "shear": "100 MPa", "crushing": "150 MPa"},
        "safety_factor": 1.5,
    },
    "asme": {},
    "ibr": {},
    "en1993": {},
    "aisc": {"material": {"tensile": "60 ksi", "yield_strength": "33 ksi"}},
}


@st.composite
def joints(draw, rules=tuple(RULES)):
    rows = draw(st.lists(st.integers(1, 4), min_size=1, max_size=5))
    joint = draw(st.sampled_from(["lap", "single-strap", "double-strap"]))
    single = draw(st.integers(0, len(rows) - 1)) if joint == "double-strap" else len(rows)
    hole, name = draw(st.integers(12, 30)), draw(st.sampled_from(rules))
    straps = [
        f"{draw(st.integers(5, 25))} mm" for _ in range(["lap", "single-strap", "double-strap"].index(joint))
    ]
    across = f"{max(rows) * hole * draw(st.integers(3, 6))} mm"
    size = {"kind": "seam", "pitch": across} if draw(st.booleans()) else {"kind": "splice", "width": across}
    return {
        "rules": name,
        "joint": joint,
        "rows": rows,
        "shear_planes": [1] * single + [2] * (len(rows) - single),
        "stagger": draw(st.sampled_from(["zigzag", "chain"])),
        "thickness": f"{draw(st.integers(6, 30))} mm",
        "hole": f"{hole} mm",
        "edge": f"{1.5 * hole} mm",
        "row_gaps": [f"{3 * hole} mm"] * (len(rows) - 1),
        "straps": straps,
        "load": {"force": f"{draw(st.integers(5, 900))} kN"},
        **size,
        **RULES[name],
    }
