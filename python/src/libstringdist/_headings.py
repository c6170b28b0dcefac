"""The columns that a name stands for: one, or several as in "given+family"."""

import difflib
from collections.abc import Hashable, Sequence


def closest(name: Hashable, names: Sequence[Hashable]) -> list[Hashable]:
    """The one that was probably meant, or none."""
    spelled = {str(each).lower(): each for each in names}
    close = difflib.get_close_matches(str(name).lower(), spelled, 1)
    return [spelled[each] for each in close]


def suggestion(name: Hashable, names: Sequence[Hashable], otherwise: str) -> str:
    close = closest(name, names)
    return f"did you mean {close[0]!r}?" if close else otherwise


def parts_of(name: Hashable, headings: Sequence[Hashable]) -> list[Hashable]:
    """As few as possible that are no heading, and then the longest headings first."""
    if not isinstance(name, str) or "+" not in name or name in headings:
        return [name]
    pieces = name.split("+")
    # For the pieces from each position on: how many parts are unknown, and the parts.
    best: dict[int, tuple[int, list[Hashable]]] = {len(pieces): (0, [])}
    for start in reversed(range(len(pieces))):
        ways = []
        for end in range(len(pieces), start, -1):
            part, (unknown, rest) = "+".join(pieces[start:end]), best[end]
            if part in headings or end == start + 1:
                ways.append((unknown + (part not in headings), [part, *rest]))
        best[start] = min(ways, key=lambda way: way[0])
    unknown, parts = best[0]
    if unknown and any(
        str(heading).count("+") == name.count("+")
        for heading in closest(name, headings)
    ):
        return [name]  # a heading that holds a "+" was mistyped
    return parts
