"""The classical failure modes: tearing, shearing and crushing, each rivet carrying the least that it can."""

from functools import cached_property
from itertools import product
from typing import NamedTuple

from nietcad.formula.checks import Check, Mark, Mechanism, not_checked
from nietcad.formula.terms import ZERO, Source, Step, Symbol, Term, as_term, greatest, least, total
from nietcad.layout.joint_paths import plates_to_search
from nietcad.layout.shares import full_share
from nietcad.model.errors import InputError
from nietcad.model.items import Material
from nietcad.model.joint import Ply
from nietcad.model.text import Text, tr
from nietcad.model.units import FORCE, LENGTH, NUMBER, STRESS
from nietcad.rules.draft import Draft
from nietcad.rules.floor.strengths import SHEAR_RATIO, Strengths, shear_out
from nietcad.rules.joints.blocks import BLOCK_TEARING, blocks
from nietcad.rules.joints.clearances import ADVISED_EDGE
from nietcad.rules.joints.terms import Basis, JointTerms, Section
from nietcad.rules.modes import REQUIRED_THICKNESS, Mode
from nietcad.rules.sources import KRAUSE, OWN

SHEAR, BEARING, EDGE = tr("Rivet shear"), tr("Bearing"), tr("Shear-out at the edge")
NO_STRESS = tr("No strength is given for it.")


class Stresses(NamedTuple):
    """A stress that is None is not checked."""

    tensile: Symbol | None
    shear: Symbol | None
    crushing: Symbol | None
    double_shear: Symbol
    safety: Step

    def for_floor(self, material: Material, binds_at: float = 0.75) -> Strengths | None:
        if self.tensile is None:
            return None
        shear = self.shear.value if self.shear else None
        crushing = None if self.crushing else material.crushing
        m = self.double_shear.value
        return Strengths(
            self.tensile.value, shear, self.safety.value, binds_at=binds_at, double_shear=m, crushing=crushing
        )

    def basis(self, terms: JointTerms, material: Material, binds_at: float = 0.75) -> Basis:
        return Basis(
            terms, self.for_floor(material, binds_at), self.tensile / self.safety if self.tensile else None
        )


class _Rivet(NamedTuple):
    """What one rivet can carry."""

    shear: Step | None
    crushing: Step | None
    carries: Term
    apart_from_plate: Term | None  # the least of what does not depend on the plate's thickness


class FailureModes:
    """A rule set may override `net_width` and the two switches."""

    edge_binds = True  # False: only where the edge is shorter than is usual
    knows_crushing = True

    def __init__(self, terms: JointTerms, stresses: Stresses, material: Material, source: Source) -> None:
        if not any(stresses[:3]):
            raise InputError(
                tr("These rules propose no stresses. Give tensile, shear and crushing."), "material.tensile"
            )
        self.terms, self.joint, self.stresses, self.source = terms, terms.joint, stresses, source
        self.ultimates: dict[str, Step] = {}
        # Krause keeps the plate's shear strength apart from the rivet's.
        self.plate_shear: Term | None = SHEAR_RATIO * stresses.tensile if stresses.tensile else stresses.shear
        if material.plate_shear:
            self.plate_shear = Symbol("K_v", material.plate_shear, STRESS)

    def net_width(self, section: Section) -> Term:
        return self.terms.net_width(section)

    @cached_property
    def rivets(self) -> dict[int, _Rivet]:
        return {planes: self._rivet(planes) for planes in sorted({row.planes for row in self.joint.rows})}

    def _rivet(self, planes: int) -> _Rivet:
        terms, (_, K_s, K_c, m, _) = self.terms, self.stresses
        how = tr("in single shear") if planes == 1 else tr("in double shear")
        shear = crushing = None
        apart: list[Term] = []
        if K_s:
            strength = (m if planes == 2 else 1) * terms.q * K_s
            shear = Step(
                f"V_s{planes}", strength, FORCE, tr("Shear strength of a rivet {how}", how=how), self.source
            )
            apart.append(shear)
        if K_c:
            straps = [terms.thickness(strap) for strap in self.joint.strap_plies[-planes:]]
            thinnest = least(terms.s, total(straps)) if straps else terms.s
            title = tr("Crushing strength at a rivet {how}", how=how)
            crushing = Step(f"V_c{planes}", terms.d_n * thinnest * K_c, FORCE, title, self.source)
            if straps:
                apart.append(terms.d_n * total(straps) * K_c)
        known: list[Term] = [each for each in (shear, crushing) if each]
        if K_s and K_c and planes == 2 and len(set(self.joint.straps)) == 2:
            # The thicker strap cannot pass on more than its own shear plane holds.
            thin = terms.thickness(min(self.joint.strap_plies, key=lambda strap: strap.thickness))
            title = tr("The thinner strap crushed, and the other plane sheared")
            apart.append(Step("V_cs", terms.d_n * thin * K_c + m / 2 * terms.q * K_s, FORCE, title, OWN))
            known.append(apart[-1])
        carries = known[0] if known else ZERO
        if len(known) > 1:
            carries = Step(
                f"V_{planes}", least(*known), FORCE, tr("What a rivet {how} carries", how=how), self.source
            )
        return _Rivet(shear, crushing, carries, least(*apart) if apart else None)

    def _counts(self, rows: tuple[int, ...]) -> dict[int, int]:
        """Sound rivets in these rows, by their shear planes."""
        counts = {
            planes: sum(self.joint.rows[row].rivets for row in rows if self.joint.rows[row].planes == planes)
            for planes in self.rivets
        }
        return {planes: count for planes, count in counts.items() if count}

    def _sum(self, rows: tuple[int, ...], way: str) -> Term:
        return total(count * getattr(self.rivets[planes], way) for planes, count in self._counts(rows).items())

    @staticmethod
    def _ahead(section: Section) -> tuple[int, ...]:
        return section.ply.rows[: section.ply.rows.index(section.row)]

    def _mode(
        self,
        id: str,
        title: Text,
        mechanism: Mechanism,
        name: str,
        strength: Term,
        mark: Mark,
        *,
        counts: bool = True,
    ) -> Mode:
        source, S = self.source if counts else KRAUSE, self.stresses.safety
        ultimate = permitted = Step(f"R_{name}", strength, FORCE, tr("Strength: {mode}", mode=title), source)
        if S.value != 1:
            permitted = Step(f"P_{name}", ultimate / S, FORCE, tr("Permitted load: {mode}", mode=title), source)
        if counts:
            self.ultimates[id] = ultimate
        binding = counts or self.edge_binds or self.joint.edge < ADVISED_EDGE * self.joint.hole
        return Mode(id, title, mechanism, source, permitted, mark, self.terms.P, permitted, binding)

    def _tearing(self, section: Section, K: Symbol) -> Mode:
        ply, ahead = section.ply, self._ahead(section)
        strength = self.net_width(section) * self.terms.thickness(ply) * K
        if ply.is_strap:
            # A rivet in double shear gives each strap half of what it carries.
            relief = total(
                count * self.rivets[planes].carries / planes for planes, count in self._counts(ahead).items()
            )
            strength = (strength + relief) / as_term(full_share(self.joint, ply))
        else:
            strength += self._sum(ahead, "carries")
        return self._mode(
            section.id,
            section.title,
            Mechanism.TEARING,
            section.subscript,
            strength,
            section.mark._replace(rivet_rows=ahead),
        )

    def _rivet_modes(self) -> list[Mode]:
        every, terms, modes = self.joint.plies[0].rows, self.terms, []
        if self.stresses.shear:
            modes.append(
                self._mode(
                    "rivet-shear",
                    SHEAR,
                    Mechanism.RIVET_SHEAR,
                    "s",
                    terms.off_centre * self._sum(every, "shear"),
                    terms.all_rivets,
                )
            )
        if self.stresses.crushing:
            modes.append(
                self._mode(
                    "bearing",
                    BEARING,
                    Mechanism.BEARING,
                    "c",
                    terms.off_centre * self._sum(every, "crushing"),
                    terms.all_rivets,
                )
            )
        if len(modes) == 2 and (len(self.rivets) == 2 or len(set(self.joint.straps)) == 2):
            title = tr("All rivets, each by shear or bearing")
            modes.append(
                self._mode(
                    "rivets",
                    title,
                    Mechanism.RIVETS,
                    "n",
                    terms.off_centre * self._sum(every, "carries"),
                    terms.all_rivets,
                )
            )
        return modes

    def _shear_out(self, ply: Ply, K_v: Term) -> Term:
        """The rivets next to the ply's edge shear out, and those behind them carry what they can."""
        terms, end = self.terms, self.joint.rows[ply.rows[-1]]
        at_edge = shear_out(terms.e - terms.d / 2, terms.thickness(ply), K_v)
        planes = end.planes if ply.is_strap else 1
        behind = tuple(row for row in self.joint.plies[0].rows if row != ply.rows[-1])
        return end.rivets * planes * at_edge + self._sum(behind, "carries")

    def _edge_mode(self, K_v: Term) -> Mode:
        strengths = {ply: self._shear_out(ply, K_v) for ply in self.joint.plies}
        ply = min(strengths, key=lambda each: strengths[each].value)
        mark = Mark(edge_row=ply.rows[-1], edge_outward=ply.id != "plate")
        strength = self.terms.off_centre * strengths[ply]
        return self._mode("edge-shear-out", EDGE, Mechanism.SHEAR_OUT, "e", strength, mark, counts=False)

    def _block_advice(self, K: Symbol, K_v: Term) -> list[Mode]:
        plies = (*plates_to_search(self.joint), *self.terms.distinct_straps)
        title, S = tr("Permitted load: {mode}", mode=BLOCK_TEARING), self.stresses.safety
        modes = []
        for in_tension, in_shear, share, mark, _ in (
            block for ply in plies for block in blocks(self.terms, ply, OWN)
        ):
            limit = Step("P_b", (in_tension * K + in_shear * K_v) / (share * S), FORCE, title, OWN)
            modes.append(
                Mode("block-tearing", BLOCK_TEARING, Mechanism.BLOCK, OWN, limit, mark, self.terms.P, limit, False)
            )
        return sorted(modes, key=lambda mode: mode.capacity.value)[:1]

    def _needed_thickness(self, net: Term, rows: tuple[int, ...], load: Term) -> Term:
        """Each kind of rivet is limited by its bearing in the plate or by something else; every case must hold."""
        K_c, ways = self.stresses.crushing, []
        for planes, count in self._counts(rows).items():
            apart = self.rivets[planes].apart_from_plate
            fixed = [(count * apart, ZERO)] if apart else []
            growing = [(ZERO, count * self.terms.d_n * K_c)] if K_c else []
            ways.append(fixed + growing or [(ZERO, ZERO)])
        cases = [
            (total(fixed for fixed, _ in case), net + total(growing for _, growing in case))
            for case in product(*ways)
        ]
        needs = [(load - fixed) / per_thickness for fixed, per_thickness in cases if per_thickness.value > 0]
        return greatest(*needs) if any(need.value >= 0 for need in needs) else greatest(*needs, ZERO)

    def judge(self, draft: Draft) -> Term:
        """Returns the highest load that these modes permit."""
        terms, (K, K_s, _, _, S), results = self.terms, self.stresses, draft.results
        sections = terms.plate_sections()
        modes = [
            self._tearing(section, K) for section in (*sections, *terms.strap_sections()) if K
        ] + self._rivet_modes()
        if K_s and self.plate_shear:
            modes.append(self._edge_mode(self.plate_shear))
            modes += self._block_advice(K, self.plate_shear) if K else []
        highest = terms.add_modes(draft, modes)
        results["safety_factor"] = S
        results["strength"] = Step(
            "R", least(*self.ultimates.values()), FORCE, tr("Strength of the joint"), self.source
        )
        if K:
            solid = Step("R_0", terms.t * terms.s * K, FORCE, tr("Strength of the solid plate"), self.source)
            results["efficiency"] = Step("φ", results["strength"] / solid, NUMBER, tr("Efficiency"), self.source)
            draft.information += self._appendix(K)
        if terms.P:
            self._under_load(draft, sections, terms.P)
        draft.checks += self._unchecked()
        return highest

    def _unchecked(self) -> list[Check]:
        stresses = [("tearing", tr("Tearing"), self.stresses.tensile), ("rivet-shear", SHEAR, self.stresses.shear)]
        if self.knows_crushing:
            stresses.append(("bearing", BEARING, self.stresses.crushing))
        return [not_checked(id, title, self.source, NO_STRESS) for id, title, stress in stresses if stress is None]

    def _under_load(self, draft: Draft, sections: list[Section], P: Symbol) -> None:
        terms, K = self.terms, self.stresses.tensile
        if K is None:
            terms.report_stresses(draft, P, self.source)
            return
        # As in the checks, net section and rivets ahead share the load in proportion to their strength.
        terms.report_stresses(draft, P, self.source, [P * K / self.ultimates[at.id] for at in sections])
        load = P * self.stresses.safety if self.stresses.safety.value != 1 else P
        by_row = [
            Step(f"s_{at.subscript}", self._needed_thickness(self.net_width(at) * K, self._ahead(at), load), LENGTH,
                 tr("Thickness needed, {place}", place=at.place), self.source)
            for at in sections
        ]  # fmt: skip
        for_bearing = (
            [self._needed_thickness(ZERO, self.joint.plies[0].rows, load)]
            if self.stresses.crushing and terms.n.value
            else []
        )
        draft.series["required_thickness_by_row"] = [step.value for step in by_row]
        draft.results["required_thickness"] = Step(
            "s_req", greatest(*by_row, *for_bearing), LENGTH, REQUIRED_THICKNESS, self.source
        )

    def _appendix(self, K: Symbol) -> list[Step]:
        """The pure combinations, as the appendices of the old codes list them. None is less than the strength."""
        steps = []
        for section in (Section(ply, row) for ply in plates_to_search(self.joint) for row in ply.rows):
            for way, title in (
                ("shear", tr("Tearing at {place}, with the rivets ahead sheared", place=section.place)),
                (
                    "crushing",
                    tr("Tearing at {place}, with the plate crushed at the rivets ahead", place=section.place),
                ),
            ):
                if self.stresses.shear and self.stresses.crushing and self._ahead(section):
                    strength = self.net_width(section) * self.terms.s * K + self._sum(self._ahead(section), way)
                    steps.append(Step(f"R_{section.subscript}{way[0]}", strength, FORCE, title, self.source))
        return steps
