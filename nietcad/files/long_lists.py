"""Takes long lists of points out of a TOML text and puts them back. The library that keeps comments is slow on them."""

import re

_LONG_LIST = re.compile(r"\[(?:\s*+\[[-+0-9.,eE\s]*+\]\s*+,?){50,}+\s*+\]")
_STAND_IN = re.compile(r"\[\[7395182640(\d+)\]\]")


class LongLists:
    def __init__(self) -> None:
        self._texts: list[str] = []

    def hidden(self, text: str) -> str:
        """Each long list gives way to a short one that holds its number."""

        def stand_in(match: re.Match[str]) -> str:
            self._texts.append(match[0])
            return f"[[7395182640{len(self._texts) - 1}]]"

        return _LONG_LIST.sub(stand_in, text)

    def restored(self, text: str) -> str:
        return _STAND_IN.sub(lambda match: self._texts[int(match[1])], text)
