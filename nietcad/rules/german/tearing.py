"""The thickness that each row of each ply needs, and the load that it permits (eq. 76, 87 and 89)."""

from fractions import Fraction
from functools import cached_property

from nietcad.formula.checks import Mechanism
from nietcad.formula.terms import ZERO, Constant, Source, Step, Symbol, Term, as_term, greatest, least, total
from nietcad.layout.shares import share_at
from nietcad.model.text import tr
from nietcad.model.units import FORCE, KG_CM2, LENGTH, LINE_LOAD
from nietcad.rules.german.materials import ALLOWANCE
from nietcad.rules.joints.terms import JointTerms, Section
from nietcad.rules.modes import Mode
from nietcad.rules.sources import HANDBOOK

# What a rivet that holds only the inner strap is taken to carry, in the first and the second row (table 78).
OUTER_ROW_STRESSES = (Constant(700, KG_CM2), Constant(650, KG_CM2))


class Tearing:
    def __init__(self, terms: JointTerms, K: Symbol, S: Symbol) -> None:
        self.terms, self.joint, self.K, self.S = terms, terms.joint, K, S
        self.outer_rows = min(self.joint.arrangement.single_shear_rows, len(OUTER_ROW_STRESSES))

    @cached_property
    def _reliefs(self) -> list[Step]:
        """What the first outer row can take, and what the first two can."""
        return [
            Step(f"R_{count}", self._outer_load(count, sound=True), FORCE,
                 tr("What the single-shear rivets up to row {number} take", number=count), HANDBOOK.equation(89))
            for count in range(1, self.outer_rows + 1)
        ]  # fmt: skip

    def _outer_load(self, count: int, *, sound: bool) -> Term:
        rows = zip(self.joint.rows[:count], OUTER_ROW_STRESSES, strict=False)
        return total((row.rivets if sound else row.holes) * self.terms.q * stress for row, stress in rows)

    def source(self, section: Section) -> Source:
        return HANDBOOK.equation(89 if self.outer_rows and section.row and not section.ply.is_strap else "76, 87")

    def _plate_parts(self, section: Section) -> tuple[Term, Term]:
        """The relief by the outer rows ahead, and the share of the rest that is still in the plate."""
        ahead = min(section.row, self.outer_rows)
        rest = share_at(self.joint, *section, self.outer_rows)
        return self._reliefs[ahead - 1] if ahead else ZERO, as_term(rest)

    def _inner_strap_parts(self, section: Section) -> tuple[Term, Term, Term]:
        """The outer rows' fixed load and their share by shear planes, and the strap's share of the rest."""
        count = min(section.row + 1, self.outer_rows)
        rows = self.joint.rows
        outer = sum(row.holes for row in rows[:count])
        planes = sum(row.holes for row in rows[: self.outer_rows]) + sum(
            row.rivets * row.planes for row in rows[self.outer_rows :]
        )
        rest = share_at(self.joint, *section, self.outer_rows) if section.row >= self.outer_rows else Fraction(0)
        intact = all(row.rivets == row.holes for row in rows[:count])
        fixed = self._reliefs[count - 1] if intact else self._outer_load(count, sound=False)
        return fixed, as_term(Fraction(outer, planes)), as_term(rest) if rest else ZERO

    def _takes_outer_rows(self, section: Section) -> bool:
        return bool(self.outer_rows) and section.ply == self.joint.plies[-1]

    def load(self, section: Section, P: Symbol) -> Term:
        """What the ply carries at the row."""
        if self._takes_outer_rows(section):
            fixed, by_planes, rest = self._inner_strap_parts(section)
            title = tr("Load that the single-shear rivets put into the inner strap")
            outer = Step(
                f"R_{section.subscript}",
                greatest(least(fixed, P), by_planes * P),
                FORCE,
                title,
                HANDBOOK.equation(89),
            )
            return outer + rest * (P - outer)
        if section.ply.is_strap:
            return self.terms.share(section) * P
        relief, rest = self._plate_parts(section)
        return rest * (P - (relief if relief.value < P.value else least(relief, P)))

    def line_load(self, section: Section, P: Symbol) -> Step:
        title = tr("Load per length of net section, {place}", place=section.place)
        per_length = self.load(section, P) / self.terms.net_width(section)
        return Step(f"F_{section.subscript}", per_length, LINE_LOAD, title, self.source(section))

    def required_thickness(self, section: Section, F: Step) -> Step:
        title = tr("Thickness needed, {place}", place=section.place)
        return Step(f"s_{section.subscript}", F * self.S / self.K + ALLOWANCE, LENGTH, title, self.source(section))

    def capacity(self, section: Section) -> Step:
        """`load`, solved for the P at which the row needs just the thickness it has."""
        useful = self.terms.thickness(section.ply) - ALLOWANCE
        carried = self.terms.net_width(section) * useful * self.K / self.S
        if self._takes_outer_rows(section):
            title = tr("What the net section carries, {place}", place=section.place)
            permitted = self._inner_strap_capacity(
                section, Step(f"C_{section.subscript}", carried, FORCE, title, self.source(section))
            )
        elif section.ply.is_strap:
            permitted = carried / self.terms.share(section)
        else:
            relief, rest = self._plate_parts(section)
            permitted = carried / rest + relief
        title = tr("Load permitted by {place}", place=section.place)
        return Step(
            f"P_{section.subscript}", permitted if useful.value > 0 else ZERO, FORCE, title, self.source(section)
        )

    def _inner_strap_capacity(self, section: Section, C: Step) -> Term:
        fixed, by_planes, rest = self._inner_strap_parts(section)
        if rest is ZERO:
            return C if fixed.value > C.value else C / by_planes
        return least(C / (by_planes + rest * (1 - by_planes)), greatest(C, fixed + (C - fixed) / rest))

    def mode(self, section: Section, F: Step | None) -> Mode:
        needed = self.required_thickness(section, F) if F else None
        has = self.terms.thickness(section.ply)
        return Mode(
            section.id,
            section.title,
            Mechanism.TEARING,
            self.source(section),
            self.capacity(section),
            section.mark,
            needed,
            has,
        )
