"""The names of columns. One may stand for several, as in "given+family"."""

import difflib
from collections.abc import Hashable, Iterable, Sequence


def with_suffix(name: Hashable, suffix: str) -> Hashable:
    """A label of several levels gets it on the first, as in pandas' own merge."""
    if isinstance(name, tuple) and name:
        return (with_suffix(name[0], suffix), *name[1:])
    return f"{name}{suffix}" if suffix else name


def distinct_names(names: Iterable[Hashable]) -> list[Hashable]:
    """A name that is taken gets _2, _3 and so on."""
    taken: dict[Hashable, None] = {}
    for name in names:
        free, number = name, 1
        while free in taken:
            number += 1
            free = with_suffix(name, f"_{number}")
        taken[free] = None
    return list(taken)


def joined_name(names: Sequence[Hashable]) -> Hashable:
    return names[0] if len(names) == 1 else "+".join(map(str, names))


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
