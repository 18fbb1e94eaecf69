"""Seams and splices: rivets, bearing, net and gross section, the weakest tear path, and block tearing."""

import math

from nietcad.formula.checks import Mark, Mechanism, at_most, not_checked
from nietcad.formula.terms import Source, Step, Symbol, Term, as_term, least, total
from nietcad.layout.joint_paths import can_search, plates_to_search, weakest_line
from nietcad.layout.shares import full_share, planes_in
from nietcad.model.errors import InputError
from nietcad.model.joint import Joint, Ply
from nietcad.model.seams import Seam, Splice
from nietcad.model.text import Text, joined, tr
from nietcad.model.units import FORCE, LENGTH, NUMBER
from nietcad.rules.draft import Draft
from nietcad.rules.en1993 import resistances as en
from nietcad.rules.en1993.resistances import EN_1_1, EN_1_8, FASTENERS
from nietcad.rules.en1993.spacing import Spacing, widest_spacing
from nietcad.rules.joints.blocks import BLOCK_TEARING, blocks, l_blocks
from nietcad.rules.joints.failure_modes import BEARING, SHEAR
from nietcad.rules.joints.proposals import RoomyProposer
from nietcad.rules.joints.tear_path import TEAR_PATH, TOO_MANY_FOR_PATH
from nietcad.rules.joints.terms import Basis, JointTerms, Section
from nietcad.rules.modes import REQUIRED_THICKNESS, Mode
from nietcad.rules.net_width import net_width_along

ADDING_UP = EN_1_8.at("3.7(1)")


class EurocodeProposer(RoomyProposer):
    def propose_strap(self, joint: Joint, strap: Ply) -> float:
        return max(super().propose_strap(joint, strap), min(widest_spacing(joint), 200) / 14)


class _Judge:
    def __init__(self, item: Seam | Splice, joint: Joint, draft: Draft) -> None:
        self.item, self.joint, self.draft = item, joint, draft
        self.terms, self.steel, self.spacing = (
            JointTerms(joint, item.load),
            en.steel(item.material, max((*joint.plates, *joint.straps)), draft),
            Spacing(joint),
        )
        self.plies = self.terms.distinct_plies
        title = tr("Resistance of a rivet in one shear plane, or in tension")
        self.F_Rd = Step("F_Rd", en.rivet_resistance(self.steel.f_ur, self.terms.q), FORCE, title, FASTENERS)

    def mode(
        self, id: str, title: Text, mechanism: Mechanism, name: str, resistance: Term, source: Source, mark: Mark
    ) -> Mode:
        step = Step(f"N_{name}", resistance, FORCE, tr("Design resistance: {mode}", mode=title), source)
        return Mode(id, title, mechanism, source, step, mark, self.terms.P, step)

    def rivets(self) -> list[Mode]:
        terms, joint = self.terms, self.joint
        F_Rd = self.F_Rd
        shear = en.in_a_long_joint(terms.n * F_Rd, sum(joint.row_gaps), terms.d)
        modes = [self.mode("rivet-shear", SHEAR, Mechanism.RIVET_SHEAR, "v", shear, FASTENERS, terms.all_rivets)]
        if pull := self.item.load.tension:
            count = Symbol("z", sum(row.rivets for row in joint.rows))
            F_t = Step("F_t", Symbol("P_t", pull, FORCE) / count, FORCE, tr("Pull on one rivet"), FASTENERS)
            self.draft.checks.append(
                at_most(
                    "rivet-tension", tr("Rivet tension"), F_t, F_Rd, FASTENERS, of_load=True, mark=terms.all_rivets
                )._replace(mechanism=Mechanism.RIVET_TENSION)
            )
            left = 1 - F_t / (1.4 * F_Rd)
            title = tr("Shear and tension together")
            both = self.mode(
                "shear-and-tension",
                title,
                Mechanism.RIVET_SHEAR,
                "vt",
                modes[0].capacity * (left if left.value > 0 else 0),
                FASTENERS,
                terms.all_rivets,
            )
            if terms.P:
                used = Step("η", terms.P / modes[0].capacity + F_t / (1.4 * F_Rd), NUMBER, title, FASTENERS)
                both = both._replace(demand=used, limit=Symbol("η_max", 1))
            modes.append(both)
        return modes

    def _bearing_at(self, ply: Ply, row: int) -> Step:
        terms, joint, at = self.terms, self.joint, Section(ply, row)
        e1, e2, p1, p2 = (
            Symbol(name, value, LENGTH) if math.isfinite(value) else None
            for name, value in zip(("e_1", "e_2", "p_1", "p_2"), self.spacing.of(ply, row), strict=True)
        )
        factors: Term = Step(
            "k_1",
            en.k_1(terms.d, e2, p2),
            NUMBER,
            tr("Factor across the load, {place}", place=at.place),
            FASTENERS,
        )
        factors *= Step(
            "α_b", en.alpha_b(self.steel, terms.d, e1, p1), NUMBER, tr("Factor along the load"), FASTENERS
        )
        if len(joint.as_left.rows) == 1 and len(joint.straps) < 2:
            factors = en.in_a_single_lap(factors)
        thickness: Term = terms.thickness(ply)
        if joint.rivet.is_countersunk and (ply.is_strap or joint.rows[row].planes == 1):
            thickness -= Symbol("h_k", min(joint.rivet.head_height, ply.thickness), LENGTH) / 2
        shank = en.bearing_diameter(terms.d_n, joint.rivet.shank, joint.hole)
        title = tr("Bearing resistance at a rivet, {place}", place=at.place)
        return Step(
            "F_b", en.bearing_resistance(factors, self.steel.f_u, shank, thickness), FORCE, title, FASTENERS
        )

    def bearing(self) -> list[Mode]:
        """Clause 3.7(1): the resistances add up if no rivet shears before its hole gives. Else the worst one governs."""
        joint, terms, modes = self.joint, self.terms, []
        at = {ply: {row: self._bearing_at(ply, row) for row in ply.rows} for ply in self.plies}
        in_shear = en.in_a_long_joint(self.F_Rd, sum(joint.row_gaps), terms.d).value
        shares_equally = terms.off_centre.value < 1 or bool(self.item.load.tension)
        adding = [
            ply
            for ply in self.plies
            if not shares_equally
            and all(F_b.value <= planes_in(joint, ply, row) * in_shear for row, F_b in at[ply].items())
        ]
        for ply in self.plies:
            per_plane = {row: F_b / planes_in(joint, ply, row) for row, F_b in at[ply].items()}
            worst = min(per_plane, key=lambda row: per_plane[row].value)
            rows: tuple[int, ...] = (worst,)
            resistance, source = terms.n * per_plane[worst], FASTENERS
            if ply in adding:
                added = total(joint.rows[row].rivets * F_b for row, F_b in at[ply].items())
                resistance, source, rows = added / as_term(full_share(joint, ply)), ADDING_UP, ply.rows
            title, name = joined(BEARING, ply.title, separator=", "), f"b{Section(ply, worst).subscript}"
            modes.append(
                self.mode(
                    f"bearing-{ply.id}", title, Mechanism.BEARING, name, resistance, source, Mark(rivet_rows=rows)
                )
            )
        return modes + (self._each_in_its_weakest_ply(at, modes) if adding else [])

    def _each_in_its_weakest_ply(self, at: dict[Ply, dict[int, Step]], by_ply: list[Mode]) -> list[Mode]:
        """A rivet may be at the end of one ply and its neighbour at the end of another. Both then give way early."""
        rivets = []
        for index, row in enumerate(self.joint.rows):
            plates = [F_b[index] for ply, F_b in at.items() if not ply.is_strap]
            straps = [F_b[index] for ply, F_b in at.items() if ply.is_strap and index in F_b]
            both = 2 if self.joint.straps_alike else 1
            rivets.append(row.rivets * least(*plates, *([both * total(straps)] if straps else [])))
        title = tr("Bearing, each rivet in its weakest ply")
        mode = self.mode("bearing", title, Mechanism.BEARING, "b", total(rivets), ADDING_UP, self.terms.all_rivets)
        return [mode] if all(mode.capacity.value < each.capacity.value * (1 - 1e-9) for each in by_ply) else []

    def net_section(self, at: Section) -> Mode:
        area = self.terms.net_width(at) * self.terms.thickness(at.ply)
        return self.mode(
            at.id,
            at.title,
            Mechanism.TEARING,
            f"u{at.subscript}",
            en.net_resistance(area, self.steel.f_u) / self.terms.share(at),
            EN_1_1,
            at.mark,
        )

    def gross_section(self, ply: Ply) -> Mode:
        yielding = (
            self.terms.t
            * self.terms.thickness(ply)
            * self.steel.f_y
            / en.GAMMA_M0
            / as_term(full_share(self.joint, ply))
        )
        title = joined(tr("Yield of the gross section"), ply.title, separator=", ")
        return self.mode(
            f"yield-{ply.id}",
            title,
            Mechanism.SOLID_PLATE,
            f"pl{ply.id[0]}" if ply.is_strap else "pl",
            yielding,
            EN_1_1,
            Mark(),
        )

    def tear_path(self, ply: Ply) -> Mode:
        if not can_search(self.joint):
            raise InputError(TOO_MANY_FOR_PATH, "rows")
        path = weakest_line(self.joint, ply)
        area = net_width_along(path, "b_net", EN_1_1) * self.terms.thickness(ply)
        share = Symbol("η", path.share * float(full_share(self.joint, ply)))
        id, title = (
            "tear-path" if ply.id == "plate" else f"tear-path-{ply.id}",
            joined(TEAR_PATH, ply.title, separator=", "),
        )
        return self.mode(
            id,
            title,
            Mechanism.ZIGZAG,
            f"z{ply.id[0]}",
            en.net_resistance(area, self.steel.f_u) / share,
            EN_1_1,
            Mark(cuts=path.lines),
        )

    def block_tearing(self, ply: Ply) -> list[Mode]:
        source, title = EN_1_8.at("3.10.2"), joined(BLOCK_TEARING, ply.title, separator=", ")
        shapes = blocks(self.terms, ply, source) + (
            l_blocks(self.terms, ply, source) if self.item.eccentric else []
        )
        modes = [
            self.mode(f"block-tearing-{ply.id}", title, Mechanism.BLOCK, f"eff{ply.id[0]}",
                      en.block_resistance(in_tension, in_shear, self.steel, eccentric=self.item.eccentric) / share, source, mark)
            for in_tension, in_shear, share, mark, _ in shapes
        ]  # fmt: skip
        return sorted(modes, key=lambda mode: mode.capacity.value)[:1]


def judge(item: Seam | Splice, joint: Joint, draft: Draft) -> Basis:
    work = _Judge(item, joint, draft)
    terms, results = work.terms, draft.results
    draft.checks += work.spacing.checks(exposed=item.exposed, by_hand=item.riveting == "hand")
    rows = [work.net_section(at) for at in terms.plate_sections()]
    gross = [work.gross_section(ply) for ply in (joint.plies[0], *terms.distinct_straps)]
    modes = [
        *work.rivets(),
        *work.bearing(),
        *rows,
        *map(work.net_section, terms.strap_sections()),
        *gross,
    ]
    modes += [
        work.tear_path(ply) for ply in (*plates_to_search(joint), *terms.distinct_straps) if len(ply.rows) > 1
    ]
    modes += [mode for ply in work.plies for mode in work.block_tearing(ply)]
    highest = Step("N_Rd", terms.add_modes(draft, modes), FORCE, tr("Strength of the joint"), EN_1_8)
    results["strength"] = highest
    results["efficiency"] = Step("φ", highest / gross[0].capacity, NUMBER, tr("Efficiency"), EN_1_1)
    if terms.P:
        terms.report_stresses(draft, terms.P, EN_1_1)
        draft.series["required_thickness_by_row"] = [
            joint.thickness * terms.P.value / mode.capacity.value for mode in rows
        ]
        in_plate = [mode.capacity for mode in (*rows, gross[0])]
        # The sections give the least plate. The search goes on from there for bearing, zigzags and blocks.
        results["required_thickness"] = Step(
            "s_req", terms.s * terms.P / least(*in_plate), LENGTH, REQUIRED_THICKNESS, EN_1_1
        )
    if work.spacing.diagonals:
        draft.note(tr("For staggered rows, k1 takes the diagonal in place of p2. That reading was not confirmed."))
    draft.omissions.append(
        tr("Compression and buckling, packings, punching of the heads, and the national annex.")
    )
    if item.load.diameter:
        reason = tr("The Eurocode is no boiler code. It does not permit this seam to hold steam.")
        draft.note(reason)
        draft.checks.append(not_checked("pressure-vessel", tr("Fitness as a pressure vessel"), EN_1_8, reason))
    return Basis(terms, work.steel.for_floor(item.material), work.steel.f_y / en.GAMMA_M0)
