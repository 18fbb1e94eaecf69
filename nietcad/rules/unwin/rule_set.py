"""The expected breaking load, its scatter, and Unwin's advice on bearing and edges."""

from statistics import fmean

from nietcad.formula.checks import Check, Mark, at_most
from nietcad.formula.exhibits import Axis, Chart, Series
from nietcad.formula.terms import PI, Constant, Step, Symbol, Term, sqrt, term
from nietcad.model.items import Material
from nietcad.model.joint import Joint
from nietcad.model.patterns import DOUBLE_STRAP, LAP
from nietcad.model.seams import JointLoad, Seam, Splice
from nietcad.model.text import tr
from nietcad.model.units import FORCE, LENGTH, NUMBER, STRESS, TON_IN2
from nietcad.rules.calculation import RuleSet
from nietcad.rules.draft import Draft
from nietcad.rules.floor.strengths import FLOOR, Strengths, kept_when_punched
from nietcad.rules.joints.failure_modes import EDGE, FailureModes, Stresses
from nietcad.rules.joints.floor import joint_collapse
from nietcad.rules.joints.ibr_spacing import IbrProposer
from nietcad.rules.joints.method import JointMethod
from nietcad.rules.joints.terms import Basis, JointTerms
from nietcad.rules.metals import plate_metal, rivet_metal, stress_of
from nietcad.rules.riveted_kinds import riveted_kinds
from nietcad.rules.sources import UNWIN
from nietcad.rules.unwin.diameters import diameter_listing
from nietcad.rules.unwin.evidence import Likeness, Specimen, comparable, specimens

DIRECT_TESTS, JOINT_TESTS = UNWIN.at("III"), UNWIN.at("IV")
# His means for single-row iron laps, by whether the holes are punched: share of the tenacity kept, shear in ton/in².
_IRON_LAPS = {True: (0.77, 20.55), False: (0.885, 19.24)}


def _strengths(tests: tuple[Specimen, ...]) -> list[float]:
    return [test.strength or 0 for test in tests]


def _is_his_best_known(like: Likeness) -> bool:
    return like[:4] == ("iron", "iron", True, 1)


def _kept(like: Likeness, thickness: float) -> Step:
    title = tr("Share of its tenacity that the plate keeps between the holes")
    if like.plate == "steel":
        return Step(
            "κ", kept_when_punched(thickness, iron=False) if like.punched else 1.0, NUMBER, title, DIRECT_TESTS
        )
    mean = (
        _IRON_LAPS[like.punched][0]
        if _is_his_best_known(like)
        else min(fmean(_strengths(comparable(like, torn=True))), 1)
    )
    return Step("κ", mean, NUMBER, title, JOINT_TESTS)


def _shear(like: Likeness) -> Constant:
    return Constant(
        _IRON_LAPS[like.punched][1]
        if _is_his_best_known(like)
        else fmean(_strengths(comparable(like, torn=False))),
        TON_IN2,
    )


class _Modes(FailureModes):
    edge_binds = False
    knows_crushing = False


def _scatter(like: Likeness, terms: JointTerms, stresses: Stresses, capped: Term, draft: Draft) -> None:
    """The breaking load if plate and rivets were both as far off as the worst, or the best, of their tests."""
    for key, pick, title in (
        ("breaking_load_low", min, tr("Breaking load at the low end of the tests")),
        ("breaking_load_high", max, tr("Breaking load at the high end of the tests")),
    ):
        scaled = []
        for stress, torn in ((stresses.tensile, True), (stresses.shear, False)):
            found = _strengths(comparable(like, torn=torn))
            assert stress is not None
            extreme = tr(
                "The same for the extreme of {count} comparable tests, by its ratio ρ to their mean",
                count=len(found),
            )
            scaled.append(
                Step(
                    f"{stress.name}′",
                    Symbol("ρ", pick(found) / fmean(found)) * stress,
                    STRESS,
                    extreme,
                    JOINT_TESTS,
                )
            )
        trial = Draft()
        _Modes(
            JointTerms(terms.joint, JointLoad()),
            stresses._replace(tensile=scaled[0], shear=scaled[1]),
            Material(),
            JOINT_TESTS,
        ).judge(trial)
        draft.results[key] = Step(
            f"R_{pick.__name__}", capped * trial.results["strength"].expression, FORCE, title, JOINT_TESTS
        )


def _advice(like: Likeness, terms: JointTerms, R: Step, K: Step, K_s: Step, draft: Draft) -> list[Check]:
    double = terms.joint.arrangement.joint == DOUBLE_STRAP
    d, s = terms.d, terms.s
    bearing = Step(
        "σ_l",
        terms.rivet_force(R) / (terms.d_n * s),
        STRESS,
        tr("Bearing stress at the breaking load"),
        DIRECT_TESTS,
    )
    draft.information.append(
        Step("σ_peak", 1.27 * bearing, STRESS, tr("Its peak, in the middle of the hole"), DIRECT_TESTS)
    )
    if not double:
        source = UNWIN.at(tr("appendix I"))
        title = tr("Eccentricity of the load in a lap, before the plates bend")
        r = Step("r", s / (2 if len(terms.joint.rows) == 1 else 3), LENGTH, title, source)
        title = tr("Factor by which that raises the elastic stress")
        draft.information.append(Step("f_r", 1 + 6 * r / s, NUMBER, title, source))
    edge = Step(
        "e_min",
        sqrt(3 * PI / 16 * d**3 / s * K_s / K) + d / 2,
        LENGTH,
        tr("Edge at which the plate breaks across as the rivet shears"),
        DIRECT_TESTS,
    )
    checks = [
        at_most(
            "unwin-edge",
            tr("Edge against cross-breaking"),
            edge,
            terms.e,
            DIRECT_TESTS,
            binding=False,
            mark=Mark(edge_row=len(terms.joint.rows) - 1),
        )
    ]
    if like.plate == "iron":
        harmful = Step(
            "σ_lim",
            Constant(40 if double else 30, TON_IN2),
            STRESS,
            tr("Bearing stress from which iron suffers"),
            DIRECT_TESTS,
        )
        thickest = Step("d_max", (1.27 if double else 1.9) * s, LENGTH, tr("Thickest advised rivet"), DIRECT_TESTS)
        checks += [
            at_most(
                "bearing-limit",
                tr("Bearing"),
                bearing,
                harmful,
                DIRECT_TESTS,
                binding=False,
                mark=terms.all_rivets,
            ),
            at_most("rivet-size", tr("Rivet size"), d, thickest, DIRECT_TESTS, binding=False),
        ]
    return checks


def _chart(like: Likeness, terms: JointTerms, R: Step) -> Chart:
    def points(torn: bool) -> tuple[tuple[float, float], ...]:
        tests = comparable(like, torn=torn)
        return tuple(
            (test.shear * TON_IN2.factor, test.tension * TON_IN2.factor)
            for test in tests
            if test.shear and test.tension
        )

    tension = max(
        R.value * terms.share(at).value / (terms.net_width(at).value * terms.s.value)
        for at in terms.plate_sections()
    )
    names = sorted({test.experimenter for torn in (True, False) for test in comparable(like, torn=torn)} - {""})
    return Chart(
        tr("This joint among comparable tests"),
        Axis(tr("Shear stress in the rivets at failure"), STRESS),
        Axis(tr("Tension in the net section"), STRESS),
        (
            Series(tr("Plate torn"), points(True), "dots"),
            Series(tr("Rivets sheared"), points(False), "rings"),
            Series(tr("This joint"), ((R.value / max(terms.n.value, 1) / terms.q.value, tension),), "mark"),
        ),
        caption=tr("Tests by {names}, as Unwin lists them. The transcription is model-made.", names=names),
    )


def _judge(item: Seam | Splice, joint: Joint, draft: Draft) -> Basis:
    material, terms, results = item.material, JointTerms(joint, item.load), draft.results
    plate = plate_metal(material, "iron")
    draft.settle("material.grade", material.grade, "wrought-iron")
    like = Likeness(
        plate,
        rivet_metal(material, draft, "iron"),
        joint.arrangement.joint == LAP,
        len(joint.rows),
        item.holes == "punched" and not item.annealed,
    )
    usual = fmean(test.tenacity for test in specimens() if test.tenacity and test.plate == plate)
    K = stress_of("tensile", material, lambda: Constant(usual, TON_IN2), JOINT_TESTS, draft)
    K_s = stress_of("shear", material, lambda: _shear(like), JOINT_TESTS, draft)
    apparent = Step(
        "K_t", _kept(like, item.thickness) * K, STRESS, tr("Apparent tenacity between the holes"), JOINT_TESTS
    )
    stresses = Stresses(apparent, K_s, None, Symbol("m", 2), Step("S", 1, NUMBER, tr("Safety factor"), UNWIN))
    highest = _Modes(terms, stresses, material, JOINT_TESTS).judge(draft)
    # Nothing here is permitted, or required.
    for key in ("safety_factor", "required_thickness"):
        results.pop(key, None)
    draft.series.pop("required_thickness_by_row", None)
    strengths = Strengths(K.value, K_s.value, 1.0, is_iron=plate == "iron", crushing=material.crushing)
    collapse = joint_collapse(
        joint, strengths.with_typed(material, item.double_shear_factor, punched=like.punched)
    ).resistance
    R, capped = results["strength"], term(1)
    if min(collapse.value, highest.value) < R.value * (1 - 1e-9):
        collapse = collapse if collapse.value <= highest.value else Step("R_e", highest, FORCE, EDGE, JOINT_TESTS)
        capped = Step(
            "η_f",
            collapse / R,
            NUMBER,
            tr("Share of that estimate at which the floor has the joint collapse"),
            FLOOR,
        )
        R = results["strength"] = Step("R_f", capped * R, FORCE, tr("Expected breaking load"), FLOOR)
    results["breaking_load"] = R
    results["efficiency"] = Step("φ", R / (terms.t * terms.s * K), NUMBER, tr("Efficiency"), JOINT_TESTS)
    _scatter(like, terms, stresses, capped, draft)
    if terms.P:
        title = tr("Load below the scatter of the tests")
        draft.checks.append(
            at_most(
                "scatter", title, terms.P, results["breaking_load_low"], JOINT_TESTS, binding=False, of_load=True
            )
        )
    draft.checks += _advice(like, terms, R, K, K_s, draft)
    draft.exhibits += [_chart(like, terms, R), diameter_listing(joint)]
    draft.note(
        tr("These are breaking loads, with no safety factor. A joint below them is not thereby fit for use.")
    )
    return Basis(terms, strengths, K)


_JOINTS = JointMethod(IbrProposer, _judge)

RULE_SET = RuleSet(
    "unwin",
    tr("Unwin's tests (estimate)"),
    tr(
        "W. C. Unwin, first report on riveted joints, 1879, in F. Loewe's translation of 1880; an estimate, and no code"
    ),
    {**riveted_kinds(_JOINTS)},
    frozenset({"material.grade", "material.tensile", "material.shear", "material.rivets", "annealed"}),
    is_code=False,
)
