"""Seams and splices: rivets, bearing and tear-out, net and gross section, the weakest tear path, and blocks."""

from dataclasses import replace

from nietcad.formula.checks import Mark, Mechanism, at_most, not_checked
from nietcad.formula.terms import ZERO, Source, Step, Symbol, Term, as_term, greatest, least, total
from nietcad.layout.clearances import clear_before
from nietcad.layout.joint_paths import can_search, plates_to_search, weakest_line
from nietcad.layout.shares import full_share
from nietcad.model.errors import InputError
from nietcad.model.joint import Joint, Ply
from nietcad.model.seams import Seam, Splice
from nietcad.model.text import Text, joined, tr
from nietcad.model.units import FORCE, LENGTH, NUMBER, STRESS
from nietcad.rules.aisc import resistances as aisc
from nietcad.rules.aisc.resistances import AISC, BEARING_CLAUSE, RIVETS, TENSION
from nietcad.rules.draft import Draft
from nietcad.rules.joints.blocks import BLOCK_TEARING, blocks, l_blocks
from nietcad.rules.joints.failure_modes import BEARING, SHEAR
from nietcad.rules.joints.tear_path import TEAR_PATH, TOO_MANY_FOR_PATH
from nietcad.rules.joints.terms import Basis, JointTerms, Section
from nietcad.rules.modes import REQUIRED_THICKNESS, Mode
from nietcad.rules.net_width import net_width_along


class _Judge:
    def __init__(self, item: Seam | Splice, joint: Joint, draft: Draft) -> None:
        self.item, self.joint, self.draft = item, joint, draft
        self.terms, self.steel = JointTerms(joint, item.load), aisc.steel(item.material, item.basis, draft)
        self.plies = self.terms.distinct_plies
        self.plane = Step(
            "R_v", self.steel.F_nv * self.terms.q, FORCE, tr("A rivet shears in one plane at"), RIVETS
        )
        # The same joint as its net sections count it.
        self.net = JointTerms(replace(joint, hole=joint.hole + aisc.DAMAGE.value), item.load)
        self.net.d = Step(
            "d_h", self.terms.d + aisc.DAMAGE, LENGTH, tr("Width that a hole takes"), AISC.at("B4.3b")
        )

    def mode(
        self, id: str, title: Text, mechanism: Mechanism, name: str, available: Term, source: Source, mark: Mark
    ) -> Mode:
        available = greatest(available, ZERO) if available.value < 0 else available
        step = Step(f"R_{name}", available, FORCE, tr("Available strength: {mode}", mode=title), source)
        return Mode(id, title, mechanism, source, step, mark, self.terms.P, step)

    def shear(self) -> Mode:
        available = self.steel.at_rupture(self.terms.n * self.plane)
        return self.mode(
            "rivet-shear", SHEAR, Mechanism.RIVET_SHEAR, "s", available, RIVETS, self.terms.all_rivets
        )

    def pulled(self, pull: float, shear: Mode) -> Mode:
        """J3.8, solved for the load in shear."""
        terms, mark, source = self.terms, self.terms.all_rivets, AISC.at("J3.8")
        count = Symbol("z", sum(row.rivets for row in self.joint.rows))
        f_t = Step("f_t", Symbol("P_t", pull, FORCE) / (count * terms.q), STRESS, tr("Rivet tension"), RIVETS)
        F_t = Step(
            "F_t", self.steel.at_rupture(self.steel.F_nt), STRESS, tr("Available stress in tension"), RIVETS
        )
        check = at_most("rivet-tension", tr("Rivet tension"), f_t, F_t, RIVETS, of_load=True, mark=mark)
        self.draft.checks.append(check._replace(mechanism=Mechanism.RIVET_TENSION))
        left = shear.capacity * (1.3 - f_t / F_t)
        return self.mode(
            "shear-and-tension", tr("Shear and tension together"), Mechanism.RIVET_SHEAR, "st", left, source, mark
        )

    def _at_hole(self, ply: Ply, row: int, F_u: Symbol) -> Step:
        joint = self.joint
        thickness: Term = self.terms.thickness(ply)
        if joint.rivet.is_countersunk and (ply.is_strap or joint.rows[row].planes == 1):
            thickness -= Symbol("h_k", min(joint.rivet.head_height, ply.thickness), LENGTH) / 2
        nominal = aisc.at_a_hole(
            self.terms.d_n, Symbol("l_c", clear_before(joint, ply, row), LENGTH), thickness, F_u
        )
        title = tr("Bearing or tear-out at a rivet, {place}", place=Section(ply, row).place)
        return Step("R_h", nominal, FORCE, title, BEARING_CLAUSE)

    def bearing(self, F_u: Symbol) -> list[Mode]:
        """Ply by ply, and then each rivet with its least strength."""
        joint, terms, modes = self.joint, self.terms, []
        at = {ply: {row: self._at_hole(ply, row, F_u) for row in ply.rows} for ply in self.plies}
        for ply, holes in at.items():
            added = total(joint.rows[row].rivets * R_h for row, R_h in holes.items())
            available = self.steel.at_rupture(terms.off_centre * added / as_term(full_share(joint, ply)))
            title, name = joined(BEARING, ply.title, separator=", "), f"b{ply.id[0]}"
            mark = Mark(rivet_rows=ply.rows)
            modes.append(
                self.mode(f"bearing-{ply.id}", title, Mechanism.BEARING, name, available, BEARING_CLAUSE, mark)
            )
        rivets = []
        for index, row in enumerate(joint.rows):
            plates = [holes[index] for ply, holes in at.items() if not ply.is_strap]
            straps = [
                least(holes[index], self.plane) for ply, holes in at.items() if ply.is_strap and index in holes
            ]
            onward = (2 if joint.straps_alike else 1) * total(straps) if straps else self.plane
            rivets.append(row.rivets * least(*plates, onward))
        title, available = (
            tr("All rivets, each by shear or bearing"),
            self.steel.at_rupture(terms.off_centre * total(rivets)),
        )
        return [*modes, self.mode("rivets", title, Mechanism.RIVETS, "n", available, RIVETS, terms.all_rivets)]

    def net_section(self, at: Section, F_u: Symbol) -> Mode:
        nominal = self.net.net_width(at) * self.terms.thickness(at.ply) * F_u / self.terms.share(at)
        return self.mode(
            at.id,
            at.title,
            Mechanism.TEARING,
            f"u{at.subscript}",
            self.steel.at_rupture(nominal),
            TENSION,
            at.mark,
        )

    def gross_section(self, ply: Ply, F_y: Symbol) -> Mode:
        nominal = self.terms.t * self.terms.thickness(ply) * F_y / as_term(full_share(self.joint, ply))
        title, available = (
            joined(tr("Yield of the gross section"), ply.title, separator=", "),
            self.steel.at_yield(nominal),
        )
        return self.mode(
            f"yield-{ply.id}", title, Mechanism.SOLID_PLATE, f"y{ply.id[0]}", available, TENSION, Mark()
        )

    def tear_path(self, ply: Ply, F_u: Symbol) -> Mode:
        if not can_search(self.joint):
            raise InputError(TOO_MANY_FOR_PATH, "rows")
        path = weakest_line(self.net.joint, ply)
        share = Symbol("η", path.share * float(full_share(self.joint, ply)))
        nominal = net_width_along(path, "b_net", AISC.at("B4.3b")) * self.terms.thickness(ply) * F_u / share
        id = "tear-path" if ply.id == "plate" else f"tear-path-{ply.id}"
        title, available = joined(TEAR_PATH, ply.title, separator=", "), self.steel.at_rupture(nominal)
        return self.mode(id, title, Mechanism.ZIGZAG, f"z{ply.id[0]}", available, TENSION, Mark(cuts=path.lines))

    def block_shear(self, ply: Ply, F_u: Symbol) -> list[Mode]:
        source, title = AISC.at("J4.3"), joined(BLOCK_TEARING, ply.title, separator=", ")
        U_bs, modes = 0.5 if self.item.eccentric else 1, []
        for block in blocks(self.net, ply, source) + l_blocks(self.net, ply, source):
            nominal = aisc.block(block.in_shear, block.gross_shear, U_bs * block.in_tension, F_u, self.steel.F_y)
            available = self.steel.at_rupture(nominal / block.share)
            modes.append(
                self.mode(
                    f"block-tearing-{ply.id}",
                    title,
                    Mechanism.BLOCK,
                    f"k{ply.id[0]}",
                    available,
                    source,
                    block.mark,
                )
            )
        return sorted(modes, key=lambda mode: mode.capacity.value)[:1]


def _name_the_limits(item: Seam | Splice, joint: Joint, draft: Draft) -> None:
    draft.checks += aisc.long_joint(sum(joint.row_gaps), joint.hole)
    if item.load.diameter:
        reason = tr("This specification is no boiler code. It does not permit this seam to hold steam.")
        draft.checks.append(not_checked("pressure-vessel", tr("Fitness as a pressure vessel"), AISC, reason))


def judge(item: Seam | Splice, joint: Joint, draft: Draft) -> Basis:
    work = _Judge(item, joint, draft)
    terms, steel, results = work.terms, work.steel, draft.results
    modes, in_plate = [work.shear()], []
    if item.load.tension:
        modes.append(work.pulled(item.load.tension, modes[0]))
    if F_u := steel.F_u:
        in_plate = [work.net_section(at, F_u) for at in terms.plate_sections()]
        modes += [*work.bearing(F_u), *in_plate, *(work.net_section(at, F_u) for at in terms.strap_sections())]
        searched = (*plates_to_search(joint), *terms.distinct_straps)
        modes += [work.tear_path(ply, F_u) for ply in searched if len(ply.rows) > 1]
        modes += [mode for ply in work.plies for mode in work.block_shear(ply, F_u)]
    if F_y := steel.F_y:
        gross = [work.gross_section(ply, F_y) for ply in (joint.plies[0], *terms.distinct_straps)]
        modes, in_plate = modes + gross, [*in_plate, gross[0]]
    results["strength"] = Step("R", terms.add_modes(draft, modes), FORCE, tr("Strength of the joint"), AISC)
    if F_y:
        results["efficiency"] = Step(
            "φ", results["strength"] / in_plate[-1].capacity, NUMBER, tr("Efficiency"), AISC
        )
    if terms.P:
        terms.report_stresses(draft, terms.P, AISC)
    if terms.P and in_plate and (weakest := least(*(mode.capacity for mode in in_plate))).value > 0:
        results["required_thickness"] = Step(
            "s_req", terms.s * terms.P / weakest, LENGTH, REQUIRED_THICKNESS, TENSION
        )
    draft.checks += steel.gaps()
    _name_the_limits(item, joint, draft)
    return Basis(terms, steel.for_floor(item.material), steel.at_yield(F_y) if F_y else None)
