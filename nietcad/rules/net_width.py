"""The net width along a cut, as the sheet works it."""

from nietcad.formula.terms import Number, Source, Step, Symbol, total
from nietcad.layout.tear import Cut
from nietcad.model.text import tr
from nietcad.model.units import LENGTH


def net_width_along(path: Cut, name: str, source: Source) -> Step:
    """The width less the holes, plus stagger²/(4·gauge) for each slanting link; like links are counted."""
    kinds: dict[tuple[float, float], list[tuple[float, float]]] = {}
    for link in path.links:
        kinds.setdefault((round(link[0], 6), round(link[1], 6)), []).append(link)
    slants = total(
        Number(len(links))
        * Symbol(f"u_{index}", links[0][0], LENGTH) ** 2
        / (4 * Symbol(f"v_{index}", links[0][1], LENGTH))
        for index, links in enumerate(kinds.values(), 1)
    )
    width = Symbol("b", path.gross, LENGTH) - Symbol("Σd", path.diameters, LENGTH) + slants
    title = (
        tr("Net width along the path, with stagger u over gauge v") if kinds else tr("Net width along the path")
    )
    return Step(name, width, LENGTH, title, source)
