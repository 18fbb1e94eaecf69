"""Words that are put into a language, and into units, only when they are shown."""

from typing import NamedTuple, TypeAlias

from nietcad.model.units import Dimension


class Amount(NamedTuple):
    """A value inside a message, shown in the reader's units."""

    value: float
    dimension: Dimension


class Permitted(Amount):
    """A highest permitted value, which is shown rounded down."""


class Required(Amount):
    """A least required value, which is shown rounded up."""


class Numeral(NamedTuple):
    """A number that is already written out with a decimal point, which is shown with the reader's sign."""

    written: str


class Message:
    """An English template, which is also its key in the catalogue, and the values for its gaps."""

    __slots__ = ("arguments", "template")

    def __init__(self, template: str, arguments: dict[str, object]) -> None:
        self.template = template
        self.arguments = arguments

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and (self.template, self.arguments) == (other.template, other.arguments)

    def __hash__(self) -> int:
        return hash(self.template)

    def __repr__(self) -> str:
        return f"Message({self.template!r}, {self.arguments!r})"


class CountedMessage(Message):
    """Its wording follows the count, by the language's own rule."""

    __slots__ = ("count", "plural")

    def __init__(self, template: str, plural: str, count: int, arguments: dict[str, object]) -> None:
        super().__init__(template, {"count": count, **arguments})
        self.plural, self.count = plural, count


# A plain string is the user's own text, or a name: it is never translated or formatted.
Text: TypeAlias = Message | str


def tr(template: str, /, **arguments: object) -> Message:
    """Marks a literal for the catalogue. Arguments are texts, numbers, amounts, or lists of those."""
    return Message(template, arguments)


def tr_plural(singular: str, plural: str, /, count: int, **arguments: object) -> Message:
    return CountedMessage(singular, plural, count, arguments)


def joined(*parts: Text, separator: str = " ") -> Message:
    gaps = {f"part{index}": part for index, part in enumerate(parts)}
    return Message(separator.join(f"{{{name}}}" for name in gaps), dict(gaps))
