"""Pages that are made only when they are read. Those of a thousand items would not fit in memory at once."""

import pickle
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Generic, TypeVar, overload

from nietcad.drawing.shapes import Page

Content = TypeVar("Content")


class Shelf(Sequence[Page], Generic[Content]):
    """Keeps each page's content packed. `finish` is also told the page's number and how many there are."""

    def __init__(self, contents: Iterable[Content], finish: Callable[[Content, int, int], Page]) -> None:
        # These bytes never leave the process, and none come from a file.
        self._packed = [zlib.compress(pickle.dumps(content), 1) for content in contents]
        self._finish = finish

    def __len__(self) -> int:
        return len(self._packed)

    def __iter__(self) -> Iterator[Page]:
        # The inherited way would take an IndexError in `finish` for the last page.
        return (self[index] for index in range(len(self)))

    @overload
    def __getitem__(self, index: int) -> Page: ...

    @overload
    def __getitem__(self, index: slice) -> list[Page]: ...

    def __getitem__(self, index: int | slice) -> Page | list[Page]:
        chosen = range(len(self))[index]
        if isinstance(chosen, range):
            return [self[each] for each in chosen]
        return self._finish(pickle.loads(zlib.decompress(self._packed[chosen])), chosen + 1, len(self))
