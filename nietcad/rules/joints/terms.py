"""A joint's symbols, its load, and the steps that every rule set needs."""

from collections.abc import Iterator
from typing import NamedTuple

from nietcad.formula.checks import Mark, Permits
from nietcad.formula.terms import PI, ZERO, Number, Source, Step, Symbol, Term, as_term, least, sqrt
from nietcad.layout.shares import off_centre_factor, share_at
from nietcad.layout.straps import gross_width
from nietcad.model.errors import InputError
from nietcad.model.joint import Joint, Ply
from nietcad.model.rivets import Rivet
from nietcad.model.seams import JointLoad
from nietcad.model.text import Message, tr
from nietcad.model.units import AREA, FORCE, LENGTH, NUMBER, PRESSURE, STRESS
from nietcad.rules.draft import Draft
from nietcad.rules.floor.strengths import Strengths
from nietcad.rules.modes import Mode
from nietcad.rules.sources import GEOMETRY, STATICS

_SUBSCRIPTS = {"strap": "l", "outer-strap": "a", "inner-strap": "i"}


class Section(NamedTuple):
    """One ply at one row of holes."""

    ply: Ply
    row: int

    @property
    def id(self) -> str:
        return f"tearing-{self.ply.id}-row-{self.row + 1}" if self.ply.is_strap else f"tearing-row-{self.row + 1}"

    @property
    def subscript(self) -> str:
        return f"{_SUBSCRIPTS.get(self.ply.id, '')}{self.row + 1}"

    @property
    def place(self) -> Message:
        if self.ply.id == "plate":
            return tr("row {number}", number=self.row + 1)
        return tr("{ply}, row {number}", number=self.row + 1, ply=self.ply.title)

    @property
    def title(self) -> Message:
        return tr("Tearing, {place}", place=self.place)

    @property
    def mark(self) -> Mark:
        return Mark(torn_row=self.row)


def refuse_unclear(load: JointLoad, endless: bool) -> None:
    if load.force and load.pressure:
        raise InputError(tr("Give a force or a pressure, not both."), "load")
    if load.pressure and not load.diameter:
        raise InputError(tr("A pressure needs the shell's diameter."), "load.diameter")
    if load.direction == "ring" and load.angle not in (None, 90):
        raise InputError(tr("Give the direction or the angle, not both."), "load.angle")
    if load.diameter and not endless:
        raise InputError(tr("A splice is loaded by a force, not by a shell's pressure."), "load.diameter")


def slant_share(load: JointLoad) -> Term:
    """What a seam carries of the hoop load: √(cos²θ + sin²θ/4)."""
    if not load.angle:
        return Number(1)
    cosine = Step("c_θ", load.cosine, NUMBER, tr("Cosine of the seam's angle to the axis"), GEOMETRY)
    return Step("k_θ", sqrt(1 + 3 * cosine**2) / 2, NUMBER, tr("Share of the hoop load at this angle"), STATICS)


def driven_section(d: Symbol, rivet: Rivet) -> tuple[Symbol, Step]:
    """The diameter that shears and bears in a hole of `d`, and its section."""
    d_n = d if rivet.driven(d.value) == d.value else Symbol("d_r", rivet.shank, LENGTH)
    title = tr("Section of a driven rivet") if d_n is d else tr("Section of the rivet's shank")
    return d_n, Step("q", PI * d_n**2 / 4, AREA, title, GEOMETRY)


class JointTerms:
    def __init__(self, joint: Joint, load: JointLoad, source: Source = STATICS) -> None:
        refuse_unclear(load, joint.endless)
        self.joint = joint
        self.source, self.load = source, load
        self.s = Symbol("s", joint.thickness, LENGTH)
        self.d = Symbol("d", joint.hole, LENGTH)
        self.t = Symbol("t" if joint.endless else "b", joint.pitch, LENGTH)
        self.e = Symbol("e", joint.edge, LENGTH)
        self.d_n, self.q = driven_section(self.d, joint.rivet)
        self.n: Symbol = Symbol("n", sum(row.rivets * row.planes for row in joint.rows))
        self.off_centre: Term = Number(1)
        if (factor := off_centre_factor(joint)) < 1:
            title = tr(
                "Lost rivets move the centroid off the bar's axis: the equal share over the worst rivet's force, by the elastic method"
            )
            self.off_centre = Step("k_e", factor, NUMBER, title, STATICS)
            self.n = Step("n_e", self.off_centre * self.n, NUMBER, tr("Shear planes that count"), STATICS)
        self.all_rivets = Mark(rivet_rows=tuple(range(len(joint.rows))))
        self.D = Symbol("D", load.diameter, LENGTH) if load.diameter else None
        self.shell_divisor: Term = Number(4) if load.is_ring else 2 / slant_share(load)
        self.P: Symbol | None = Symbol("P", load.force, FORCE) if load.force else None
        if self.D and load.pressure:
            per_pitch = self.force_for(Symbol("p", load.pressure, PRESSURE))
            self.P = Step("P", per_pitch, FORCE, tr("Load on one pitch"), source)

    def thickness(self, ply: Ply) -> Symbol:
        return Symbol(f"s_{_SUBSCRIPTS[ply.id]}", ply.thickness, LENGTH) if ply.is_strap else self.s

    def net_width(self, section: Section) -> Term:
        width = gross_width(self.joint, *section)
        gross = self.t if width >= self.joint.pitch - 1e-6 else Symbol(f"b_{section.subscript}", width, LENGTH)
        return gross - self.joint.rows[section.row].holes * self.d

    def share(self, section: Section) -> Term:
        return as_term(share_at(self.joint, *section))

    def plate_sections(self) -> list[Section]:
        """For each row, the plate that carries more there. Both have the same section, so that covers both."""
        plates = [ply for ply in self.joint.plies if not ply.is_strap]
        rows = range(len(self.joint.rows))
        if len(plates) == 1:
            return [Section(plates[0], row) for row in rows]
        return [
            max((Section(ply, row) for ply in plates), key=lambda at: share_at(self.joint, *at)) for row in rows
        ]

    @property
    def distinct_straps(self) -> tuple[Ply, ...]:
        straps = self.joint.strap_plies
        return (straps[0]._replace(id="strap", title=tr("straps")),) if self.joint.straps_alike else straps

    @property
    def distinct_plies(self) -> list[Ply]:
        return [*(ply for ply in self.joint.plies if not ply.is_strap), *self.distinct_straps]

    def strap_sections(self) -> Iterator[Section]:
        """A strap's load falls away from the butt, so only a row narrower than all before it can govern."""
        for strap in self.distinct_straps:
            narrowest = float("inf")
            for section in (Section(strap, row) for row in strap.rows):
                if (net := self.net_width(section).value) < narrowest - 1e-9:
                    narrowest = net
                    yield section

    def rivet_stress(self, P: Symbol, source: Source) -> Step:
        title = tr("Load on the rivets' section, over n shear planes")
        return Step("σ_n", P / (self.n * self.q), STRESS, title, source)

    def rivet_force(self, P: Term) -> Step:
        planes = max(row.planes for row in self.joint.rows)
        return Step("P_n", planes * P / self.n, FORCE, tr("Force on one rivet"), STATICS)

    def report_stresses(self, draft: Draft, P: Symbol, source: Source, by_row: list[Term] | None = None) -> None:
        """Unless the rules give the plate's stresses `by_row`, the load is shared by shear planes."""
        sections = self.plate_sections()
        by_row = by_row or [self.share(at) * P / (self.net_width(at) * self.s) for at in sections]
        stresses = [
            Step(f"σ_{at.subscript}", stress, STRESS, tr("Stress, {place}", place=at.place), source)
            for at, stress in zip(sections, by_row, strict=True)
        ]
        draft.series["plate_stress_by_row"] = [stress.value for stress in stresses]
        draft.information += stresses
        draft.results |= {
            "rivet_stress": self.rivet_stress(P, source),
            "max_rivet_force": self.rivet_force(P),
        }

    def force_for(self, pressure: Term) -> Term:
        """What a pressure puts on a pitch."""
        return (self.D or ZERO) * pressure * self.t / self.shell_divisor

    def pressure_for(self, force: Term) -> Term:
        """The pressure that puts this force on a pitch."""
        return self.shell_divisor * force / ((self.D or ZERO) * self.t)

    def permits(self, force: Symbol) -> Permits:
        if self.D is None:
            return Permits(force=force)
        name, title = f"p_{force.name.partition('_')[2]}", tr("The same as a pressure")
        return Permits(Step(name, self.pressure_for(force), PRESSURE, title, self.source), force)

    def add_modes(self, draft: Draft, modes: list[Mode]) -> Term:
        """Lists the modes as checks, and returns the least load that the binding ones permit."""
        draft.checks += [mode.check(self.permits(mode.capacity)) for mode in modes]
        return least(*(mode.capacity for mode in modes if mode.binding))


class Basis(NamedTuple):
    """How a rule set took a joint, for the checks that NietCAD adds to its own."""

    terms: JointTerms
    strengths: Strengths | None  # for the floor; None if the plate's is not known
    solid_stress: Term | None  # permitted away from the holes
    allowance: Term = ZERO  # of the thickness, which carries nothing
    thinnest_in_course: Source | None = (
        None  # a rule that takes the seam's efficiency with the course's thinnest plate
    )
