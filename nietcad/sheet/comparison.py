"""The comparison of rule sets as a table."""

from collections.abc import Iterator

from nietcad.model.errors import InputError
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.model.units import STRESS
from nietcad.rules.calculation import Assessment
from nietcad.sheet.blocks import Block, Cell, Heading, Paragraph, Strong, table
from nietcad.sheet.content import utilisation_text
from nietcad.sizing.comparison import Opinion, compare
from nietcad.sizing.sizes import settled

HEADINGS: tuple[Text, ...] = (
    tr("Rules"),
    tr("Verdict"),
    tr("Governing check"),
    "φ",
    tr("Highest load"),
    tr("Basis"),
)
CAUTION = tr(
    "The sizes are the same; what is on auto is each set's own. The Eurocode expects factored loads, and is no boiler code."
)


def opinion_row(opinion: Opinion, style: Style) -> tuple[str, ...]:
    title, outcome = style.text(opinion.rule_set.title), opinion.outcome
    if isinstance(outcome, InputError):
        return title, "–", style.text(outcome.reason), "", "", ""
    results, check = outcome.calculation.results, outcome.calculation.fault_at_any_load or outcome.governing
    key = next((key for key in ("max_pressure", "max_force") if key in results), None)
    highest = style.text(outcome.calculation.figure(key)) if key else ""
    if "breaking_load" in results:
        highest = style.text(
            tr(
                "breaks at {load}",
                load=style.quantity(results["breaking_load"].value, results["breaking_load"].dimension),
            )
        )
    basis = [f"K = {style.quantity(tensile, STRESS)}"] if (tensile := settled(outcome, "material.tensile")) else []
    basis += [f"S = {style.number(results['safety_factor'].value, 3)}"] if "safety_factor" in results else []
    efficiency = style.fixed(results["efficiency"].value, 3) if "efficiency" in results else ""
    governing = ": ".join(filter(None, (style.text(check.title), utilisation_text(check, style))))
    return title, style.text(outcome.verdict.value), governing, efficiency, highest, style.text(basis)


def comparison_blocks(assessment: Assessment, style: Style) -> Iterator[Block]:
    rows: list[tuple[Cell, ...]] = []
    for opinion in compare(assessment):
        title, verdict, *rest = opinion_row(opinion, style)
        rows.append(
            (title, Strong(verdict, isinstance(opinion.outcome, Assessment) and not opinion.outcome.passes), *rest)
        )
    yield Heading(style.text(tr("{name} under each rule set", name=assessment.item.name)), 2)
    yield table(
        style,
        rows,
        *(
            (heading, share, "left")
            for heading, share in zip(HEADINGS, (0.21, 0.15, 0.2, 0.08, 0.16, 0.2), strict=True)
        ),
    )
    yield Paragraph(style.text(CAUTION))
